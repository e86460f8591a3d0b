"""Turns the syntax of types into the model."""
from collections.abc import Callable
from dataclasses import dataclass, replace

from grammar import TEXT_TAGS, parse_type
from lexer import Cursor, SchemaError, Token
from model import HIGHEST, LOWEST, Member, Namespace, Type
from syntax import Definition, Tokens, TypeSyntax

BUILT_IN = {"BOOLEAN": ("boolean", 1), "INTEGER": ("integer", 2), "BIT STRING": ("bit_string", 3),
            "OCTET STRING": ("octet_string", 4), "NULL": ("null", 5), "OBJECT IDENTIFIER": ("oid", 6),
            "ENUMERATED": ("integer", 10), "SEQUENCE": ("sequence", 16), "SEQUENCE OF": ("list", 16),
            "SET OF": ("list", 17), "CHOICE": ("choice", 0), "ANY": ("any", 0),
            **{name: ("text", tag) for name, tag in TEXT_TAGS.items()}}
TAG_CLASSES = {"UNIVERSAL": 0x00, "APPLICATION": 0x40, "": 0x80, "PRIVATE": 0xc0}
TYPE_FIELDS = ("&Type", "&Value", "&PrivateKey")
UNCHECKED_CONSTRAINT = "pkixkey checks only value ranges, SIZE and CONTAINING as constraints"


@dataclass(frozen=True)
class Scope:
    tagging: str
    sets: dict[str, Token]  # the arguments of a parameterized type
    earlier: frozenset[str] = frozenset()  # the members before this one, in the SEQUENCEs around it
    templates: frozenset[str] = frozenset()  # the parameterized types around it


