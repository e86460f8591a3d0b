"""Reads modules into one checked schema."""
from pathlib import Path

from grammar import parse_file
from model import Namespace, Type
from objects import Objects
from resolver import Resolver, Scope
from values import ValueReader, der


class Schema:
    """Everything is in the order of the files, so a later module never moves what an earlier one defines."""

    def __init__(self, files: list[Path]) -> None:
        namespace = Namespace([definition for file in files for definition in parse_file(file)])
        resolver = Resolver(namespace)
        reader = ValueReader(resolver)
        self.types: dict[str, Type] = {found.name.text: resolver.named_type(found.name)
                                       for found in namespace.all("type") if not found.parameters}
        resolver.finish()
        for member, tokens in resolver.defaults:
            member.default = der(member.type, reader.read(member.type, tokens))
        # An unused value is read too, so that its mistakes show.
        for found in namespace.all("value"):
            assert found.type is not None and found.value is not None
            governor = resolver.resolve(found.type, Scope(found.tagging, {}))
            resolver.finish()
            reader.read(governor, found.value)
        objects = Objects(reader)
        self.oids = list(objects.oids.values())
        self.oid_names = objects.oid_names
        self.objects = list(objects.objects.values())
        self.sets = {found.name.text: objects.sets[found.name.text] for found in namespace.all("object set")}

    def all_types(self) -> list[Type]:
        """The named types, then the anonymous ones inside them."""
        found = list(self.types.values())
        seen = set(found)
        for type in found:
            for inner in [member.type for member in type.members] + ([type.contained] if type.contained else []):
                if inner not in seen:
                    seen.add(inner)
                    found.append(inner)
        return found

    def member_names(self) -> list[str]:
        return list(dict.fromkeys(name for type in self.all_types()
                                  for name in ["", *(member.name for member in type.members), *type.selector]))
