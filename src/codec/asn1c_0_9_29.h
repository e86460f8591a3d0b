/* All that the library must know of asn1c 0.9.29. tools/schema/asn1c_0_9_29.py has the generator's part. */
#pragma once

/* Before what asn1c's functions only read: a descriptor, a decoder's context, a structure to encode. */
#define PKIXKEY_ASN1C_CONST const

#ifdef __cplusplus
#include <array>
#include <cstring>

namespace pkixkey::codec {

/// What holds `ber_decoder` and `der_encoder`.
inline const asn_TYPE_operation_t& functions_of(const asn_TYPE_descriptor_t& descriptor) noexcept {
    return *descriptor.op;
}

/// This version writes each descriptor out in full.
inline void complete(asn_TYPE_descriptor_t& /*descriptor*/) noexcept {}

/// All types of one kind share a table of functions, so this points the descriptor to a changed copy of its table.
inline void set_functions(asn_TYPE_descriptor_t& descriptor, ber_type_decoder_f* decoder,
                          der_type_encoder_f* encoder) noexcept {
    // Equal copies are shared too, and the runtime has fewer tables than this.
    static std::array<asn_TYPE_operation_t, 40> copies;
    static std::size_t count = 0;
    asn_TYPE_operation_t& wanted = copies.at(count) = *descriptor.op;
    wanted.ber_decoder = decoder;
    wanted.der_encoder = encoder;
    descriptor.op = copies.data();
    while (std::memcmp(descriptor.op, &wanted, sizeof wanted) != 0) ++descriptor.op;
    if (descriptor.op == &wanted) ++count;
}

}  // namespace pkixkey::codec
#endif
