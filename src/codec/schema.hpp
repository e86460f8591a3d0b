// The tables that tools/schema generates from the ASN.1 modules: what asn1c's descriptors leave out.
// "schema_names.hpp" names their entries as types::X, member::x, oid::x and sets::X.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "codec/table_links.hpp"
#include "der/tlv.hpp"

namespace pkixkey::math {
class Group;
}

namespace pkixkey::codec {

// Nearly every line here deals in tags and elements.
using namespace der;

struct Type;
struct ObjectSet;

/// The name of a member. Equal names in different types are one Name.
enum class Name : std::uint16_t { none };

/// The kinds before `sequence` are primitive in DER.
enum class Kind : std::uint8_t {
    boolean,
    integer,
    bit_string,
    octet_string,
    null,
    oid,
    text,
    sequence,
    choice,
    list,
    any
};

/// The type fields of a class: &Type, &Value and &PrivateKey.
enum class Field : std::uint8_t { parameters, value, private_key };

enum class Presence : std::uint8_t { required, optional, discouraged };

struct Member;
struct Range;
struct NamedNumber;
struct Oid;
struct NamedCurve;
struct Citations;
struct Half;
struct Object;

/// Declares the generated array that holds every T.
#define PKIXKEY_POOL(T, array)                             \
    PKIXKEY_HIDDEN extern const T array[];                 \
    template <>                                            \
    struct Pool<T> {                                       \
        static const T* start() noexcept { return array; } \
    }

PKIXKEY_POOL(Type, type_table);
PKIXKEY_POOL(Oid, oid_table);
PKIXKEY_POOL(Object, object_table);
PKIXKEY_POOL(NamedCurve, curve_table);
PKIXKEY_POOL(ObjectSet, set_table);
PKIXKEY_POOL(Member, member_pool);
PKIXKEY_POOL(Citations, citation_pool);
PKIXKEY_POOL(Half, half_pool);
PKIXKEY_POOL(Range, range_pool);
PKIXKEY_POOL(NamedNumber, number_pool);
PKIXKEY_POOL(Name, name_pool);
PKIXKEY_POOL(Tag, tag_pool);
PKIXKEY_POOL(Text, text_list_pool);
PKIXKEY_POOL(Link<Oid>, oid_link_pool);
PKIXKEY_POOL(std::uint8_t, octet_pool);
PKIXKEY_POOL(std::uint16_t, index_pool);
#undef PKIXKEY_POOL

using OctetList = List<std::uint8_t>;

/// The generator puts this text first.
inline constexpr Text any_name{0, 3};

struct Member {
    Link<Type> type;
    Name name;
    bool optional;
    Text text;
    OctetList default_der;
};

/// INT64_MIN and INT64_MAX stand for no bound.
struct Range {
    std::int64_t low, high;
};

struct NamedNumber {
    Text name;
    std::int64_t value;
};

struct Type {
    Kind kind;
    bool extensible;
    bool is_set_of;
    bool is_plain;         ///< an INTEGER, OID or OCTET STRING with its own tag and no constraint, as most elements are
    bool may_be_long;      ///< a list that the schema names in long-lists
    Field field;           ///< of an open type
    Tag tag;               ///< none for CHOICE and ANY
    Tag universal;         ///< the tag that an IMPLICIT one replaces
    Tag outer_tag;         ///< the first of `wrappers`, or else `tag`
    List<Tag> wrappers;    ///< explicit tags, outermost first
    List<Member> members;  ///< a list has one, without a name
    List<Range> ranges;    ///< of the value of an INTEGER, of the size of anything else
    Link<ObjectSet> set;   ///< that an OID comes from, or an open type
    List<Name> selector;   ///< of an open type: the path to its OID, from an enclosing SEQUENCE
    Link<Type> contained;  ///< of a string with CONTAINING
    Link<Type> base;       ///< the named type that this one renames, tags or constrains
    Text name;
    List<NamedNumber> numbers;

    bool is(const Type& named) const noexcept {
        const Type* type = this;
        while (type != nullptr && type != &named) type = type->base;
        return type != nullptr;
    }

    /// This type under other tags.
    Type retagged(List<Tag> new_wrappers, Tag new_tag) const noexcept {
        Type type = *this;
        type.wrappers = new_wrappers;
        type.tag = new_tag;
        type.outer_tag = new_wrappers.empty() ? new_tag : new_wrappers.front();
        return type;
    }

    /// Whether an element with this tag can be a value of the type.
    PKIXKEY_ALWAYS_INLINE bool admits(Tag found) const noexcept {
        if (outer_tag != 0) [[likely]]
            return outer_tag == found;
        return kind == Kind::any || alternative(found) != nullptr;
    }

    PKIXKEY_ALWAYS_INLINE const Member* alternative(Tag found) const noexcept {
        // The first is the usual one.
        return !members.empty() && members.front().type->outer_tag == found && found != 0 ? members.data()
                                                                                          : search_alternatives(found);
    }

    PKIXKEY_NOINLINE const Member* search_alternatives(Tag found) const noexcept {
        for (const Member& member : members)
            if (member.type->admits(found)) return &member;
        return nullptr;
    }
};

struct Oid {
    OctetList contents;
    std::string_view name;
    Text dotted, module;
    List<Text> aliases;
    bool is_curve;  ///< a named curve, or a key algorithm that has one fixed curve, such as id-Ed25519

