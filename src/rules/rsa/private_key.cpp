#include "rules/rsa/private_key.hpp"

#include "math/numbers.hpp"
#include "math/secret_number.hpp"
#include "rules/dispatch.hpp"
#include "rules/pkcs8.hpp"
#include "rules/policy.hpp"
#include "rules/rsa/padding.hpp"
#include "rules/rsa/public_key.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;
using enum Severity;

constexpr Rule too_many_primes{"limit.rsa-primes", error, OUR_LIMITS, "An RSA private key has at most 64 primes."};
constexpr Rule wrong_rsa_version{"private.rsa-version", error, "RFC 8017 A.1.2",
                                 "An RSA private key has version 1 just where it has more than two primes."};
constexpr Rule wrong_product{"private.rsa-modulus", error, "RFC 8017 3.1", "The modulus is the product of the primes."};
constexpr Rule wrong_prime{"private.rsa-prime", error, "RFC 8017 3.1", "The primes are prime, odd and distinct."};
constexpr Rule wrong_private_exponent{"private.rsa-exponent", error, "RFC 8017 3.2",
                                      "d is above 0 and below the modulus, and e d = 1 modulo lambda(n)."};

void check_rsa_version(const Node& key, Report& report) {
    const Node& version = key[member::version];
    const bool has_more = key.find(member::otherPrimeInfos) != nullptr;
    if (!version.faulty && version.number() != (has_more ? 1 : 0))
        report(wrong_rsa_version, version, "version is {} but must be {}, because the key has {}otherPrimeInfos",
               version.describe_number(), has_more ? 1 : 0, has_more ? "" : "no ");
}

bool check_prime_count(const Node& key, Report& report) {
    const Node* others = key.find(member::otherPrimeInfos);
    std::size_t count = 2;
    for (const Node* item = others != nullptr ? others->child() : nullptr; item != nullptr; item = item->next) ++count;
    const unsigned limit = report.limit(&Limits::rsa_primes);
    if (count <= limit && (others == nullptr || !others->is_bulk())) return true;
    report(too_many_primes, others != nullptr ? *others : key, "the key has more primes than the limit of {}", limit);
    return false;
}

/// The product comes before the dear test, because it bounds the size of the primes.
bool check_primes(const Node& n, std::span<const RsaPrimeNodes> primes, Report& report) {
    const std::size_t errors = report.errors();
    for (const RsaPrimeNodes& each : primes)
        if (!each.prime->is_positive())
            report(wrong_prime, *each.prime, "{} must be an odd prime, and is not above 0", each.prime->name());
    if (report.errors() != errors) return false;
    const std::vector<ByteView> numbers = magnitudes_of(primes);
    if (!math::is_product(n.magnitude(), numbers)) {
        report(wrong_product, n, "the modulus must be the product of the {} primes, and is not", primes.size());
        return false;
    }
    for (std::size_t index = 0; index < primes.size(); ++index) {
        const Node& prime = *primes[index].prime;
        const auto is_the_same = [&](ByteView earlier) { return math::same_secret(earlier, numbers[index]); };
        if (std::ranges::any_of(std::span(numbers).first(index), is_the_same)) {
            report(wrong_prime, prime, "{} must differ from the primes before it, and does not", prime.name());
        } else if (!math::is_secret_prime(numbers[index])) {
            report(wrong_prime, prime, "{} must be prime, and is not", prime.name());
        }
    }
    return report.errors() == errors;
}

bool check_private_exponent_range(const Node& key, Report& report) {
    const Node& d = key[member::privateExponent];
    if (!d.is_negative() && math::is_in_range(d.magnitude(), key[member::modulus].magnitude())) return true;
    report(wrong_private_exponent, d, "the private exponent must be above 0 and below the modulus, and is not");
    return false;
}

bool check_exponents_match(const Node& key, std::span<const ByteView> primes, Report& report) {
    const Node &e = key[member::publicExponent], &d = key[member::privateExponent];
    const auto fits = [&](ByteView prime) { return math::are_inverse_exponents(e.magnitude(), d.magnitude(), prime); };
    if (std::ranges::all_of(primes, fits)) return true;
    report(wrong_private_exponent, d,
           "the private exponent does not undo the public one: e d must be 1 modulo lambda(n), and is not");
    return false;
}

void check_crt_members(const Node& d, std::span<const RsaPrimeNodes> primes, Report& report) {
    const std::vector<ByteView> numbers = magnitudes_of(primes);
    for (std::size_t index = 0; index < primes.size(); ++index) {
        const auto [prime, exponent, coefficient] = primes[index];
        if (exponent->is_negative() ||
            !math::same_secret(exponent->magnitude(), math::crt_exponent(d.magnitude(), numbers[index])))
            report.mendable(wrong_crt_member, *exponent, "{} must be d mod ({} - 1), and is not", exponent->name(),
                            prime->name());
        if (coefficient != nullptr &&
            (coefficient->is_negative() || !math::is_crt_coefficient(coefficient->magnitude(), numbers, index)))
            report.mendable(
                wrong_crt_member, *coefficient, "coefficient must be the inverse of {}, and is not",
                index == 1 ? "prime2 modulo prime1" : "the product of the primes before it, modulo its own prime");
    }
}

