"""Objects as they are written: which tokens each field of their class has."""
from dataclasses import dataclass

from grammar import parse_reference, parse_type, parse_value
from lexer import Cursor, SchemaError
from namespace import Namespace
from syntax import Class, Definition, Origin, Reference, Token, Tokens

# An object keeps three types: of its parameters, of its key or signature, and of its private key.
TYPE_FIELDS = ("&Type", "&Value", "&PrivateKey")
# What our own classes call the fields of RFC 5912.
SYNONYMS = {"&Params": "&Type", "&ExtnType": "&Type", "&KeyValue": "&Value", "&paramPresence": "&presence",
            "&keyUsage": "&usage"}


@dataclass(eq=False)
class WrittenObject:
    at: Token  # its name, or the brace that opens it
    governor: Class
    settings: dict[str, Tokens]


def is_ours(governor: Class) -> bool:
    return governor.module.origin is Origin.OWN and governor.module.shares_names


def type_slots(governor: Class) -> dict[str, str]:
    """Which of TYPE_FIELDS keeps each type field of a class. Those with other names take what is left."""
    names = [name for name, field in governor.fields.items() if field.governor is None]
    slots = {name: SYNONYMS.get(name, name) for name in names if SYNONYMS.get(name, name) in TYPE_FIELDS}
    free = [slot for slot in TYPE_FIELDS if slot not in slots.values()]
    return slots | dict(zip([name for name in names if name not in slots], free))


def can_stand_for(given: Class, wanted: Class) -> bool:
    """Our ALGORITHM is all the algorithm classes of RFC 5912 in one."""
    if is_ours(given) and not is_ours(wanted):
        return given.name == wanted.name or given.name == "ALGORITHM" and "&paramPresence" in wanted.fields
    return given is wanted


def parse_setting(cursor: Cursor, governor: Class, field: Token) -> Tokens:
    if field.text not in governor.fields:
        raise SchemaError(field, f"{governor.name} has no field {field.text}")
    if governor.fields[field.text].governor is not None:
        return parse_value(cursor)
    start = cursor.position
    parse_type(cursor)
    return cursor.since(start)


def is_given(next_token: Token, first: Token, governor: Class) -> bool:
    """Whether an object has the optional group that starts so. X.509 starts one with a field: [&Type] IDENTIFIED BY."""
    if not first.text.startswith("&"):
        return next_token.text == first.text
    return next_token.text not in ("}", *(word.text for word in governor.pattern or [] if word.kind == "word"))


def match_pattern(cursor: Cursor, governor: Class, pattern: Tokens) -> dict[str, Tokens]:
    settings = {}
    wanted = Cursor(pattern)
    while not wanted.done:
        if wanted.peek().text == "[":
            group = wanted.group("[", "]")[1:-1]
            if group and is_given(cursor.peek(), group[0], governor):
                settings.update(match_pattern(cursor, governor, group))
        elif wanted.peek().text.startswith("&"):
            field = wanted.take()
            settings[field.text] = parse_setting(cursor, governor, field)
        else:
            cursor.expect(wanted.take().text)
    return settings


def settings_of(tokens: Tokens, governor: Class) -> dict[str, Tokens]:
    cursor = Cursor(tokens)
    cursor.expect("{")
    settings: dict[str, Tokens] = {}
    if governor.pattern is None:
        while not settings or cursor.more():
            field = cursor.word()
            settings[field.text] = parse_setting(cursor, governor, field)
        return settings
    settings = match_pattern(cursor, governor, governor.pattern)
    if not cursor.accept("}"):
        words = " ".join(token.text for token in governor.pattern if token.names_type)
        raise SchemaError(cursor.peek(), f"unexpected '{cursor.peek().text}': {governor.name} has the fields {words}, "
                                         "in that order")
    return settings


class WrittenObjects:
    def __init__(self, namespace: Namespace) -> None:
        self.namespace = namespace
        self.by_brace: dict[Token, WrittenObject] = {}
        self.open_definitions: list[Definition] = []

    def defined(self, definition: Definition, name: Token | None = None) -> WrittenObject:
        governor = self.namespace.class_of(definition.type)
        assert governor is not None and definition.value is not None
        if definition in self.open_definitions:
            raise SchemaError(definition.name, f"{definition.name.text} is defined by itself")
        self.open_definitions.append(definition)
        found = self.read(definition.value, governor, None if definition.is_argument else name or definition.name)
        self.open_definitions.pop()
        return found

    def read(self, tokens: Tokens, governor: Class, name: Token | None = None) -> WrittenObject:
        """An object in braces, or a reference to one."""
        at = tokens[0]
        if at.text == "{":
            if at not in self.by_brace:
                self.by_brace[at] = WrittenObject(name or at, governor, settings_of(tokens, governor))
            return self.by_brace[at]
        found = self.referenced(parse_reference(Cursor(tokens)), name)
        if found is None:
            raise SchemaError(at, f"{at.text} does not have the field {tokens[-1].text}")
        if not can_stand_for(found.governor, governor):
            raise SchemaError(at, f"{at.text} is of the class {found.governor.name}, not {governor.name}")
        return found

    def referenced(self, reference: Reference, name: Token | None = None) -> WrittenObject | None:
        """The object, unless one of the fields on the way to it is not set."""
        definition = self.namespace.find_a("object", reference)
        found = self.defined(definition, (name or reference.name) if reference.arguments else None)
        for field in reference.fields:
            tokens = self.setting(found, field)
            if tokens is None:
                return None
            governor = self.namespace.class_of(found.governor.fields[field.text].governor)
            if governor is None or not field.text[1].islower():
                raise SchemaError(field, f"the field {field.text} holds no object")
            found = self.read(tokens, governor)
        return found

    def setting(self, found: WrittenObject, field: Token) -> Tokens | None:
        if is_ours(found.governor):
            return found.settings.get(SYNONYMS.get(field.text, field.text))
        if field.text not in found.governor.fields:
            raise SchemaError(field, f"{found.governor.name} has no field {field.text}")
        return found.settings.get(field.text, found.governor.fields[field.text].default)

    def taken_from(self, reference: Reference) -> Tokens:
        """The type or value that x.&field stands for."""
        *steps, field = reference.fields
        holder = self.referenced(Reference(reference.name, reference.arguments, steps))
        tokens = self.setting(holder, field) if holder else None
        if tokens is None:
            raise SchemaError(field, f"{reference.name.text} does not have the field {field.text}")
        return tokens