class Resolver:
    def __init__(self, namespace: Namespace) -> None:
        self.namespace = namespace
        self.named: dict[str, Type] = {}
        self.defaults: list[tuple[Member, Tokens]] = []
        self.open_names: set[str] = set()
        # Members are resolved after their type has its name, so that a type can contain itself.
        self.pending: list[Callable[[], None]] = []

    def finish(self) -> None:
        while self.pending:
            self.pending.pop(0)()

    def named_type(self, name: Token) -> Type:
        if name.text not in self.named:
            definition = self.namespace.find_a("type", name)
            assert definition.type is not None
            if definition.parameters:
                raise SchemaError(name, f"{name.text} needs an object set as its argument")
            if name.text in self.open_names:
                raise SchemaError(name, f"{name.text} is defined by itself")
            self.open_names.add(name.text)
            inner = self.resolve(definition.type, Scope(definition.tagging, {}))
            self.named[name.text] = replace(inner, name=name.text, base=self.nearest_named(inner))
        return self.named[name.text]

    def type_of(self, value: Definition) -> Type:
        assert value.type is not None
        type = self.resolve(value.type, Scope(value.tagging, {}))
        self.finish()
        return type

    def nearest_named(self, type: Type) -> Type | None:
        return type if self.named.get(type.name) is type else type.base

    def derive(self, type: Type) -> Type:
        return replace(type, base=self.nearest_named(type))

    def resolve(self, syntax: TypeSyntax, scope: Scope) -> Type:
        if syntax.form == "tagged":
            assert syntax.inner is not None
            return self.tagged(self.resolve(syntax.inner, scope), syntax, scope)
        if syntax.form == "field":
            return self.class_field(syntax, scope)
        type = self.reference(syntax, scope) if syntax.form == "reference" else self.built_in(syntax, scope)
        for constraint in syntax.constraints:
            type = self.constrained(self.derive(type), Cursor(constraint), scope)
        return type

    def tagged(self, inner: Type, syntax: TypeSyntax, scope: Scope) -> Type:
        number, type = syntax.tag_number, self.derive(inner)
        tag = TAG_CLASSES[syntax.tag_class] | (number if number < 31 else 31 | number << 8)
        if (syntax.tag_mode or scope.tagging) == "EXPLICIT" or not (type.tag or type.wrappers):
            type.wrappers = (tag, *type.wrappers)
        elif type.wrappers:
            type.wrappers = (tag, *type.wrappers[1:])
        else:
            type.tag = tag
        return type

    def set_name(self, name: Token, scope: Scope) -> Token:
        name = scope.sets.get(name.text, name)
        self.namespace.find_a("object set", name)
        return name

    def reference(self, syntax: TypeSyntax, scope: Scope) -> Type:
        if not syntax.arguments:
            return self.named_type(syntax.at)
        template = self.namespace.find_a("type", syntax.at)
        assert template.type is not None
        if syntax.at.text in scope.templates:
            raise SchemaError(syntax.at, f"{syntax.at.text} has parameters, so it cannot contain itself")
        if len(template.parameters) != len(syntax.arguments):
            raise SchemaError(syntax.at, f"{syntax.at.text} takes {len(template.parameters)} arguments")
        sets = {name: self.set_name(given, scope) for name, given in zip(template.parameters, syntax.arguments)}
        inner = Scope(template.tagging, sets, templates=scope.templates | {syntax.at.text})
        return replace(self.resolve(template.type, inner), name=syntax.at.text)

    def class_field(self, syntax: TypeSyntax, scope: Scope) -> Type:
        self.namespace.find_a("class", syntax.at)
        if syntax.class_field not in ("&id", *TYPE_FIELDS) or len(syntax.constraints) != 1:
            raise SchemaError(syntax.at, "a member can be &id or &Type of a class, constrained by one object set")
        cursor = Cursor(syntax.constraints[0])
        cursor.expect("(", "{")
        given = self.set_name(cursor.word(), scope)
        object_set, governor = given.text, self.namespace.find(given).type
        if governor is None or governor.at.text != syntax.at.text:
            raise SchemaError(given, f"{object_set} is not a set of the class {syntax.at.text}")
        cursor.expect("}")
        if syntax.class_field == "&id":
            return Type("OBJECT IDENTIFIER", "oid", 6, 6, object_set=object_set)
        cursor.expect("{", "@")
        cursor.accept(".")
        if cursor.peek().text not in scope.earlier:
            raise SchemaError(cursor.peek(), f"unknown name {cursor.peek().text}: '@' names an earlier member")
        selector = [cursor.word().text]
        while cursor.accept("."):
            selector.append(cursor.word().text)
        cursor.expect("}", ")")
        return Type("ANY", "any", object_set=object_set, class_field=syntax.class_field, selector=tuple(selector))

    def built_in(self, syntax: TypeSyntax, scope: Scope) -> Type:
        kind, tag = BUILT_IN[syntax.form]
        type = Type(syntax.form, kind, tag, tag, extensible=syntax.extensible,
                    is_set_of=syntax.form == "SET OF", numbers=syntax.numbers)
        if syntax.form == "ENUMERATED":
            type.ranges = tuple((number, number) for number in sorted(syntax.numbers.values()))
        self.pending.append(lambda: self.add_members(type, syntax, scope))
        return type

    def add_members(self, type: Type, syntax: TypeSyntax, scope: Scope) -> None:
        if syntax.inner is not None:
            type.members.append(Member("", self.resolve(syntax.inner, scope)))
        automatic = scope.tagging == "AUTOMATIC" and all(member.type.form != "tagged" for member in syntax.members)
        for index, written in enumerate(syntax.members):
            member = Member(written.name.text, self.resolve(written.type, scope), written.optional)
            if type.kind == "sequence":
                scope = replace(scope, earlier=scope.earlier | {member.name})
            if automatic:
                member.type = self.tagged(member.type, TypeSyntax(written.name, "tagged", tag_number=index), scope)
            if written.default is not None:
                self.defaults.append((member, written.default))
            type.members.append(member)

    def constrained(self, type: Type, cursor: Cursor, scope: Scope) -> Type:
        cursor.expect("(")
        if type.kind in ("bit_string", "octet_string") and cursor.accept("CONTAINING"):
            at = cursor.peek()
            type.contained = self.resolve(parse_type(cursor), scope)
            if not type.contained.object_set and self.named.get(type.contained.name) is not type.contained:
                raise SchemaError(at, "CONTAINING takes the name of a type, or a field of a class")
        elif type.kind in ("bit_string", "octet_string", "text", "list") and cursor.accept("SIZE", "("):
            sizes: tuple[tuple[int, int], ...] = ()
            while not sizes or cursor.accept("|", "SIZE", "("):
                sizes += self.ranges(type, cursor, {})
                cursor.expect(")")
            cursor.accept(",", "...")
            type.ranges = sizes
        elif type.kind == "integer":
            type.ranges = self.ranges(type, cursor, type.numbers)
        else:
            raise SchemaError(cursor.peek(), UNCHECKED_CONSTRAINT)
        if not cursor.accept(")"):
            raise SchemaError(cursor.peek(), UNCHECKED_CONSTRAINT)
        return type

    def ranges(self, type: Type, cursor: Cursor, numbers: dict[str, int]) -> tuple[tuple[int, int], ...]:
        at = cursor.peek()
        union: list[tuple[int, int]] = []
        while not union or cursor.accept("|"):
            low = self.bound(cursor, numbers)
            union.append((low, self.bound(cursor, numbers) if cursor.accept("..") else low))
        # Values that a later edition may add cannot be checked, so the marker widens nothing.
        cursor.accept(",", "...")
        common = [(max(low, old_low), min(high, old_high))
                  for low, high in union for old_low, old_high in type.ranges or [(LOWEST, HIGHEST)]]
        if all(low > high for low, high in common):
            raise SchemaError(at, "no value meets this constraint")
        return tuple((low, high) for low, high in common if low <= high)

    def bound(self, cursor: Cursor, numbers: dict[str, int]) -> int:
        token = cursor.take()
        known = {"MIN": LOWEST, "MAX": HIGHEST, **numbers}
        if token.text in known:
            return known[token.text]
        if token.names_value:
            token = (self.namespace.find_a("value", token).value or [token])[0]
        if token.kind != "number" or not LOWEST < int(token.text) < HIGHEST:
            raise SchemaError(token, f"expected a bound that fits 64 bits but found '{token.text}'")
        return int(token.text)
