"""Parses modules. What a name stands for is not known here, so objects, sets and constraints stay tokens."""
from pathlib import Path

from lexer import Cursor, SchemaError, tokenize
from syntax import (Class, Definition, FieldSyntax, Import, MemberSyntax, Module, Origin, Parameter, Reference, Scope,
                    Token, Tokens, TypeSyntax)

TEXT_TAGS = {"UTF8String": 12, "NumericString": 18, "PrintableString": 19, "TeletexString": 20, "T61String": 20,
             "IA5String": 22, "UTCTime": 23, "GeneralizedTime": 24, "VisibleString": 26, "ISO646String": 26,
             "UniversalString": 28, "BMPString": 30}
SECOND_WORDS = {"BIT": "STRING", "OCTET": "STRING", "OBJECT": "IDENTIFIER", "EMBEDDED": "PDV", "CHARACTER": "STRING",
                "INSTANCE": "OF"}
UNSUPPORTED = ("REAL", "EXTERNAL", "EMBEDDED PDV", "INSTANCE OF", "RELATIVE-OID", "CHARACTER STRING", "GeneralString",
               "GraphicString", "VideotexString", "ObjectDescriptor")
SIMPLE_TYPES = ("BOOLEAN", "NULL", "OCTET STRING", "OBJECT IDENTIFIER", *TEXT_TAGS, *UNSUPPORTED)


def parse_files(paths: list[Path], origin: Origin) -> list[Module]:
    return [module for path in paths for module in parse_file(path, origin)]


def parse_file(path: Path, origin: Origin) -> list[Module]:
    cursor = Cursor(tokenize(path))
    modules = [parse_module(cursor, origin)]
    while any(token.text in ("::=", "DEFINITIONS") for token in cursor.tokens[cursor.position:]):
        modules.append(parse_module(cursor, origin))
    return modules


def skip_prose(cursor: Cursor) -> None:
    """Moves to the name of the next module, unless a definition comes before it."""
    texts = [token.text for token in cursor.tokens[cursor.position:]]
    end = texts.index("DEFINITIONS") if "DEFINITIONS" in texts else 0
    if end and texts[end - 1] == "}":
        end = max((index for index in range(end) if texts[index] == "{"), default=0)
    if end and "::=" not in texts[:end] and cursor.peek(end - 2).line < cursor.peek(end - 1).line:
        cursor.position += end - 1


def parse_module(cursor: Cursor, origin: Origin) -> Module:
    skip_prose(cursor)
    if not cursor.peek().names_type or cursor.peek(1).text not in ("{", "DEFINITIONS"):
        raise cursor.unexpected("the start of a module, such as 'Name DEFINITIONS ::= BEGIN',")
    module = Module(cursor.peek(), origin)
    scope = Scope(module)
    for token in cursor.tokens[cursor.position:]:
        token.scope = scope
    cursor.take()
    if cursor.peek().text == "{":
        cursor.group("{", "}", is_read=False)
    cursor.expect("DEFINITIONS")
    module.tagging = next((mode for mode in ("IMPLICIT", "AUTOMATIC", "EXPLICIT") if cursor.accept(mode, "TAGS")),
                          "EXPLICIT")
    module.all_extensible = cursor.accept("EXTENSIBILITY", "IMPLIED")
    cursor.expect("::=", "BEGIN")
    parse_names(cursor, "EXPORTS")
    for found in parse_names(cursor, "IMPORTS"):
        # Modules of 1988 import the string types that ASN.1 gained later.
        if found.name.text not in TEXT_TAGS:
            module.imports.setdefault(found.name.text, []).append(found)
    while not cursor.accept("END"):
        definition = parse_definition(cursor)
        if (first := module.definitions.setdefault(definition.name.text, definition)) is not definition:
            raise SchemaError(definition.name, f"{first.name.text} is already defined at {first.name.place}")
    return module


def parse_names(cursor: Cursor, clause: str) -> list[Import]:
    """A list of imports or exports. A name that no FROM follows has itself as its source."""
    at = cursor.peek()
    found: list[Import] = []
    names: Tokens = []
    if not cursor.accept(clause):
        return found
    while not cursor.accept(";"):
        if cursor.done or cursor.peek().text == "::=":
            raise SchemaError(at, f"this {clause} list lacks its ';'")
        if cursor.peek().text == "{":
            cursor.group("{", "}", is_read=False)
        elif cursor.accept("FROM"):
            source = cursor.word()
            found += [Import(name, source) for name in names]
            names = []
            # The OID of the module may be the name of a value (X.680 13.16).
            if cursor.peek().names_value and cursor.peek(1).text not in (",", "FROM", "{"):
                cursor.take()
        elif not any(cursor.accept(*words) for words in ([","], ["WITH", "SUCCESSORS"], ["WITH", "DESCENDANTS"])):
            names.append(cursor.word())
    return found + [Import(name, name) for name in names]


