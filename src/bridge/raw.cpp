#include "bridge/raw.hpp"

#include "rules/pkcs8.hpp"

namespace pkixkey::bridge {

const codec::Object* raw_algorithm_of(const KeySource& key) {
    for (const std::uint16_t index : sets::PublicKeyAlgorithms.objects) {
        const codec::Object& algorithm = codec::object_table[index];
        if (algorithm.octets != 0 && key.is(algorithm.oid->dotted)) return &algorithm;
    }
    return nullptr;
}

std::optional<std::string> write_raw(const PublicKey& key, KeyBuilder& parts) {
    const RawKey raw = key.raw();
    if (!raw.parameters.empty()) return std::nullopt;
    parts.octets(OSSL_PKEY_PARAM_PUB_KEY, raw.key);
    return dotted_of(key.algorithm());
}

std::optional<Result<PublicKey>> read_raw(const KeySource& key, const Options& options) {
    const codec::Object* algorithm = raw_algorithm_of(key);
    if (algorithm == nullptr) return std::nullopt;
    return PublicKey::from_parts(RawKey{std::string(algorithm->name), key.octets(OSSL_PKEY_PARAM_PUB_KEY)}, options);
}

Result<PrivateKey> with_same_raw_key(Result<PrivateKey> read, const KeySource& key) {
    if (!read || !key.has(OSSL_PKEY_PARAM_PUB_KEY)) return read;
    const Result<PublicKey> derived = read->public_key();
    if (!derived) return Result<PrivateKey>({derived.findings().begin(), derived.findings().end()});
    if (!codec::same(derived->raw().key, key.octets(OSSL_PKEY_PARAM_PUB_KEY)))
        throw Failure(private_rule_of(public_key_mismatch, *detail::Access::facts(*read).algorithm),
                      "the public key of the EVP_PKEY belongs to another private key");
    return read;
}

constinit const Family raw_family{write_raw, read_raw};

}  // namespace pkixkey::bridge
