// The walk that makes the nodes. Only decode.cpp and the walk_*.cpp files include this.
#pragma once

#include "codec/arena.hpp"
#include "codec/asn1c.hpp"
#include "codec/schema_faults.hpp"
#include "der/ber_to_der.hpp"

namespace pkixkey::codec {

/// Maps a pointer into the bytes that are being walked back to an offset in the input.
struct Origin {
    const std::uint8_t* start;
    const Gated* gated = nullptr;  ///< where the bytes were turned from BER into DER
    std::size_t base = 0;

    std::uint32_t offset(const std::uint8_t* at) const noexcept {
        auto offset = static_cast<std::size_t>(at - start);
        if (gated != nullptr) [[unlikely]]
            offset = gated->input_offset(offset);
        return static_cast<std::uint32_t>(base + offset);
    }
};

/// A node starts as zeros, and clearing it in one piece takes fewer stores than its constructor does.
PKIXKEY_ALWAYS_INLINE inline Node& new_node(Arena& arena, const Type& type) {
    static_assert(std::is_aggregate_v<Node>);
    Node& node = *static_cast<Node*>(arena.zeroed(sizeof(Node)));
    node.type = &type;
    return node;
}

/// Goes through DER and the structure that asn1c made of it, side by side. asn1c does not say why it refuses an input,
/// and skips what it does not know, so the walk decides whether the elements fit the schema. If they do not, a function
/// reports why and gives false.
///
/// The steps that every element takes are defined here, to be inlined. All others are marked noinline, which keeps the
/// loops small even where the library is compiled as one file. Those marked hot are linked side by side with the gate
/// and asn1c's decoders.
class Walker {
public:
    Walker(Arena& arena, Report& report, Origin origin, bool secret) noexcept
        : arena_(arena), report_(report), origin_(origin), secret_(secret) {}

    /// Decodes the caller's bytes, which have not passed the gate. It must run in Arena::run().
    PKIXKEY_ALWAYS_INLINE bool decode_input(Node& node, ByteView bytes, unsigned levels) {
        return is_der(bytes, levels) ? decode_copy(node, bytes, levels) : decode_ber(node, bytes, levels);
    }

private:
    /// Decodes the DER that this walk starts at. The values borrow their octets, so it is copied into the arena.
    PKIXKEY_ALWAYS_INLINE bool decode_copy(Node& node, ByteView der, unsigned levels) {
        origin_.start = arena_.copy(der).data();
        return decode(node, gated_element(origin_.start), levels);
    }

    /// Decodes bytes that lie in the arena, and have not passed the gate.
    PKIXKEY_ALWAYS_INLINE bool gate_and_decode(Node& node, ByteView bytes, unsigned levels) {
        return is_der(bytes, levels) ? decode(node, gated_element(bytes.data()), levels)
                                     : decode_ber(node, bytes, levels);
    }

    // decode.cpp
    /// Runs the generated decoder of the node's type, which must be a named type, and walks the result.
    PKIXKEY_HOT PKIXKEY_NOINLINE bool decode(Node& node, const Element& element, unsigned levels);

    // walk_members.cpp
    PKIXKEY_HOT PKIXKEY_NOINLINE bool walk_wrapped(Node& node, const Element& outermost, Slot slot, unsigned levels);
    /// Moves `element` to the value inside the explicit tag with this index.
    bool unwrap(Node& node, Element& element, std::size_t index);
    PKIXKEY_HOT PKIXKEY_NOINLINE bool sequence(Node& node, const Element& whole, Slot slot, unsigned levels);
    /// For a required member that does not start the rest of its SEQUENCE.
    PKIXKEY_COLD PKIXKEY_NOINLINE void report_absent(const Node& node, const Member& member, ByteView rest);
    /// Keeps the members after an extension marker, which asn1c drops.
    PKIXKEY_COLD PKIXKEY_NOINLINE bool unknown_members(const Node& node, ByteView der, Slot slot, const Node** link);
    PKIXKEY_HOT PKIXKEY_NOINLINE bool choice(Node& node, const Element& element, Slot slot, unsigned levels);

    // walk_lists.cpp
    PKIXKEY_HOT PKIXKEY_NOINLINE bool list(Node& node, const Element& whole, Slot slot, unsigned levels);
    PKIXKEY_ALWAYS_INLINE inline Node* list_item(const Node& node, std::uint32_t index, const Element& element,
                                                 Slot slot, Slot item, unsigned levels);
    /// Compares each item with the schema, and keeps no node for it.
    PKIXKEY_NOINLINE bool bulk_list(Node& node, const Element& whole, Slot slot, unsigned levels);

    // walk_open_types.cpp
    /// Finds an OID in its object set.
    PKIXKEY_HOT PKIXKEY_NOINLINE void look_up(Node& node);
    PKIXKEY_HOT const Object* object_for(const Node& node, const Type& open);
    /// Reports an open type that is left out although its object requires it.
    PKIXKEY_NOINLINE void check_absent(const Node& node, const Type& open);
    /// Gives an ANY the type that its object set names.
    PKIXKEY_HOT PKIXKEY_NOINLINE void open(Node& node, const Element& element, Slot slot, unsigned levels);
    /// Leaves an ANY as it was before it was decoded.
    PKIXKEY_COLD void forget_value(Node& node, const Element& element, Slot slot) const noexcept;
    /// Decodes the value inside a BIT STRING or OCTET STRING.
    PKIXKEY_HOT PKIXKEY_NOINLINE void contained(Node& node, const Element& element, unsigned levels);
    void check_size_as(const Type& octets, Node string);

