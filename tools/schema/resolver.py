"""Turns the syntax of types into the model."""
from collections.abc import Callable, Iterator
from dataclasses import replace

from classes import WrittenObjects, can_stand_for, type_slots
from constraints import Constraints, Earlier
from grammar import TEXT_TAGS, UNSUPPORTED, parse_whole_type
from lexer import Cursor, SchemaError, spelled
from model import Member, ObjectSet, Type
from namespace import Namespace
from syntax import Class, Definition, MemberSyntax, Reference, Token, Tokens, TypeSyntax
from values import ValueReader

BUILT_IN = {"BOOLEAN": ("boolean", 1), "INTEGER": ("integer", 2), "BIT STRING": ("bit_string", 3),
            "OCTET STRING": ("octet_string", 4), "NULL": ("null", 5), "OBJECT IDENTIFIER": ("oid", 6),
            "ENUMERATED": ("integer", 10), "SEQUENCE": ("sequence", 16), "SET": ("sequence", 17),
            "SEQUENCE OF": ("list", 16), "SET OF": ("list", 17), "CHOICE": ("choice", 0), "ANY": ("any", 0),
            **{name: ("text", tag) for name, tag in TEXT_TAGS.items()}}
TAG_CLASSES = {"UNIVERSAL": 0x00, "APPLICATION": 0x40, "": 0x80, "PRIVATE": 0xc0}


