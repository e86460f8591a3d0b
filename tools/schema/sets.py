"""Fills the object sets: with what each lists, with the sets named ROOT-Anything that add to it, and our sets of keys
and signatures with every such object in the notation of RFC 5912."""
from collections import Counter
from collections.abc import Iterator

from classes import WrittenObject, can_stand_for, is_ours
from grammar import parse_reference
from lexer import Cursor, SchemaError
from model import Object, ObjectSet, Type
from objects import KEYS, SIGNATURES, Objects, root_for
from release import had_member, had_name, had_oid
from shapes import say_the_same
from syntax import Class, Definition, Notation, Origin, Reference, Token, Tokens

Element = tuple[Token, Object | ObjectSet]


class ObjectSets:
    def __init__(self, objects: Objects) -> None:
        self.objects = objects
        self.resolver = objects.resolver
        self.namespace = objects.resolver.namespace
        self.elements: dict[ObjectSet, list[Element]] = {}
        self.open_sets: list[ObjectSet] = []
        self.filled: set[ObjectSet] = set()
        self.superseded: set[Object] = set()  # by our own object for their OID
        self.mentions = Counter(token.text for module in self.namespace.modules if module.origin is not Origin.IMPORTS
                                for found in module.definitions.values() for token in found.body)

    def read_new_sets(self) -> bool:
        """Reading a set can bring new types, and those new sets."""
        new = [found for found in self.resolver.sets.values() if found not in self.elements]
        for object_set in new:
            self.elements[object_set] = list(self.listed(object_set))
        return bool(new)

    def root(self, name: str) -> ObjectSet:
        return self.resolver.defined_set(self.namespace.own[name])

    def fill_all(self) -> None:
        for definition in self.namespace.all("object set", Origin.OWN, Origin.USER):
            if root := self.root_of(definition):
                self.elements[self.resolver.defined_set(root)].append((definition.name, self.resolver.sets[definition]))
        for found in self.objects.all():
            if root_for(found.governor):
                self.elements[self.root(root_for(found.governor))].append((found.at, found))
        for object_set in self.elements:
            self.fill(object_set)
        check_algorithms(self.root(KEYS), needs_usage=True)
        check_algorithms(self.root(SIGNATURES), needs_usage=False)
        for found in self.root(KEYS).objects:
            check_private_key(found, self.resolver.own_type("SecretThenPublicKey", found.at))
        for found in self.root(SIGNATURES).objects:
            if found in self.objects.signer_sets:
                found.signers = [key.oid for key in self.objects.signer_sets[found].objects]
            elif root_for(found.governor) and self.root(KEYS).find(found.oid):
                found.signers = [found.oid]

    def root_of(self, definition: Definition) -> Definition | None:
        """The set that a set named ROOT-Anything adds to."""
        name, governor = definition.name, self.resolver.sets[definition].governor
        assert governor is not None
        if not is_ours(governor) and (not definition.module.shares_names or governor.module.origin is Origin.IMPORTS):
            return None
        prefixes = [name.reading(name.text[:end]) for end, character in enumerate(name.text) if character == "-"]
        for prefix in reversed(prefixes):
            root = self.namespace.look_up(prefix) or self.namespace.own.get(prefix.text)
            if root is None or self.namespace.sort_of(root) != "object set" or root.module.origin is Origin.IMPORTS:
                continue
            is_later_addition = root.module.origin is not definition.module.origin and not had_name(prefix.text)
            if is_later_addition and self.mentions[name.text]:
                continue
            if all(token.text != "..." for token in root.value or []):
                raise SchemaError(name, f"{name.text} cannot add to {prefix.text}, which is not extensible")
            return root
        # Nothing else uses it, so its root is misspelled.
        if prefixes and not self.mentions[name.text] and is_ours(governor):
            self.namespace.find_a("object set", Reference(prefixes[0]))
        return None

    def listed(self, object_set: ObjectSet) -> Iterator[Element]:
        names: set[str] = set()
        for tokens in split_set(object_set.written):
            at = tokens[0]
            if object_set.governor is None:
                name, oid = self.objects.oids.named(tokens, at)
                yield at, Object(at, None, name, oid)
                continue
            if len(tokens) == 1 and at.text in names and is_ours(object_set.governor):
                raise SchemaError(at, f"{at.text} is in {object_set.name} twice")
            names.add(at.text)
            for element in self.element(tokens, object_set.governor):
                found = self.objects.read(element) if isinstance(element, WrittenObject) else element
                yield from [(at, found)] if found else []

    def element(self, tokens: Tokens, governor: Class) -> Iterator[WrittenObject | ObjectSet]:
        """What one item of a set stands for: an object, a set, or a field of either."""
        written = self.resolver.written
        if tokens[0].text == "{":
            yield written.read(tokens, governor)
            return
        reference = parse_reference(Cursor(tokens))
        start = Reference(reference.name, reference.arguments)
        found = [written.referenced(start) if start.name.names_value
                 else self.resolver.defined_set(self.namespace.find_a("object set", start))]
        for field in reference.fields:
            found = [self.field_of(holder, field) for source in found if source for holder in self.holders(source, [])]
        yield from filter(None, found)

    def holders(self, source: WrittenObject | ObjectSet, around: list[ObjectSet]) -> Iterator[WrittenObject]:
        if isinstance(source, WrittenObject):
            yield source
        elif source.governor and source not in around:
            for tokens in split_set(source.written):
                for element in self.element(tokens, source.governor):
                    yield from self.holders(element, [*around, source])

    def field_of(self, holder: WrittenObject, field: Token) -> WrittenObject | ObjectSet | None:
        tokens = self.resolver.written.setting(holder, field)
        if tokens is None:
            return None
        syntax = holder.governor.fields.get(field.text)
        governor = self.namespace.class_of(syntax.governor) if syntax else None
        if governor is None:
            raise SchemaError(field, f"the field {field.text} holds no object")
        if field.text[1].isupper():
            return self.resolver.written_set(tokens, governor)
        return self.resolver.written.read(tokens, governor)

    def fill(self, object_set: ObjectSet) -> None:
        if object_set in self.filled:
            return
        if object_set in self.open_sets:
            raise SchemaError(object_set.written[0], f"{object_set.name} contains itself")
        self.open_sets.append(object_set)
        for at, element in self.elements[object_set]:
            if isinstance(element, ObjectSet):
                self.fill(element)
            for found in element.objects if isinstance(element, ObjectSet) else [element]:
                self.add(object_set, found, at)
        self.open_sets.pop()
        self.filled.add(object_set)

    def add(self, object_set: ObjectSet, new: Object, at: Token) -> None:
        root = self.root(root_for(new.governor)) if root_for(new.governor) else None
        if (root is not object_set or at is not new.at) and (wrong := wrong_class(object_set, new, at)):
            # Even RFCs list an algorithm there in place of its capability, and no key depends on such a set.
            if object_set.governor is None or object_set.governor.name != "SMIME-CAPS":
                raise wrong
            object_set.unchecked = wrong
            return
        if root and root is not object_set:
            self.fill(root)
            new = root.find(new.oid) or new
        if "&domain" in new.values and new.module.origin is Origin.USER and not had_oid(new.oid.dotted):
            new = self.only_curve(new)
        old = object_set.find(new.oid)
        if old is None:
            object_set.objects.append(new)
        elif old is not new:
            object_set.objects[object_set.objects.index(old)] = self.choose(object_set, old, new)

    def only_curve(self, theirs: Object) -> Object:
        """The library tells curves apart by their address, so each OID has one in all sets."""
        for ours in self.objects.all():
            if ours.oid is theirs.oid and "&domain" in ours.values and ours.module.origin is Origin.OWN:
                return self.supersede(ours, theirs)
        return theirs

    def supersede(self, ours: Object, theirs: Object) -> Object:
        """Our definition stands. An object in our notation keeps the name that it gave in release 1.0."""
        self.superseded.add(theirs)
        ours.name = ours.name if root_for(theirs.governor) else theirs.name
        return ours

    def choose(self, object_set: ObjectSet, old: Object, new: Object) -> Object:
        """Between two objects for one OID."""
        ours, theirs = sorted([old, new], key=lambda found: found.module.origin is not Origin.OWN)
        is_our_set = object_set.definition is not None and object_set.definition.module.origin is Origin.OWN
        if is_our_set and ours.module.origin is Origin.OWN and theirs.module.origin is not Origin.OWN:
            if root_for(theirs.governor) or not had_member(object_set.name, ours.oid.dotted):
                return self.supersede(ours, theirs)
        if new.module.notation is not Notation.PKIXKEY and say_the_same(old, new):
            return old
        twice = SchemaError(theirs.at, f"the OID {new.oid.dotted} is in {object_set.name} twice: "
                                       f"as {theirs.at.text}, and as {ours.at.text} at {ours.at.place}")
        if object_set.governor and is_ours(object_set.governor):
            raise twice
        object_set.unchecked = twice
        return old


