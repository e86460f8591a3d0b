#include "rules/rsa/public_key.hpp"

#include "math/numbers.hpp"
#include "rules/policy.hpp"
#include "rules/rsa/weak_modulus.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr Rule modulus_too_large{"limit.modulus", error, OUR_LIMITS, "An RSA modulus has at most 32768 bits."};
constexpr Rule modulus{"rsa.modulus", error, "RFC 8017 3.1", "The modulus is positive and odd."};
constexpr Rule exponent{"rsa.exponent", error, "RFC 8017 3.1",
                        "The exponent is odd, at least 3 and below the modulus."};
constexpr Rule weak_modulus{"rsa.weak", warning, "NIST SP 800-131A", "The modulus has at least 2048 bits."};

constexpr std::size_t strong_bits = 2048;

bool check_modulus(const Node& n, std::size_t bits, Report& report) {
    if (n.is_negative()) {
        report.mendable(modulus, n, "the modulus is negative but must be positive; it lacks its leading 00 octet");
    } else if (bits > report.limit(&Limits::modulus_bits)) {
        report(modulus_too_large, n, "the modulus has {} bits, but the limit is {}", bits,
               report.limit(&Limits::modulus_bits));
    } else if (!math::is_odd(n.contents())) {
        report(modulus, n, "the modulus is {} but must be a product of odd primes", bits == 0 ? "0" : "even");
    } else {
        if (bits < strong_bits)
            report(weak_modulus, n, "the modulus has {} bits, which is weak; use at least {}", bits, strong_bits);
        return true;
    }
    return false;
}

}  // namespace

extern const RuleList rsa_rules{&modulus_too_large, &modulus, &exponent, &weak_modulus};

PKIXKEY_HOT bool check_rsa_key(const Node& key, Facts& facts, Report& report) {
    const Node &n = key[member::modulus], &e = key[member::publicExponent];
    facts.bits = n.is_negative() ? 0 : static_cast<unsigned>(n.bit_length());
    const bool has_modulus = check_modulus(n, facts.bits, report);
    bool has_exponent = false;
    if (e.is_negative() || e.bit_length() < 2 || !math::is_odd(e.contents())) {
        report(exponent, e, "the exponent is {} but must be odd and at least 3", e.describe_number());
    } else if (has_modulus && e.size >= n.size && std::is_gteq(math::compare(e.magnitude(), n.magnitude()))) {
        report(exponent, e, "the exponent must be below the modulus, and is not");
    } else {
        has_exponent = true;
    }
    if (has_modulus && (report.options.thorough || report.profile.thorough)) [[unlikely]]
        check_modulus_thoroughly(n, report);
    if (narrows_rsa(report)) [[unlikely]]
        admit_rsa_key(has_modulus ? &n : nullptr, has_exponent ? &e : nullptr, report);
    return has_modulus && has_exponent;
}

void check_bare_rsa_key(const Node& key, Facts& facts, Report& report) {
    facts.algorithm = sets::PublicKeyAlgorithms.find(oid::rsaEncryption);
    admit_key_algorithm(*facts.algorithm, key, report);
    check_rsa_key(key, facts, report);
}

}  // namespace pkixkey
