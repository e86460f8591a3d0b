#include "rules/pkcs8.hpp"

#include "rules/dispatch.hpp"
#include "rules/key_family.hpp"
#include "rules/policy.hpp"
#include "rules/sources.hpp"
#include "rules/stated_public_key.hpp"
#include "rules/x509/usage.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;
using enum Severity;

constexpr Rule wrong_pkcs8_version{"private.pkcs8-version", error, "RFC 5958 2",
                                   "PKCS #8 has the second version just where it has a public key of its own."};
constexpr Rule no_private_form{"input.private-key-algorithm", error, RFC_5915("1"),
                               "PKCS #8 has an algorithm that is not for public keys alone."};
constexpr Rule explicit_tag{"private.explicit-tag", error, "RFC 5958 2",
                            "The tag [1] of PKCS #8 replaces that of the public key, and does not wrap it."};

void check_pkcs8_version(const Node& package, Report& report) {
    const Node& version = package[member::version];
    const bool has_public_key = package.find(member::publicKey) != nullptr;
    if (!version.faulty && version.number() != (has_public_key ? 1 : 0))
        report(wrong_pkcs8_version, version,
               "version is {} but must be {}, because there is {} publicKey after the private key",
               version.describe_number(), has_public_key ? 1 : 0, has_public_key ? "a" : "no");
}

bool knows_private_key(const KeyFamily& family, const codec::Object& algorithm) noexcept {
    if (family.check_private == nullptr) return false;
    return family.has_private != nullptr ? family.has_private(algorithm)
                                         : algorithm.type(codec::Field::private_key) != nullptr;
}

/// The rules of the parameters and of the key, as their types imply them.
void check_parts_of_package(const Node& package, Report& report) {
    if (const Node* parameters = codec::parameters_of(package[member::privateKeyAlgorithm]))
        check_inside(*parameters, report);
    if (const Node* key = package[member::privateKey].child()) check_inside(*key, report);
}

}  // namespace

extern constexpr Rule private_range{"private.range", error, SEC_1("3.2.1"),
                                    "The private number is above 0 and below the order of its group."};
extern constexpr Rule public_key_mismatch{"private.public-key-mismatch", error, RFC_5915("3"),
                                          "A public key beside a private key is that of the private key."};

extern const RuleList pkcs8_rules{&wrong_pkcs8_version, &no_private_form, &explicit_tag, &private_range,
                                  &public_key_mismatch};

void check_pkcs8(const Node& package, Facts& facts, Report& report) {
    const Node& identifier = package[member::privateKeyAlgorithm];
    check_pkcs8_version(package, report);
    facts.algorithm = codec::algorithm_of(identifier);
    if (facts.algorithm == nullptr) return;
    admit_key_algorithm(*facts.algorithm, *identifier.child(), report);
    if (const Node* attributes = package.find(member::attributes))
        check_usage_attributes(*attributes, *facts.algorithm, report);
    const KeyFamily& family = family_of(*facts.algorithm);
    facts.form_only = !knows_private_key(family, *facts.algorithm);
    if (!facts.form_only) return family.check_private(package, facts, report);
    check_parts_of_package(package, report);
    if (report.errors() == 0) check_stated_public_key(package, facts, report);
}

void report_public_only(const Node& package, std::string_view instead, Report& report) {
    const Node& algorithm = *package[member::privateKeyAlgorithm].child();
    report(no_private_form, algorithm, "{} is for public keys alone; PKCS #8 must have {}", algorithm.object()->name,
           instead);
}

void report_unwanted_key(const Node& package, std::string_view wanted, Report& report) {
    const Node& algorithm = *package[member::privateKeyAlgorithm].child();
    report(no_private_form, algorithm, "this is a private key for {}, but only {}", algorithm.object()->name, wanted);
}

void check_outer_public_key(const Node& package, ByteView right, Report& report) {
    const Node* key = package.find(member::publicKey);
    if (key == nullptr) return;
    if (key->is_tagged_explicitly)
        report.mendable(explicit_tag, *key,
                        "the tag [1] stands around the BIT STRING of the public key, but must replace its tag");
    if (key->unused_bits != 0 || !codec::same(key->contents(), right))
        report(private_rule_of(public_key_mismatch, *codec::algorithm_of(package[member::privateKeyAlgorithm])), *key,
               "the public key belongs to another private key than this one");
}

std::optional<Draft> parameters_draft(const Node& package) {
    const Node* parameters = codec::parameters_of(package[member::privateKeyAlgorithm]);
    return parameters != nullptr ? std::optional(Draft::of(*parameters)) : std::nullopt;
}

Draft package_draft(Draft identifier, Draft key, std::optional<Draft> public_key) {
    Draft package = Draft{}
                        .set(member::version, Draft::integer(public_key ? 1 : 0))
                        .set(member::privateKeyAlgorithm, std::move(identifier))
                        .set(member::privateKey, std::move(key));
    if (public_key) package.set(member::publicKey, *std::move(public_key));
    return package;
}

}  // namespace pkixkey