def split_set(tokens: Tokens) -> Iterator[Tokens]:
    cursor = Cursor(tokens)
    cursor.expect("{")
    more = not cursor.accept("}")
    while more:
        start = cursor.position
        if cursor.peek().text == "{":
            yield cursor.group("{", "}")
        elif not cursor.accept("..."):
            parse_reference(cursor)
            yield cursor.since(start)
        more = cursor.accept("|") or cursor.accept("UNION") or cursor.more()


def wrong_class(object_set: ObjectSet, found: Object, at: Token) -> SchemaError | None:
    given, wanted = found.governor, object_set.governor
    if given is None or wanted is None:
        return None
    if root_for(given) and is_ours(wanted) and at.names_type:
        return None  # It came with one of our sets of keys or signatures.
    if not can_stand_for(given, wanted):
        return SchemaError(at, f"{found.at.text} is of the class {given.name}, but {object_set.name} holds "
                               f"{wanted.name}")
    if is_ours(given) and not is_ours(wanted) and ("&usage" in found.values) != (root_for(wanted) == KEYS):
        return SchemaError(at, f"{found.at.text} is no {wanted.name}")
    return None


def check_algorithms(algorithms: ObjectSet, needs_usage: bool) -> None:
    for algorithm in algorithms.objects:
        if "&Value" not in algorithm.types and "&octets" not in algorithm.values and not root_for(algorithm.governor):
            raise SchemaError(algorithm.at, f"a member of {algorithms.name} needs VALUE or OCTETS")
        if needs_usage and "&usage" not in algorithm.values:
            raise SchemaError(algorithm.at, f"a member of {algorithms.name} needs USAGE")


def check_private_key(algorithm: Object, secret_then_public: Type) -> None:
    """The public key is cut from the end of such a private key, and the cut must leave the secret out."""
    private_key, octets = algorithm.types.get("&PrivateKey"), algorithm.values.get("&octets")
    if private_key is None or not private_key.is_a(secret_then_public):
        return
    sizes = {size for bounds in private_key.ranges for size in bounds}
    if not isinstance(octets, int) or len(sizes) != 1 or min(sizes) <= octets:
        raise SchemaError(algorithm.at, "a SecretThenPublicKey needs OCTETS, and one SIZE that is larger")