/// Each step needs the ones before it, so that a finding names a cause and not a consequence.
void check_rsa_members(const Node& key, Facts& facts, Report& report) {
    check_rsa_version(key, report);
    const bool has_public_key = check_rsa_key(key, facts, report);
    if (!check_prime_count(key, report) || !has_public_key) return;
    const std::vector<RsaPrimeNodes> primes = rsa_primes_of(key);
    const bool has_exponent = check_private_exponent_range(key, report);
    if (check_primes(key[member::modulus], primes, report) && has_exponent &&
        check_exponents_match(key, magnitudes_of(primes), report))
        check_crt_members(key[member::privateExponent], primes, report);
}

bool can_have_crt_members(ByteView n, ByteView d, std::span<const ByteView> primes) {
    const auto is_above_one = [](ByteView prime) { return math::bit_length(prime) > 1; };
    return math::bit_length(n) <= Limits{}.modulus_bits && primes.size() <= Limits{}.rsa_primes &&
           d.size() <= n.size() && std::ranges::all_of(primes, is_above_one) && math::is_product(n, primes);
}

}  // namespace

extern constexpr Rule wrong_crt_member{"private.rsa-crt", error, "RFC 8017 3.2",
                                       "The CRT exponents and coefficients follow from d and the primes."};

extern const RuleList rsa_private_key_rules{&too_many_primes, &wrong_rsa_version,      &wrong_product,
                                            &wrong_prime,     &wrong_private_exponent, &wrong_crt_member};

std::vector<RsaPrimeNodes> rsa_primes_of(const Node& key) {
    std::vector<RsaPrimeNodes> primes{{&key[member::prime1], &key[member::exponent1], nullptr},
                                      {&key[member::prime2], &key[member::exponent2], &key[member::coefficient]}};
    if (const Node* others = key.find(member::otherPrimeInfos))
        for (const Node& other : *others)
            primes.push_back({&other[member::prime], &other[member::exponent], &other[member::coefficient]});
    return primes;
}

std::vector<ByteView> magnitudes_of(std::span<const RsaPrimeNodes> primes) {
    std::vector<ByteView> numbers;
    numbers.reserve(primes.size());
    for (const RsaPrimeNodes& each : primes) numbers.push_back(each.prime->magnitude());
    return numbers;
}

void check_rsa_private_key(const Node& key, Facts& facts, Report& report) {
    facts.algorithm = sets::PublicKeyAlgorithms.find(oid::rsaEncryption);
    admit_key_algorithm(*facts.algorithm, key, report);
    check_rsa_members(key, facts, report);
}

void check_rsa_key_in_pkcs8(const Node& package, Facts& facts, Report& report) {
    const Node *parameters = codec::parameters_of(package[member::privateKeyAlgorithm]),
               *key = package[member::privateKey].child();
    if (parameters != nullptr) check_inside(*parameters, report);
    if (key == nullptr) return;
    if (parameters != nullptr) check_padding_fits(*parameters, *key, report);
    check_rsa_members(*key, facts, report);
    if (package.find(member::publicKey) != nullptr)
        check_outer_public_key(package, codec::encode(types::RSAPublicKey, rsa_public_key_draft(*key)), report);
}

Draft rsa_public_key_draft(const Node& key) {
    return Draft{}
        .set(member::modulus, Draft::of(key[member::modulus]))
        .set(member::publicExponent, Draft::of(key[member::publicExponent]));
}

Draft rsa_private_key_draft(ByteView n, ByteView e, ByteView d, std::span<const ByteView> primes,
                            std::span<const math::RsaCrt> crt) {
    Draft key, others;
    key.set(member::version, Draft::integer(primes.size() > 2 ? 1 : 0))
        .set(member::modulus, Draft::integer(n))
        .set(member::publicExponent, Draft::integer(e))
        .set(member::privateExponent, Draft::integer(d))
        .set(member::prime1, Draft::integer(primes[0]))
        .set(member::prime2, Draft::integer(primes[1]))
        .set(member::exponent1, Draft::integer(crt[0].exponent))
        .set(member::exponent2, Draft::integer(crt[1].exponent))
        .set(member::coefficient, Draft::integer(crt[1].coefficient));
    for (std::size_t index = 2; index < primes.size(); ++index)
        others.set(codec::Name::none, Draft{}
                                          .set(member::prime, Draft::integer(primes[index]))
                                          .set(member::exponent, Draft::integer(crt[index].exponent))
                                          .set(member::coefficient, Draft::integer(crt[index].coefficient)));
    if (primes.size() > 2) key.set(member::otherPrimeInfos, std::move(others));
    return key;
}

Draft rsa_private_key_draft(ByteView n, ByteView e, ByteView d, std::span<const ByteView> primes) {
    std::vector<ByteView> factors(primes.size());
    std::ranges::transform(primes, factors.begin(), math::trimmed);
    n = math::trimmed(n);
    d = math::trimmed(d);
    auto crt = can_have_crt_members(n, d, factors) ? math::rsa_crt(d, factors) : std::nullopt;
    if (!crt) crt.emplace(primes.size());
    return rsa_private_key_draft(n, e, d, factors, *crt);
}

}  // namespace pkixkey
