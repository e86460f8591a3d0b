#include <algorithm>

#include "codec/arena.hpp"
#include "codec/asn1c.hpp"
#include "codec/draft.hpp"

namespace pkixkey::codec {
namespace {

/// Writes into a buffer while it has room, and counts on after that.
struct Sink {
    std::span<std::uint8_t> buffer;
    std::size_t size = 0;

    static int consume(const void* octets, std::size_t count, void* key) noexcept {
        auto& sink = *static_cast<Sink*>(key);
        if (count != 0 && sink.size + count <= sink.buffer.size()) std::memcpy(&sink.buffer[sink.size], octets, count);
        sink.size += count;
        return 0;
    }
};

/// Runs the generated encoder: once for a small value, and for a larger one again when its size is known. `implicit` is
/// a universal tag to write in place of that of the descriptor.
template <class Output>
Output run_encoder(Slot slot, Arena& arena, Tag implicit = 0) {
    const int tag_mode = implicit != 0 ? -1 : 0;
    const ber_tlv_tag_t tag = implicit << 2 | ASN_TAG_CLASS_UNIVERSAL;
    const auto write = [&](std::span<std::uint8_t> buffer) {
        Sink sink{buffer};
        const asn_enc_rval_t result = arena.run([&] { return slot.encode(tag_mode, tag, Sink::consume, &sink); });
        return result.encoded < 0 ? 0 : sink.size;
    };
    constexpr std::size_t usual_size = 320;
    const std::span<std::uint8_t> first(static_cast<std::uint8_t*>(arena.take(usual_size)), usual_size);
    const std::size_t size = write(first);
    if (size <= usual_size) return Output(first.data(), first.data() + size);
    Output output(size);
    try {
        write(output);
    } catch (const std::bad_alloc&) {
        wipe(output);
        throw;
    }
    return output;
}

/// Makes asn1c's structures from drafts.
class Filler {
public:
    explicit Filler(Arena& arena) noexcept : arena_(arena) {}

    /// The structure is null if the draft does not fit the type.
    Slot make(const Type& type, Descriptor& descriptor, const Draft& draft) {
        Slot slot{&descriptor};
        const bool has_members = type.kind == Kind::sequence || type.kind == Kind::choice || type.kind == Kind::list;
        slot.structure = arena_.zeroed(has_members ? slot.structure_size() : sizeof(BIT_STRING_t));
        return fill(type, slot, draft) ? slot : Slot{};
    }

private:
    bool fill(const Type& type, Slot slot, const Draft& draft) {
        switch (type.kind) {
            case Kind::sequence:
            case Kind::choice:
                return fill_members(type, slot, draft);
            case Kind::list:
                return fill_list(type, slot, draft);
            case Kind::null:
                return true;
            case Kind::boolean:
                slot.as<int>() = !draft.contents.empty() && draft.contents[0] != 0 ? 1 : 0;
                return true;
            case Kind::any:
                return draft.type != nullptr ? fill_encoded(slot, draft) : fill_octets(slot, draft.contents);
            case Kind::integer:
                return slot.is_native() ? fill_native(slot, draft.contents) : fill_octets(slot, draft.contents);
            case Kind::bit_string:
                slot.as<BIT_STRING_t>().bits_unused = draft.unused_bits;
                [[fallthrough]];
            default:
                return draft.children.empty() ? fill_octets(slot, draft.contents)
                                              : fill_encoded(slot, draft.children[0]);
        }
    }

    bool fill_members(const Type& type, Slot slot, const Draft& draft) {
        WipedBytes unknown;
        for (const Draft& child : draft.children)
            if (child.name == Name::none) unknown.insert(unknown.end(), child.contents.begin(), child.contents.end());
        if (!unknown.empty() && (!type.extensible || type.kind == Kind::choice)) return false;
        keep(slot, unknown);
        for (std::size_t index = 0; index < type.members.size(); ++index) {
            const Member& member = type.members[index];
            const auto child = std::ranges::find(draft.children, member.name, &Draft::name);
            if (child == draft.children.end()) {
                if (!member.optional && type.kind == Kind::sequence) return false;
                continue;
            }
            if (!fill_member(*member.type, slot, index, *child)) return false;
            if (type.kind == Kind::choice) return (slot.chosen() = static_cast<int>(index) + 1) != 0;
        }
        return type.kind == Kind::sequence;
    }

    bool fill_member(const Type& type, Slot parent, std::size_t index, const Draft& draft) {
        const asn_TYPE_member_t& member = parent.descriptor->elements[index];
        if ((member.flags & ATF_POINTER) == 0) return fill(type, parent.member(index), draft);
        return (parent.field<void*>(member.memb_offset) = make(type, *member.type, draft).structure) != nullptr;
    }

    bool fill_list(const Type& type, Slot slot, const Draft& draft) {
        if (type.may_be_long) keep(slot, draft.contents);
        asn_anonymous_set_& list = slot.list();
        list.array = static_cast<void**>(arena_.take(sizeof(void*) * draft.children.size()));
        for (const Draft& item : draft.children) {
            list.array[list.count] = make(*type.members[0].type, *slot.descriptor->elements[0].type, item).structure;
            if (list.array[list.count++] == nullptr) return false;
        }
        return true;
    }

    void keep(Slot slot, ByteView der) {
        if (!der.empty()) slot.kept() = &arena_.make(ByteView(arena_.copy(der)));
    }

    bool fill_encoded(Slot slot, const Draft& inner) {
        const WipedBytes der = inner.type != nullptr ? encode(*inner.type, inner) : WipedBytes();
        return !der.empty() && fill_octets(slot, der);
    }

    /// Strings, INTEGER, OID and ANY all start with these two members.
    bool fill_octets(Slot slot, ByteView contents) {
        slot.at<std::uint8_t*>(offsetof(INTEGER_t, buf)) = arena_.copy(contents).data();
        slot.size() = static_cast<Slot::Size>(contents.size());
        return contents.size() <= INT32_MAX;
    }

    static bool fill_native(Slot slot, ByteView contents) noexcept {
        if (contents.empty() || contents.size() > sizeof(long)) return false;
        unsigned long bits = contents[0] >= 0x80 ? ~0UL : 0;
        for (const std::uint8_t octet : contents) bits = bits << 8 | octet;
        slot.as<long>() = static_cast<long>(bits);
        return true;
    }

    Arena& arena_;
};

}  // namespace

WipedBytes encode(const Type& type, const Draft& draft) {
    Arena arena;
    const Slot slot = Filler(arena).make(type, descriptor_of(type), draft);
    return slot.structure != nullptr ? run_encoder<WipedBytes>(slot, arena) : WipedBytes();
}

Bytes encode(const Node& node) {
    if (node.structure == nullptr) return {node.data, node.data + node.size};
    Arena arena;
    // A time is declared as [UNIVERSAL 23] IMPLICIT OCTET STRING. That tag is its own, but asn1c keeps it in the
    // parent.
    const Type& type = *node.type;
    const bool is_retagged =
        type.tag != type.universal && type.tag < tag::long_form && node.descriptor->tags_count == 1;
    return run_encoder<Bytes>({node.descriptor, node.structure}, arena, is_retagged ? type.tag : 0);
}

}  // namespace pkixkey::codec
