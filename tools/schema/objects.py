"""Collects the OIDs, the objects and the object sets."""
from grammar import parse_value
from lexer import Cursor, SchemaError, Token
from model import Object, ObjectSet, Oid, Type
from resolver import TYPE_FIELDS
from syntax import Definition, Tokens
from values import ValueReader

OID = Type("OBJECT IDENTIFIER", "oid")
# The value fields that the library understands, with the names of their types.
VALUE_FIELDS = {"&presence": "Presence", "&usage": "KeyUsage", "&strength": "Strength", "&domain": "CurveDomain"}
OID_FIELDS = ("&id", "&signer", "&right")


def settings_of(cursor: Cursor, pattern: Tokens) -> dict[str, Tokens]:
    """Matches an object against the WITH SYNTAX of its class."""
    settings = {}
    wanted = Cursor(pattern)
    while not wanted.done:
        if wanted.peek().text == "[":
            group = wanted.group("[", "]")[1:-1]
            if cursor.peek().text == group[0].text:
                settings.update(settings_of(cursor, group))
        elif wanted.peek().text.startswith("&"):
            settings[wanted.take().text] = parse_value(cursor)
        else:
            cursor.expect(wanted.take().text)
    return settings


class Objects:
    def __init__(self, reader: ValueReader) -> None:
        self.reader = reader
        self.resolver = reader.resolver
        self.namespace = reader.resolver.namespace
        self.oids: dict[tuple[int, ...], Oid] = {}
        self.oid_names: dict[str, Oid] = {}
        self.sets: dict[str, ObjectSet] = {}
        self.open_sets: set[str] = set()
        self.collect_oids()
        self.objects = {found.name.text: self.read_object(found) for found in self.namespace.all("object")}
        for definition in self.namespace.all("object set"):
            self.object_set(definition)
        self.check_algorithms("PublicKeyAlgorithms", needs_usage=True)
        self.check_algorithms("SignatureAlgorithms", needs_usage=False)

    def arcs(self, tokens: Tokens) -> tuple[int, ...]:
        arcs = self.reader.read(OID, tokens)
        assert isinstance(arcs, tuple)
        return arcs

    def collect_oids(self) -> None:
        written = [(found, found.value) for found in self.namespace.all("value")
                   if found.type and found.value and found.type.form == "OBJECT IDENTIFIER"]
        for definition, tokens in written:
            arcs = self.arcs(tokens)
            self.oid_names[definition.name.text] = self.oids.setdefault(arcs, Oid("", arcs, ""))
        # An OID goes by the name that spells out its arcs; `alias OBJECT IDENTIFIER ::= name` comes second.
        for definition, _ in sorted(written, key=lambda pair: len(pair[1]) == 1):
            oid = self.oid_names[definition.name.text]
            if oid.name:
                oid.aliases.append(definition.name.text)
            else:
                oid.name, oid.module = definition.name.text, definition.module

    def named_oid(self, tokens: Tokens) -> Oid:
        self.arcs(tokens)
        if tokens[0].text not in self.oid_names:
            raise SchemaError(tokens[0], "an object takes the name of an OBJECT IDENTIFIER here")
        return self.oid_names[tokens[0].text]

    def read_object(self, definition: Definition) -> Object:
        assert definition.type is not None and definition.value is not None
        cursor = Cursor(definition.value)
        cursor.expect("{")
        settings = settings_of(cursor, self.namespace.find(definition.type.at).class_syntax or [])
        cursor.expect("}")
        if "&id" not in settings:
            raise SchemaError(definition.name, "an object needs an OID in a field called &id")
        found = Object(definition.name, definition.type.at.text, settings["&id"][0].text,
                       self.named_oid(settings["&id"]), {}, {})
        for field, tokens in settings.items():
            self.read_field(found, field, tokens)
        domain = found.values.get("&domain")
        if isinstance(domain, dict):
            self.check_domain(found, domain)
            found.oid.aliases += domain.get("aliases", [])
        return found

    def read_field(self, found: Object, field: str, tokens: Tokens) -> None:
        at = tokens[0]
        if field in TYPE_FIELDS:
            if at.text == "NULL":
                raise SchemaError(at, "asn1c cannot read NULL inside an object: import and use Null")
            found.types[field] = self.resolver.named_type(at)
        elif field in OID_FIELDS:
            found.values[field] = self.named_oid(tokens)
        elif field in VALUE_FIELDS:
            type_name = Token("word", VALUE_FIELDS[field], at.file, at.line)
            found.values[field] = self.reader.read(self.resolver.named_type(type_name), tokens)
        elif field == "&octets":
            octets = found.values[field] = self.reader.read(Type("INTEGER", "integer"), tokens)
            if not isinstance(octets, int) or not 0 < octets < 2 ** 20:
                raise SchemaError(at, "OCTETS must be above zero and below 1 MiB")
        else:
            raise SchemaError(at, f"pkixkey gives the field {field} no meaning, so it cannot check it")

    def check_domain(self, curve: Object, domain: dict[str, object]) -> None:
        field, cofactor = domain["field"], domain["cofactor"]
        assert isinstance(field, dict) and isinstance(cofactor, int)
        exponents = field.get("polynomial", [field.get("normal", 1), 1])
        if len(exponents) not in (2, 4) or not all(0 < exponent < 2 ** 16 for exponent in exponents):
            raise SchemaError(curve.at, "a polynomial is { m, k } or { m, k1, k2, k3 }, and every exponent is positive")
        if cofactor < 1:
            raise SchemaError(curve.at, "the cofactor must be positive")

    def root_of(self, definition: Definition) -> Definition | None:
        """The set that a set named ROOT-Anything adds to."""
        name = definition.name
        prefixes = [name.text[:end] for end, character in enumerate(name.text) if character == "-"]
        for prefix in reversed(prefixes):
            root = self.namespace.definitions.get(prefix)
            if root is not None and self.namespace.sort_of(root) == "object set":
                if all(token.text != "..." for token in root.value or []):
                    raise SchemaError(name, f"{name.text} cannot add to {prefix}, which is not extensible")
                return root
        if prefixes:
            raise SchemaError(name, f"unknown name {prefixes[0]}: a set named ROOT-Anything adds to the set ROOT")
        return None

    def object_set(self, definition: Definition) -> ObjectSet:
        assert definition.type is not None and definition.value is not None
        name = definition.name.text
        if name in self.sets:
            return self.sets[name]
        if name in self.open_sets:
            raise SchemaError(definition.name, f"{name} contains itself")
        self.open_sets.add(name)
        result = ObjectSet(name, definition.type.at.text, [])
        listed = [token for token in definition.value[1:-1] if token.text not in ("|", ",", "...", "UNION")]
        joined = [other.name for other in self.namespace.all("object set") if self.root_of(other) is definition]
        for index, token in enumerate(listed + joined):
            if token.kind != "word":
                raise SchemaError(token, "asn1c cannot read an object inside a set: give it a name")
            if token.names_value and any(token.text == earlier.text for earlier in listed[:index]):
                raise SchemaError(token, f"{token.text} is in {name} twice")
            if token.names_value:
                self.add(result, self.objects[self.namespace.find_a("object", token).name.text], token)
            else:
                for member in self.object_set(self.namespace.find_a("object set", token)).objects:
                    self.add(result, member, token)
        self.sets[name] = result
        return result

    def add(self, object_set: ObjectSet, new: Object, at: Token) -> None:
        if new.governor != object_set.governor:
            raise SchemaError(at, f"{new.at.text} is a {new.governor}, but {object_set.name} holds {object_set.governor}")
        old = next((member for member in object_set.objects if member.oid is new.oid), None)
        if old is None:
            object_set.objects.append(new)
        elif old is not new:
            raise SchemaError(new.at, f"the OID {'.'.join(map(str, new.oid.arcs))} is in {object_set.name} twice: "
                                      f"as {new.at.text}, and as {old.at.text} at {old.at.place}")

    def check_algorithms(self, set_name: str, needs_usage: bool) -> None:
        for algorithm in self.sets[set_name].objects:
            if "&Value" not in algorithm.types and "&octets" not in algorithm.values:
                raise SchemaError(algorithm.at, f"a member of {set_name} needs VALUE or OCTETS")
            if needs_usage and "&usage" not in algorithm.values:
                raise SchemaError(algorithm.at, f"a member of {set_name} needs USAGE")
