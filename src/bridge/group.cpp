// The optional members of a Diffie-Hellman group, in OpenSSL's terms.
#include "bridge/key_types.hpp"
#include "values/parts.hpp"

namespace pkixkey::bridge {

const char* write_x942_extras(const PublicKey& key, KeyBuilder& parts) {
    if (const auto dh = key.dh(); dh && dh->parameters.j) parts.number(OSSL_PKEY_PARAM_FFC_COFACTOR, *dh->parameters.j);
    return "DHX";
}

const char* write_pkcs3_extras(const PublicKey& key, KeyBuilder& parts) {
    if (const auto dh = key.pkcs3(); dh && dh->parameters.private_value_bits)
        parts.count(OSSL_PKEY_PARAM_DH_PRIV_LEN, *dh->parameters.private_value_bits);
    return "DH";
}

void read_pkcs3_extras(const KeySource& key, KeyNumbers& numbers) {
    // Zero is OpenSSL's word for no length.
    const unsigned bits = key.count(OSSL_PKEY_PARAM_DH_PRIV_LEN).value_or(0);
    if (bits == 0) return;
    const Pkcs3Parameters::Parts group{values::copy(numbers[Number::p]), values::copy(numbers[Number::g]), bits};
    numbers.parameters = values::draft_of(group).as(types::DHParameter);
}

}  // namespace pkixkey::bridge
