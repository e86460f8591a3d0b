/* All that the library must know of asn1c 0.9.28. tools/schema/asn1c_0_9_28.py has the generator's part. */
#pragma once

/* Before what asn1c's functions only read: a descriptor, a decoder's context, a structure to encode. */
#define PKIXKEY_ASN1C_CONST

#ifdef __cplusplus
namespace pkixkey::codec {

/// What holds `ber_decoder` and `der_encoder`.
inline const asn_TYPE_descriptor_t& functions_of(const asn_TYPE_descriptor_t& descriptor) noexcept {
    return descriptor;
}

/// A renamed type copies its base's functions and members at its first call. This call has no other effect.
inline void complete(asn_TYPE_descriptor_t& descriptor) noexcept {
    descriptor.free_struct(&descriptor, nullptr, 0);
}

inline void set_functions(asn_TYPE_descriptor_t& descriptor, ber_type_decoder_f* decoder,
                          der_type_encoder_f* encoder) noexcept {
    descriptor.ber_decoder = decoder;
    descriptor.der_encoder = encoder;
}

}  // namespace pkixkey::codec
#endif
