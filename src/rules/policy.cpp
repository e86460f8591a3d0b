#include "rules/policy.hpp"

#include "core/policy_data.hpp"
#include "math/numbers.hpp"
#include "rules/listed_names.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr Rule key_algorithm{"profile.key-algorithm", error, OUR_PROFILES, "The profile allows the key's algorithm."};
constexpr Rule named_curve{"profile.named-curve", error, OUR_PROFILES, "The profile allows the named curve."};
constexpr Rule explicit_curve{"profile.explicit-curve", error, "RFC 5480 2.1.1; " RFC_3279("2.3.5"),
                              "The profile allows explicit curves, with this version and these members."};
constexpr Rule inherited_curve{"profile.inherited-curve", error, "RFC 5480 2.1.1; " ECC_DRAFT("2.1.1"),
                               "The profile allows the curve to be inherited."};
constexpr Rule narrowed_algorithm{"profile.algorithm-not-listed", error, OUR_PROFILES,
                                  "The algorithm is on the caller's list, if there is one."};
constexpr Rule narrowed_curve{"profile.curve-not-listed", error, OUR_PROFILES,
                              "The curve is on the caller's list, if there is one."};
constexpr Rule barred_signature{"profile.signature-algorithm", error, OUR_PROFILES,
                                "The profile allows the algorithm that signs a certificate or CRL."};
constexpr Rule profiles_rsa_bits{"profile.rsa-bits", error, OUR_PROFILES,
                                 "An RSA modulus has at least the bits that the profile requires."};
constexpr Rule callers_rsa_bits{"profile.min-rsa-bits", error, OUR_PROFILES,
                                "An RSA modulus has at least the bits that the caller requires."};
constexpr Rule spelled_out{"curve.explicit", warning, "RFC 5480 2.1.1", "A curve is given by its name."};
constexpr Rule weak_curve{"curve.weak", warning, "NIST SP 800-131A", "A curve has at least 224 bits."};
constexpr Rule large_cofactor{"curve.large-cofactor", warning, SEC_1("3.1.1.2.1, 3.1.2.2.1"),
                              "A curve without a name has a cofactor of at most 2^(t/8), for half the order's bits t."};

constexpr std::size_t strong_curve_bits = 224;

bool is_in(std::string_view set, const codec::Oid& oid) noexcept {
    return set.empty() || codec::set_named(set)->find(oid) != nullptr;
}

void admit_listed(const codec::Object& algorithm, const Node& at, Report& report) {
    const auto names = report.options.allowed_algorithms;
    if (!names.empty() && !is_listed(names, *algorithm.oid) && !is_listed(names, algorithm.meant()))
        report(narrowed_algorithm, at, "{} is not on the list of allowed algorithms", algorithm.name);
}

/// For a key whose algorithm fixes its curve. Either list may name it.
void admit_fixed_curve(const codec::Object& algorithm, const Node& at, Report& report) {
    const Options& options = report.options;
    if (!is_listed(options.allowed_curves, *algorithm.oid) && !is_listed(options.allowed_algorithms, *algorithm.oid))
        report(narrowed_curve, at, "the curve of {} is not on the list of allowed curves", algorithm.name);
}

/// With t as half the bits of the order, h > 2^(t/8) is h^16 > 2^bits, which needs no rounding.
PKIXKEY_COLD void admit_cofactor(const math::Group& group, const Node& at, Report& report) {
    const std::size_t order_bits = math::bit_length(group.order());
    if (16 * math::bit_length(group.cofactor()) <= order_bits) return;
    Bytes power(group.cofactor().begin(), group.cofactor().end());
    for (unsigned exponent = 1; exponent < 16; exponent *= 2) power = math::multiply(power, power);
    if (math::bit_length(math::subtract(power, math::from_unsigned(1))) > order_bits)
        report(large_cofactor, at, "the cofactor has {} bits, but with an order of {} bits it must be at most 2^{}",
               math::bit_length(group.cofactor()), order_bits, static_cast<double>(order_bits) / 16);
}

/// What version 1 of RFC 3279 has no place for; empty if there is nothing.
std::string_view later_feature(const Node& specified) noexcept {
    const Node& version = specified[member::version];
    if (!version.faulty && version.number() != 1) return "a version above 1";
    if (specified.find(member::hash) != nullptr) return "the member hash";
    for (const Node& child : specified)
        if (child.member == nullptr) return "a member after the cofactor";
    return {};
}

}  // namespace

extern const RuleList policy_rules{&key_algorithm,      &named_curve,      &explicit_curve,    &inherited_curve,
                                   &narrowed_algorithm, &narrowed_curve,   &spelled_out,       &weak_curve,
                                   &large_cofactor,     &barred_signature, &profiles_rsa_bits, &callers_rsa_bits};

bool allows_signature(const ProfileData& profile, const codec::Object& algorithm) noexcept {
    return is_in(profile.signatures, *algorithm.oid);
}

bool allows_key(const ProfileData& profile, const codec::Object& algorithm) noexcept {
    if (is_in(profile.keys, *algorithm.oid)) return true;
    return profile.narrows == ProfileData::Keys::ec_keys_alone && !algorithm.has(codec::Field::value, types::ECPoint);
}

