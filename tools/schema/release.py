"""The names and OIDs that release 1.0 defined.

A user's module may reuse any name that pkixkey added later, and then keeps its own meaning of that name.
"""
from pathlib import Path

RECORD = Path(__file__).with_name("release-1.0.txt")


def read_record() -> dict[str, frozenset[str]]:
    """Paragraphs of words, each under its first word."""
    paragraphs = [paragraph.split() for paragraph in RECORD.read_text(encoding="utf-8").split("\n\n")[1:]]
    return {words[0].removesuffix(":"): frozenset(words[1:]) for words in paragraphs}


RELEASED = read_record()


def had_name(name: str) -> bool:
    return name in RELEASED["names"]


def had_oid(dotted: str) -> bool:
    return dotted in RELEASED["oids"]


def had_member(object_set: str, dotted: str) -> bool:
    return dotted in RELEASED.get(object_set, ())


def had_set(name: str) -> bool:
    return name[0].isupper() and name in RELEASED
