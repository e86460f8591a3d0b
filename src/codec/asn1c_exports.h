/* All that the generated C file shows to the rest of the library. It comes after asn1c's headers. */
#pragma once

struct pkixkey_asn1c_exports {
    asn_TYPE_descriptor_t* const* descriptors; /* in the order of codec::named_types */
    ber_type_decoder_f* decode_native_integer;
    ber_type_decoder_f* decode_string;
    ber_type_decoder_f* decode_sequence_of;
    der_type_encoder_f* encode_octet_string;
    der_type_encoder_f* encode_sequence_of;
    ssize_t (*write_tags)(PKIXKEY_ASN1C_CONST asn_TYPE_descriptor_t*, size_t, int, int, ber_tlv_tag_t,
                          asn_app_consume_bytes_f*, void*);
    int (*check_constraints)(PKIXKEY_ASN1C_CONST asn_TYPE_descriptor_t*, const void*, char*, size_t*);
};

#define PKIXKEY_EXPORTS                                                                            \
    {                                                                                              \
        pkixkey_descriptors, NativeInteger_decode_ber, OCTET_STRING_decode_ber, SET_OF_decode_ber, \
            OCTET_STRING_encode_der, SEQUENCE_OF_encode_der, der_write_tags, asn_check_constraints \
    }
