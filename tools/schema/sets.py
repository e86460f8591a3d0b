"""Collects the object sets, each with the sets named ROOT-Anything that add to it."""
from collections import Counter

from lexer import Cursor, SchemaError, Token
from model import Object, ObjectSet
from objects import Objects
from syntax import Definition


class ObjectSets:
    def __init__(self, objects: Objects) -> None:
        self.objects = objects
        self.namespace = objects.namespace
        self.definitions = self.namespace.all("object set")
        self.mentions = Counter(token.text for found in self.namespace.definitions.values() for token in found.tokens)
        self.roots = {found.name.text: self.root_of(found.name) for found in self.definitions}
        self.sets: dict[str, ObjectSet] = {}
        self.open_sets: set[str] = set()

    def in_order(self) -> dict[str, ObjectSet]:
        sets = {found.name.text: self.object_set(found) for found in self.definitions}
        check_algorithms(sets["PublicKeyAlgorithms"], needs_usage=True)
        check_algorithms(sets["SignatureAlgorithms"], needs_usage=False)
        return sets

    def root_of(self, name: Token) -> Definition | None:
        """The set that a set named ROOT-Anything adds to."""
        prefixes = [name.text[:end] for end, character in enumerate(name.text) if character == "-"]
        for prefix in reversed(prefixes):
            root = self.namespace.definitions.get(prefix)
            if root is not None and self.namespace.sort_of(root) == "object set":
                if all(token.text != "..." for token in root.value or []):
                    raise SchemaError(name, f"{name.text} cannot add to {prefix}, which is not extensible")
                return root
        # Nothing else uses it, so its root is misspelled.
        if prefixes and self.mentions[name.text] == 1:
            self.namespace.find_a("object set", name.reading(prefixes[0]))
        return None

    def object_set(self, definition: Definition) -> ObjectSet:
        assert definition.type is not None and definition.value is not None
        name = definition.name.text
        if name in self.sets:
            return self.sets[name]
        if name in self.open_sets:
            raise SchemaError(definition.name, f"{name} contains itself")
        self.open_sets.add(name)
        result = ObjectSet(name, definition.type.at.text, [])
        cursor = Cursor(definition.value)
        cursor.expect("{")
        listed: set[str] = set()
        more = not cursor.accept("}")
        while more:
            at = cursor.peek()
            if at.text == "{":
                add(result, self.objects.read(at, definition.type.at, cursor.group("{", "}")), at)
            elif not cursor.accept("..."):
                if cursor.word().text in listed:
                    raise SchemaError(at, f"{at.text} is in {name} twice")
                listed.add(at.text)
                self.add_named(result, at)
            more = cursor.accept("|") or cursor.accept("UNION") or cursor.more()
        for other in self.definitions:
            if self.roots[other.name.text] is definition:
                self.add_named(result, other.name)
        self.sets[name] = result
        return result

    def add_named(self, object_set: ObjectSet, name: Token) -> None:
        if name.names_value:
            add(object_set, self.objects.named[self.namespace.find_a("object", name).name.text], name)
        else:
            for member in self.object_set(self.namespace.find_a("object set", name)).objects:
                add(object_set, member, name)


def add(object_set: ObjectSet, new: Object, at: Token) -> None:
    if new.governor != object_set.governor:
        raise SchemaError(at, f"{new.at.text} is of the class {new.governor}, but {object_set.name} holds "
                              f"{object_set.governor}")
    old = next((member for member in object_set.objects if member.oid is new.oid), None)
    if old is None:
        object_set.objects.append(new)
    elif old is not new:
        raise SchemaError(new.at, f"the OID {'.'.join(map(str, new.oid.arcs))} is in {object_set.name} twice: "
                                  f"as {new.at.text}, and as {old.at.text} at {old.at.place}")


def check_algorithms(algorithms: ObjectSet, needs_usage: bool) -> None:
    for algorithm in algorithms.objects:
        if "&Value" not in algorithm.types and "&octets" not in algorithm.values:
            raise SchemaError(algorithm.at, f"a member of {algorithms.name} needs VALUE or OCTETS")
        if needs_usage and "&usage" not in algorithm.values:
            raise SchemaError(algorithm.at, f"a member of {algorithms.name} needs USAGE")
