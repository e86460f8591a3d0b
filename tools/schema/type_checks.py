"""What must hold of a type for DER to tell its values apart."""
from lexer import SchemaError
from model import SET_TAG, Member, Type
from syntax import Token


def check_recursion(type: Type, at: Token) -> None:
    """A type may contain itself, if a value of it can end and each step inwards has a tag."""
    def endless(type: Type, around: list[list[Member]]) -> bool:
        if any(type.members is members for members in around):
            return True
        inner = (endless(member.type, [*around, type.members]) for member in type.members if not member.optional)
        if type.kind == "choice":
            return all(inner)
        return (type.kind == "sequence" or never_empty(type)) and any(inner)

    def never_empty(type: Type) -> bool:
        return bool(type.ranges) and all(low > 0 for low, _ in type.ranges)

    def tagless_loop(type: Type, around: list[list[Member]]) -> bool:
        return type.kind == "choice" and (any(type.members is members for members in around) or any(
            tagless_loop(member.type, [*around, type.members]) for member in type.members if not member.type.wrappers))

    if endless(type, []) or tagless_loop(type, []):
        raise SchemaError(at, f"{at.text} contains itself without end")


def first_tags(type: Type) -> set[int]:
    """The tags that a value can start with. Zero stands for any."""
    if type.kind == "choice" and not type.wrappers:
        return {tag for member in type.members for tag in first_tags(member.type)}
    return {type.wrappers[0] if type.wrappers else type.tag}


def check_tags(type: Type) -> None:
    in_order = type.kind == "sequence" and type.universal != SET_TAG
    rivals: list[Member] = []
    for member in type.members:
        tags = first_tags(member.type)
        for rival in rivals:
            if tags & first_tags(rival.type) or 0 in tags | first_tags(rival.type):
                raise SchemaError(member.at, f"{member.name} can have the same tag as {rival.name}, so the two cannot "
                                             "be told apart")
        rivals = [] if in_order and not member.optional else [*rivals, member]


def put_in_der_order(type: Type) -> None:
    """Sorts the members of a SET by their tags (X.690 10.3), after which it is read like a SEQUENCE."""
    def ranks(member: Member) -> list[tuple[int, int]]:
        return sorted((tag & 0xc0, tag >> 8 or tag & 31) for tag in first_tags(member.type))

    type.members.sort(key=ranks)
    for earlier, later in zip(type.members, type.members[1:]):
        if ranks(earlier)[-1] > ranks(later)[0]:
            type.unchecked = SchemaError(earlier.at, "pkixkey does not support a SET in which the place of a member, "
                                                     f"here {earlier.name}, depends on its alternative")
