#include "rules/x509/usage.hpp"

#include "rules/dispatch.hpp"
#include "rules/key_family.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr std::string_view usage_lists = RFC_3279("2.3; ") ECC_DRAFT("3");
constexpr Rule not_allowed{"usage.not-allowed", error, usage_lists,
                           "keyUsage has only bits that the key's algorithm and schemes allow."};
constexpr Rule empty{"usage.empty", error, "RFC 5280 4.2.1.3", "keyUsage has at least one bit."};
constexpr Rule only_without_agreement{"usage.only-without-agreement", error, usage_lists,
                                      "encipherOnly and decipherOnly come with keyAgreement."};
constexpr Rule both_only{"usage.encipher-and-decipher", error, usage_lists,
                         "encipherOnly and decipherOnly exclude each other."};
constexpr Rule not_ca{"usage.cert-sign-without-ca", error, "RFC 5280 4.2.1.3", "keyCertSign comes with cA TRUE."};
constexpr Rule mixed{"usage.issuer-with-encryption", warning, usage_lists,
                     "A key that signs certificates or CRLs is not also for encryption or key agreement."};
constexpr Rule repeated{"usage.repeated-extension", error, "RFC 5280 4.2",
                        "keyUsage and basicConstraints each appear once."};
constexpr Rule path_length{"usage.path-length-without-ca", error, "RFC 5280 4.2.1.9",
                           "pathLenConstraint comes with cA TRUE."};
constexpr Rule path_length_usage{"usage.path-length-without-cert-sign", error, "RFC 5280 4.2.1.9",
                                 "Where there is pathLenConstraint, keyUsage has keyCertSign."};
constexpr Rule ecdh_cofactor{"profile.ecdh-cofactor", error, RFC_3279("2.3.5"),
                             "In the rfc3279 profile, an explicit curve for key agreement states its cofactor."};
constexpr Rule attribute{
    "usage.private-key-attribute", warning, "RFC 5958 2",
    "The keyUsage attribute of a private key has bits that a certificate could give its public key."};

using Bits = unsigned;
constexpr Bits key_encipherment = 1 << 2, data_encipherment = 1 << 3, key_agreement = 1 << 4, key_cert_sign = 1 << 5,
               crl_sign = 1 << 6, encipher_only = 1 << 7, decipher_only = 1 << 8, unnamed = 1 << 9;

Bits usage_bits(const Node& usage) noexcept {
    Bits bits = 0;
    for (std::size_t position = 0; position < 8 * std::size_t{usage.size}; ++position)
        if (usage.bit(position)) bits |= position < 9 ? 1U << position : unnamed;
    return bits;
}

std::string names_of(Bits bits) {
    std::string text;
    for (const auto& [name, position] : types::KeyUsage.numbers)
        if ((bits >> position & 1) != 0) text.append(text.empty() ? "" : ", ").append(name);
    if ((bits & unnamed) != 0) text.append(text.empty() ? "" : ", ").append("a bit without a name");
    return text.empty() ? "none" : text;
}

/// The schemes that a restricted or supplemented key is limited to.
const Node* schemes_of(const Facts& key) noexcept {
    const Node* parameters = key.key != nullptr ? codec::parameters_of((*key.key)[member::algorithm]) : nullptr;
    const Node* listed = parameters != nullptr ? parameters->find(member::eccAlgorithms) : nullptr;
    return listed != nullptr && listed->is(types::ECCAlgorithms) && !listed->faulty ? listed : nullptr;
}

/// `algorithm` is null where the key is unknown.
Rule usage_rule_of(const Rule& rule, const codec::Object* algorithm) noexcept {
    return algorithm != nullptr ? citing(rule, algorithm->citations->usage) : rule;
}

/// Gives those of the bits that the key may have.
Bits check_allowed(const Rule& rule, const Node& usage, const Facts& key, Report& report) {
    const Bits bits = usage_bits(usage), allowed = allowed_usage(key);
    if ((bits & ~allowed) != 0)
        report(rule, usage, "keyUsage has {}, but a key for {}{} may have only: {}", names_of(bits & ~allowed),
               key.algorithm->name, allowed != key.algorithm->usage ? " with these schemes" : "", names_of(allowed));
    return bits & allowed;
}

bool says_ca(const Node& constraints) noexcept {
    const Node* ca = constraints.find(member::cA);
    return ca != nullptr && ca->data[0] != 0;
}

void check_combination(const Node& usage, Bits bits, const codec::Object* algorithm, Report& report) {
    if (usage_bits(usage) == 0) report(empty, usage, "keyUsage has no bit set, but must have at least one");
    const Bits only = bits & (encipher_only | decipher_only);
    if (only != 0 && (bits & key_agreement) == 0)
        report(usage_rule_of(only_without_agreement, algorithm), usage,
               "keyUsage has {} without keyAgreement, which must come with it", names_of(only));
    if (only == (encipher_only | decipher_only))
        report(usage_rule_of(both_only, algorithm), usage,
               "keyUsage has both encipherOnly and decipherOnly, but may have only one");
    const Bits issuing = bits & (key_cert_sign | crl_sign);
    const Bits encrypting = bits & (key_encipherment | data_encipherment | key_agreement);
    if (issuing != 0 && encrypting != 0)
        report(usage_rule_of(mixed, algorithm), usage, "keyUsage has {}, so it should not also have {}",
               names_of(issuing), names_of(encrypting | only));
}

const Node* value_of(const Node* extension) noexcept {
    return extension != nullptr ? (*extension)[member::extnValue].child() : nullptr;
}

