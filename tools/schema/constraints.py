"""Reads a constraint: values and ranges, SIZE, CONTAINING, or a list of OIDs. Any other marks its type as unchecked."""
from typing import Protocol

from grammar import parse_type, parse_value
from lexer import Cursor, SchemaError
from model import HIGHEST, LOWEST, ObjectSet, Type
from syntax import Class, Token, Tokens, TypeSyntax
from values import ValueReader

Ranges = tuple[tuple[int, int], ...]
DER, BER = (2, 1, 2, 1), (2, 1, 1)
# The names of the members before a type, in the SEQUENCEs around it. Those that it is inside start with a dot.
Earlier = frozenset[str]


class TypeSource(Protocol):
    """What reading a constraint needs of the resolver, which reads constraints itself."""
    reader: ValueReader

    def resolve(self, syntax: TypeSyntax, earlier: Earlier) -> Type:
        ...

    def standalone(self, tokens: Tokens, name: str) -> Type:
        ...

    def written_set(self, tokens: Tokens, governor: Class | None) -> ObjectSet:
        ...


class Unchecked(SchemaError):
    """Sound ASN.1 for which the library has no check."""

    def __init__(self, at: Token, message: str = "") -> None:
        super().__init__(at, message or "pkixkey checks only value ranges, SIZE and CONTAINING as constraints")


def common(left: Ranges, right: Ranges) -> Ranges:
    both = ((max(low, other_low), min(high, other_high)) for low, high in left for other_low, other_high in right)
    return tuple((low, high) for low, high in both if low <= high)


class Constraints:
    def __init__(self, resolver: TypeSource, type: Type, tokens: Tokens, earlier: Earlier) -> None:
        self.resolver = resolver
        self.type = type
        self.cursor = Cursor(tokens)
        self.earlier = earlier

    def apply(self) -> Type:
        try:
            self.read()
        except Unchecked as error:
            self.type.unchecked = self.type.unchecked or error
        return self.type

    def read(self) -> None:
        type, cursor, at = self.type, self.cursor, self.cursor.peek(1)
        if at.text == "CONSTRAINED":
            return  # It holds prose, as a comment does.
        if type.kind in ("bit_string", "octet_string") and cursor.accept("(", "CONTAINING"):
            self.containing()
        elif type.kind == "oid" and not type.object_set and (at.names_value or at.text == "{"):
            first, *values, last = cursor.tokens
            type.object_set = self.resolver.written_set([first.reading("{"), *values, last.reading("}")], None)
        elif type.kind in ("integer", "bit_string", "octet_string", "text", "list"):
            type.ranges = common(self.bracketed(type.kind == "integer"), type.ranges or ((LOWEST, HIGHEST),))
            if not type.ranges:
                raise SchemaError(at, "no value meets this constraint")
        else:
            raise Unchecked(at)

    def containing(self) -> None:
        cursor, start = self.cursor, self.cursor.position
        syntax = parse_type(cursor)
        is_field = syntax.reference is not None and syntax.reference.fields and syntax.at.names_type
        self.type.contained = self.resolver.resolve(syntax, self.earlier) if is_field else None
        if not self.type.contained or not self.type.contained.selector:
            self.type.contained = self.resolver.standalone(cursor.since(start), "Contained")
        if cursor.accept("ENCODED", "BY"):
            at = cursor.peek()
            if self.resolver.reader.oid(parse_value(cursor)) not in (DER, BER):
                raise Unchecked(at, "pkixkey reads only DER inside a string")
        cursor.expect(")")

    def bracketed(self, of_numbers: bool) -> Ranges:
        cursor = self.cursor
        cursor.expect("(")
        ranges = self.union(of_numbers)
        # Values that a later edition may add cannot be checked, so the marker widens nothing.
        if cursor.accept(",", "...") and cursor.accept(","):
            ranges += self.union(of_numbers)
        if not cursor.accept(")"):
            raise Unchecked(cursor.peek())
        return ranges

    def union(self, of_numbers: bool) -> Ranges:
        ranges = self.element(of_numbers)
        while self.cursor.accept("^") or self.cursor.accept("INTERSECTION"):
            ranges = common(ranges, self.element(of_numbers))
        return ranges + self.union(of_numbers) if self.cursor.accept("|") or self.cursor.accept("UNION") else ranges

    def element(self, of_numbers: bool) -> Ranges:
        cursor = self.cursor
        if cursor.peek().text == "(":
            return self.bracketed(of_numbers)
        if not of_numbers:
            if not cursor.accept("SIZE"):
                raise Unchecked(cursor.peek())
            return self.bracketed(of_numbers=True)
        low = self.bound()
        if cursor.peek().text not in ("<", ".."):
            return ((low, low),)
        low += cursor.accept("<")
        cursor.expect("..")
        is_open = cursor.accept("<")
        return ((low, self.bound() - is_open),)

    def bound(self) -> int:
        at = self.cursor.peek()
        known = {"MIN": LOWEST, "MAX": HIGHEST, **(self.type.numbers if self.type.kind == "integer" else {})}
        if at.text in known:
            return known[self.cursor.take().text]
        if at.names_type:
            raise Unchecked(at)
        number = self.resolver.reader.integer(parse_value(self.cursor))
        if not LOWEST < number < HIGHEST:
            raise Unchecked(at, f"expected a bound that fits 64 bits but found '{number}'")
        return number
