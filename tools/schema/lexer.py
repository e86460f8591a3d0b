"""Splits ASN.1 text into tokens, and steps through them."""
import codecs
import re
from pathlib import Path

from syntax import Token

NAME = r"(?:-?[A-Za-z0-9])*"
TOKEN = re.compile(rf"""
    (?P<space>\s+ | --.*?(?:--+|$) | /\*(?s:.*?)\*/)
  | (?P<word>(?:& | [A-Z]{NAME}\.)?[A-Za-z]{NAME})
  | (?P<number>-?[0-9]+)
  | (?P<hex>'[0-9A-Fa-f\s]*'H)
  | (?P<bits>'[01\s]*'B)
  | (?P<string>"[^"]*")
  | (?P<mark>::= | \.\.\. | \.\. | [{{}}()\[\],;:|.@^<!])
  | (?P<junk>.)
""", re.VERBOSE | re.MULTILINE)
HINTS = {"_": ": names take hyphens", "'": ": octets are written '0A1B'H", "/": ": is a comment not closed?",
         "-": ": a name does not end in a hyphen, and a comment starts with two"}
# The footer and the header of a page in an RFC or a draft, and the marks around its code.
PAGE_FURNITURE = re.compile(r"""^[ \t\f]*(?:
    .*\[Page[ ]\d+\]
  | (?:RFC[ ]\d+|Internet[- ]Draft|INTERNET[- ]DRAFT)[ ].*[ ](?:19|20)\d\d
  | <CODE[ ](?:BEGINS|ENDS)>.*
  | \^L
)[ \t\f]*$""", re.VERBOSE | re.MULTILINE)


class SchemaError(Exception):
    """A mistake in a module, worded like a compiler's message."""

    def __init__(self, at: Token, message: str) -> None:
        super().__init__(f"{at.place}: error: {message}")
        self.at = at
        self.message = message


def text_of(path: Path) -> str:
    is_utf16 = path.read_bytes().startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return PAGE_FURNITURE.sub("", path.read_text(encoding="utf-16" if is_utf16 else "utf-8-sig", errors="replace"))


def tokenize(path: Path) -> list[Token]:
    tokens, line, file = [], 1, str(path)
    for match in TOKEN.finditer(text_of(path)):
        if match.lastgroup != "space":
            tokens.append(Token(str(match.lastgroup), match[0], file, line))
        line += match[0].count("\n")
    return tokens or [Token("end", "an empty file", file, line)]


def spelled(tokens: list[Token]) -> str:
    return " ".join(token.text for token in tokens)


class Cursor:
    """Reads a run of tokens from left to right."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0

    @property
    def done(self) -> bool:
        return self.position >= len(self.tokens)

    def peek(self, ahead: int = 0) -> Token:
        if self.position + ahead < len(self.tokens):
            return self.tokens[self.position + ahead]
        return Token("end", "the end", self.tokens[-1].file, self.tokens[-1].line)

    def take(self) -> Token:
        if self.done:
            raise SchemaError(self.peek(), "the text ends too early")
        if self.peek().kind == "junk":
            raise self.unexpected("")
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, *texts: str) -> bool:
        """Takes these tokens if they all come next."""
        for ahead, text in enumerate(texts):
            if self.peek(ahead).text != text:
                return False
        self.position += len(texts)
        return True

    def expect(self, *texts: str) -> None:
        for text in texts:
            if not self.accept(text):
                raise self.unexpected(f"'{text}'")

    def expect_end(self) -> None:
        if not self.done:
            raise self.unexpected("nothing more")

    def take_kind(self, kind: str, wanted: str) -> Token:
        if self.peek().kind != kind:
            raise self.unexpected(wanted)
        return self.take()

    def word(self) -> Token:
        return self.take_kind("word", "a name")

    def group(self, opening: str, closing: str, is_read: bool = True) -> list[Token]:
        """Takes a balanced group, with its brackets. One that nobody reads may hold any character."""
        start, depth = self.position, 1
        self.expect(opening)
        while depth:
            token = self.peek()
            if token.kind == "end" or token.text == "::=":
                raise SchemaError(self.tokens[start], f"this '{opening}' is not closed")
            if is_read and token.kind == "junk":
                raise self.unexpected("")
            self.position += 1
            depth += (token.text == opening) - (token.text == closing)
        return self.since(start)

    def since(self, start: int) -> list[Token]:
        return self.tokens[start:self.position]

    def more(self, closing: str = "}") -> bool:
        """Steps over the comma between two items, or the bracket after the last."""
        if self.accept(","):
            return True
        if not self.accept(closing):
            raise self.unexpected(f"',' or '{closing}'")
        return False

    def unexpected(self, wanted: str) -> SchemaError:
        found = self.peek(1) if self.peek().text == ":" and self.peek(1).kind == "junk" else self.peek()
        if found.kind == "junk":
            return SchemaError(found, f"unexpected character {found.text!r}{HINTS.get(found.text, '')}")
        return SchemaError(found, f"expected {wanted} but found '{found.text}'")
