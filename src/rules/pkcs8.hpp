// What holds for PKCS #8 whatever the key inside, and the rules that the private keys of all families share.
#pragma once

#include "codec/draft.hpp"
#include "rules/facts.hpp"

namespace pkixkey {

extern const Rule private_range, public_key_mismatch;

/// One of these rules, with the document on the private keys of an algorithm.
inline Rule private_rule_of(const Rule& rule, const codec::Object& algorithm) noexcept {
    return citing(rule, algorithm.citations->private_key);
}

void check_pkcs8(const codec::Node& package, Facts& facts, Report& report);

/// Reports a package whose algorithm is for public keys alone. `instead` names the algorithms to use.
void report_public_only(const codec::Node& package, std::string_view instead, Report& report);
/// For a caller that takes only the keys that `wanted` names, where the package holds another.
void report_unwanted_key(const codec::Node& package, std::string_view wanted, Report& report);

/// The publicKey of the second version, if there is one. `right` is what subjectPublicKey would hold.
void check_outer_public_key(const codec::Node& package, ByteView right, Report& report);

/// The parameters of the package's algorithm, for public_key_draft().
std::optional<codec::Draft> parameters_draft(const codec::Node& package);

/// The value inside a package, or the OCTET STRING itself where the algorithm's private keys are bare octets.
inline const codec::Node& key_inside(const codec::Node& package) noexcept {
    const codec::Node& string = package[member::privateKey];
    return string.child() != nullptr ? *string.child() : string;
}

/// PKCS #8. A public key makes it the second version.
codec::Draft package_draft(codec::Draft identifier, codec::Draft key, std::optional<codec::Draft> public_key = {});

}  // namespace pkixkey
