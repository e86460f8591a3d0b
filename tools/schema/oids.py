"""Collects the OIDs and decides what each is called."""
from grammar import parse_reference
from lexer import Cursor, SchemaError
from model import Object, Oid
from release import had_name, had_oid
from resolver import Resolver
from syntax import Definition, Module, Origin, Token, Tokens


class Oids:
    def __init__(self, resolver: Resolver) -> None:
        self.resolver = resolver
        self.namespace = resolver.namespace
        self.by_arcs: dict[tuple[int, ...], Oid] = {}
        self.defined: dict[Definition, Oid] = {}
        for found in self.namespace.all("value", Origin.OWN, Origin.USER):
            if found.type and found.value and resolver.resolve(found.type).kind == "oid":
                self.defined[found] = self.with_arcs(found.value, found.module)
        for found in sorted(self.defined, key=self.precedence):
            self.add_name(self.defined[found], found.name.text, found.module)

    def with_arcs(self, tokens: Tokens, module: Module) -> Oid:
        arcs = self.resolver.reader.oid(tokens)
        return self.by_arcs.setdefault(arcs, Oid("", arcs, module))

    def precedence(self, definition: Definition) -> tuple[bool, bool, bool]:
        """An OID keeps the name that it had in release 1.0, also if that was a user's. Otherwise ours comes first, and
        a name that spells out the arcs comes before `alias OBJECT IDENTIFIER ::= name`."""
        was_theirs = definition.module.is_shared_by_user and not had_oid(self.defined[definition].dotted)
        is_published = definition.module.origin is Origin.USER and not definition.module.shares_names
        return not was_theirs, is_published, len(definition.value or []) == 1

    def add_name(self, oid: Oid, name: str, module: Module) -> None:
        if not oid.name:
            oid.name, oid.module = name, module
        elif name != oid.name and name not in oid.aliases:
            oid.aliases.append(name)

    def named(self, tokens: Tokens, owner: Token) -> tuple[str, Oid]:
        """An OID, and the name by which these tokens refer to it. Bare arcs go by the name of their object."""
        oid, at = self.with_arcs(tokens, owner.scope.module), tokens[0]
        if at.text == "{":
            self.add_name(oid, oid.name or (owner.text if owner.names_value else oid.dotted), owner.scope.module)
            return oid.name, oid
        reference = parse_reference(Cursor(tokens))
        if reference.fields:
            return self.named(self.resolver.written.taken_from(reference), at)
        definition = self.namespace.find_a("value", reference)
        if definition.value and definition.name.scope.templates or definition.is_argument:
            return self.named(definition.value or [], owner)
        self.add_name(oid, definition.name.text, definition.module)
        return definition.name.text, oid

    def name_curve(self, curve: Object, aliases: list[str]) -> None:
        curve.oid.is_curve = True
        for alias in aliases:
            self.add_curve_alias(curve.oid, alias, curve.at)

    def add_curve_alias(self, oid: Oid, alias: str, at: Token) -> None:
        for other in self.by_arcs.values():
            if other is not oid and alias in (other.name, *other.aliases):
                if not (at.scope.module.is_shared_by_user and self.is_later_addition(other)):
                    raise SchemaError(at, f"the alias {alias} already names {other.name}")
                withdraw(other, alias)
        self.add_name(oid, alias, at.scope.module)

    def is_later_addition(self, oid: Oid) -> bool:
        return not had_oid(oid.dotted) and any(
            found is oid and definition.module.origin is Origin.OWN for definition, found in self.defined.items())

    def settle_names(self) -> None:
        for first, again in self.namespace.repeated_oids:
            if self.defined[first] is not self.defined[again]:
                raise SchemaError(again.name, f"{again.name.text} is already defined at {first.name.place}, "
                                              "as another OID")
        for definition, oid in self.defined.items():
            name = definition.name.text
            ours = self.namespace.own.get(name)
            if definition.module.is_shared_by_user and not had_name(name) and ours in self.defined:
                if self.defined[ours] is not oid:
                    withdraw(self.defined[ours], name)


def withdraw(oid: Oid, name: str) -> None:
    """Leaves a name to the user's module that had it before we did."""
    if name in oid.aliases:
        oid.aliases.remove(name)
    elif name == oid.name:
        oid.name = f"{oid.module.name.text}.{name}"
