#include <openssl/objects.h>
#include <openssl/x509.h>

#include "bridge/family.hpp"

namespace pkixkey {
namespace bridge {
namespace {

/// The last three take any public key that is plain octets.
constexpr std::array families{&ec_family,    &rsa_family,     &dsa_family,     &dh_family,
                              &pkcs3_family, &edwards_family, &lattice_family, &raw_family};

/// Gives OpenSSL's name for the algorithm.
std::string add_public_parts(const PublicKey& key, KeyBuilder& parts) {
    for (const Family* family : families)
        if (auto type = family->write_public(key, parts)) return *std::move(type);
    values::refuse_parts(fmt::format("OpenSSL has no form for {} keys", key.algorithm()));
}

void add_secret_parts(const PrivateKey& key, KeyBuilder& parts) {
    for (const Family* family : families)
        if (family->write_private != nullptr && family->write_private(key, parts)) return;
    values::refuse_parts(fmt::format("OpenSSL has no form for {} private keys", key.algorithm()));
}

/// The failure of another result, under this type.
template <class T, class Other>
Result<T> failure_of(const Result<Other>& failed) {
    return Result<T>({failed.findings().begin(), failed.findings().end()});
}

}  // namespace

std::string dotted_of(std::string_view name) {
    return codec::dotted(codec::oid_contents(name));
}

std::string dotted_of(int number, const std::string& name) {
    std::array<char, 128> dotted{};
    const bool has = number != NID_undef && OBJ_obj2txt(dotted.data(), dotted.size(), OBJ_nid2obj(number), 1) > 0;
    return has ? dotted.data() : name;
}

}  // namespace bridge

Result<EvpPkey> to_openssl(const PublicKey& key) noexcept {
    return values::or_refusal<EvpPkey>([&]() -> Result<EvpPkey> {
        bridge::KeyBuilder parts;
        const std::string type = bridge::add_public_parts(key, parts);
        return {parts.make(type, EVP_PKEY_PUBLIC_KEY, key.algorithm()), {}};
    });
}

Result<EvpPkey> to_openssl(const PrivateKey& key) noexcept {
    return values::or_refusal<EvpPkey>([&]() -> Result<EvpPkey> {
        const Result<PublicKey> public_key = key.public_key();
        if (!public_key) return bridge::failure_of<EvpPkey>(public_key);
        bridge::KeyBuilder parts;
        const std::string type = bridge::add_public_parts(*public_key, parts);
        bridge::add_secret_parts(key, parts);
        return {parts.make(type, EVP_PKEY_KEYPAIR, key.algorithm()), {}};
    });
}

Result<PublicKey> public_key_from_openssl(const EVP_PKEY* key, const Options& options) noexcept {
    return values::or_refusal<PublicKey>([&] {
        const bridge::KeySource source(key);
        // Only its DER has all of a legacy key. That of PKCS #3 is read by its parts, as a provider's is.
        if (source.is_legacy() && !source.is("DH"))
            return PublicKey::decode(source.der(i2d_PUBKEY, "public key"), options);
        for (const bridge::Family* family : bridge::families)
            if (auto read = family->read_public(source, options)) return *std::move(read);
        values::refuse_parts(fmt::format("no algorithm in the modules stands for this {} EVP_PKEY", source.type()));
    });
}

Result<PrivateKey> key_pair_from_openssl(const EVP_PKEY* key, const Options& options) noexcept {
    return values::or_refusal<PrivateKey>([&] {
        const bridge::KeySource source(key);
        for (const bridge::Family* family : bridge::families)
            if (family->read_private != nullptr)
                if (auto read = family->read_private(source, options)) return *std::move(read);
        values::refuse_parts(fmt::format("no private key in the modules stands for this {} EVP_PKEY", source.type()));
    });
}

}  // namespace pkixkey