bool lacks_cofactor(const Facts& key) noexcept {
    if (!key.domain || key.parameters == nullptr) return false;
    const Node& curve = *key.parameters->child();
    return curve.kind() == codec::Kind::sequence && curve.find(member::cofactor) == nullptr;
}

}  // namespace

extern const RuleList usage_rules{
    &not_allowed, &empty,       &only_without_agreement, &both_only,     &not_ca,   &mixed,
    &repeated,    &path_length, &path_length_usage,      &ecdh_cofactor, &attribute};

void UsageExtensions::add(const Node& extensions, Report& report) {
    for (const Node& extension : extensions) {
        const codec::Object* kind = extension.child()->object();
        if (kind == nullptr) continue;
        const bool is_usage = kind->oid == &oid::id_ce_keyUsage;
        if (!is_usage && kind->oid != &oid::id_ce_basicConstraints) {
            if (const Node* value = value_of(&extension)) check_inside(*value, report);
        } else if (std::exchange(is_usage ? usage_ : constraints_, &extension) != nullptr) {
            report(repeated, extension, "{} appears again, but may appear only once", kind->name);
        }
    }
}

void UsageExtensions::check(const Facts& key, Report& report) const {
    const Node *usage = value_of(usage_), *constraints = value_of(constraints_);
    const bool is_ca = constraints != nullptr && says_ca(*constraints);
    if (constraints != nullptr) check_constraints_alone(*constraints, report);
    const Bits written = usage != nullptr ? usage_bits(*usage) : 0;
    if (key.algorithm != nullptr && (is_ca || (written & (key_cert_sign | crl_sign)) != 0))
        if (const auto check_issuer = family_of(*key.algorithm).check_issuer)
            check_issuer({usage, constraints, is_ca, (written & key_cert_sign) != 0}, key, report);
    if (usage == nullptr) return;

    const Bits bits = key.algorithm != nullptr
                          ? check_allowed(usage_rule_of(not_allowed, key.algorithm), *usage, key, report)
                          : written;
    check_combination(*usage, bits, key.algorithm, report);
    const bool unreadable = constraints_ != nullptr && constraints == nullptr;
    if ((bits & key_cert_sign) != 0 && !is_ca && !unreadable)
        report(not_ca, *usage, "keyUsage has keyCertSign, which needs basicConstraints with cA TRUE");
    const Node* depth = is_ca ? constraints->find(member::pathLenConstraint) : nullptr;
    if (depth != nullptr && (written & key_cert_sign) == 0)
        report(path_length_usage, *depth, "pathLenConstraint must be left out, since keyUsage lacks keyCertSign");
    if ((bits & key_agreement) != 0 && report.profile.needs_ecdh_cofactor && lacks_cofactor(key))
        report(ecdh_cofactor, *usage, "the key is for key agreement, so the {} profile requires its curve's cofactor",
               report.profile.name);
}

unsigned usage_of_scheme(const codec::Object& scheme) noexcept {
    constexpr Bits digital_signature = 1 << 0, non_repudiation = 1 << 1;
    if (scheme.usage != 0) return scheme.usage;
    if (sets::SignatureAlgorithms.find(*scheme.oid) != nullptr)
        return digital_signature | non_repudiation | key_cert_sign | crl_sign;
    // ECIES and key transport use the key for a Diffie-Hellman step too. No EC key may have keyEncipherment.
    for (const codec::ObjectSet* family :
         {&sets::ECDHAlgorithmSet, &sets::ECMQVAlgorithmSet, &sets::ECIESAlgorithmSet, &sets::ECWKTAlgorithmSet})
        if (family->find(*scheme.oid) != nullptr) return key_agreement | encipher_only | decipher_only;
    // A scheme from a user's module that is in no family and states no USAGE bars nothing.
    return unnamed - 1;
}

unsigned allowed_usage(const Facts& key) noexcept {
    const Node* schemes = schemes_of(key);
    if (schemes == nullptr) return key.algorithm->usage;
    Bits used = 0;
    for (const Node& scheme : *schemes) used |= usage_of_scheme(*codec::algorithm_of(scheme));
    return key.algorithm->usage & used;
}

void check_usage_attributes(const Node& attributes, const codec::Object& algorithm, Report& report) {
    for (const Node& entry : attributes) {
        for (const Node& value : entry[member::values]) {
            if (value.is(types::KeyUsage)) {
                const Bits bits = check_allowed(attribute, value, {.algorithm = &algorithm}, report);
                const Bits only = bits & (encipher_only | decipher_only);
                if (usage_bits(value) == 0 || only == (encipher_only | decipher_only) ||
                    (only != 0 && (bits & key_agreement) == 0))
                    report(attribute, value, "keyUsage has {}, which no certificate for this key could have",
                           names_of(bits));
            } else {
                check_inside(value, report);
            }
        }
    }
}

void check_usage_alone(const Node& usage, Report& report) {
    const Bits bits = usage_bits(usage);
    if ((bits & unnamed) != 0) report(not_allowed, usage, "keyUsage has a bit without a name, which no key may have");
    check_combination(usage, bits, nullptr, report);
}

void check_constraints_alone(const Node& constraints, Report& report) {
    const Node* depth = constraints.find(member::pathLenConstraint);
    if (depth != nullptr && !says_ca(constraints))
        report(path_length, *depth, "pathLenConstraint must be left out, since cA is not TRUE");
}

}  // namespace pkixkey
