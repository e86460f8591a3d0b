// DSA and Diffie-Hellman.
#include "bridge/family.hpp"
#include "rules/dlog/private_key.hpp"
#include "rules/pkcs8.hpp"
#include "values/view.hpp"

namespace pkixkey::bridge {
namespace {

template <class Group>
void add_group_key(KeyBuilder& parts, const Group& group, ByteView y) {
    parts.number(OSSL_PKEY_PARAM_FFC_P, group.p)
        .number(OSSL_PKEY_PARAM_FFC_Q, group.q)
        .number(OSSL_PKEY_PARAM_FFC_G, group.g)
        .number(OSSL_PKEY_PARAM_PUB_KEY, y);
}

template <class Group>
Group read_group(const KeySource& key) {
    Group group;
    group.p = key.number(OSSL_PKEY_PARAM_FFC_P);
    group.q = key.number(OSSL_PKEY_PARAM_FFC_Q);
    group.g = key.number(OSSL_PKEY_PARAM_FFC_G);
    return group;
}

/// PKCS #8 is built without the y of the key pair, so that is compared here.
Result<PrivateKey> with_same_public_value(Result<PrivateKey> read, const KeySource& key) {
    if (read && key.has(OSSL_PKEY_PARAM_PUB_KEY) &&
        !codec::same(key.number(OSSL_PKEY_PARAM_PUB_KEY),
                     public_value_of(detail::Access::node(*read), detail::Access::facts(*read))))
        throw Failure(private_rule_of(public_key_mismatch, *detail::Access::facts(*read).algorithm),
                      "the y of the EVP_PKEY must be g^x mod p, and is not");
    return read;
}

std::optional<std::string> write_dsa(const PublicKey& key, KeyBuilder& parts) {
    const auto dsa = key.dsa();
    const auto group = key.dsa_parameters();
    if (!dsa || !group) return std::nullopt;
    add_group_key(parts, group->parts(), dsa->y);
    return "DSA";
}

std::optional<Result<PublicKey>> read_dsa(const KeySource& key, const Options& options) {
    if (!key.is("DSA")) return std::nullopt;
    DsaKey dsa{.y = key.number(OSSL_PKEY_PARAM_PUB_KEY)};
    if (key.has(OSSL_PKEY_PARAM_FFC_P)) dsa.parameters = read_group<DsaParameters::Parts>(key);
    return PublicKey::from_parts(dsa, options);
}

bool write_dsa_secret(const PrivateKey& key, KeyBuilder& parts) {
    const auto dsa = key.dsa();
    if (dsa) parts.secret(OSSL_PKEY_PARAM_PRIV_KEY, dsa->x);
    return dsa.has_value();
}

std::optional<Result<PrivateKey>> read_dsa_pair(const KeySource& key, const Options& options) {
    if (!key.is("DSA")) return std::nullopt;
    const DsaPrivateParts dsa{read_group<DsaParameters::Parts>(key), key.number(OSSL_PKEY_PARAM_PRIV_KEY)};
    return with_same_public_value(PrivateKey::from_parts(dsa, options), key);
}

std::optional<std::string> write_dh(const PublicKey& key, KeyBuilder& parts) {
    const auto dh = key.dh();
    if (!dh) return std::nullopt;
    add_group_key(parts, dh->parameters, dh->y);
    if (dh->parameters.j) parts.number(OSSL_PKEY_PARAM_FFC_COFACTOR, *dh->parameters.j);
    return "DHX";
}

std::optional<Result<PublicKey>> read_dh(const KeySource& key, const Options& options) {
    if (!key.is("DHX")) return std::nullopt;
    return PublicKey::from_parts(DhKey{read_group<DhParameters::Parts>(key), key.number(OSSL_PKEY_PARAM_PUB_KEY)},
                                 options);
}

bool write_dh_secret(const PrivateKey& key, KeyBuilder& parts) {
    const auto dh = key.dh();
    if (dh) parts.secret(OSSL_PKEY_PARAM_PRIV_KEY, dh->x);
    return dh.has_value();
}

std::optional<Result<PrivateKey>> read_dh_pair(const KeySource& key, const Options& options) {
    if (!key.is("DHX")) return std::nullopt;
    const DhPrivateParts dh{read_group<DhParameters::Parts>(key), key.number(OSSL_PKEY_PARAM_PRIV_KEY)};
    return with_same_public_value(PrivateKey::from_parts(dh, options), key);
}

std::optional<std::string> write_pkcs3(const PublicKey& key, KeyBuilder& parts) {
    const auto dh = key.pkcs3();
    if (!dh) return std::nullopt;
    const auto& [p, g, private_value_bits] = dh->parameters;
    parts.number(OSSL_PKEY_PARAM_FFC_P, p).number(OSSL_PKEY_PARAM_FFC_G, g).number(OSSL_PKEY_PARAM_PUB_KEY, dh->y);
    if (private_value_bits) parts.count(OSSL_PKEY_PARAM_DH_PRIV_LEN, *private_value_bits);
    return "DH";
}

Pkcs3Parameters::Parts pkcs3_group_in(const KeySource& key) {
    Pkcs3Parameters::Parts group{key.number(OSSL_PKEY_PARAM_FFC_P), key.number(OSSL_PKEY_PARAM_FFC_G)};
    // Zero is OpenSSL's word for no length.
    if (const unsigned bits = key.count(OSSL_PKEY_PARAM_DH_PRIV_LEN).value_or(0); bits != 0)
        group.private_value_bits = bits;
    return group;
}

std::optional<Result<PublicKey>> read_pkcs3(const KeySource& key, const Options& options) {
    if (!key.is("DH")) return std::nullopt;
    return PublicKey::from_parts(Pkcs3Key{pkcs3_group_in(key), key.number(OSSL_PKEY_PARAM_PUB_KEY)}, options);
}

std::optional<Result<PrivateKey>> read_pkcs3_pair(const KeySource& key, const Options& options) {
    if (!key.is("DH")) return std::nullopt;
    const DhPrivateParts dh{pkcs3_group_in(key), key.number(OSSL_PKEY_PARAM_PRIV_KEY)};
    return with_same_public_value(PrivateKey::from_parts(dh, options), key);
}

}  // namespace

constinit const Family dsa_family{write_dsa, read_dsa, write_dsa_secret, read_dsa_pair};
constinit const Family dh_family{write_dh, read_dh, write_dh_secret, read_dh_pair};
constinit const Family pkcs3_family{write_pkcs3, read_pkcs3, write_dh_secret, read_pkcs3_pair};

}  // namespace pkixkey::bridge
