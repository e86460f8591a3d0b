"""The types as asn1c gets them: one module of plain definitions, written from the model.

asn1c has one namespace, fails on most uses of classes and parameters, and makes C names from ASN.1 names. So each type
gets a name with a number, each open type is ANY, and no SEQUENCE, CHOICE or list stands inside another.
"""
import re

from model import SET_TAG, Member, Type
from resolver import BUILT_IN, TAG_CLASSES
from syntax import Token

SEQUENCE_TAG, ENUMERATED_TAG = 16, 10
KEYWORDS = {meaning: form for form, meaning in reversed(BUILT_IN.items())}
CLASS_NAMES = {bits: name for name, bits in TAG_CLASSES.items()}


def tag_text(tag: int, mode: str) -> str:
    return f"[{CLASS_NAMES[tag & 0xc0]} {tag >> 8 or tag & 31}] {mode}"


class Asn1cModule:
    def __init__(self, named_types: dict[Type, Token]) -> None:
        self.count = 0
        self.names = {type: self.new_name(at.text) for type, at in named_types.items()}
        self.lines: list[tuple[Token, str]] = []
        for type, at in named_types.items():
            self.lines.append((at, f"{self.names[type]} ::= {self.notation(type, at, is_named=True)}"))

    def text(self) -> str:
        return "".join(["Types DEFINITIONS ::= BEGIN ", *(f"{line}\n" for _, line in self.lines), "END\n"])

    def like_a_compiler(self, output: str) -> str:
        """asn1c's first complaint, at the place that its line was made from."""
        complaint = re.search(r"^(?:FATAL: |(?=ASN\.1 grammar))(.*?) (?:at|near) line (\d+)(.*)", output, re.MULTILINE)
        if not complaint:
            return f"error: asn1c failed\n{output}"
        message = re.sub(r"\bT\d+-|\bm-| at line \d+| in types\.asn", "", complaint[1] + complaint[3])
        return f"{self.lines[int(complaint[2]) - 1][0].place}: error: asn1c: {message}"

    def new_name(self, name: str) -> str:
        self.count += 1
        return "-".join([f"T{self.count}", *re.findall("[A-Za-z0-9]+", name)])

    def define(self, notation: str, at: Token) -> str:
        name = self.new_name(at.text)
        self.lines.append((at, f"{name} ::= {notation}"))
        return name

    def notation(self, type: Type, at: Token, is_named: bool = False) -> str:
        if type in self.names and not is_named:
            return self.names[type]
        if type.base is not None and type.members is type.base.members:
            text, inner_tags = self.names[type.base], type.base.tags
        else:
            # A SET has its members in the order of DER, and is then a SEQUENCE under another tag.
            universal = SEQUENCE_TAG if type.kind == "sequence" else type.universal
            text, inner_tags = self.built_in(type, universal, at), [universal] if universal else []
            if type.kind in ("sequence", "choice", "list") and not is_named:
                text = self.define(text, at)
        tags = type.tags
        added = len(tags) - len(inner_tags)
        prefixes = [tag_text(tag, "EXPLICIT") for tag in tags[:added]]
        if inner_tags and tags[added] != inner_tags[0]:
            prefixes.append(tag_text(tags[added], "IMPLICIT"))
        # asn1c reads one tag at a time.
        while len(prefixes) > 1:
            text = self.define(f"{prefixes.pop()} {text}", at)
        return " ".join([*prefixes, text])

    def built_in(self, type: Type, universal: int, at: Token) -> str:
        if type.kind == "list":
            return f"{'SET' if universal == SET_TAG else 'SEQUENCE'} OF {self.notation(type.members[0].type, at)}"
        keyword = KEYWORDS[type.kind, universal]
        if type.kind in ("sequence", "choice"):
            members = [self.member(member, type.kind == "sequence") for member in type.members]
            return f"{keyword} {{ {', '.join(members + ['...'] * type.extensible)} }}"
        if universal == ENUMERATED_TAG:
            return "ENUMERATED { any(0), ... }"
        # The library checks all constraints itself. This one lets asn1c hold a small number in a long.
        if type.kind == "integer" and type.ranges and all(0 <= low and high < 2 ** 31 for low, high in type.ranges):
            return f"INTEGER (0..{max(high for _, high in type.ranges)})"
        return keyword

    def member(self, member: Member, in_sequence: bool) -> str:
        text = f"m-{member.name} {self.notation(member.type, member.at)}"
        return f"{text} OPTIONAL" if member.optional and in_sequence else text
