"""Joins modules into one checked schema, and decides what of it goes into the library."""
from collections.abc import Iterator

from curves import check_numbers
from der import der
from halves import Composites
from lexer import SchemaError
from model import SET_TAG, Member, Object, ObjectSet, Oid, Type
from namespace import Namespace
from objects import KEYS, SIGNATURES, Objects
from oids import Oids
from reach import Part, first_unchecked, reached_from, types_among
from release import had_name, had_oid
from resolver import Resolver
from sets import ObjectSets
from shapes import same_outline
from syntax import Definition, Module, Notation, Origin
from type_checks import check_recursion, check_tags, put_in_der_order


class Schema:
    """Our own definitions come first and in the order of their files, so a user's module moves none of them."""

    def __init__(self, modules: list[Module]) -> None:
        self.namespace = Namespace(modules)
        self.resolver = Resolver(self.namespace)
        self.oid_table = Oids(self.resolver)
        self.object_table = Objects(self.resolver, self.oid_table)
        self.set_table = ObjectSets(self.object_table)
        self.default_values: list[tuple[Member, object]] = []
        self.read_all()
        self.oid_table.settle_names()
        self.set_table.fill_all()
        self.check_types()
        self.let_rules_follow()
        self.check_curves()
        self.composites = Composites(self.set_table)
        self.left_out: dict[SchemaError, list[str]] = {}  # the types that cannot be checked, by the reason
        reached = reached_from(self.starts())
        names = self.resolver.names
        self.named_types = {type: names[type] for type in types_among(reached) if type in names}
        self.types = [*self.named_types, *(type for type in types_among(reached) if type not in names)]
        self.sets = [part for part in reached if isinstance(part, ObjectSet)]
        self.objects = [part for part in reached if isinstance(part, Object)]
        self.oids = list(self.oid_table.by_arcs.values())
        self.tell_names_apart()

    def defined(self, sort: str) -> list[Definition]:
        return self.namespace.all(sort, Origin.OWN, Origin.USER)

    def read_all(self) -> None:
        """What nothing uses is read too, so that its mistakes show."""
        resolver = self.resolver
        for found in self.defined("type"):
            resolver.defined(found)
            for namesake in self.namesakes(found):
                resolver.defined(namesake)
        for found in self.defined("object"):
            self.object_table.read(resolver.written.defined(found))
        for found in self.defined("object set"):
            resolver.defined_set(found)
        for found in self.defined("value"):
            assert found.type is not None and found.value is not None
            resolver.reader.read(resolver.resolve(found.type), found.value)
        while self.set_table.read_new_sets() or resolver.pending or resolver.defaults:
            resolver.finish()
            while resolver.defaults:
                member, tokens = resolver.defaults.pop(0)
                self.default_values.append((member, resolver.reader.read(member.type, tokens)))

    def check_types(self) -> None:
        for type, at in self.resolver.names.items():
            check_recursion(type, at)
        for type in types_among(reached_from(self.resolver.names)):
            if not any(member.type.unchecked for member in type.members):
                check_tags(type)
                if type.kind == "sequence" and type.universal == SET_TAG:
                    put_in_der_order(type)
        for member, value in self.default_values:
            member.default = der(member.type, value)

    def let_rules_follow(self) -> None:
        """Published modules often repeat ECPoint, RSAPublicKey and the like. Such a copy is one of ours."""
        ours = [type for root in (KEYS, SIGNATURES) for found in self.set_table.root(root).objects
                if found.module.origin is Origin.OWN for type in found.types.values()]
        for definition in self.namespace.all("type", Origin.USER):
            type = self.resolver.named[definition]
            for other in map(self.resolver.defined, self.namesakes(definition)) if type.base is None else []:
                if any(other.is_a(known) for known in ours) and same_outline(type, other, set()):
                    type.base = other

    def namesakes(self, theirs: Definition) -> Iterator[Definition]:
        for module in self.namespace.modules if theirs.module.origin is Origin.USER else []:
            found = module.definitions.get(theirs.name.text) if module.origin is not Origin.USER else None
            if found and not found.parameters and self.namespace.sort_of(found) == "type":
                yield found

    def check_curves(self) -> None:
        """Those of release 1.0 are known to be sound, and too many to test in each build."""
        for found in self.object_table.all():
            domain = found.values.get("&domain")
            if isinstance(domain, dict) and not (had_oid(found.oid.dotted) and found.module.origin is Origin.OWN):
                check_numbers(found.at, domain)

    def starts(self) -> list[Part]:
        """All but what the user's modules say in vain. A type that cannot be checked may not be among it."""
        shared = [found for found in self.defined("object set") if found.module.notation is Notation.PKIXKEY]
        needed: list[Part] = [self.resolver.sets[found] for found in shared]
        needed += [found for found in self.object_table.all() if "&domain" in found.values
                   and found not in self.set_table.superseded]
        types: list[Part] = []
        for definition in self.defined("type"):
            type = self.resolver.named[definition]
            if definition.module.notation is Notation.PKIXKEY or definition.module.origin is Origin.OWN:
                needed.append(type)
            elif error := first_unchecked([type]):
                self.left_out.setdefault(error, []).append(definition.name.text)
                continue
            types.append(type)
        if error := first_unchecked(needed):
            raise error
        return [*types, *needed]

    def tell_names_apart(self) -> None:
        """Of several types with one name, all but the first are called Module.Type."""
        def rank(type: Type) -> tuple[bool, bool]:
            module = self.named_types[type].scope.module
            return not module.is_shared_by_user or had_name(type.name), module.origin is Origin.IMPORTS

        taken: set[str] = set()
        for type in sorted(self.named_types, key=rank):
            name, number = type.name, 1
            if name in taken:
                name = type.name = f"{self.named_types[type].scope.module.name.text}.{name}"
            while type.name in taken:
                number += 1
                type.name = f"{name}-{number}"
            taken.add(type.name)

    def long_lists(self) -> list[Type]:
        definition = self.namespace.own["long-lists"]
        assert definition.type is not None and definition.value is not None
        names = self.resolver.reader.read(self.resolver.resolve(definition.type), definition.value)
        assert isinstance(names, list)
        return [self.resolver.own_type(name, definition.name) for name in names]

    def shared_types(self) -> dict[str, Type]:
        return {name: self.resolver.named[found] for name, found in self.namespace.own.items()
                if found in self.resolver.named}

    def shared_oids(self) -> dict[str, Oid]:
        return {name: self.oid_table.defined[found] for name, found in self.namespace.own.items()
                if found in self.oid_table.defined}

    def shared_sets(self) -> dict[str, ObjectSet]:
        return {name: self.resolver.sets[found] for name, found in self.namespace.own.items()
                if found in self.resolver.sets}

    def type_modules(self) -> list[Module]:
        return [at.scope.module for at in self.named_types.values()]

    def user_modules(self) -> list[Module]:
        return [module for module in self.namespace.modules if module.origin is Origin.USER]

    def member_names(self) -> list[str]:
        return list(dict.fromkeys(name for type in self.types
                                  for name in ["", *(member.name for member in type.members), *type.selector]))
