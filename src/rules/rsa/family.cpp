// RSA keys, also for PSS and OAEP. Their classes are in values/rsa, and their test inputs in fuzz/rsa.
#include "rules/dispatch.hpp"
#include "rules/key_family.hpp"
#include "rules/pkcs8.hpp"
#include "rules/rsa/padding.hpp"
#include "rules/rsa/private_key.hpp"
#include "rules/rsa/public_key.hpp"
#include "rules/rsa/signature.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;

PKIXKEY_HOT void check_rsa_public_key(const Node& key, Facts& facts, Report& report) {
    const Node* parameters = codec::parameters_of(key[member::algorithm]);
    const Node* numbers = key[member::subjectPublicKey].child();
    if (parameters != nullptr && parameters->kind() != codec::Kind::null) {
        check_inside(*parameters, report);
        if (numbers != nullptr) check_padding_fits(*parameters, *numbers, report);
    }
    if (numbers != nullptr) check_rsa_key(*numbers, facts, report);
}

std::optional<Draft> derive_rsa_public_key(const Node& key, const Facts& facts, Report& /*report*/) {
    const bool is_package = key.is(types::OneAsymmetricKey);
    const Node& numbers = is_package ? *key[member::privateKey].child() : key;
    return public_key_draft(*facts.algorithm, is_package ? parameters_draft(key) : Draft{}.as(types::Null),
                            Draft::wrapping(types::RSAPublicKey, rsa_public_key_draft(numbers)));
}

std::optional<Draft> canonical_rsa_key(const Node& key, const Facts& facts) {
    if (facts.algorithm->oid == &oid::rsaEncryption) return std::nullopt;
    return public_key_draft(*sets::PublicKeyAlgorithms.find(oid::rsaEncryption), Draft{}.as(types::Null),
                            Draft::of(key[member::subjectPublicKey]));
}

/// The primes give the private exponent for any public one. A hash can be looked up only for an exponent that is
/// guessed, and nearly all keys have one of these two.
std::vector<RelatedKey> keys_with_same_modulus(const Node& key, const Facts& /*facts*/) {
    const Node& numbers = *key[member::subjectPublicKey].child();
    std::vector<RelatedKey> keys;
    for (const std::int64_t exponent : {65537, 3}) {
        if (numbers[member::publicExponent].number() == exponent) continue;
        Draft other = rsa_public_key_draft(numbers).set(member::publicExponent, Draft::integer(exponent));
        keys.push_back({public_key_draft(*sets::PublicKeyAlgorithms.find(oid::rsaEncryption), Draft{}.as(types::Null),
                                         Draft::wrapping(types::RSAPublicKey, std::move(other))),
                        fmt::format("the same modulus with the exponent {}", exponent)});
    }
    return keys;
}

}  // namespace

extern const PartTypes rsa_parts{
    {&types::OtherPrimeInfo, nullptr, "key"},
};

extern constexpr KeyFamily rsa_family{
    .has = [](const codec::Object& algorithm) { return algorithm.has(codec::Field::value, types::RSAPublicKey); },
    .check_public = check_rsa_public_key,
    .check_private = check_rsa_key_in_pkcs8,
    .derive_public = derive_rsa_public_key,
    .has_private =
        [](const codec::Object& algorithm) { return algorithm.has(codec::Field::private_key, types::RSAPrivateKey); },
    .canonical = canonical_rsa_key,
    .related_keys = keys_with_same_modulus,
    .check_signature_octets = check_rsa_signature,
    .parts = &rsa_parts,
};

}  // namespace pkixkey
