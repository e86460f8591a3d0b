"""The modules as asn1c gets them: the types as they are written, each token on its own line number.

asn1c makes no use of objects and OIDs, and fails on many ways of writing them, so those are left out. The imports are
worked out here, because all modules share one namespace.
"""
from collections import defaultdict
from collections.abc import Iterable

from model import Namespace
from syntax import Definition, Tokens

# Names from which asn1c would make a macro or keyword of C, or one of its own symbols.
TAKEN_IN_C = set("""asm errno linux restrict typeof unix stdin stdout stderr st-atime st-ctime st-mtime s6-addr h-addr
    t constraint free print decode-ber encode-der decode-xer encode-xer BUFSIZ EOF FILE BIT-STRING OCTET-STRING
    OBJECT-IDENTIFIER NativeInteger NativeEnumerated""".split())


def asn1c_name(name: str) -> str:
    return name + "-renamed" if name in TAKEN_IN_C else name


def kept_tokens(namespace: Namespace, definition: Definition) -> Tokens:
    if namespace.sort_of(definition) != "object set":
        return definition.tokens
    head = definition.tokens[:4]
    return [*head, head[-1].reading("..."), head[-1].reading("}")]


def needed_definitions(namespace: Namespace) -> dict[str, list[Definition]]:
    """The types and all that they mention, each with the definitions that it mentions."""
    needed: dict[str, list[Definition]] = {}
    waiting = namespace.all("type")
    while waiting:
        definition = waiting.pop()
        if definition.name.text not in needed:
            mentioned = [namespace.definitions[token.text] for token in kept_tokens(namespace, definition)
                         if token.text in namespace.definitions]
            needed[definition.name.text] = [found for found in mentioned if namespace.sort_of(found) != "object"]
            waiting += needed[definition.name.text]
    return needed


def imports_of(module: str, mentioned: Iterable[Definition]) -> str:
    names: dict[str, set[str]] = defaultdict(set)
    for definition in mentioned:
        if definition.module != module:
            names[definition.module].add(asn1c_name(definition.name.text))
    lists = [f"{', '.join(sorted(names[source]))} FROM {source}" for source in sorted(names)]
    return f"IMPORTS {' '.join(lists)};" if lists else ""


def on_their_lines(tokens: Tokens) -> str:
    text, line, last = "", 1, ""
    for token in tokens:
        joined = "." in (last, token.text) or last == "@"
        text += "\n" * (token.line - line) + ("" if joined else " ") + asn1c_name(token.text).replace("\n", "")
        line, last = token.line, token.text
    return text


def asn1c_modules(namespace: Namespace) -> list[tuple[str, str]]:
    """For each module that asn1c needs, the file that it came from and its text."""
    needed = needed_definitions(namespace)
    modules: dict[str, list[Definition]] = defaultdict(list)
    for name, definition in namespace.definitions.items():
        if name in needed:
            modules[definition.module].append(definition)
    texts = []
    for module, definitions in modules.items():
        imports = imports_of(module, (found for user in definitions for found in needed[user.name.text]))
        body = on_their_lines([token for definition in definitions for token in kept_tokens(namespace, definition)])
        texts.append((definitions[0].name.file,
                      f"{module} DEFINITIONS {definitions[0].tagging} TAGS ::= BEGIN {imports} {body} END\n"))
    return texts
