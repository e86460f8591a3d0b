"""ASN.1 text as tokens that remember their file and line."""
import codecs
import re
from dataclasses import dataclass, replace
from pathlib import Path

TOKEN = re.compile(r"""
    (?P<space>\s+ | --.*?(?:--+|$) | /\*(?s:.*?)\*/)
  | (?P<word>&?[A-Za-z](?:-?[A-Za-z0-9])*)
  | (?P<number>-?[0-9]+)
  | (?P<hex>'[0-9A-Fa-f\s]*'H)
  | (?P<bits>'[01\s]*'B)
  | (?P<string>"[^"]*")
  | (?P<mark>::= | \.\.\. | \.\. | [{}()\[\],;:|.@^<!])
""", re.VERBOSE | re.MULTILINE)
HINTS = {"_": ": names take hyphens", "'": ": octets are written '0A1B'H", "/": ": is a comment not closed?"}


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    file: str
    line: int

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"

    @property
    def names_value(self) -> bool:
        return self.kind == "word" and self.text[0].islower()

    @property
    def names_type(self) -> bool:
        return self.kind == "word" and self.text[0].isupper()

    def reading(self, text: str) -> "Token":
        """Another token of the same kind in the same place."""
        return replace(self, text=text)


class SchemaError(Exception):
    """A mistake in a module, worded like a compiler's message."""

    def __init__(self, at: Token, message: str) -> None:
        super().__init__(f"{at.place}: error: {message}")


def text_of(path: Path) -> str:
    is_utf16 = path.read_bytes().startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return path.read_text(encoding="utf-16" if is_utf16 else "utf-8-sig", errors="replace")


def tokenize(path: Path) -> list[Token]:
    text, tokens, position, line = text_of(path), [], 0, 1
    while position < len(text):
        match = TOKEN.match(text, position)
        if match is None:
            raise SchemaError(Token("mark", "", str(path), line),
                              f"unexpected character {text[position]!r}{HINTS.get(text[position], '')}")
        if match.lastgroup != "space":
            tokens.append(Token(str(match.lastgroup), match[0], str(path), line))
        line += match[0].count("\n")
        position = match.end()
    return tokens or [Token("end", "an empty file", str(path), line)]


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
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, *texts: str) -> bool:
        """Takes these tokens if they all come next."""
        found = all(self.peek(ahead).text == text for ahead, text in enumerate(texts))
        self.position += len(texts) if found else 0
        return found

    def expect(self, *texts: str) -> None:
        for text in texts:
            if not self.accept(text):
                raise self.unexpected(f"'{text}'")

    def take_kind(self, kind: str, wanted: str) -> Token:
        if self.peek().kind != kind:
            raise self.unexpected(wanted)
        return self.take()

    def word(self) -> Token:
        return self.take_kind("word", "a name")

    def group(self, opening: str, closing: str) -> list[Token]:
        """Takes a balanced group, with its brackets."""
        start, depth = self.position, 1
        self.expect(opening)
        while depth:
            if self.done or self.peek().text == "::=":
                raise SchemaError(self.tokens[start], f"this '{opening}' is not closed")
            text = self.take().text
            depth += (text == opening) - (text == closing)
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
        return SchemaError(self.peek(), f"expected {wanted} but found '{self.peek().text}'")