class Resolver:
    def __init__(self, namespace: Namespace) -> None:
        self.namespace = namespace
        self.written = WrittenObjects(namespace)
        self.reader = ValueReader(self)
        self.named: dict[Definition, Type] = {}
        self.names: dict[Type, Token] = {}  # of the types that get a codec of their own
        self.sets: dict[object, ObjectSet] = {}  # sets.py fills them
        self.defaults: list[tuple[Member, Tokens]] = []
        self.open_definitions: list[Definition] = []
        # Members are resolved after their type has its name, so that a type can contain itself.
        self.pending: list[Callable[[], None]] = []

    def finish(self) -> None:
        while self.pending:
            self.pending.pop(0)()

    def defined(self, definition: Definition, earlier: Earlier = Earlier()) -> Type:
        if definition in self.named:
            return self.named[definition]
        assert definition.type is not None
        if definition in self.open_definitions:
            raise SchemaError(definition.name, f"{definition.name.text} is defined by itself")
        self.open_definitions.append(definition)
        type = self.resolve(definition.type, earlier if definition.is_argument else Earlier())
        if definition.value is not None:
            first, *values, last = definition.value
            type = self.constrained(type, [first.reading("("), *values, last.reading(")")], Earlier())
        self.open_definitions.pop()
        if definition.is_argument:
            return type
        if definition.name.scope.templates:
            return replace(self.derive(type), name=definition.name.text)
        return self.named.setdefault(definition, self.give_name(type, definition.name))

    def give_name(self, type: Type, name: Token) -> Type:
        type = replace(self.derive(type), name=name.text)
        self.names[type] = name
        return type

    def standalone(self, tokens: Tokens, name: str) -> Type:
        """A type that is decoded by itself, which takes a name."""
        type = self.own_type("Null", tokens[0]) if spelled(tokens) == "NULL" else self.resolve(parse_whole_type(tokens))
        return type if type in self.names else self.give_name(type, tokens[0].reading(name))

    def own_type(self, name: str, at: Token) -> Type:
        return self.defined(self.namespace.find_a("type", self.namespace.own_name(name, at)))

    def derive(self, type: Type) -> Type:
        return replace(type, base=type if type in self.names else type.base)

    def constrained(self, type: Type, constraint: Tokens, earlier: Earlier) -> Type:
        return Constraints(self, self.derive(type), constraint, earlier).apply()

    def resolve(self, syntax: TypeSyntax, earlier: Earlier = Earlier()) -> Type:
        if syntax.form == "tagged":
            assert syntax.inner is not None
            return self.tagged(self.resolve(syntax.inner, earlier), syntax)
        reference = syntax.reference
        if syntax.form != "reference" or reference is None:
            type = self.built_in(syntax, earlier)
        elif not reference.fields:
            type = self.defined(self.namespace.find_a("type", reference), earlier)
        elif reference.name.names_value:
            type = self.resolve(parse_whole_type(self.written.taken_from(reference)))
        else:
            return self.class_field(reference, syntax.constraints, earlier)
        for constraint in syntax.constraints:
            type = self.constrained(type, constraint, earlier)
        return type

    def tagged(self, inner: Type, syntax: TypeSyntax) -> Type:
        number, type, scope = syntax.tag_number, self.derive(inner), syntax.at.scope
        tag = TAG_CLASSES[syntax.tag_class] | (number if number < 31 else 31 | number << 8)
        has_tag = bool(type.tag or type.wrappers)
        if syntax.tag_mode == "IMPLICIT" and not has_tag and not type.unchecked:
            raise SchemaError(syntax.at, f"the tag of {type.name} must be EXPLICIT, since it has none to replace")
        # X.680 31.2.7: the argument of a parameter may turn out to be a CHOICE.
        is_parameter = syntax.inner is not None and syntax.inner.at.text in scope.arguments and (
            syntax.inner.reference is not None and not syntax.inner.reference.fields)
        if (syntax.tag_mode or ("EXPLICIT" if is_parameter else scope.module.tagging)) == "EXPLICIT" or not has_tag:
            type.wrappers = (tag, *type.wrappers)
        elif type.wrappers:
            type.wrappers = (tag, *type.wrappers[1:])
        else:
            type.tag = tag
        return type

    def defined_set(self, definition: Definition) -> ObjectSet:
        governor = self.namespace.class_of(definition.type)
        assert definition.value is not None
        if definition.is_argument:
            return self.written_set(definition.value, governor)
        return self.sets.setdefault(definition, ObjectSet(definition.name.text, governor, definition.value, definition))

    def written_set(self, tokens: Tokens, governor: Class | None) -> ObjectSet:
        """The set in these braces. Two members that write the same get the same, since one selects by the other."""
        if tokens[0].text != "{":
            raise SchemaError(tokens[0], f"a set of objects stands in braces, as in {{{tokens[0].text}}}")
        names = [token for token in tokens[1:-1] if token.text not in (",", "...")]
        if governor and len(names) == 1 and names[0].names_type:
            return self.defined_set(self.namespace.find_a("object set", Reference(names[0])))
        name = "{" + ", ".join(token.text for token in names if token.names_value) + "}"
        return self.sets.setdefault((spelled(tokens), tokens[0].scope, governor), ObjectSet(name, governor, tokens))

    def class_field(self, reference: Reference, constraints: list[Tokens], earlier: Earlier) -> Type:
        self.namespace.find_a("class", reference)
        governor, name = self.namespace.class_of(reference.name), reference.fields[-1]
        for step in reference.fields:
            if governor is None or step.text not in governor.fields:
                raise SchemaError(step, f"{reference.name.text} has no field {step.text}")
            if step is not name:
                governor = self.namespace.class_of(governor.fields[step.text].governor)
        assert governor is not None
        field = governor.fields[name.text]
        type = self.resolve(field.governor) if field.governor else Type("ANY", "any")
        if not constraints or constraints[0][1].text != "{":
            for constraint in constraints:
                type = self.constrained(type, constraint, earlier)
            return type
        cursor = Cursor(constraints[0][1:-1])
        object_set = self.written_set(cursor.group("{", "}"), governor)
        if object_set.governor is None or not can_stand_for(object_set.governor, governor):
            raise SchemaError(self.given_at(constraints[0][2]), f"{object_set.name} is not a set of the class "
                                                                f"{governor.name}")
        selector = self.selector(cursor, earlier) if not cursor.done else ()
        type = self.derive(type)
        identifier = governor.fields.get("&id")
        by_oid = identifier is not None and identifier.governor and self.resolve(identifier.governor).kind == "oid"
        if by_oid and len(reference.fields) == len(constraints) == 1:
            if name.text == "&id":
                return replace(type, object_set=object_set)
            if selector and name.text in type_slots(governor):
                return replace(type, object_set=object_set, class_field=type_slots(governor)[name.text],
                               selector=selector)
        type.unchecked = SchemaError(name, "of a set, pkixkey checks only an OID in &id, and a type that it selects")
        return type

    def given_at(self, name: Token) -> Token:
        """Where the user of a parameterized type wrote what this name stands for."""
        argument = name.scope.arguments.get(name.text)
        return self.given_at(argument.value[1]) if argument and argument.value else name

    def selector(self, cursor: Cursor, earlier: Earlier) -> tuple[str, ...]:
        cursor.expect("{", "@")
        while cursor.peek().text in (".", "..", "..."):
            cursor.take()
        # A path may lead through the members that the open type itself is inside.
        while "." + cursor.peek().text in earlier and cursor.peek().text not in earlier and cursor.peek(1).text == ".":
            cursor.expect(cursor.peek().text, ".")
        if cursor.peek().text not in earlier:
            raise SchemaError(cursor.peek(), f"unknown name {cursor.peek().text}: '@' names an earlier member")
        selector = [cursor.word().text]
        while cursor.accept("."):
            selector.append(cursor.word().text)
        cursor.expect("}")
        return tuple(selector)

    def built_in(self, syntax: TypeSyntax, earlier: Earlier) -> Type:
        if syntax.form in UNSUPPORTED:
            return Type(syntax.form, "any", unchecked=SchemaError(syntax.at, f"pkixkey does not support {syntax.form}"))
        if syntax.reference and syntax.reference.name.text not in earlier:
            name = syntax.reference.name
            raise SchemaError(name, f"unknown name {name.text}: DEFINED BY names an earlier member")
        kind, tag = BUILT_IN[syntax.form]
        type = Type(syntax.form, kind, tag, tag, extensible=syntax.extensible, numbers=self.numbers(syntax))
        if syntax.form == "ENUMERATED":
            type.ranges = tuple((number, number) for number in sorted(type.numbers.values()))
        self.pending.append(lambda: self.add_members(type, syntax, earlier))
        return type

    def numbers(self, syntax: TypeSyntax) -> dict[str, int]:
        given = {name: self.reader.integer([token]) for name, token in syntax.numbers.items() if token}
        free = (number for number in range(2 * len(syntax.numbers)) if number not in given.values())
        return {name: given[name] if name in given else next(free) for name in syntax.numbers}

    def components(self, syntax: TypeSyntax, around: tuple[Definition, ...] = ()) -> Iterator[MemberSyntax]:
        """The members, with those that COMPONENTS OF stands for."""
        for member in syntax.members:
            if member.name.names_value:
                yield member
                continue
            source, passed = member.type, around
            while source.reference is not None and source.form == "reference":
                definition = self.namespace.find_a("type", source.reference)
                if definition in passed or definition.type is None:
                    raise SchemaError(member.name, f"{definition.name.text} is defined by itself")
                source, passed = definition.type, (*passed, definition)
            if source.form != syntax.form:
                raise SchemaError(member.name, f"COMPONENTS OF takes a {syntax.form} here")
            yield from (found for found in self.components(source, passed) if not found.is_addition)

    def add_members(self, type: Type, syntax: TypeSyntax, earlier: Earlier) -> None:
        if syntax.inner is not None:
            type.members.append(Member(syntax.at, "", self.resolve(syntax.inner, earlier)))
        automatic = syntax.at.scope.module.tagging == "AUTOMATIC" and all(
            member.type.form != "tagged" for member in syntax.members)
        components = list(self.components(syntax))
        tag_order = sorted(range(len(components)), key=lambda index: components[index].is_addition)
        for index, written in enumerate(components):
            name = written.name
            if any(member.name == name.text for member in type.members):
                raise SchemaError(name, f"the member {name.text} is here twice")
            member = Member(name, name.text, self.resolve(written.type, earlier | {"." + name.text}), written.optional)
            if type.kind == "sequence":
                earlier |= {member.name}
            if automatic:
                tag = TypeSyntax(syntax.at, "tagged", tag_number=tag_order.index(index), inner=written.type)
                member.type = self.tagged(member.type, tag)
            if written.default is not None:
                self.defaults.append((member, written.default))
            type.members.append(member)
