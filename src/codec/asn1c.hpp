// asn1c's descriptors, and the layout of the structures that they describe.
#pragma once

#include "asn1c_types.h"
#include "codec/asn1c_exports.h"
#include "codec/schema.hpp"

extern "C" PKIXKEY_HIDDEN const pkixkey_asn1c_exports pkixkey_exports;

namespace pkixkey::codec {

using Descriptor = asn_TYPE_descriptor_t;

/// Completes the descriptors and puts our own functions into them, once, before any thread can see them.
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
    T& at(std::size_t offset) const noexcept {
        return *reinterpret_cast<T*>(static_cast<char*>(structure) + offset);
    }

    /// asn1c's own offsets are signed in one version and unsigned in the other.
    template <class T, class Offset>
    T& field(Offset offset) const noexcept {
        return at<T>(static_cast<std::size_t>(offset));
    }

    asn_dec_rval_t decode(asn_codec_ctx_t* context, ByteView der) noexcept {
        return functions_of(*descriptor).ber_decoder(context, descriptor, &structure, der.data(), der.size(), 0);
    }
    asn_enc_rval_t encode(int tag_mode, ber_tlv_tag_t tag, asn_app_consume_bytes_f* consume, void* key) const noexcept {
        return functions_of(*descriptor).der_encoder(descriptor, structure, tag_mode, tag, consume, key);
    }

    /// A member of a SEQUENCE or CHOICE; without a structure if it is absent.
    Slot member(std::size_t index) const noexcept {
        const asn_TYPE_member_t& found = descriptor->elements[index];
        return {found.type,
                (found.flags & ATF_POINTER) != 0 ? field<void*>(found.memb_offset) : &field<char>(found.memb_offset)};
    }

    /// One more than the index of the alternative of a CHOICE.
    int& chosen() const noexcept {
        return field<int>(static_cast<const asn_CHOICE_specifics_t*>(descriptor->specifics)->pres_offset);
    }

    /// Of the octets of a string, an INTEGER or an OID. The runtime treats an ANY as a string, whatever ANY_t says.
    using Size = decltype(INTEGER_t::size);
    Size& size() const noexcept {
        static_assert(std::is_same_v<Size, decltype(OCTET_STRING_t::size)>);
        static_assert(offsetof(OCTET_STRING_t, size) == offsetof(INTEGER_t, size));
        return at<Size>(offsetof(INTEGER_t, size));
    }

    asn_anonymous_set_& list() const noexcept { return as<asn_anonymous_set_>(); }

    /// An INTEGER whose constraint lets asn1c hold it in a long.
    bool is_native() const noexcept {
        return functions_of(*descriptor).ber_decoder == pkixkey_exports.decode_native_integer;
    }

    /// DER that a SEQUENCE or a list keeps beside its members: unknown extension members, or the items of a bulk list.
    const ByteView*& kept() const noexcept {
        static_assert(offsetof(asn_SEQUENCE_specifics_t, ctx_offset) == offsetof(asn_SET_OF_specifics_t, ctx_offset));
        return at<const ByteView*>(static_cast<std::size_t>(layout().ctx_offset) + offsetof(asn_struct_ctx_t, ptr));
    }

    std::size_t structure_size() const noexcept { return static_cast<std::size_t>(layout().struct_size); }

private:
    const asn_SEQUENCE_specifics_t& layout() const noexcept {
        return *static_cast<const asn_SEQUENCE_specifics_t*>(descriptor->specifics);
    }
};

/// Whether a list is too long to keep a structure for each item.
bool is_bulk(const Type& type, std::size_t octets) noexcept;

}  // namespace pkixkey::codec
