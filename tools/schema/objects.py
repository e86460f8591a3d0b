"""Gives the fields of an object their meaning. Those without one are read for their mistakes, and left aside."""
from classes import SYNONYMS, WrittenObject, is_ours, type_slots
from curves import check_form
from grammar import parse_whole_type
from lexer import SchemaError
from model import Object, ObjectSet, Type
from oids import Oids
from resolver import Resolver
from syntax import Class, Notation, Tokens

# The value fields of our own classes, with the names of their types.
VALUE_FIELDS = {"&presence": "Presence", "&usage": "KeyUsage", "&strength": "Strength", "&domain": "CurveDomain",
                "&halves": "Halves"}
REQUIRED, OPTIONAL, DISCOURAGED = range(3)
PARAM_OPTIONS = {"required": REQUIRED, "preferredPresent": OPTIONAL, "preferredAbsent": DISCOURAGED,
                 "inheritable": OPTIONAL, "optional": OPTIONAL}
KEYS, SIGNATURES = "PublicKeyAlgorithms", "SignatureAlgorithms"


def root_for(governor: Class | None) -> str:
    """The set of ours that takes every object of this class of RFC 5912."""
    if governor and governor.name == "PUBLIC-KEY" and "&KeyValue" in governor.fields:
        return KEYS
    return SIGNATURES if governor and governor.name == "SIGNATURE-ALGORITHM" and "&Value" in governor.fields else ""


class Objects:
    def __init__(self, resolver: Resolver, oids: Oids) -> None:
        self.resolver = resolver
        self.reader = resolver.reader
        self.oids = oids
        self.known: dict[WrittenObject, Object | None] = {}
        self.signer_sets: dict[Object, ObjectSet] = {}

    def all(self) -> list[Object]:
        return [found for found in self.known.values() if found]

    def read(self, written: WrittenObject) -> Object | None:
        """None for an object without an OID, which no type can select."""
        if written in self.known:
            return self.known[written]
        governor, settings = written.governor, dict(written.settings)
        identifier = governor.fields.get("&id")
        found = None
        if "&id" in settings and identifier and identifier.governor and (
                self.resolver.resolve(identifier.governor).kind == "oid"):
            name, oid = self.oids.named(settings.pop("&id"), written.at)
            found = Object(written.at if written.at.names_value else written.at.reading(name, "word"),
                           governor, name, oid)
        self.known[written] = found
        for field, tokens in settings.items():
            if found is None or not self.read_field(found, governor, field, tokens):
                self.read_aside(governor, field, tokens)
        if found and "&paramPresence" in governor.fields:
            self.finish_published(found, written)
        elif found:
            self.finish_ours(found, governor)
        return found

    def read_field(self, found: Object, governor: Class, field: str, tokens: Tokens) -> bool:
        at, slots = tokens[0], type_slots(governor)
        if field in slots:
            found.types[slots[field]] = self.resolver.standalone(tokens, f"{found.at.text}.{field}")
        elif field == "&keyUsage" and root_for(governor):
            found.values[SYNONYMS[field]] = self.reader.read(self.resolver.own_type("KeyUsage", at), tokens)
        elif field == "&PublicKeySet" and root_for(governor):
            self.signer_sets[found] = self.resolver.written_set(tokens, self.field_class(governor, field))
        elif governor.module.notation is not Notation.PKIXKEY:
            return False
        elif field == "&signer":
            found.signers.append(self.oids.named(tokens, found.at)[1])
        elif field == "&right":
            found.values[field] = self.oids.named(tokens, found.at)[1]
        elif field in VALUE_FIELDS:
            found.values[field] = self.reader.read(self.resolver.own_type(VALUE_FIELDS[field], at), tokens)
        elif field == "&curve":
            self.oids.name_curve(found, [str(self.reader.read(Type("IA5String", "text"), tokens))])
        elif field == "&octets":
            octets = found.values[field] = self.reader.integer(tokens)
            if not 0 < octets < 2 ** 20:
                raise SchemaError(at, "OCTETS must be above zero and below 1 MiB")
        else:
            return False
        return True

    def field_class(self, governor: Class, field: str) -> Class | None:
        return self.resolver.namespace.class_of(governor.fields[field].governor)

    def read_aside(self, governor: Class, field: str, tokens: Tokens) -> None:
        syntax, field_class = governor.fields[field].governor, self.field_class(governor, field)
        if syntax is None:
            self.resolver.resolve(parse_whole_type(tokens))
        elif field_class and field[1].isupper():
            self.resolver.written_set(tokens, field_class)
        elif field_class:
            self.read(self.resolver.written.read(tokens, field_class))
        elif field[1].islower():
            type = self.resolver.resolve(syntax)
            if type.numbers and type.ranges and tokens[0].text not in type.numbers and (
                    not tokens[0].names_value or not self.resolver.namespace.look_up(tokens[0])):
                raise SchemaError(tokens[0], f"'{tokens[0].text}' is none of {', '.join(type.numbers)}")
            self.reader.read(type, tokens)

    def finish_ours(self, found: Object, governor: Class) -> None:
        if "&presence" in found.values and "&Type" not in found.types:
            raise SchemaError(found.at, "ARE needs PARMS")
        takes_null = "&Type" in found.types and found.types["&Type"].kind == "null"
        if takes_null and is_ours(governor) and governor.name == "ALGORITHM":
            found.values.setdefault("&presence", DISCOURAGED)
        found.signers.append(found.oid)
        domain = found.values.get("&domain")
        if isinstance(domain, dict):
            check_form(found.at, domain)
            self.oids.name_curve(found, domain.get("aliases", []))

    def finish_published(self, found: Object, written: WrittenObject) -> None:
        option = self.param_option(written)
        if option == "absent":
            found.types.pop("&Type", None)
        elif option == "required" and "&Type" not in found.types and root_for(found.governor):
            raise SchemaError(found.at, f"{found.at.text} requires parameters, so it needs PARAMS TYPE to name them")
        else:
            found.values["&presence"] = PARAM_OPTIONS[option]
        # RawOctets are never empty, which a signature may be.
        if root_for(found.governor) == KEYS:
            found.types.setdefault("&Value", self.resolver.own_type("RawOctets", found.at))
            found.values.setdefault("&usage", set(self.resolver.own_type("KeyUsage", found.at).numbers.values()))

    def param_option(self, written: WrittenObject) -> str:
        field = written.governor.fields["&paramPresence"]
        tokens = self.resolver.written.setting(written, field.name)
        type = self.resolver.resolve(field.governor) if field.governor else Type("", "")
        number = self.reader.read(type, tokens) if tokens else None
        return next((name for name in PARAM_OPTIONS if name in type.numbers and type.numbers[name] == number), "absent")