void admit_key_algorithm(const codec::Object& algorithm, const Node& at, Report& report) {
    const ProfileData& profile = report.profile;
    if (!allows_key(profile, algorithm))
        report(key_algorithm, at, "the {} profile does not allow {} keys", profile.name, algorithm.name);
    admit_listed(algorithm, at, report);
    if (!report.options.allowed_curves.empty() && algorithm.oid->is_curve) admit_fixed_curve(algorithm, at, report);
}

void admit_algorithm(const codec::Object& algorithm, const Node& at, Report& report) {
    admit_listed(algorithm, at, report);
}

void admit_issuers_signature(const Node& identifier, const Facts* signer, Report& report) {
    const ProfileData& profile = report.profile;
    const codec::Object* algorithm = codec::algorithm_of(identifier);
    if (algorithm == nullptr) return;
    if (!allows_signature(profile, *algorithm)) {
        report(barred_signature, *identifier.child(), "the {} profile does not allow signatures with {}", profile.name,
               algorithm->name);
    } else if (profile.checks != nullptr && !identifier.faulty) {
        profile.checks->signature(identifier, signer, report);
    }
}

void admit_rsa_key(const Node* n, const Node* e, Report& report) {
    const ProfileData& profile = report.profile;
    if (n != nullptr) {
        const std::size_t bits = math::bit_length(n->magnitude());
        const unsigned callers_least = report.options.policy != nullptr ? report.options.policy->min_rsa_bits : 0;
        if (bits < profile.least_rsa_bits)
            report(profiles_rsa_bits, *n, "the modulus has {} bits, but the {} profile requires at least {}", bits,
                   profile.name, profile.least_rsa_bits);
        if (bits < callers_least)
            report(callers_rsa_bits, *n, "the modulus has {} bits, but at least {} are required", bits, callers_least);
        if (profile.checks != nullptr) profile.checks->rsa_modulus(*n, report);
    }
    if (e != nullptr && profile.checks != nullptr) profile.checks->rsa_exponent(*e, report);
}

void admit_signature_value(const codec::Type& kind, const Node& at, Report& report) {
    const auto names = report.options.allowed_algorithms;
    const auto makes_it = [&](std::uint16_t index) {
        const codec::Object& algorithm = codec::object_table[index];
        return algorithm.has(codec::Field::value, kind) && is_listed(names, *algorithm.oid);
    };
    if (!names.empty() && std::ranges::none_of(sets::SignatureAlgorithms.objects, makes_it))
        report(narrowed_algorithm, at,
               "no signature algorithm on the list of allowed algorithms has values of the type {}", kind.name);
}

void admit_named_curve(const codec::NamedCurve& curve, const Node& at, Report& report) {
    if (!is_in(report.profile.named_curves, *curve.oid))
        report(named_curve, at, "the {} profile does not allow {}: it takes only the curves of the set {}",
               report.profile.name, curve.oid->name, report.profile.named_curves);
}

void admit_specified_curve(const Node& specified, const Node& at, Report& report) {
    const ProfileData& profile = report.profile;
    if (profile.explicit_curves == ProfileData::Explicit::never) {
        report(explicit_curve, at, "the curve is spelled out, but the {} profile requires its name", profile.name);
    } else if (profile.explicit_curves == ProfileData::Explicit::version1 && !later_feature(specified).empty()) {
        report(explicit_curve, at, "the curve has {}, which the {} profile does not allow", later_feature(specified),
               profile.name);
    } else if (profile.explicit_curves == ProfileData::Explicit::any_with_warning && &specified == &at) {
        report(spelled_out, at, "the curve is spelled out, and much software takes only a named curve");
    }
}

bool admit_inherited_curve(const Node* lent, const Node& at, Report& report) {
    const ProfileData& profile = report.profile;
    if (profile.inherited_curves == ProfileData::Inherited::never) {
        report(inherited_curve, at, "the curve is left out, but the {} profile requires its name", profile.name);
        return false;
    }
    if (lent == nullptr) return true;
    if (lent->object() == nullptr) {
        admit_specified_curve(*lent, at, report);
    } else if (profile.inherited_curves == ProfileData::Inherited::not_from_named) {
        report(inherited_curve, at, "the issuer names its curve, so the {} profile requires the name {} here too",
               profile.name, lent->object()->name);
    } else {
        admit_named_curve(*lent->object()->curve, at, report);
    }
    return true;
}

void admit_domain(const Domain& domain, const Node& at, Report& report) {
    const auto name = [&] { return domain.named != nullptr ? domain.named->oid->name : "the unnamed curve"; };
    const auto names = report.options.allowed_curves;
    if (!names.empty() && (domain.named == nullptr || !is_listed(names, *domain.named->oid)))
        report(narrowed_curve, at, "{} is not on the list of allowed curves", name());
    if (domain.named == nullptr) admit_cofactor(*domain.group, at, report);
    const std::size_t bits =
        std::min<std::size_t>(math::bit_length(domain.group->order()), domain.group->curve().field_bits());
    if (bits < strong_curve_bits)
        report(weak_curve, at, "{} has {} bits, which is weak; use a curve of at least {}", name(), bits,
               strong_curve_bits);
}

}  // namespace pkixkey
