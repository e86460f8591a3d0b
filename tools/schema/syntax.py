"""The definitions of a module as they are written. Values stay tokens until their type is known."""
from dataclasses import dataclass, field

from lexer import Token

Tokens = list[Token]


@dataclass
class MemberSyntax:
    name: Token
    type: "TypeSyntax"
    optional: bool = False
    default: Tokens | None = None


@dataclass
class TypeSyntax:
    at: Token
    form: str  # "tagged", "reference", "field", or the keywords of a built-in type
    arguments: Tokens = field(default_factory=list)  # the object sets of a parameterized reference
    class_field: str = ""
    tag_class: str = ""
    tag_number: int = 0
    tag_mode: str = ""
    inner: "TypeSyntax | None" = None  # what is tagged, or the item of a list
    members: list[MemberSyntax] = field(default_factory=list)
    extensible: bool = False
    numbers: dict[str, int] = field(default_factory=dict)
    constraints: list[Tokens] = field(default_factory=list)


@dataclass
class Definition:
    name: Token
    module: str
    tagging: str
    type: TypeSyntax | None = None  # the type itself, or the governor of a value, object or set
    parameters: list[str] = field(default_factory=list)
    value: Tokens | None = None
    class_syntax: Tokens | None = None
    tokens: Tokens = field(default_factory=list)  # all of it

    @property
    def is_oid(self) -> bool:
        return self.value is not None and self.type is not None and self.type.form == "OBJECT IDENTIFIER"


@dataclass
class Module:
    name: Token
    imports: Tokens = field(default_factory=list)
    definitions: list[Definition] = field(default_factory=list)
