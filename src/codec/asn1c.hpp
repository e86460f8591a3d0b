// asn1c's descriptors, and the layout of the structures that they describe.
#pragma once

#include "asn1c_types.h"
#include "codec/asn1c_exports.h"
#include "codec/schema.hpp"

extern "C" PKIXKEY_HIDDEN const pkixkey_asn1c_exports pkixkey_exports;

namespace pkixkey::codec {

using Descriptor = asn_TYPE_descriptor_t;

/// asn1c rewrites its descriptors on first use. This does that once, before any thread can see them.
bool settle_descriptors() noexcept;

/// The descriptor of a named type.
inline Descriptor& descriptor_of(const Type& type) noexcept {
    [[maybe_unused]] static const bool settled = settle_descriptors();
    return *pkixkey_exports.descriptors[&type - type_table];
}

/// A structure and its descriptor. The structure is null where asn1c refused the input or skipped it. The walk then
/// only compares the input with the schema.
struct Slot {
    Descriptor* descriptor = nullptr;
    void* structure = nullptr;

    template <class T>
    T& as() const noexcept {
        return *static_cast<T*>(structure);
    }
    template <class T>
    T& at(int offset) const noexcept {
        return *reinterpret_cast<T*>(static_cast<char*>(structure) + offset);
    }

    /// A member of a SEQUENCE or CHOICE; without a structure if it is absent.
    Slot member(std::size_t index) const noexcept {
        const asn_TYPE_member_t& found = descriptor->elements[index];
        return {found.type,
                (found.flags & ATF_POINTER) != 0 ? at<void*>(found.memb_offset) : &at<char>(found.memb_offset)};
    }

    /// One more than the index of the alternative of a CHOICE.
    int& chosen() const noexcept {
        return at<int>(static_cast<asn_CHOICE_specifics_t*>(descriptor->specifics)->pres_offset);
    }

    asn_anonymous_set_& list() const noexcept { return as<asn_anonymous_set_>(); }

    /// An INTEGER whose constraint lets asn1c hold it in a long.
    bool is_native() const noexcept { return descriptor->ber_decoder == pkixkey_exports.decode_native_integer; }

    /// DER that a SEQUENCE or a list keeps beside its members: unknown extension members, or the items of a bulk list.
    const ByteView*& kept() const noexcept {
        static_assert(offsetof(asn_SEQUENCE_specifics_t, ctx_offset) == offsetof(asn_SET_OF_specifics_t, ctx_offset));
        const int offset = static_cast<asn_SEQUENCE_specifics_t*>(descriptor->specifics)->ctx_offset;
        return at<const ByteView*>(offset + static_cast<int>(offsetof(asn_struct_ctx_t, ptr)));
    }

    std::size_t structure_size() const noexcept {
        return static_cast<std::size_t>(static_cast<asn_SEQUENCE_specifics_t*>(descriptor->specifics)->struct_size);
    }
};

/// Whether a list is too long to decode item by item. Only a CRL's entries can be.
bool is_bulk(const Type& type, std::size_t octets) noexcept;

}  // namespace pkixkey::codec
