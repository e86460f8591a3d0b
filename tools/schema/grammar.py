"""Parses the part of ASN.1 that asn1c compiles and that pkixkey can check. The rest is refused by name."""
from pathlib import Path

from lexer import Cursor, SchemaError, Token, tokenize
from syntax import Definition, MemberSyntax, Tokens, TypeSyntax

TEXT_TAGS = {"UTF8String": 12, "NumericString": 18, "PrintableString": 19, "TeletexString": 20, "T61String": 20,
             "IA5String": 22, "UTCTime": 23, "GeneralizedTime": 24, "VisibleString": 26, "UniversalString": 28,
             "BMPString": 30}
TWO_WORD_TYPES = {"BIT": "STRING", "OCTET": "STRING", "OBJECT": "IDENTIFIER"}
UNSUPPORTED = {"SET", "REAL", "EXTERNAL", "EMBEDDED", "INSTANCE", "RELATIVE-OID", "TYPE-IDENTIFIER", "COMPONENTS"}


def parse_file(path: Path) -> list[Definition]:
    cursor = Cursor(tokenize(path))
    definitions = parse_module(cursor)
    while not cursor.done:
        definitions += parse_module(cursor)
    return definitions


def parse_module(cursor: Cursor) -> list[Definition]:
    module = cursor.word().text
    if cursor.peek().text == "{":
        cursor.group("{", "}")
    cursor.expect("DEFINITIONS")
    tagging = next((mode for mode in ("EXPLICIT", "IMPLICIT", "AUTOMATIC") if cursor.accept(mode, "TAGS")), "EXPLICIT")
    cursor.expect("::=", "BEGIN")
    # The modules share one namespace; asn1c checks these lists.
    for clause in ("EXPORTS", "IMPORTS"):
        if cursor.accept(clause):
            while not cursor.accept(";"):
                if cursor.take().text == "::=":
                    raise SchemaError(cursor.peek(), f"the {clause} list above lacks its ';'")
    definitions = []
    while not cursor.accept("END"):
        definitions.append(parse_definition(cursor, Definition(cursor.word(), module, tagging)))
    return definitions


def parse_definition(cursor: Cursor, definition: Definition) -> Definition:
    if cursor.accept("{"):
        while True:
            cursor.word()
            cursor.expect(":")
            definition.parameters.append(cursor.word().text)
            if not cursor.more():
                break
    if cursor.accept("::=", "CLASS"):
        cursor.group("{", "}")
        cursor.expect("WITH", "SYNTAX")
        definition.class_syntax = cursor.group("{", "}")[1:-1]
    elif definition.name.names_type and cursor.accept("::="):
        definition.type = parse_type(cursor)
    else:
        definition.type = parse_type(cursor)
        cursor.expect("::=")
        definition.value = parse_value(cursor)
    return definition


def parse_value(cursor: Cursor) -> Tokens:
    if cursor.peek().text == "{":
        return cursor.group("{", "}")
    if cursor.peek().kind in ("mark", "end"):
        raise cursor.unexpected("a value")
    if cursor.peek(1).text == ":":
        return [cursor.take(), cursor.take()] + parse_value(cursor)
    return [cursor.take()]


def parse_type(cursor: Cursor) -> TypeSyntax:
    if cursor.peek().text == "[":
        return parse_tagged(cursor)
    if not cursor.peek().names_type:
        raise cursor.unexpected("a type")
    at = cursor.take()
    if at.text in ("SEQUENCE", "SET") and cursor.peek().text != "{":
        return parse_list(cursor, at)
    if at.text in UNSUPPORTED:
        raise SchemaError(at, f"pkixkey does not support {at.text} here")
    syntax = TypeSyntax(at, at.text)
    if at.text in TWO_WORD_TYPES:
        cursor.expect(TWO_WORD_TYPES[at.text])
        syntax.form += " " + TWO_WORD_TYPES[at.text]
    if syntax.form in ("SEQUENCE", "CHOICE"):
        parse_members(cursor, syntax)
    elif syntax.form in ("INTEGER", "ENUMERATED", "BIT STRING"):
        syntax.numbers = parse_numbers(cursor)
    elif syntax.form == "ANY":
        if cursor.accept("DEFINED", "BY"):
            raise SchemaError(at, "ANY DEFINED BY cannot be checked: use a class and an object set")
    elif syntax.form not in ("BOOLEAN", "NULL", "OCTET STRING", "OBJECT IDENTIFIER", *TEXT_TAGS):
        parse_reference(cursor, syntax)
    while cursor.peek().text == "(":
        syntax.constraints.append(cursor.group("(", ")"))
    return syntax


def parse_tagged(cursor: Cursor) -> TypeSyntax:
    syntax = TypeSyntax(cursor.take(), "tagged")
    syntax.tag_class = next((name for name in ("UNIVERSAL", "APPLICATION", "PRIVATE") if cursor.accept(name)), "")
    syntax.tag_number = int(cursor.take_kind("number", "a tag number").text)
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
    if cursor.peek().names_value:
        cursor.take()
    syntax.inner = parse_type(cursor)
    return syntax


def parse_reference(cursor: Cursor, syntax: TypeSyntax) -> None:
    syntax.form = "reference"
    if cursor.accept("."):
        syntax.form, syntax.class_field = "field", cursor.word().text
    elif cursor.accept("{"):
        while True:
            cursor.expect("{")
            syntax.arguments.append(cursor.word())
            cursor.expect("}")
            if not cursor.more():
                break


def parse_members(cursor: Cursor, syntax: TypeSyntax) -> None:
    cursor.expect("{")
    if cursor.accept("}"):
        return
    while True:
        if not syntax.extensible and cursor.accept("..."):
            syntax.extensible = True
        elif cursor.peek().names_value:
            member = MemberSyntax(cursor.take(), parse_type(cursor))
            member.default = parse_value(cursor) if cursor.accept("DEFAULT") else None
            member.optional = cursor.accept("OPTIONAL") or member.default is not None or syntax.extensible
            syntax.members.append(member)
        else:
            raise cursor.unexpected("the name of a member")
        if not cursor.more():
            return


def parse_numbers(cursor: Cursor) -> dict[str, int]:
    numbers: dict[str, int] = {}
    more = cursor.accept("{")
    while more:
        if not cursor.accept("..."):
            name = cursor.word().text
            if cursor.accept("("):
                numbers[name] = int(cursor.take_kind("number", "a number").text)
                cursor.expect(")")
            else:
                numbers[name] = min(set(range(len(numbers) + 1)) - set(numbers.values()))
        more = cursor.more()
    return numbers
