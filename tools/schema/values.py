"""Reads value notation by its type."""
from dataclasses import dataclass
from typing import Protocol

from classes import WrittenObjects
from grammar import parse_reference, parse_type, parse_value
from lexer import Cursor, SchemaError
from model import Type
from namespace import Namespace
from syntax import Definition, Reference, Token, Tokens, TypeSyntax

# The arcs that X.660 lets a module give by name alone, after the arcs that lead to them.
NAMED_ARCS = {(): {"itu-t": 0, "ccitt": 0, "iso": 1, "joint-iso-itu-t": 2, "joint-iso-ccitt": 2},
              (0,): {"recommendation": 0, "question": 1, "administration": 2, "network-operator": 3,
                     "identified-organization": 4},
              (1,): {"standard": 0, "registration-authority": 1, "member-body": 2, "identified-organization": 3}}
OID, INTEGER = Type("OBJECT IDENTIFIER", "oid"), Type("INTEGER", "integer")


@dataclass(frozen=True)
class Typed:
    """The value of an open type."""
    type: Type
    value: object


@dataclass(frozen=True)
class Bits:
    """A BIT STRING that is written digit by digit."""
    digits: str


def octets_of(digits: str) -> bytes:
    return bytes(int(digits[start:start + 8].ljust(8, "0"), 2) for start in range(0, len(digits), 8))


class Definitions(Protocol):
    """What reading a value needs of the resolver, which reads values itself."""
    namespace: Namespace
    written: WrittenObjects

    def resolve(self, syntax: TypeSyntax) -> Type:
        ...

    def finish(self) -> None:
        ...


class ValueReader:
    """Gives an int, bool, str, bytes, a tuple of arcs, a set of bits, a list, or a dict of members."""

    def __init__(self, resolver: Definitions) -> None:
        self.resolver = resolver
        self.open_definitions: list[Definition] = []
        self.arcs_after: dict[Token, tuple[int, ...]] = {}  # an opening brace; many OIDs start from the same one

    def integer(self, tokens: Tokens) -> int:
        number = self.read(INTEGER, tokens)
        assert isinstance(number, int)
        return number

    def oid(self, tokens: Tokens) -> tuple[int, ...]:
        arcs = self.read(OID, tokens)
        assert isinstance(arcs, tuple)
        return arcs

    def read(self, type: Type, tokens: Tokens) -> object:
        first = tokens[0]
        if len(tokens) == 1 and type.kind == "integer" and first.text in type.numbers:
            return type.numbers[first.text]
        if first.names_value and (len(tokens) == 1 or tokens[1].text != ":"):
            return self.referenced(type, parse_reference(Cursor(tokens)))
        if type.kind in ("choice", "sequence", "list"):
            self.resolver.finish()
        if type.kind in ("choice", "any"):
            return None if type.unchecked else self.alternative(type, tokens)
        if first.text == "{" and type.kind == "oid":
            if first not in self.arcs_after:
                self.arcs_after[first] = self.arcs(Cursor(tokens))
            return self.arcs_after[first]
        if first.text == "{" and type.kind in ("bit_string", "sequence", "list"):
            return self.items(type, Cursor(tokens))
        return self.literal(type, first)

    def literal(self, type: Type, token: Token) -> object:
        digits = "".join(token.text[1:-2].split())
        match type.kind, token.kind:
            case "integer", "number":
                return int(token.text)
            case "boolean", "word" if token.text in ("TRUE", "FALSE"):
                return token.text == "TRUE"
            case "null", "word" if token.text == "NULL":
                return None
            case "text", "string":
                return token.text[1:-1]
            case "octet_string", "hex" if len(digits) % 2 == 0:
                return bytes.fromhex(digits)
            case "octet_string", "hex":
                raise SchemaError(token, "an OCTET STRING needs an even number of hex digits")
            case "octet_string", "bits":
                return octets_of(digits)
            case "bit_string", "bits" | "hex":
                digits = digits if token.kind == "bits" else "".join(f"{int(digit, 16):04b}" for digit in digits)
                return {bit for bit, digit in enumerate(digits) if digit == "1"} if type.numbers else Bits(digits)
        hint = ", which is written '0A1B'H" if type.kind == "octet_string" else ""
        raise SchemaError(token, f"'{token.text}' is no value of {type.name}{hint}")

    def referenced(self, type: Type, reference: Reference) -> object:
        if reference.fields:
            return self.read(type, self.resolver.written.taken_from(reference))
        definition = self.resolver.namespace.find_a("value", reference)
        assert definition.value is not None and definition.type is not None
        if definition in self.open_definitions:
            raise SchemaError(reference.name, f"{reference.name.text} is defined by itself")
        self.open_definitions.append(definition)
        # A number may be one that only its own type has a name for.
        if type is INTEGER and (own_type := self.resolver.resolve(definition.type)).kind == "integer":
            type = own_type
        value = self.read(type, definition.value)
        self.open_definitions.pop()
        return value

    def member_type(self, type: Type, name: Token) -> Type:
        for member in type.members:
            if member.name == name.text:
                return member.type
        raise SchemaError(name, f"{type.name} has no member {name.text}")

    def alternative(self, type: Type, tokens: Tokens) -> object:
        cursor = Cursor(tokens)
        if type.kind == "any" and len(tokens) == 1 and cursor.accept("NULL"):
            return Typed(Type("NULL", "null", 5, 5), None)
        if all(token.text != ":" for token in tokens[1:3]):
            raise SchemaError(tokens[0], f"a value of {type.name} is written 'name : value'")
        if type.kind == "choice":
            return {tokens[0].text: self.read(self.member_type(type, tokens[0]), tokens[2:])}
        actual = self.resolver.resolve(parse_type(cursor))
        cursor.expect(":")
        return Typed(actual, self.read(actual, tokens[cursor.position:]))

    def arcs(self, cursor: Cursor) -> tuple[int, ...]:
        at = cursor.take()
        arcs: list[int] = []
        while not cursor.accept("}"):
            token = cursor.peek()
            if token.names_value and cursor.peek(1).text == "(":
                cursor.take()
                arcs.append(self.arc(cursor.group("(", ")")[1]))
            elif token.text in NAMED_ARCS.get(tuple(arcs), {}):
                arcs.append(NAMED_ARCS[tuple(arcs)][cursor.take().text])
            elif not arcs and token.names_value:
                arcs += self.oid(parse_value(cursor))
            else:
                arcs.append(self.arc(cursor.take()))
        if len(arcs) < 2 or arcs[0] > 2 or (arcs[0] < 2 and arcs[1] > 39):
            raise SchemaError(at, "an OID has at least two arcs, and starts with 0.0 to 0.39, 1.0 to 1.39, or 2")
        return tuple(arcs)

    def arc(self, token: Token) -> int:
        is_number = token.kind == "number" or token.names_value and self.resolver.namespace.look_up(token)
        if is_number and (number := self.integer([token])) >= 0:
            return number
        is_open = token.text.upper().startswith(("TBD", "TBA", "XX"))
        hint = "; the draft has no number for it yet, so write the one that your keys have" if is_open else ""
        raise SchemaError(token, f"expected the number of an arc but found '{token.text}'{hint}")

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
