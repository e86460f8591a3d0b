"""Parses the part of ASN.1 that asn1c compiles and that pkixkey can check. The rest is refused by name."""
from pathlib import Path

from lexer import Cursor, SchemaError, Token, tokenize
from syntax import Definition, MemberSyntax, Module, Tokens, TypeSyntax

TEXT_TAGS = {"UTF8String": 12, "NumericString": 18, "PrintableString": 19, "TeletexString": 20, "T61String": 20,
             "IA5String": 22, "UTCTime": 23, "GeneralizedTime": 24, "VisibleString": 26, "UniversalString": 28,
             "BMPString": 30}
TWO_WORD_TYPES = {"BIT": "STRING", "OCTET": "STRING", "OBJECT": "IDENTIFIER"}
UNSUPPORTED = {"SET", "REAL", "EXTERNAL", "EMBEDDED", "INSTANCE", "RELATIVE-OID", "TYPE-IDENTIFIER", "COMPONENTS",
               "ABSTRACT-SYNTAX", "CHARACTER", "GeneralString", "GraphicString", "VideotexString", "ObjectDescriptor"}
SIMPLE_TYPES = ("BOOLEAN", "NULL", "OCTET STRING", "OBJECT IDENTIFIER", *TEXT_TAGS)


def parse_file(path: Path) -> list[Module]:
    cursor = Cursor(tokenize(path))
    modules = [parse_module(cursor)]
    while not cursor.done:
        modules.append(parse_module(cursor))
    return modules


def parse_module(cursor: Cursor) -> Module:
    if not cursor.peek().names_type or cursor.peek(1).text not in ("{", "DEFINITIONS"):
        raise cursor.unexpected("the start of a module, such as 'Name DEFINITIONS ::= BEGIN',")
    module = Module(cursor.take())
    if cursor.peek().text == "{":
        cursor.group("{", "}")
    cursor.expect("DEFINITIONS")
    tagging = next((mode for mode in ("EXPLICIT", "IMPLICIT", "AUTOMATIC") if cursor.accept(mode, "TAGS")), "EXPLICIT")
    cursor.expect("::=", "BEGIN")
    parse_names(cursor, "EXPORTS")
    module.imports = parse_names(cursor, "IMPORTS")
    while not cursor.accept("END"):
        start = cursor.position
        name = cursor.take_kind("word", "a definition or 'END'")
        module.definitions.append(parse_definition(cursor, Definition(name, module.name.text, tagging)))
        module.definitions[-1].tokens = cursor.since(start)
    return module


def parse_names(cursor: Cursor, clause: str) -> Tokens:
    """The names in a list of imports or exports. The modules share one namespace, so FROM says nothing."""
    at, names = cursor.peek(), []
    if cursor.accept(clause):
        while not cursor.accept(";"):
            if cursor.done or cursor.peek().text == "::=":
                raise SchemaError(at, f"this {clause} list lacks its ';'")
            if cursor.peek().text == "{":
                cursor.group("{", "}")
            elif cursor.accept("FROM"):
                cursor.word()
            elif not cursor.accept(","):
                names.append(cursor.word())
    return names


def parse_definition(cursor: Cursor, definition: Definition) -> Definition:
    if cursor.accept("{"):
        while True:
            cursor.word()
            if not cursor.accept(":"):
                raise SchemaError(definition.name, "a parameter can only be an object set, written {CLASS:Name}")
            definition.parameters.append(cursor.word().text)
            if not cursor.more():
                break
    if cursor.accept("::=", "CLASS"):
        cursor.group("{", "}")
        if not cursor.accept("WITH", "SYNTAX"):
            raise SchemaError(definition.name, "a class needs WITH SYNTAX")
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
    elif syntax.form not in SIMPLE_TYPES:
        parse_reference(cursor, syntax)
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
            if not cursor.accept("{"):
                raise SchemaError(cursor.peek(), f"an argument is an object set, as in {syntax.at.text} {{{{Set}}}}")
            syntax.arguments.append(cursor.word())
            cursor.expect("}")
            if not cursor.more():
                break


def parse_members(cursor: Cursor, syntax: TypeSyntax) -> None:
    cursor.expect("{")
    if syntax.form == "SEQUENCE" and cursor.accept("}"):
        return
    while True:
        if not syntax.extensible and cursor.accept("..."):
            syntax.extensible = True
        elif cursor.peek().names_value:
            member = MemberSyntax(cursor.take(), parse_type(cursor))
            if any(earlier.name.text == member.name.text for earlier in syntax.members):
                raise SchemaError(member.name, f"the member {member.name.text} is here twice")
            member.default = parse_value(cursor) if cursor.accept("DEFAULT") else None
            member.optional = cursor.accept("OPTIONAL") or member.default is not None or syntax.extensible
            syntax.members.append(member)
        elif cursor.peek().text in ("COMPONENTS", "[", "..."):
            raise SchemaError(cursor.peek(), "pkixkey does not support COMPONENTS OF, [[ ]] or a second '...'")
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
