"""Reads modules into one checked schema."""
from pathlib import Path

from grammar import parse_file
from lexer import SchemaError
from model import Member, Namespace, Object, Type
from objects import Objects
from resolver import Resolver
from sets import ObjectSets
from values import ValueReader, der


class Schema:
    """Everything is in the order of the files, so a later module never moves what an earlier one defines."""

    def __init__(self, files: list[Path]) -> None:
        namespace = self.namespace = Namespace([module for file in files for module in parse_file(file)])
        resolver = Resolver(namespace)
        reader = ValueReader(resolver)
        self.types: dict[str, Type] = {found.name.text: resolver.named_type(found.name)
                                       for found in namespace.all("type") if not found.parameters}
        resolver.finish()
        self.check_recursion()
        for member, tokens in resolver.defaults:
            member.default = der(member.type, reader.read(member.type, tokens))
        # An unused value is read too, so that its mistakes show.
        for found in namespace.all("value"):
            reader.read(resolver.type_of(found), found.value or [])
        objects = Objects(reader)
        self.oids = list(objects.oids.values())
        self.oid_names = objects.oid_names
        self.sets = ObjectSets(objects).in_order()
        self.objects = list(dict.fromkeys([*objects.named.values(),
                                           *(found for listed in self.sets.values() for found in listed.objects)]))

    def check_recursion(self) -> None:
        """A type may contain itself, if a value of it can end and each step inwards has a tag."""
        def endless(type: Type, around: list[list[Member]]) -> bool:
            if any(type.members is members for members in around):
                return True
            inner = (endless(member.type, [*around, type.members]) for member in type.members if not member.optional)
            if type.kind == "choice":
                return all(inner)
            return (type.kind == "sequence" or never_empty(type)) and any(inner)

        def never_empty(type: Type) -> bool:
            return bool(type.ranges) and all(low > 0 for low, _ in type.ranges)

        def tagless_loop(type: Type, around: list[list[Member]]) -> bool:
            return type.kind == "choice" and (any(type.members is members for members in around) or any(
                tagless_loop(member.type, [*around, type.members]) for member in type.members
                if not member.type.wrappers))

        for name, type in self.types.items():
            if endless(type, []) or tagless_loop(type, []):
                raise SchemaError(self.namespace.definitions[name].name, f"{name} contains itself without end")

    def unused_objects(self) -> list[Object]:
        """The objects that no type can reach, which therefore change nothing."""
        used = {found for type in self.all_types() if type.object_set for found in self.sets[type.object_set].objects}
        return [found for found in self.objects if found not in used]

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
