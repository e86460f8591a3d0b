"""The schema with every name resolved. It mirrors src/codec/schema.hpp."""
from dataclasses import dataclass, field

from lexer import SchemaError, Token
from syntax import Definition

LOWEST, HIGHEST = -2 ** 63, 2 ** 63 - 1


@dataclass(eq=False)
class Member:
    name: str
    type: "Type"
    optional: bool = False
    default: bytes = b""  # DER, with the member's tags


@dataclass(eq=False)
class Type:
    name: str
    kind: str
    tag: int = 0  # as codec::Tag; none for CHOICE and ANY
    universal: int = 0  # the tag that an IMPLICIT one replaces
    wrappers: tuple[int, ...] = ()  # explicit tags, outermost first
    base: "Type | None" = None
    members: list[Member] = field(default_factory=list)  # shared with the types derived from this one
    extensible: bool = False
    is_set_of: bool = False
    ranges: tuple[tuple[int, int], ...] = ()  # of the value of an INTEGER, of the size of anything else
    numbers: dict[str, int] = field(default_factory=dict)
    object_set: str = ""
    class_field: str = ""
    selector: tuple[str, ...] = ()
    contained: "Type | None" = None


@dataclass(eq=False)
class Oid:
    name: str
    arcs: tuple[int, ...]
    module: str
    aliases: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Object:
    at: Token
    governor: str
    name: str  # by which it refers to its OID
    oid: Oid
    types: dict[str, Type]
    values: dict[str, object]


@dataclass(eq=False)
class ObjectSet:
    name: str
    governor: str
    objects: list[Object]


class Namespace:
    """The definitions of all modules, in the order of their files."""

    def __init__(self, definitions: list[Definition]) -> None:
        self.definitions: dict[str, Definition] = {}
        for definition in definitions:
            first = self.definitions.setdefault(definition.name.text, definition)
            if first is not definition:
                raise SchemaError(definition.name, f"{first.name.text} is already defined at {first.name.place}")

    def find(self, name: Token) -> Definition:
        if name.text not in self.definitions:
            raise SchemaError(name, f"unknown name {name.text}")
        return self.definitions[name.text]

    def sort_of(self, definition: Definition) -> str:
        if definition.type is None:
            return "class"
        if definition.value is None:
            return "type"
        if definition.type.form == "reference" and self.find(definition.type.at).type is None:
            return "object" if definition.name.names_value else "object set"
        if definition.name.names_type:
            raise SchemaError(definition.name, "pkixkey does not support sets of values")
        return "value"

    def find_a(self, sort: str, name: Token) -> Definition:
        definition = self.find(name)
        if self.sort_of(definition) != sort:
            raise SchemaError(name, f"{name.text} is no {sort}: see {definition.name.place}")
        return definition

    def all(self, sort: str) -> list[Definition]:
        return [definition for definition in self.definitions.values() if self.sort_of(definition) == sort]
