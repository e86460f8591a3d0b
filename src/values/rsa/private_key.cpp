// RSA private keys (RFC 8017 3.2).
#include "rules/rsa/private_key.hpp"

#include "pkixkey/private_key.hpp"
#include "rules/pkcs8.hpp"
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

namespace {

Draft rsa_private_numbers(const RsaPrivateParts& key) {
    if (key.primes.size() < 2)
        refuse_parts(fmt::format("there are {} primes but must be at least 2", key.primes.size()));
    if (!key.primes[0].coefficient.empty())
        refuse_parts("the first prime has a coefficient; qInv goes with the second");
    std::vector<ByteView> primes;
    std::vector<math::RsaCrt> crt;
    bool has_crt = false;
    for (const auto& [prime, exponent, coefficient] : key.primes) {
        primes.emplace_back(prime);
        crt.push_back({exponent, coefficient});
        has_crt |= !exponent.empty() || !coefficient.empty();
    }
    const ByteView n = key.public_key.modulus, e = key.public_key.exponent, d = key.private_exponent;
    return has_crt ? rsa_private_key_draft(n, e, d, primes, crt) : rsa_private_key_draft(n, e, d, primes);
}

Draft rsa_package(const RsaPrivateParts& key) {
    IdentifierDraft algorithm = identifier_of(key.public_key);
    if (!algorithm.object().has(codec::Field::private_key, types::RSAPrivateKey))
        refuse_parts(fmt::format("{} is not an algorithm of RSA private keys", algorithm.object().name));
    return package_draft(algorithm.take(), Draft::wrapping(types::RSAPrivateKey, rsa_private_numbers(key)));
}

}  // namespace

Result<PrivateKey> PrivateKey::from_parts(const RsaPrivateParts& parts, const Options& options) noexcept {
    return build<PrivateKey>(types::OneAsymmetricKey, options, [&] { return rsa_package(parts); });
}

std::optional<RsaPrivateParts> PrivateKey::rsa() const {
    const PrivateNodes nodes(*this);
    if (!nodes.key.is(types::RSAPrivateKey)) return std::nullopt;
    std::optional<RsaKey> public_parts = read_rsa_key(nodes.object, nodes.parameters, nodes.key);
    if (!public_parts) return std::nullopt;
    RsaPrivateParts parts{*std::move(public_parts), secret_number_of(nodes.key[member::privateExponent])};
    for (const auto [prime, exponent, coefficient] : rsa_primes_of(nodes.key))
        parts.primes.push_back({secret_number_of(*prime), secret_number_of(*exponent),
                                coefficient != nullptr ? secret_number_of(*coefficient) : SecretBytes()});
    return parts;
}

}  // namespace pkixkey
