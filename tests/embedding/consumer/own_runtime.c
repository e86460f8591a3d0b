/* Decodes with the embedder's own asn1c runtime, before main() runs pkixkey's. */
#include "SubjectPublicKeyInfo.h"

__attribute__((constructor)) static void decode_own_value(void) {
    SubjectPublicKeyInfo_t* value = 0;
    if (ber_decode(0, &asn_DEF_SubjectPublicKeyInfo, (void**)&value, "\x30\x05\x02\x01\x2a\x04\x00", 7).code == RC_OK)
        printf("%ld ", value->number);
    ASN_STRUCT_FREE(asn_DEF_SubjectPublicKeyInfo, value);
}
