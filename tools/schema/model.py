"""The schema with every name resolved. It mirrors src/codec/schema.hpp."""
from dataclasses import dataclass, field

from lexer import SchemaError
from syntax import Class, Definition, Module, Token, Tokens

LOWEST, HIGHEST = -2 ** 63, 2 ** 63 - 1
SET_TAG = 17


@dataclass(eq=False)
class Member:
    at: Token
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
    ranges: tuple[tuple[int, int], ...] = ()  # of the value of an INTEGER, of the size of anything else
    numbers: dict[str, int] = field(default_factory=dict)
    object_set: "ObjectSet | None" = None
    class_field: str = ""
    selector: tuple[str, ...] = ()
    contained: "Type | None" = None
    unchecked: SchemaError | None = None  # what it says that the library cannot check

    @property
    def is_set_of(self) -> bool:
        return self.kind == "list" and self.universal == SET_TAG

    @property
    def tags(self) -> list[int]:
        """Outermost first."""
        return [*self.wrappers, self.tag] if self.tag else list(self.wrappers)

    def is_a(self, named: "Type") -> bool:
        return self is named or self.base is not None and self.base.is_a(named)


@dataclass(eq=False)
class Oid:
    name: str
    arcs: tuple[int, ...]
    module: Module
    aliases: list[str] = field(default_factory=list)
    is_curve: bool = False

    @property
    def dotted(self) -> str:
        return ".".join(map(str, self.arcs))


@dataclass(eq=False)
class Object:
    at: Token
    governor: Class | None  # none for an OID that a constraint lists
    name: str  # by which it refers to its OID
    oid: Oid
    types: dict[str, Type] = field(default_factory=dict)
    values: dict[str, object] = field(default_factory=dict)
    signers: list[Oid] = field(default_factory=list)

    @property
    def module(self) -> Module:
        return self.at.scope.module


@dataclass(eq=False)
class ObjectSet:
    name: str
    governor: Class | None  # none for the OIDs that a constraint lists
    written: Tokens
    definition: Definition | None = None
    objects: list[Object] = field(default_factory=list)
    unchecked: SchemaError | None = None  # why a type cannot select from it

    def find(self, oid: Oid) -> Object | None:
        return next((found for found in self.objects if found.oid is oid), None)