    // walk_ber.cpp
    GateSettings settings(const Node& node, unsigned levels) const;
    PKIXKEY_COLD PKIXKEY_NOINLINE bool decode_ber(Node& node, ByteView bytes, unsigned levels);
    /// Reports an element under an IMPLICIT tag that is not DER, and gives whether it is at least BER.
    PKIXKEY_COLD PKIXKEY_NOINLINE bool is_ber(Node& node, const Element& element, unsigned levels);
    /// Replaces the octets of a string or an ANY with the DER of the value in them, which was read from BER.
    PKIXKEY_COLD ByteView rewrite(Slot holder, const Node& value);

    PKIXKEY_ALWAYS_INLINE bool walk(Node& node, const Element& element, Slot slot, unsigned levels) {
        if (!node.type->wrappers.empty()) [[unlikely]]
            return walk_wrapped(node, element, slot, levels);
        return walk_bare(node, element, slot, levels);
    }

    /// Walks a value whose explicit tags have been taken off.
    PKIXKEY_ALWAYS_INLINE bool walk_bare(Node& node, const Element& element, Slot slot, unsigned levels) {
        const std::size_t errors = report_.errors();
        node.descriptor = slot.descriptor;
        node.structure = slot.structure;
        bool fits = true;
        if (node.kind() < Kind::sequence) {
            fits = simple(node, element, slot, levels);
        } else if (node.kind() == Kind::sequence) {
            fits = is_constructed(node, element) && sequence(node, element, slot, levels - 1);
        } else if (node.kind() == Kind::any) {
            open(node, element, slot, levels);
        } else if (node.kind() == Kind::choice) {
            fits = choice(node, element, slot, levels);
        } else {
            fits = is_constructed(node, element) && list(node, element, slot, levels - 1);
        }
        node.faulty = report_.errors() != errors;
        return fits;
    }

    /// Walks a member. If asn1c made a structure for the parent, it must have made one for the member too.
    PKIXKEY_ALWAYS_INLINE bool walk_member(Node& node, const Element& element, Slot parent, Slot slot,
                                           unsigned levels) {
        if (node.type->is_plain && slot.structure != nullptr && !slot.is_native()) {
            node.descriptor = slot.descriptor;
            node.structure = slot.structure;
            set_contents_of_primitive(node, slot);
            if (node.type->set != nullptr) look_up(node);
            return true;
        }
        if (parent.structure == nullptr || slot.structure != nullptr) [[likely]]
            return walk(node, element, slot, levels);
        report_undecodable(report_, node);
        return false;
    }

    PKIXKEY_ALWAYS_INLINE bool simple(Node& node, const Element& element, Slot slot, unsigned levels) {
        const Type& type = *node.type;
        if (type.tag != type.universal &&
            (element.constructed() || !is_der_primitive(type.universal, element.contents())) &&
            !is_ber(node, element, levels))
            return false;
        if (slot.structure == nullptr) {
            // Without asn1c the pieces of a string are not joined, and there is nothing more to look at.
            if (element.constructed()) return true;
            set_contents(node, element.contents().subspan(type.kind == Kind::bit_string ? 1 : 0));
            node.unused_bits = type.kind == Kind::bit_string ? *element.body : 0;
        } else if (type.kind == Kind::boolean || type.kind == Kind::null || slot.is_native()) {
            set_contents(node, element.contents());
        } else if (type.kind == Kind::bit_string) {
            set_contents(node, slot.as<BIT_STRING_t>());
            node.unused_bits = static_cast<std::uint8_t>(slot.as<BIT_STRING_t>().bits_unused);
        } else {
            set_contents_of_primitive(node, slot);
        }
        if (!type.ranges.empty()) check_ranges(report_, node, 0);
        if (type.set != nullptr) look_up(node);
        if (type.kind == Kind::bit_string && !type.numbers.empty()) check_named_bits(report_, node);
        if (type.kind == Kind::text) check_alphabet(report_, node);
        if (type.contained != nullptr) contained(node, element, levels);
        return true;
    }

    bool is_constructed(Node& node, const Element& element) {
        return element.constructed() || is_ber(node, element, 1);
    }

    PKIXKEY_ALWAYS_INLINE Node& child_of(const Node& parent, const Member* member, const Type& type,
                                         const std::uint8_t* at) {
        Node& node = new_node(arena_, type);
        node.member = member;
        node.parent = &parent;
        node.offset = origin_.offset(at);
        return node;
    }

    static void set_contents(Node& node, ByteView contents) noexcept {
        node.data = contents.data();
        node.size = static_cast<std::uint32_t>(contents.size());
    }

    static void set_contents_of_primitive(Node& node, Slot slot) noexcept {
        node.data = slot.at<const std::uint8_t*>(offsetof(INTEGER_t, buf));
        node.size = static_cast<std::uint32_t>(slot.size());
    }

    template <class Structure>
    static void set_contents(Node& node, const Structure& structure) noexcept {
        node.data = structure.buf;
        node.size = static_cast<std::uint32_t>(structure.size);
    }

    Arena& arena_;
    Report& report_;
    Origin origin_;
    bool secret_;
};

}  // namespace pkixkey::codec
