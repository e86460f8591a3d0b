"""Writes the schema as the C++ tables that src/codec/schema.hpp declares."""
import json
from collections.abc import Iterable

from citations import citations_of
from classes import TYPE_FIELDS
from der import oid_contents, unsigned
from halves import Half
from model import HIGHEST, LOWEST, Member, Object, ObjectSet, Oid, Type
from pools import Pools, link
from schema import Schema
from syntax import Module

NOTICE = "// Generated from the ASN.1 modules. Do not edit.\n"
# What C++ and its headers keep for themselves, of the names that a module can spell.
KEYWORDS = set("""alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t
    class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
    default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline int
    long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
    reinterpret_cast requires return short signed sizeof static static_assert static_cast struct switch template this
    thread_local throw true try typedef typeid typename union unsigned using virtual void volatile wchar_t while xor
    xor_eq codec errno linux stderr stdin stdout unix EOF""".split())
# Sets of these classes carry the OIDs that they do not know.
CARRYING_CLASSES = ("EXTENSION", "ATTRIBUTE")
OID_SLOT_BITS = 12
# How many types, OIDs and sets a user's modules can add before the header changes. The room is in every program.
ROOM = (128, 64, 32)


def identifier(name: str) -> str:
    name = name.replace("-", "_")
    return name + "_" if name in KEYWORDS else name


def literal(value: str | bool) -> str:
    return json.dumps(value)


def bound(number: int) -> str:
    return {LOWEST: "INT64_MIN", HIGHEST: "INT64_MAX"}.get(number, str(number))


def oid_slot(contents: bytes) -> int:
    """The same hash as in src/codec/schema.hpp."""
    key = int.from_bytes(contents[-3:], "big") | (len(contents) & 0xff) << 24
    return (key * 0x9e3779b1 & 0xffffffff) >> 32 - OID_SLOT_BITS


def table_bounds(own: Schema, whole: Schema) -> str:
    """A constant may point only into an array with a bound. These are round, so that few edits change them."""
    def sizes(schema: Schema) -> list[int]:
        return [len(schema.types), len(schema.oids), len(schema.sets)]

    needed = [max(ours + room, all) for room, ours, all in zip(ROOM, sizes(own), sizes(whole))]
    return "".join(f"extern const {name}[{size + -size % 32}];\n"
                   for name, size in zip(("Type type_table", "Oid oid_table", "ObjectSet set_table"), needed))


def names_header(own: Schema, whole: Schema) -> str:
    """Names for the project's own modules alone, so that a user's module recompiles nothing but the tables."""
    def space(name: str, type: str, entries: Iterable[tuple[str, str]]) -> str:
        lines = "".join(f"static {type} {identifier(key)} = {value};\n" for key, value in entries)
        return f"namespace {name} {{\n{lines}}}\n"

    members = [(name, f"codec::Name{{{index}}}") for index, name in enumerate(sorted(own.member_names())) if name]
    types = [(name, f"codec::type_table[{own.types.index(type)}]") for name, type in own.shared_types().items()]
    oids = [(name, f"codec::oid_table[{own.oids.index(oid)}]") for name, oid in own.shared_oids().items()]
    sets = [(name, f"codec::set_table[{own.sets.index(found)}]") for name, found in own.shared_sets().items()]
    return (f"{NOTICE}#pragma once\n#pragma GCC system_header\n#include \"codec/schema.hpp\"\nnamespace pkixkey {{\n"
            + f"namespace codec {{\n{table_bounds(own, whole)}}}\n"
            + space("member", "constexpr codec::Name", members)
            + space("types", "constexpr const codec::Type&", types)
            + space("oid", "constexpr const codec::Oid&", oids)
            + space("sets", "constexpr const codec::ObjectSet&", sets)
            + "}\n")


