#include "codec/asn1c.hpp"

#include "codec/arena_hooks.h"

namespace pkixkey::codec {
namespace {

// As asn1c's functions take them.
using GivenContext = PKIXKEY_ASN1C_CONST asn_codec_ctx_t;
using GivenDescriptor = PKIXKEY_ASN1C_CONST Descriptor;
using GivenStructure = PKIXKEY_ASN1C_CONST void;

Slot slot_to_read(const Descriptor* descriptor, const void* structure = nullptr) noexcept {
    return {const_cast<Descriptor*>(descriptor), const_cast<void*>(structure)};
}

constexpr std::size_t longest_decoded_list = 16384;
constexpr asn_enc_rval_t encoding_failed{-1, nullptr, nullptr};

ssize_t encode_members(Slot slot, asn_app_consume_bytes_f* consume, void* key) {
    ssize_t total = 0;
    for (std::size_t index = 0; index < static_cast<std::size_t>(slot.descriptor->elements_count); ++index) {
        const asn_TYPE_member_t& member = slot.descriptor->elements[index];
        const Slot value = slot.member(index);
        if (value.structure == nullptr && member.optional == 0) return -1;
        if (value.structure == nullptr) continue;
        const ssize_t size = value.encode(member.tag_mode, member.tag, consume, key).encoded;
        if (size < 0) return -1;
        total += size;
    }
    return total;
}

/// Writes the tags, then the members if it is a SEQUENCE, then the DER that the structure keeps.
asn_enc_rval_t encode_with_kept(Slot slot, bool has_members, int tag_mode, ber_tlv_tag_t tag,
                                asn_app_consume_bytes_f* consume, void* key) {
    const ByteView kept = slot.kept() != nullptr ? *slot.kept() : ByteView();
    const ssize_t members = has_members ? encode_members(slot, nullptr, nullptr) : 0;
    if (members < 0) return encoding_failed;
    const std::size_t size = static_cast<std::size_t>(members) + kept.size();
    const ssize_t tags = pkixkey_exports.write_tags(slot.descriptor, size, tag_mode, 1, tag, consume, key);
    if (tags < 0) return encoding_failed;
    if (consume != nullptr && has_members && encode_members(slot, consume, key) < 0) return encoding_failed;
    if (consume != nullptr && consume(kept.data(), kept.size(), key) < 0) return encoding_failed;
    return {tags + static_cast<ssize_t>(size), nullptr, nullptr};
}

asn_enc_rval_t encode_sequence(GivenDescriptor* descriptor, GivenStructure* structure, int tag_mode, ber_tlv_tag_t tag,
                               asn_app_consume_bytes_f* consume, void* key) {
    return encode_with_kept(slot_to_read(descriptor, structure), true, tag_mode, tag, consume, key);
}

asn_enc_rval_t encode_long_list(GivenDescriptor* descriptor, GivenStructure* structure, int tag_mode, ber_tlv_tag_t tag,
                                asn_app_consume_bytes_f* consume, void* key) {
    const Slot slot = slot_to_read(descriptor, structure);
    if (slot.kept() != nullptr) return encode_with_kept(slot, false, tag_mode, tag, consume, key);
    return pkixkey_exports.encode_sequence_of(descriptor, structure, tag_mode, tag, consume, key);
}

/// Steps over a bulk list. The walk that follows checks its items one by one, and keeps their DER.
asn_dec_rval_t decode_long_list(GivenContext* context, GivenDescriptor* descriptor, void** structure, const void* input,
                                std::size_t size, int tag_mode) {
    const Header header = read_header({static_cast<const std::uint8_t*>(input), size});
    if (tag_mode != 0 || header.length <= longest_decoded_list || header.length > size - header.size)
        return pkixkey_exports.decode_sequence_of(context, descriptor, structure, input, size, tag_mode);
    if (*structure == nullptr)
        *structure = pkixkey_arena_zeroed(pkixkey_current_arena, slot_to_read(descriptor).structure_size());
    return {*structure != nullptr ? RC_OK : RC_FAIL, header.size + header.length};
}

PKIXKEY_COLD PKIXKEY_NOINLINE bool have_valid_bit_counts(ByteView pieces) noexcept;

PKIXKEY_ALWAYS_INLINE inline bool has_valid_bit_count(const Element& string) noexcept {
    if (string.constructed()) return have_valid_bit_counts(string.contents());
    return string.body != string.end && *string.body < 8;
}

bool have_valid_bit_counts(ByteView pieces) noexcept {
    for (const std::uint8_t* at = pieces.data(); at != pieces.data() + pieces.size(); at = gated_element(at).end)
        if (!has_valid_bit_count(gated_element(at))) return false;
    return true;
}

/// asn1c shifts by the count of unused bits without checking it, and under an IMPLICIT tag the gate has not either.
PKIXKEY_HOT asn_dec_rval_t decode_bit_string(GivenContext* context, GivenDescriptor* descriptor, void** structure,
                                             const void* input, std::size_t size, int tag_mode) {
    if (size == 0 || !has_valid_bit_count(gated_element(static_cast<const std::uint8_t*>(input)))) return {RC_FAIL, 0};
    return pkixkey_exports.decode_string(context, descriptor, structure, input, size, tag_mode);
}

void settle(Descriptor& descriptor, const Type& type, bool is_named) {
    complete(descriptor);
    ber_type_decoder_f* const decoder = functions_of(descriptor).ber_decoder;
    der_type_encoder_f* const encoder = functions_of(descriptor).der_encoder;
    // asn1c's encoder of times would not write the octets that were read.
    if (type.kind == Kind::text) set_functions(descriptor, decoder, pkixkey_exports.encode_octet_string);
    if (type.kind == Kind::bit_string) set_functions(descriptor, decode_bit_string, encoder);
    if (type.may_be_long) set_functions(descriptor, decode_long_list, encode_long_list);
    // The members of a named type are settled with that type, which also ends any recursion.
    const bool owns_members = is_named || (type.base == nullptr && &type >= named_types.data() + named_types.size());
    for (std::size_t index = 0; owns_members && index < type.members.size(); ++index)
        settle(*descriptor.elements[index].type, *type.members[index].type, false);
    if (type.kind == Kind::sequence && type.extensible) set_functions(descriptor, decoder, encode_sequence);
}

}  // namespace

bool settle_descriptors() noexcept {
    for (const Type& type : named_types) settle(*pkixkey_exports.descriptors[&type - type_table], type, true);
    return true;
}

bool is_bulk(const Type& type, std::size_t octets) noexcept {
    return octets > longest_decoded_list && type.may_be_long;
}

}  // namespace pkixkey::codec