def parse_definition(cursor: Cursor) -> Definition:
    definition = Definition(cursor.take_kind("word", "a definition or 'END'"))
    if cursor.peek().text == "{":
        for *governor, name in split_arguments(cursor):
            if name.kind != "word" or (governor and (len(governor) < 2 or governor[-1].text != ":")):
                raise SchemaError(name, "a parameter is written Name or Governor:Name")
            definition.parameters.append(Parameter(name, governor[:-1]))
    return parse_body(cursor, definition)


def parse_body(cursor: Cursor, definition: Definition) -> Definition:
    start = cursor.position
    if cursor.accept("::=", "CLASS"):
        definition.object_class = parse_class(cursor, definition.name)
    elif definition.name.names_type and cursor.accept("::="):
        definition.type = parse_type(cursor)
    elif cursor.peek().text == "::=":
        raise SchemaError(definition.name, f"the name of a type starts in upper case; if {definition.name.text} is a "
                                           "value, its type belongs before the '::='")
    else:
        definition.type = parse_type(cursor)
        cursor.expect("::=")
        definition.value = parse_value(cursor)
    definition.body = cursor.since(start)
    return definition


def parse_class(cursor: Cursor, name: Token) -> Class:
    fields = {}
    for tokens in split_arguments(cursor):
        spec = Cursor(tokens)
        field = spec.word()
        if not field.text.startswith("&"):
            raise SchemaError(field, "the name of a field starts with '&'")
        if spec.peek().text.startswith("&"):
            raise SchemaError(field, "pkixkey does not support a field whose type is another field")
        governor = None if spec.done or spec.peek().text in ("OPTIONAL", "DEFAULT") else parse_type(spec)
        spec.accept("UNIQUE")
        default = tokens[spec.position:] if spec.accept("DEFAULT") else None
        if not default and not spec.accept("OPTIONAL"):
            spec.expect_end()
        fields[field.text] = FieldSyntax(field, governor, bool(default) or tokens[-1].text == "OPTIONAL", default)
    pattern = cursor.group("{", "}")[1:-1] if cursor.accept("WITH", "SYNTAX") else None
    return Class(name.text, fields, pattern, name.scope.module)


def split_arguments(cursor: Cursor) -> list[Tokens]:
    """What stands between the commas of a list in braces."""
    parts: list[Tokens] = [[]]
    group, depth = cursor.group("{", "}"), 0
    for token in group[1:-1]:
        depth += (token.text in ("{", "(")) - (token.text in ("}", ")"))
        if token.text == "," and depth == 0:
            parts.append([])
        else:
            parts[-1].append(token)
    if not all(parts):
        raise SchemaError(group[0], "this list has an empty item")
    return parts


def parse_reference(cursor: Cursor) -> Reference:
    reference = Reference(cursor.word())
    if cursor.peek().text == "{":
        reference.arguments = split_arguments(cursor)
    while cursor.accept("."):
        reference.fields.append(cursor.word())
    return reference


def parse_value(cursor: Cursor) -> Tokens:
    """The tokens of a value, an object or a set."""
    start, first = cursor.position, cursor.peek()
    if first.text == "{":
        return cursor.group("{", "}")
    if first.kind in ("mark", "end"):
        raise cursor.unexpected("a value")
    if cursor.peek(1).text == SECOND_WORDS.get(first.text):
        cursor.take()
    if first.names_value:
        parse_reference(cursor)
    else:
        cursor.take()
    if cursor.accept(":"):
        parse_value(cursor)
    return cursor.since(start)


def parse_whole_type(tokens: Tokens) -> TypeSyntax:
    cursor = Cursor(tokens)
    syntax = parse_type(cursor)
    cursor.expect_end()
    return syntax


