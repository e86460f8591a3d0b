"""Reads value notation by its type, and writes the DER of a DEFAULT."""
from dataclasses import dataclass

from grammar import parse_value
from lexer import Cursor, SchemaError, Token
from model import Type
from resolver import Resolver
from syntax import Tokens

# The arcs that X.660 lets a module give by name alone, after the arcs that lead to them.
NAMED_ARCS = {(): {"itu-t": 0, "ccitt": 0, "iso": 1, "joint-iso-itu-t": 2, "joint-iso-ccitt": 2},
              (1,): {"standard": 0, "member-body": 2, "identified-organization": 3}}


@dataclass(frozen=True)
class Typed:
    """The value of an open type."""
    type: Type
    value: object


class ValueReader:
    """Gives an int, bool, str, bytes, a tuple of arcs, a set of bits, a list, or a dict of members."""

    def __init__(self, resolver: Resolver) -> None:
        self.resolver = resolver
        self.open_names: list[str] = []

    def read(self, type: Type, tokens: Tokens) -> object:
        first = tokens[0]
        if len(tokens) == 1 and type.kind == "integer" and first.text in type.numbers:
            return type.numbers[first.text]
        if len(tokens) == 1 and first.names_value:
            return self.referenced(type, first)
        if type.kind in ("choice", "any"):
            return self.alternative(type, tokens)
        if first.text == "{" and type.kind in ("oid", "bit_string", "sequence", "list"):
            return self.arcs(Cursor(tokens)) if type.kind == "oid" else self.items(type, Cursor(tokens))
        digits = "".join(first.text[1:-2].split())
        match type.kind, first.kind:
            case "integer", "number":
                return int(first.text)
            case "boolean", "word" if first.text in ("TRUE", "FALSE"):
                return first.text == "TRUE"
            case "null", "word" if first.text == "NULL":
                return None
            case "text", "string":
                return first.text[1:-1]
            case "octet_string", "hex" if len(digits) % 2 == 0:
                return bytes.fromhex(digits)
            case "octet_string", "hex":
                raise SchemaError(first, "an OCTET STRING needs an even number of hex digits")
        hint = ", which is written '0A1B'H" if type.kind == "octet_string" else ""
        raise SchemaError(first, f"'{first.text}' is no value of {type.name}{hint}")

    def referenced(self, type: Type, name: Token) -> object:
        definition = self.resolver.namespace.find_a("value", name)
        assert definition.value is not None
        if name.text in self.open_names:
            raise SchemaError(name, f"{name.text} is defined by itself")
        self.open_names.append(name.text)
        value = self.read(type, definition.value)
        self.open_names.pop()
        return value

    def member_type(self, type: Type, name: Token) -> Type:
        for member in type.members:
            if member.name == name.text:
                return member.type
        raise SchemaError(name, f"{type.name} has no member {name.text}")

    def alternative(self, type: Type, tokens: Tokens) -> object:
        if len(tokens) < 3 or tokens[1].text != ":":
            raise SchemaError(tokens[0], f"a value of {type.name} is written 'name : value'")
        if type.kind == "choice":
            return {tokens[0].text: self.read(self.member_type(type, tokens[0]), tokens[2:])}
        actual = self.resolver.named_type(tokens[0])
        return Typed(actual, self.read(actual, tokens[2:]))

    def arcs(self, cursor: Cursor) -> tuple[int, ...]:
        at = cursor.take()
        arcs: list[int] = []
        while not cursor.accept("}"):
            token = cursor.take()
            if token.names_value and cursor.accept("("):
                token = cursor.take()
                cursor.expect(")")
            if token.kind == "number" and int(token.text) >= 0:
                arcs.append(int(token.text))
            elif token.text in NAMED_ARCS.get(tuple(arcs), {}):
                arcs.append(NAMED_ARCS[tuple(arcs)][token.text])
            elif not arcs and token.names_value:
                prefix = self.referenced(Type("OBJECT IDENTIFIER", "oid"), token)
                assert isinstance(prefix, tuple)
                arcs += prefix
            else:
                raise SchemaError(token, f"expected the number of an arc but found '{token.text}'")
        if len(arcs) < 2 or arcs[0] > 2 or (arcs[0] < 2 and arcs[1] > 39):
            raise SchemaError(at, "an OID has at least two arcs, and starts with 0.0 to 0.39, 1.0 to 1.39, or 2")
        return tuple(arcs)

    def items(self, type: Type, cursor: Cursor) -> object:
        at = cursor.take()
        items: list[object] = []
        members: dict[str, object] = {}
        more = not cursor.accept("}")
        while more:
            if type.kind == "list":
                items.append(self.read(type.members[0].type, parse_value(cursor)))
            elif type.kind == "sequence":
                name = cursor.word()
                if name.text in members:
                    raise SchemaError(name, f"the member {name.text} is here twice")
                members[name.text] = self.read(self.member_type(type, name), parse_value(cursor))
            elif cursor.peek().text in type.numbers:
                items.append(type.numbers[cursor.take().text])
            else:
                raise cursor.unexpected(f"a bit of {type.name}")
            more = cursor.more()
        if type.kind != "sequence":
            return items if type.kind == "list" else set(items)
        for member in type.members:
            if not member.optional and member.name not in members:
                raise SchemaError(at, f"this {type.name} lacks its member {member.name}")
        return members


def base128(number: int) -> bytes:
    groups = [number >> shift & 0x7f for shift in range(0, max(number.bit_length(), 1), 7)][::-1]
    return bytes([group | 0x80 for group in groups[:-1]] + groups[-1:])


def oid_contents(arcs: tuple[int, ...]) -> bytes:
    return b"".join(base128(arc) for arc in (40 * arcs[0] + arcs[1], *arcs[2:]))


def unsigned(number: int) -> bytes:
    return number.to_bytes((number.bit_length() + 7) // 8, "big")


def element(tag: int, constructed: bool, contents: bytes) -> bytes:
    identifier = bytes([tag & 0xff | (0x20 if constructed else 0)]) + (base128(tag >> 8) if tag > 0xff else b"")
    size = unsigned(len(contents))
    length = bytes([len(contents)]) if len(contents) < 0x80 else bytes([0x80 | len(size)]) + size
    return identifier + length + contents


def contents_of(type: Type, value: object) -> bytes:
    match value:
        case bool():
            return b"\xff" if value else b"\x00"
        case int():
            return value.to_bytes((value if value >= 0 else ~value).bit_length() // 8 + 1, "big", signed=True)
        case str():
            return value.encode({28: "utf-32-be", 30: "utf-16-be"}.get(type.universal, "utf-8"))
        case bytes():
            return value
        case tuple():
            return oid_contents(value)
        case set():
            count = max(value, default=-1) + 1
            size = (count + 7) // 8
            return bytes([8 * size - count]) + int(sum(1 << 8 * size - 1 - bit for bit in value)).to_bytes(size, "big")
        case list():
            items = [der(type.members[0].type, item) for item in value]
            return b"".join(sorted(items) if type.is_set_of else items)
        case dict():
            return b"".join(der(member.type, value[member.name]) for member in type.members if member.name in value)
        case Typed():
            return der(value.type, value.value)
    return b""


def der(type: Type, value: object) -> bytes:
    encoding = contents_of(type, value)
    if type.tag:
        encoding = element(type.tag, type.kind in ("sequence", "list"), encoding)
    for wrapper in reversed(type.wrappers):
        encoding = element(wrapper, True, encoding)
    return encoding
