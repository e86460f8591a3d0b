// The table of profiles. The object sets that they name are in asn1/.
#pragma once

#include <span>
#include <string_view>

#include "core/attributes.h"
#include "pkixkey/finding.hpp"
#include "pkixkey/options.hpp"

#define CABF_TLS(section) "TLS Baseline Requirements " section

namespace pkixkey {

/// The rules that only one profile has. rules/policy.hpp defines it.
struct ProfileChecks;

/// An entry says where its profile departs from the default one.
struct ProfileData {
    enum class Keys { of_every_family, ec_keys_alone };
    enum class Explicit { never, version1, any, any_with_warning };
    enum class Inherited { never, not_from_named, any };
    struct RuleSeverity {
        std::string_view rule;
        Severity severity;
    };
    struct RuleSource {
        std::string_view rule;
        std::string_view source;
    };

    std::string_view name;
    /// The object set of the key algorithms that it allows; empty for all.
    std::string_view keys = {};
    /// Which keys that set narrows. A document about curves says nothing against an RSA key.
    Keys narrows = Keys::of_every_family;
    /// An object set; empty for all.
    std::string_view named_curves = {};
    /// The object set of the algorithms that may sign a certificate or CRL; empty for all.
    std::string_view signatures = {};
    unsigned least_rsa_bits = 0;
    Explicit explicit_curves = Explicit::any_with_warning;
    Inherited inherited_curves = Inherited::any;
    bool extended_ecdsa = false;       ///< SEC 1's a, y and full R
    bool needs_inner_curve = false;    ///< ECPrivateKey has `parameters` inside PKCS #8 too
    bool needs_ecdh_cofactor = false;  ///< an explicit curve for key agreement has `cofactor`
    bool wants_public_key = false;     ///< ECPrivateKey should have `publicKey`
    /// The rules that have another severity than their own.
    std::span<const RuleSeverity> severities = {};
    bool thorough = false;  ///< as if Options::thorough were always set
    /// The rules whose findings cite the profile's document.
    std::span<const RuleSource> sources = {};
    const ProfileChecks* checks = nullptr;

    /// Nothing if the rule keeps its own.
    std::optional<Severity> severity_of(std::string_view rule) const noexcept;
    std::optional<std::string_view> source_of(std::string_view rule) const noexcept;
};

/// In the order of the enumeration Profile.
PKIXKEY_HIDDEN extern const std::span<const ProfileData> profiles;

/// It takes every key that any of them takes. No caller can choose it.
PKIXKEY_HIDDEN extern const ProfileData most_lenient_profile;

inline const ProfileData& profile_data(Profile profile) noexcept {
    const auto index = static_cast<std::size_t>(profile);
    return profiles[index < profiles.size() ? index : 0];
}

}  // namespace pkixkey
