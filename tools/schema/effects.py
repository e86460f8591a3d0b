"""Warnings about what a module says in vain."""
from collections.abc import Iterator

from model import Object
from objects import root_for
from reach import reached_from
from schema import Schema
from syntax import Module, Notation, Token


def warnings(schema: Schema) -> Iterator[tuple[Token, str]]:
    selected = {part for part in reached_from(schema.named_types) if isinstance(part, Object)}
    idle = [found for found in schema.object_table.all() if found.module.notation is Notation.PKIXKEY
            and found not in selected and found not in schema.set_table.superseded]
    for found in idle:
        yield found.at, (f"{found.at.text} has no effect, because no type uses a set that holds it; "
                         "a set named ROOT-Anything adds to the set ROOT")
    for error, names in schema.left_out.items():
        listed = ", ".join(names[:3]) + (f" and {len(names) - 3} more" if names[3:] else "")
        yield error.at, f"{error.message}; no algorithm needs it, so these types are left out: {listed}"
    for module in schema.user_modules():
        if module not in schema.namespace.used and not any(found.module is module for found in idle):
            yield from ((module.name, f"the module {module.name.text} {reason}") for reason in idleness(schema, module))


def idleness(schema: Schema, module: Module) -> Iterator[str]:
    own_sets = schema.shared_sets().values()
    if any(found.module is module for object_set in own_sets for found in object_set.objects):
        return
    types = [type for type, at in schema.named_types.items() if at.scope.module is module]
    objects = [found for found in schema.object_table.all() if found.module is module]
    has_oids = any(found.module is module for found in schema.oid_table.defined)
    if any(root_for(found.governor) or found in schema.set_table.superseded for found in objects):
        yield "adds no algorithm or curve: pkixkey has them all already, and keeps its own definitions"
    elif not types or has_oids:
        rest = "its types serve only --type" if types else "nor any type"
        yield (f"adds no algorithm or curve, {'so ' if types else ''}{rest}; an OID becomes an algorithm through a "
               "PUBLIC-KEY or SIGNATURE-ALGORITHM object, and a curve needs its numbers (docs/extending.md)")