class TableWriter:
    def __init__(self, schema: Schema, own: Schema) -> None:
        self.schema = schema
        self.own = own
        self.long_lists = schema.long_lists()
        self.types = {type: index for index, type in enumerate(schema.types)}
        self.names = list(dict.fromkeys(sorted(own.member_names()) + schema.member_names()))
        self.curves = [found for found in schema.objects if "&domain" in found.values]
        self.pools = Pools()
        self.array, self.text = self.pools.array, self.pools.text

    def octets(self, contents: object) -> str:
        assert isinstance(contents, bytes)
        return self.array("std::uint8_t", contents)

    def names_of(self, modules: list[Module]) -> str:
        return self.array("Text", (self.text(module.name.text) for module in modules))

    def name(self, name: str) -> str:
        return f"Name{{{self.names.index(name)}}}"

    def type_link(self, type: Type | None) -> str:
        return link("Type", None if type is None else self.types[type])

    def oid_link(self, oid: object) -> str:
        return link("Oid", self.schema.oids.index(oid) if isinstance(oid, Oid) else None)

    def member(self, member: Member) -> str:
        return (f"{{{self.type_link(member.type)}, {self.name(member.name)}, {literal(member.optional)}, "
                f"{self.text(member.name)}, {self.octets(member.default)}}}")

    def type(self, type: Type) -> str:
        object_set = link("ObjectSet", self.schema.sets.index(type.object_set) if type.object_set else None)
        field = TYPE_FIELDS.index(type.class_field) if type.class_field else 0
        is_plain = (type.kind in ("integer", "oid", "octet_string") and type.tag == type.universal
                    and not (type.wrappers or type.ranges or type.contained))
        return "{" + ", ".join([
            f"Kind::{type.kind}", literal(type.extensible), literal(type.is_set_of), literal(is_plain),
            literal(any(map(type.is_a, self.long_lists))),
            f"Field{{{field}}}", str(type.tag), str(type.universal), str(type.tags[0] if type.tags else 0),
            self.array("Tag", type.wrappers), self.array("Member", map(self.member, type.members)),
            self.array("Range", (f"{{{bound(low)}, {bound(high)}}}" for low, high in type.ranges)),
            object_set, self.array("Name", map(self.name, type.selector)), self.type_link(type.contained),
            self.type_link(type.base), self.text(type.name),
            self.array("NamedNumber",
                       (f"{{{self.text(name)}, {value}}}" for name, value in type.numbers.items()))]) + "}"

    def oid(self, oid: Oid) -> str:
        return (f"{{{self.octets(oid_contents(oid.arcs))}, {literal(oid.name)}, {self.text(oid.dotted)}, "
                f"{self.text(oid.module.name.text)}, {self.array('Text', map(self.text, oid.aliases))}, "
                f"{literal(oid.is_curve)}}}")

    def curve(self, curve: Object) -> str:
        domain = curve.values["&domain"]
        assert isinstance(domain, dict)
        field, base = domain["field"], domain.get("base", {"x": b"", "y": b""})
        m, *k = field.get("polynomial", [field.get("normal", 0)])
        numbers = [domain["a"], domain["b"], base["x"], base["y"], domain["order"], unsigned(domain["cofactor"]),
                   domain.get("seed", b"")]
        return (f"{{{self.oid_link(curve.oid)}, {self.octets(field.get('prime', b''))}, {m}, "
                f"{{{', '.join(map(str, k))}}}, {', '.join(map(self.octets, numbers))}, "
                f"&curve_groups[{self.curves.index(curve)}]}}")

    def object(self, found: Object) -> str:
        values, usage = found.values, found.values.get("&usage", set())
        assert isinstance(usage, set)
        citations = ", ".join(map(self.text, citations_of(found, self.schema.resolver)))
        return "{" + ", ".join([
            self.oid_link(found.oid), self.text(found.name),
            "{{" + ", ".join(self.type_link(found.types.get(field)) for field in TYPE_FIELDS) + "}}",
            f"Presence{{{values.get('&presence', 0)}}}", literal("&strength" in values),
            str(sum(1 << bit for bit in usage)), str(values.get("&octets", 0)),
            self.array("Link<Oid>", map(self.oid_link, found.signers)), self.oid_link(values.get("&right")),
            link("NamedCurve", self.curves.index(found) if found in self.curves else None),
            self.pools.entry("Citations", f"{{{citations}}}"),
            self.array("Half", map(self.half, self.schema.composites.halves.get(found, [])))]) + "}"

    def half(self, half: Half) -> str:
        return f"{{{self.text(half.name)}, {self.oid_link(half.key.oid)}, {self.oid_link(half.curve)}, {half.bits}}}"

    def object_set(self, object_set: ObjectSet) -> str:
        indices = {member.oid: self.schema.objects.index(member) for member in object_set.objects}
        carries = object_set.governor is not None and object_set.governor.name in CARRYING_CLASSES
        places = [place for place, oid in enumerate(self.schema.oids) if oid in indices] or [0]
        spanned = self.schema.oids[places[0]:places[-1] + 1]
        return (f"{{{self.text(object_set.name)}, {literal(carries)}, "
                f"{self.array('std::uint16_t', indices.values())}, "
                f"{self.array('std::uint16_t', (indices.get(oid, -1) + 1 for oid in spanned))}, {places[0]}}}")

    def oid_slots(self) -> list[int]:
        slots = [0] * (1 << OID_SLOT_BITS)
        if len(self.schema.oids) > len(slots) // 2:
            raise SystemExit(f"error: the modules define more than {len(slots) // 2} OIDs")
        for index, oid in enumerate(self.schema.oids):
            slot = oid_slot(oid_contents(oid.arcs))
            while slots[slot]:
                slot = (slot + 1) % len(slots)
            slots[slot] = index + 1
        return slots

    def source(self) -> str:
        schema = self.schema
        tables = {"Type type_table": list(map(self.type, self.types)),
                  "Oid oid_table": list(map(self.oid, schema.oids)),
                  "NamedCurve curve_table": list(map(self.curve, self.curves)),
                  "Object object_table": list(map(self.object, schema.objects)),
                  "ObjectSet set_table": list(map(self.object_set, schema.sets)),
                  "std::uint16_t oid_slots": list(map(str, self.oid_slots()))}
        counts = {"std::span<const Type> named_types": f"{{type_table, {len(schema.named_types)}}}",
                  "std::span<const Oid> all_oids": f"{{oid_table, {len(schema.oids)}}}",
                  "std::span<const NamedCurve> named_curves": "curve_table",
                  "std::span<const ObjectSet> all_sets": f"{{set_table, {len(schema.sets)}}}",
                  "List<Text> type_modules": self.names_of(schema.type_modules()),
                  "List<Text> user_modules": self.names_of(schema.user_modules())}
        lines = [f"static_assert(oid_slot_bits == {OID_SLOT_BITS});",
                 f"static constinit std::atomic<const math::Group*> curve_groups[{len(self.curves)}];",
                 table_bounds(self.own, schema),
                 *(f"extern const {name}[{len(tables[name])}];"
                   for name in ("NamedCurve curve_table", "Object object_table")),
                 *self.pools.definitions(),
                 *(f"constinit const {name}[] = {{\n" + ",\n".join(rows) + "};" for name, rows in tables.items()),
                 *(f"constinit const {name} = {value};" for name, value in counts.items())]
        return NOTICE + "\n".join(['#include "codec/schema.hpp"', "namespace pkixkey::codec {", *lines, "}\n"])
