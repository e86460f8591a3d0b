"""The documents that findings on an algorithm cite."""
from model import Object
from resolver import Resolver
from syntax import Origin

TOPICS = ("identifier", "usage", "privateKey")


def citations_of(found: Object, resolver: Resolver) -> list[str]:
    """One for each topic; empty where a finding cites the document of its rule."""
    module = found.module
    # No RFC of ours is about a user's algorithm.
    fallback = f"the module {module.name.text}" if module.origin is Origin.USER else ""
    stated: object = {}
    for definition in module.definitions.values():
        if (definition.type and definition.value and definition.name.line < found.at.line
                and definition.type.at.text == "Citations"
                and resolver.namespace.look_up(definition.type.at) is resolver.namespace.own["Citations"]):
            stated = resolver.reader.read(resolver.resolve(definition.type), definition.value)
    assert isinstance(stated, dict)
    return [stated.get(topic, fallback) for topic in TOPICS]
