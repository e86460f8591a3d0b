// RSA keys: their numbers, the two forms of a public and of a private key, and the repair of the CRT members.
#include "math/numbers.hpp"
#include "rules/key_family.hpp"
#include "rules/key_forms.hpp"
#include "rules/object_types.hpp"
#include "rules/pkcs8.hpp"
#include "rules/rsa/private_key.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;

void read_rsa_public(const Node& bits, const Facts& /*facts*/, KeyNumbers& numbers) {
    const Node& key = *bits.child();
    numbers.algorithm = sets::PublicKeyAlgorithms.find(oid::rsaEncryption);
    numbers.add(Number::n, key[member::modulus].magnitude()).add(Number::e, key[member::publicExponent].magnitude());
}

void read_rsa_secrets(const Node& key, const Facts& /*facts*/, KeyNumbers& numbers) {
    for (const auto& [name, written] : {std::pair{Number::d, member::privateExponent},
                                        {Number::p, member::prime1},
                                        {Number::q, member::prime2},
                                        {Number::dp, member::exponent1},
                                        {Number::dq, member::exponent2},
                                        {Number::qi, member::coefficient}})
        numbers.add(name, key[written].magnitude());
    if (const Node* others = key.find(member::otherPrimeInfos))
        for (const Node& other : *others)
            numbers.add(Number::other_prime, other[member::prime].magnitude())
                .add(Number::other_exponent, other[member::exponent].magnitude())
                .add(Number::other_coefficient, other[member::coefficient].magnitude());
}

Draft rsa_public_of_numbers(const KeyNumbers& numbers) {
    return Draft::wrapping(types::RSAPublicKey, Draft{}
                                                    .set(member::modulus, Draft::integer(numbers[Number::n]))
                                                    .set(member::publicExponent, Draft::integer(numbers[Number::e])));
}

Draft rsa_private_of_numbers(const KeyNumbers& numbers, const ProfileData& /*profile*/) {
    const ByteView n = numbers[Number::n], e = numbers[Number::e], d = numbers[Number::d];
    std::vector<ByteView> primes = numbers.all(Number::other_prime);
    primes.insert(primes.begin(), {numbers[Number::p], numbers[Number::q]});
    if (!numbers.has(Number::dp)) {
        Draft computed = rsa_private_key_draft(n, e, d, primes);
        if (numbers.has(Number::qi)) computed.set(member::coefficient, Draft::integer(numbers[Number::qi]));
        return Draft::wrapping(types::RSAPrivateKey, std::move(computed));
    }
    std::vector<math::RsaCrt> crt{{SecretBytes(numbers[Number::dp]), {}},
                                  {SecretBytes(numbers[Number::dq]), SecretBytes(numbers[Number::qi])}};
    const std::vector<ByteView> exponents = numbers.all(Number::other_exponent),
                                coefficients = numbers.all(Number::other_coefficient);
    for (std::size_t index = 0; index < std::min(exponents.size(), coefficients.size()); ++index)
        crt.push_back({SecretBytes(exponents[index]), SecretBytes(coefficients[index])});
    crt.resize(primes.size());
    return Draft::wrapping(types::RSAPrivateKey, rsa_private_key_draft(n, e, d, primes, crt));
}

/// A key for PSS or OAEP alone may leave its parameters out.
std::optional<Draft> rsa_parameters_of_numbers(const KeyNumbers& numbers) {
    if (numbers.algorithm->oid != &oid::rsaEncryption) return std::nullopt;
    return Draft{}.as(types::Null);
}

std::optional<Draft> rsa_as_type(Retyping& change) {
    const Facts& facts = change.facts;
    if (change.to.is(types::RSAPublicKey) && facts.key != nullptr) {
        if (facts.algorithm->oid != &oid::rsaEncryption)
            change.losses.push_back(fmt::format("the key is restricted to {}, but a bare RSA key has no place for that",
                                                facts.algorithm->name));
        return Draft::of(*(*facts.key)[member::subjectPublicKey].child()).as(types::RSAPublicKey);
    }
    const Node* key = key_in_package(change.value, types::RSAPrivateKey);
    if (key != nullptr && change.to.is(types::RSAPrivateKey)) {
        change.drop_package(oid::rsaEncryption, types::RSAPrivateKey);
        return Draft::of(*key).as(types::RSAPrivateKey);
    }
    if (!change.value.is(types::RSAPrivateKey) || !change.to.is(types::OneAsymmetricKey)) return std::nullopt;
    return package_draft(key_identifier_draft(*facts.algorithm, Draft{}.as(types::Null)),
                         Draft::wrapping(types::RSAPrivateKey, Draft::of(change.value)))
        .as(types::OneAsymmetricKey);
}

void mend_crt_members(const Node& root, Draft& draft, const Mending& mending) {
    const Node* key = root.is(types::RSAPrivateKey) ? &root : key_in_package(root, types::RSAPrivateKey);
    if (key == nullptr || !mending.has_found(wrong_crt_member)) return;
    const auto number = [&](codec::Name name) { return (*key)[name].magnitude(); };
    Draft mended = rsa_private_key_draft(number(member::modulus), number(member::publicExponent),
                                         number(member::privateExponent), magnitudes_of(rsa_primes_of(*key)));
    mended.set(member::version, Draft::of((*key)[member::version]));
    (key == &root ? draft : draft.find(member::privateKey)->children.front()).children = std::move(mended.children);
    mending.say("computed the CRT members again from d and the primes");
}

void describe_rsa_key(const Node& root, const Facts& facts, std::vector<FormTrait>& traits) {
    const Node* secrets = root.is(types::RSAPrivateKey) ? &root : key_in_package(root, types::RSAPrivateKey);
    traits.push_back({"algorithm", std::string(facts.algorithm->name)});
    if (facts.algorithm->oid != &oid::rsaEncryption)
        traits.back().note = {
            "rsa.restricted",
            fmt::format("the key is restricted to {}, so software that asks for a plain RSA key refuses it, as Java 17 "
                        "does with a key for PSS; "
                        "`pkixkey convert --to {} FILE | pkixkey convert --to {} -` writes it without the restriction",
                        facts.algorithm->name, secrets != nullptr ? "rsa-private-key" : "rsa-public-key",
                        secrets != nullptr ? "pkcs8" : "spki")};
    if (secrets == nullptr) return;
    constexpr std::size_t usual_difference = 2;
    std::size_t shortest = SIZE_MAX, longest = 0;
    for (const ByteView prime : magnitudes_of(rsa_primes_of(*secrets))) {
        shortest = std::min(shortest, math::bit_length(prime));
        longest = std::max(longest, math::bit_length(prime));
    }
    // The sizes tell a little about the secret, so the note leaves them out.
    if (longest > shortest + usual_difference)
        traits.push_back({"primes", "primes of unlike length",
                          Note{"rsa.unequal-primes",
                               "the primes differ in length, so a form with half of the modulus's size for each cannot "
                               "hold the key, and OpenSSL does not write it as a "
                               "key blob of Windows; no conversion changes that, but `openssl genpkey -algorithm RSA` "
                               "makes a new key"}});
}

}  // namespace

extern constexpr KeyForms rsa_forms{
    .read_public = read_rsa_public,
    .read_private = read_rsa_secrets,
    .parameters = rsa_parameters_of_numbers,
    .public_key = rsa_public_of_numbers,
    .private_key = rsa_private_of_numbers,
    .holds_public_key = true,
    .as_type = rsa_as_type,
    .mend_key = mend_crt_members,
    .describe = describe_rsa_key,
};

}  // namespace pkixkey
