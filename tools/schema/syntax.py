"""The definitions of a module as they are written. Values stay tokens until their type is known."""
from dataclasses import dataclass, field
from enum import Enum, auto


@dataclass(eq=False)
class Token:
    """It remembers its file, its line, and the scope in which it names something."""
    kind: str
    text: str
    file: str
    line: int
    scope: "Scope" = field(init=False, repr=False)  # set by the parser

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"

    @property
    def bare(self) -> str:
        """The name in Module.name."""
        return self.text.rpartition(".")[2]

    @property
    def names_value(self) -> bool:
        return self.kind == "word" and self.bare[0].islower()

    @property
    def names_type(self) -> bool:
        return self.kind == "word" and self.bare[0].isupper()

    def reading(self, text: str, kind: str = "", scope: "Scope | None" = None) -> "Token":
        """Another token in the same place."""
        token = Token(kind or self.kind, text, self.file, self.line)
        token.scope = scope or self.scope
        return token


Tokens = list[Token]


class Origin(Enum):
    OWN = auto()  # asn1/
    IMPORTS = auto()  # asn1/imports/: a definition counts only once a user's module reaches it
    USER = auto()


class Notation(Enum):
    PKIXKEY = auto()  # shows the conventions of our own modules, and shares their namespace
    PLAIN = auto()  # shows neither notation, so it may use the shared namespace and may also repeat its names
    RFC_5912 = auto()  # sees only what it defines or imports


@dataclass
class Reference:
    """name, name{arguments} or name.&field.&field"""
    name: Token
    arguments: list[Tokens] = field(default_factory=list)
    fields: Tokens = field(default_factory=list)


@dataclass
class MemberSyntax:
    name: Token  # or the keyword of COMPONENTS OF
    type: "TypeSyntax"
    optional: bool = False
    default: Tokens | None = None
    is_addition: bool = False


@dataclass
class TypeSyntax:
    at: Token
    form: str  # "tagged", "reference", or the keywords of a built-in type
    reference: Reference | None = None
    tag_class: str = ""
    tag_number: int = 0
    tag_mode: str = ""
    inner: "TypeSyntax | None" = None  # what is tagged, or the item of a list
    members: list[MemberSyntax] = field(default_factory=list)
    extensible: bool = False
    numbers: dict[str, Token | None] = field(default_factory=dict)
    constraints: list[Tokens] = field(default_factory=list)


@dataclass
class FieldSyntax:
    name: Token
    governor: TypeSyntax | None  # none for a field that holds a type
    optional: bool
    default: Tokens | None


@dataclass(eq=False)
class Class:
    name: str
    fields: dict[str, FieldSyntax]
    pattern: Tokens | None  # WITH SYNTAX
    module: "Module"


@dataclass
class Parameter:
    name: Token
    governor: Tokens


@dataclass(eq=False)
class Definition:
    name: Token
    type: TypeSyntax | None = None  # the type itself, or the governor of a value, object or set
    value: Tokens | None = None
    object_class: Class | None = None
    parameters: list[Parameter] = field(default_factory=list)
    body: Tokens = field(default_factory=list)  # all that follows the name and the parameters
    is_argument: bool = False

    @property
    def module(self) -> "Module":
        return self.name.scope.module


@dataclass
class Import:
    name: Token
    source: Token


@dataclass(eq=False)
class Module:
    name: Token
    origin: Origin
    notation: Notation = Notation.PKIXKEY
    tagging: str = "EXPLICIT"
    all_extensible: bool = False
    imports: dict[str, list[Import]] = field(default_factory=dict)
    definitions: dict[str, Definition] = field(default_factory=dict)

    @property
    def shares_names(self) -> bool:
        return self.notation is not Notation.RFC_5912

    @property
    def is_shared_by_user(self) -> bool:
        """Whether it is a module that release 1.0 may have built."""
        return self.origin is Origin.USER and self.shares_names


@dataclass(eq=False)
class Scope:
    """A module, or one use of a parameterized definition in it."""
    module: Module
    arguments: dict[str, Definition] = field(default_factory=dict)
    templates: frozenset[Definition] = frozenset()  # the parameterized definitions around it