    /// Whether the text is its name, an alias or its dotted form. The names of a curve ignore case.
    bool is_called(std::string_view text) const noexcept;
    /// The same, but only in the exact case.
    bool is_spelled(std::string_view text) const noexcept {
        return name == text || dotted == text || std::ranges::find(aliases, text) != aliases.end();
    }
};

/// The numbers of a named curve. A prime field has p, and a normal basis has no k.
struct NamedCurve {
    Link<Oid> oid;
    OctetList p;
    unsigned m;
    std::array<unsigned, 3> k;
    OctetList a, b, x, y, order, cofactor, seed;
    std::atomic<const math::Group*>* group;  ///< set once the numbers have passed the domain test
};

/// The documents that findings on an algorithm cite. Where one is empty, a finding cites the document of its rule.
struct Citations {
    Text identifier, usage, private_key;
};

/// One of the two keys that a composite key is made of.
struct Half {
    Text name;
    Link<Oid> algorithm;
    Link<Oid> curve;     ///< of an EC key
    std::uint32_t bits;  ///< of an RSA modulus; zero for any other key
};

struct Object {
    Link<Oid> oid;
    Text name;  ///< of its OID, as its own document spells it
    std::array<Link<Type>, 3> types;
    Presence presence;
    bool weak;
    std::uint16_t usage;      ///< bit n is keyUsage bit n
    std::uint32_t octets;     ///< of the key, signature or hash value; zero if not stated
    List<Link<Oid>> signers;  ///< the key algorithms that make this signature; none if the module is silent
    Link<Oid> right;          ///< what this OID is a misprint of
    Link<NamedCurve> curve;
    Link<Citations> citations;
    List<Half> halves;  ///< two for a composite key, and none otherwise

    const Type* type(Field field) const noexcept { return types[static_cast<std::size_t>(field)]; }
    bool has(Field field, const Type& named) const noexcept { return type(field) != nullptr && type(field)->is(named); }
    bool is_signed_by(const Oid& key) const noexcept { return std::ranges::find(signers, &key) != signers.end(); }
    const Oid& meant() const noexcept { return right != nullptr ? *right : *oid; }
};

struct ObjectSet {
    Text name;
    bool carries_unknown;
    List<std::uint16_t> objects;  ///< indices into object_table
    List<std::uint16_t>
        by_oid;  ///< for each OID from the set's first to its last, one more than such an index, or zero
    std::uint16_t first_oid;

    const Object* find(const Oid& oid) const noexcept {
        const auto place = static_cast<std::size_t>(&oid - oid_table - first_oid);
        const std::uint16_t entry = place < by_oid.size() ? by_oid[place] : 0;
        return entry == 0 ? nullptr : &object_table[entry - 1];
    }
};

PKIXKEY_HIDDEN extern const std::uint16_t oid_slots[];

PKIXKEY_HIDDEN extern const std::span<const Type> named_types;
PKIXKEY_HIDDEN extern const std::span<const Oid> all_oids;
PKIXKEY_HIDDEN extern const std::span<const NamedCurve> named_curves;
PKIXKEY_HIDDEN extern const std::span<const ObjectSet> all_sets;
PKIXKEY_HIDDEN extern const List<Text> type_modules;  ///< the module of each named type
PKIXKEY_HIDDEN extern const List<Text> user_modules;

inline bool same(ByteView left, ByteView right) noexcept {
    return left.size() == right.size() && (left.empty() || std::memcmp(left.data(), right.data(), left.size()) == 0);
}

/// As same(). Most OIDs are compared as two words that overlap, without a call.
inline bool same_oid(ByteView left, ByteView right) noexcept {
    constexpr std::size_t word = 8;
    if (left.size() != right.size() || left.size() < word || left.size() > 2 * word) return same(left, right);
    const std::size_t last = left.size() - word;
    return std::memcmp(left.data(), right.data(), word) == 0 && std::memcmp(&left[last], &right[last], word) == 0;
}

inline constexpr unsigned oid_slot_bits = 12;

/// The OID with these contents octets, from a hash table that the generator fills.
inline const Oid* find_oid(ByteView contents) noexcept {
    const std::size_t size = contents.size();
    const auto from_end = [&](std::size_t place) { return size >= place ? contents[size - place] : 0U; };
    const std::uint32_t key =
        static_cast<std::uint32_t>(size) << 24 | from_end(3) << 16 | from_end(2) << 8 | from_end(1);
    for (std::uint32_t slot = key * 0x9e3779b1U >> (32 - oid_slot_bits); oid_slots[slot] != 0;
         slot = (slot + 1) % (1U << oid_slot_bits)) {
        const Oid& oid = oid_table[oid_slots[slot] - 1];
        if (same_oid(oid.contents, contents)) return &oid;
    }
    return nullptr;
}

/// By name, alias or dotted form.
const Oid* oid_named(std::string_view name) noexcept;
/// By its name, or as Module.Type.
const Type* type_named(std::string_view name) noexcept;
const ObjectSet* set_named(std::string_view name) noexcept;

/// The dotted form of any valid OID.
std::string dotted(ByteView contents);
/// Its name and dotted form, for a message. A well-known OID gets a name even if no module defines it.
std::string describe_oid(ByteView contents);
/// The contents octets of an OID given by name or in dotted form; empty if it is neither.
Bytes oid_contents(std::string_view name);

}  // namespace pkixkey::codec
