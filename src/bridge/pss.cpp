// The restrictions of an RSASSA-PSS key, in OpenSSL's terms.
#include "bridge/key_types.hpp"
#include "values/parts.hpp"

namespace pkixkey::bridge {
namespace {

void add_pss(KeyBuilder& parts, const PssParameters& pss) {
    if (pss.mask.name != oid::id_mgf1.name || !pss.mask.hash)
        values::refuse_parts(fmt::format("OpenSSL has no mask generation function {}", pss.mask.name));
    parts.text(OSSL_PKEY_PARAM_RSA_DIGEST, dotted_of(pss.hash.name))
        .text(OSSL_PKEY_PARAM_RSA_MGF1_DIGEST, dotted_of(pss.mask.hash->name))
        .count(OSSL_PKEY_PARAM_RSA_PSS_SALTLEN, pss.salt_octets);
}

/// OpenSSL leaves out a hash that is SHA-1, the default.
HashAlgorithm pss_hash(const KeySource& key, const char* part) {
    const std::string name = key.text(part);
    if (name.empty()) return PssParameters{}.hash;
    const math::LibcryptoUse use(name);
    const math::Owned<EVP_MD, EVP_MD_free> hash(use.required(EVP_MD_fetch(nullptr, name.c_str(), nullptr)));
    return {dotted_of(EVP_MD_get_type(hash.get()), name), true};
}

}  // namespace

const char* write_pss(const PublicKey& key, KeyBuilder& parts) {
    const std::optional<RsaKey> rsa = key.rsa();
    if (!rsa) refuse_without_form(key.algorithm());
    if (rsa->pss) add_pss(parts, *rsa->pss);
    return detail::Access::facts(key).algorithm->oid == &oid::id_RSASSA_PSS ? "RSA-PSS" : "RSA";
}

void read_pss_of(const KeySource& key, KeyNumbers& numbers) {
    // Only a restricted key has a salt length.
    const std::optional<unsigned> salt = key.count(OSSL_PKEY_PARAM_RSA_PSS_SALTLEN);
    if (!salt) return;
    const PssParameters pss{pss_hash(key, OSSL_PKEY_PARAM_RSA_DIGEST),
                            {std::string(oid::id_mgf1.name), pss_hash(key, OSSL_PKEY_PARAM_RSA_MGF1_DIGEST)},
                            *salt};
    numbers.parameters = values::draft_of(pss).as(types::RSASSA_PSS_params);
}

}  // namespace pkixkey::bridge
