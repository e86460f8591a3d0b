#include "encryption/pkcs12_mac.hpp"

#include <openssl/crypto.h>

namespace pkixkey::io {
namespace {

using codec::Node;

const Digest* read_digest(const Node& identifier, Report& report) {
    const Digest* digest = Digest::with_oid(oid_of(identifier));
    if (digest == nullptr) report_unread_algorithm(identifier, report);
    return digest;
}

std::optional<Pkcs12Mac> read_pbmac1(const Node& parameters, Report& report) {
    // Whoever changes the file chooses the length too, and could guess a short key.
    constexpr std::int64_t shortest_key = 20, longest_key = 64;
    const Node& derivation = parameters[member::keyDerivationFunc];
    const Digest* digest = read_digest(parameters[member::messageAuthScheme], report);
    std::optional<Kdf> kdf = read_kdf(derivation, report);
    if (digest == nullptr || !kdf) return std::nullopt;
    const std::int64_t size = kdf->key_length != nullptr ? kdf->key_length->number().value_or(0) : 0;
    kdf->name.insert(0, "PBMAC1 and ");
    if (size >= shortest_key && size <= longest_key)
        return Pkcs12Mac{digest, *std::move(kdf), static_cast<std::size_t>(size), spellings_of};
    report(bad_encryption, derivation, "PBMAC1 needs a keyLength from {} to {}", shortest_key, longest_key);
    return std::nullopt;
}

std::optional<Pkcs12Mac> read_original_mac(const Node& algorithm, const Node& mac_data, Report& report) {
    const Digest* digest = read_digest(algorithm, report);
    const Node* count = mac_data.find(member::iterations);
    const unsigned iterations = count != nullptr ? read_iterations(*count, report) : 1;
    if (digest == nullptr || iterations == 0) return std::nullopt;
    const auto derive = [=, salt = mac_data[member::macSalt].contents()](ByteView password, std::size_t size) {
        return pkcs12_kdf(*digest, Pkcs12Purpose::mac, password, salt, iterations, size);
    };
    const auto cost = [=](std::size_t size) { return digest->cost(iterations, size); };
    return Pkcs12Mac{digest,
                     {cost, derive, digest->describe("the key derivation of PKCS #12", iterations)},
                     digest->size,
                     bmp_spellings_of};
}

}  // namespace

bool Pkcs12Mac::fits(ByteView password, ByteView message) const {
    return std::ranges::any_of(spell(password), [&](const SecretBytes& spelling) {
        const SecretBytes found = hmac(*digest, kdf.derive(spelling, key_size), message);
        return CRYPTO_memcmp(found.data(), value.data(), found.size()) == 0;
    });
}

std::optional<Pkcs12Mac> read_pkcs12_mac(const Node& mac_data, Report& report) {
    const Node &algorithm = mac_data[member::mac][member::digestAlgorithm],
               &value = mac_data[member::mac][member::digest];
    std::optional<Pkcs12Mac> mac = oid_of(algorithm) == &oid::id_PBMAC1
                                       ? read_pbmac1(algorithm[member::parameters], report)
                                       : read_original_mac(algorithm, mac_data, report);
    if (!mac) return mac;
    mac->value = value.contents();
    if (value.size == mac->digest->size) return mac;
    report(bad_encryption, value, "the MAC has {} octets but must have {}", value.size, mac->digest->size);
    return std::nullopt;
}

}  // namespace pkixkey::io
