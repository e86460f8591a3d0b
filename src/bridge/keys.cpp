// A key crosses to OpenSSL and back as its named numbers.
#include <openssl/x509.h>

#include "bridge/key_types.hpp"
#include "rules/key_forms.hpp"
#include "values/build.hpp"

namespace pkixkey {
namespace bridge {
namespace {

void add_openssl_parts(const KeyNumbers& numbers, std::span<const OpensslPart> names, bool are_secret,
                       KeyBuilder& parts) {
    for (const OpensslPart& part : names) {
        const std::vector<ByteView> values = numbers.all(part.number);
        if (part.index >= values.size()) continue;
        const auto add = part.form == OpensslPart::Form::octets ? &KeyBuilder::octets
                         : are_secret                           ? &KeyBuilder::secret
                                                                : &KeyBuilder::number;
        (parts.*add)(part.name, values[part.index]);
    }
}

EvpPkey evp_key_of(const PublicKey& key, const KeyNumbers& numbers) {
    const OpensslType& type = openssl_type_for(*numbers.algorithm);
    if (type.name == nullptr && !key.raw().parameters.empty()) refuse_without_form(key.algorithm());
    const std::size_t primes = 2 + numbers.all(Number::other_prime).size(),
                      most = 2 + static_cast<std::size_t>(
                                     std::ranges::count(type.private_parts, Number::other_prime, &OpensslPart::number));
    if (primes > most)
        values::refuse_parts(fmt::format("the key has {} primes, but OpenSSL takes at most {}", primes, most));
    KeyBuilder parts;
    const char* name = type.write_parameters != nullptr ? type.write_parameters(key, parts) : type.name;
    add_openssl_parts(numbers, type.public_parts, false, parts);
    add_openssl_parts(numbers, type.private_parts, true, parts);
    return parts.make(name != nullptr ? name : dotted_of(key.algorithm()),
                      numbers.is_private() ? EVP_PKEY_KEYPAIR : EVP_PKEY_PUBLIC_KEY, key.algorithm());
}

/// OpenSSL may have a private key without its public key.
KeyNumbers numbers_in(const KeySource& key, const codec::Object& algorithm, bool with_secrets) {
    const OpensslType& type = openssl_type_for(algorithm);
    KeyNumbers numbers(algorithm);
    const auto read = [&](const OpensslPart& part) {
        if ((part.is_optional || (with_secrets && part.number == Number::public_key)) && !key.has(part.name)) return;
        // An EC scalar keeps its zeros in front. Those of any other number are dropped when it is encoded.
        const std::size_t width = part.number == Number::private_key ? (key.bits() + 7) / 8 : 0;
        numbers.add(part.number,
                    part.form == OpensslPart::Form::octets ? key.octets(part.name) : key.number(part.name, width));
    };
    std::ranges::for_each(type.public_parts, read);
    if (type.read_parameters != nullptr) type.read_parameters(key, numbers);
    if (with_secrets) std::ranges::for_each(type.private_parts, read);
    return numbers;
}

/// Such a private key, as of SLH-DSA, crosses as its octets, although no family can check them.
bool ends_with_its_public_key(const codec::Object& algorithm) noexcept {
    return algorithm.has(codec::Field::private_key, types::SecretThenPublicKey);
}

/// The failure of another result, under this type.
template <class T, class Other>
Result<T> failure_of(const Result<Other>& failed) {
    return Result<T>({failed.findings().begin(), failed.findings().end()});
}

Result<PrivateKey> key_pair_of(const KeyNumbers& numbers, const Options& options) {
    const auto decoded = [&](bool states_public_key) {
        const codec::Draft package = package_draft(numbers, profile_data(options.profile), states_public_key);
        return values::decode<PrivateKey>(types::OneAsymmetricKey,
                                          values::encode_draft(types::OneAsymmetricKey, package), options);
    };
    Result<PrivateKey> key = decoded(false);
    // The first version of PKCS #8 may have no place for the public key of the pair, so the second compares the two.
    if (key && numbers.has(Number::public_key) && !forms_of(*numbers.algorithm).holds_public_key)
        if (Result<PrivateKey> pair = decoded(true); !pair) return pair;
    return key;
}

}  // namespace
}  // namespace bridge

Result<EvpPkey> to_openssl(const PublicKey& key) noexcept {
    return values::or_refusal<EvpPkey>([&]() -> Result<EvpPkey> {
        return {bridge::evp_key_of(key, public_numbers(detail::Access::facts(key))), {}};
    });
}

Result<EvpPkey> to_openssl(const PrivateKey& key) noexcept {
    return values::or_refusal<EvpPkey>([&]() -> Result<EvpPkey> {
        const Result<PublicKey> public_key = key.public_key();
        if (!public_key) return bridge::failure_of<EvpPkey>(public_key);
        const Facts& facts = detail::Access::facts(key);
        const bool is_octets = bridge::ends_with_its_public_key(*facts.algorithm);
        if (facts.form_only && !is_octets) bridge::refuse_without_form(key.algorithm(), "private keys");
        KeyNumbers numbers = public_numbers(detail::Access::facts(*public_key));
        const codec::Node& node = detail::Access::node(key);
        if (is_octets)
            numbers.add(Number::private_key, node[member::privateKey].contents());
        else
            add_private_numbers(node, facts, numbers);
        return {bridge::evp_key_of(*public_key, numbers), {}};
    });
}

Result<PublicKey> public_key_from_openssl(const EVP_PKEY* key, const Options& options) noexcept {
    return values::or_refusal<PublicKey>([&] {
        const bridge::KeySource source(key);
        // Only its DER has all of a legacy key.
        if (source.is_legacy()) return PublicKey::decode(source.der(i2d_PUBKEY, "public key"), options);
        const codec::Object* algorithm = bridge::algorithm_in(source);
        if (algorithm == nullptr)
            values::refuse_parts(fmt::format("no algorithm in the modules stands for this {} EVP_PKEY", source.type()));
        const codec::Draft info = public_key_draft(bridge::numbers_in(source, *algorithm, false));
        return PublicKey::decode(values::encode_draft(types::SubjectPublicKeyInfo, info), options);
    });
}

Result<PrivateKey> key_pair_from_openssl(const EVP_PKEY* key, const Options& options) noexcept {
    return values::or_refusal<PrivateKey>([&] {
        const bridge::KeySource source(key);
        const codec::Object* algorithm = bridge::algorithm_in(source);
        if (algorithm == nullptr || !(builds_private_keys(*algorithm) || bridge::ends_with_its_public_key(*algorithm)))
            values::refuse_parts(
                fmt::format("no private key in the modules stands for this {} EVP_PKEY", source.type()));
        return bridge::key_pair_of(bridge::numbers_in(source, *algorithm, true), options);
    });
}

}  // namespace pkixkey