def parse_type(cursor: Cursor) -> TypeSyntax:
    at = cursor.peek()
    if at.text == "[":
        return parse_tagged(cursor)
    if not at.names_type and not (at.names_value and cursor.peek(1).text == "."):
        raise cursor.unexpected("a type")
    if at.text in ("SEQUENCE", "SET") and cursor.peek(1).text != "{":
        return parse_list(cursor, cursor.take())
    syntax = TypeSyntax(at, f"{at.text} {SECOND_WORDS[at.text]}" if at.text in SECOND_WORDS else at.text)
    if syntax.form in ("SEQUENCE", "SET", "CHOICE", "INTEGER", "ENUMERATED", "BIT STRING", "ANY", *SIMPLE_TYPES):
        cursor.expect(*syntax.form.split())
    else:
        syntax.form, syntax.reference = "reference", parse_reference(cursor)
    if syntax.form in ("SEQUENCE", "SET", "CHOICE"):
        parse_members(cursor, syntax)
    elif syntax.form in ("INTEGER", "ENUMERATED", "BIT STRING"):
        parse_numbers(cursor, syntax)
    elif syntax.form == "INSTANCE OF" or syntax.form == "ANY" and cursor.accept("DEFINED", "BY"):
        syntax.reference = Reference(cursor.word())
    while cursor.peek().text == "(":
        syntax.constraints.append(cursor.group("(", ")"))
    return syntax


def parse_tagged(cursor: Cursor) -> TypeSyntax:
    syntax = TypeSyntax(cursor.take(), "tagged")
    syntax.tag_class = next((name for name in ("UNIVERSAL", "APPLICATION", "PRIVATE") if cursor.accept(name)), "")
    syntax.tag_number = int(cursor.take_kind("number", "a tag number").text)
    if not 0 <= syntax.tag_number < 2 ** 21:
        raise SchemaError(syntax.at, "a tag number is between 0 and 2097151")
    cursor.expect("]")
    syntax.tag_mode = next((mode for mode in ("EXPLICIT", "IMPLICIT") if cursor.accept(mode)), "")
    syntax.inner = parse_type(cursor)
    return syntax


def parse_list(cursor: Cursor, at: Token) -> TypeSyntax:
    syntax = TypeSyntax(at, at.text + " OF")
    if cursor.peek().text == "SIZE":
        size, bounds = cursor.take(), cursor.group("(", ")")
        syntax.constraints.append([bounds[0], size, *bounds, bounds[-1]])
    elif cursor.peek().text == "(":
        syntax.constraints.append(cursor.group("(", ")"))
    cursor.expect("OF")
    if cursor.peek().names_value and cursor.peek(1).text != ".":
        cursor.take()
    syntax.inner = parse_type(cursor)
    return syntax


def parse_members(cursor: Cursor, syntax: TypeSyntax) -> None:
    cursor.expect("{")
    markers = 0
    more = syntax.form == "CHOICE" or not cursor.accept("}")
    while more:
        if markers < 2 and cursor.accept("..."):
            markers += 1
        elif markers == 1 and cursor.accept("[", "["):
            if cursor.peek().kind == "number":
                cursor.expect(cursor.peek().text, ":")
            syntax.members.append(parse_member(cursor, is_addition=True))
            while cursor.more("]"):
                syntax.members.append(parse_member(cursor, is_addition=True))
            cursor.expect("]")
        else:
            syntax.members.append(parse_member(cursor, is_addition=markers == 1))
        more = cursor.more()
    # Unknown members are looked for at the end alone.
    ends_open = markers == 1 or markers == 2 and cursor.tokens[cursor.position - 2].text == "..."
    syntax.extensible = ends_open or markers == 0 and syntax.at.scope.module.all_extensible


def parse_member(cursor: Cursor, is_addition: bool) -> MemberSyntax:
    name = cursor.peek()
    if not cursor.accept("COMPONENTS", "OF"):
        if not name.names_value:
            raise cursor.unexpected("the name of a member")
        cursor.take()
    member = MemberSyntax(name, parse_type(cursor), is_addition=is_addition)
    member.default = parse_value(cursor) if cursor.accept("DEFAULT") else None
    member.optional = cursor.accept("OPTIONAL") or member.default is not None or is_addition
    return member


def parse_numbers(cursor: Cursor, syntax: TypeSyntax) -> None:
    more = cursor.accept("{")
    while more:
        if not cursor.accept("..."):
            name = cursor.word().text
            syntax.numbers[name] = None
            if cursor.accept("("):
                syntax.numbers[name] = cursor.take()
                cursor.expect(")")
        more = cursor.more()
