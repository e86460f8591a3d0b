#include "rules/composite/check.hpp"

#include "codec/decode.hpp"
#include "math/point_encoding.hpp"
#include "rules/ec/named_curves.hpp"
#include "rules/judge.hpp"
#include "rules/key_family.hpp"
#include "rules/key_identity.hpp"
#include "rules/signature_value.hpp"

namespace pkixkey::composite {
namespace {

using codec::Node;
using enum Severity;

constexpr std::string_view serialization = "draft-ietf-lamps-pq-composite-sigs 4; draft-ietf-lamps-pq-composite-kem 4";
constexpr Rule half_size{"composite.size", error, serialization,
                         "A composite key or signature has the octets of both its halves, and no more."};
constexpr Rule other_bits{"composite.rsa-bits", error, serialization,
                          "The RSA half of a composite key has the size that its OID names."};
constexpr Rule other_encoding{
    "composite.encoding", error, serialization,
    "A half is DER, an uncompressed point, an RSA key of two primes, or an ECPrivateKey with its curve's name alone."};

/// The check of one half. It has a report of its own, whose findings then move to the place of the half in the whole.
class HalfCheck {
public:
    HalfCheck(const Node& string, const codec::Object& algorithm, const HalfOctets& part, Report& whole)
        : string_(string),
          algorithm_(algorithm),
          part_(part),
          whole_(whole),
          options_(options_for_half(whole.options)),
          profile_(profile_for_half(whole.profile)),
          own_(options_, profile_) {}

    void as_key(Whole kind) {
        const WipedBytes der = as_own_key(part_, kind);
        detail::Document document;
        const Node* root = judge_into(document, type_of_half(kind), der, own_);
        if (root != nullptr && !root->faulty) {
            check_bits(document.facts.bits);
            kind == Whole::private_key ? check_private_encoding(*root) : check_public_encoding();
        }
        hand_over(der.size() - part_.octets.size(), true);
    }

    /// `signer` is the same half of the signer's key, if that is known.
    void as_signature(const HalfOctets* signer) {
        if (const codec::NamedCurve* curve = curve_of(*part_.half)) {
            codec::Arena arena;
            if (const Node* value = codec::decode(types::ECDSA_Sig_Value_RFC3279, part_.octets, arena, own_))
                check_ecdsa_value(*value, group_of(*curve), own_);
        } else if (const std::size_t size = fixed_size(*part_.half, Whole::signature); part_.octets.size() != size) {
            refuse(half_size, fmt::format("the signature has {} octets but must have {}", part_.octets.size(), size));
        } else if (signer != nullptr) {
            check_against(*signer);
        }
        hand_over(0, false);
    }

private:
    /// The caller's list of algorithms has admitted the whole, and need not name its halves. Lists of curves, sizes
    /// and blocked keys do apply.
    static Options options_for_half(Options options) noexcept {
        options.allowed_algorithms = {};
        options.curve = {};
        options.issuer = nullptr;
        options.ber = options.warnings_as_errors = false;
        return options;
    }

    static ProfileData profile_for_half(ProfileData profile) noexcept {
        profile.keys = {};
        profile.wants_public_key = false;
        return profile;
    }

    void refuse(const Rule& rule, std::string_view message) {
        own_(citing(rule, algorithm_.citations->identifier), Place(), "{}", message);
    }

    void check_bits(unsigned bits) {
        if (part_.half->bits != 0 && bits != 0 && bits != part_.half->bits)
            refuse(other_bits, fmt::format("the modulus has {} bits, but must have {} for {}", bits, part_.half->bits,
                                           algorithm_.name));
    }

    void check_public_encoding() {
        if (part_.half->curve != nullptr && (part_.octets[0] & ~1) == math::compressed_tag)
            refuse(other_encoding, "the point is compressed, but must be uncompressed");
    }

    void check_private_encoding(const Node& package) {
        if (own_.ber_forms != 0) refuse(other_encoding, "the key is BER, but must be DER");
        const Node* key = package[member::privateKey].child();
        if (key == nullptr) return;
        if (key->find(member::otherPrimeInfos) != nullptr)
            refuse(other_encoding, "the key has more than two primes, but must have two");
        if (part_.half->curve == nullptr) return;
        const Node* curve = key->find(member::parameters);
        if (curve == nullptr || curve->find(member::namedCurve) == nullptr)
            refuse(other_encoding, "the ECPrivateKey must name its curve, and does not");
        if (key->find(member::publicKey) != nullptr)
            refuse(other_encoding, "the ECPrivateKey has its public key, which must be left out");
    }

    void check_against(const HalfOctets& signer) {
        const auto check = family_of(algorithm_of(*signer.half)).check_signature_octets;
        if (check == nullptr) return;
        const std::optional<Value> key =
            decode_again(types::SubjectPublicKeyInfo, as_own_key(signer, Whole::public_key), own_);
        Node bits;
        bits.type = &types::RawOctets;
        bits.data = part_.octets.data();
        bits.size = static_cast<std::uint32_t>(part_.octets.size());
        if (key) check(algorithm_, bits, &detail::Access::facts(*key), own_);
    }

    /// Where the half starts in the input, if the string around it is DER.
    std::size_t start() const noexcept {
        const std::size_t unused_bits = string_.kind() == codec::Kind::bit_string ? 1 : 0;
        std::size_t header = 2 + unused_bits;
        if (const std::size_t length = string_.size + unused_bits; length >= 0x80)
            for (std::size_t rest = length; rest != 0; rest >>= 8) ++header;
        return string_.offset + header + static_cast<std::size_t>(part_.octets.data() - string_.data);
    }

    /// `wrapping` octets stood before the half in what was checked, and with `is_wrapped` a member held it.
    void hand_over(std::size_t wrapping, bool is_wrapped) {
        for (Finding& finding : own_.take()) {
            // composite.encoding has refused the BER of which this rule only warns.
            if (finding.rule == "der.ber") continue;
            const bool is_inside = finding.offset >= wrapping;
            std::string path = fmt::format("{}.{}", Place(string_).path, part_.half->name);
            const std::size_t first_dot = is_wrapped ? finding.path.find('.') : 0;
            if (is_inside && !finding.path.empty() && first_dot != std::string::npos)
                path.append(is_wrapped ? "" : ".").append(finding.path, first_dot);
            // No repair reaches into a half.
            if (finding.message.ends_with(repair_hint))
                finding.message.resize(finding.message.size() - repair_hint.size() - 2);
            whole_(Rule{finding.rule, finding.severity, finding.source, {}},
                   Place{start() + (is_inside ? finding.offset - wrapping : 0), std::move(path)}, "in the {} half, {}",
                   part_.half->name, finding.message);
        }
    }

    const Node& string_;
    const codec::Object& algorithm_;
    HalfOctets part_;
    Report& whole_;
    Options options_;
    ProfileData profile_;
    Report own_;
};

std::optional<std::array<HalfOctets, 2>> split_or_report(const Node& string, const codec::Object& key, Whole whole,
                                                         Report& report) {
    const auto parts = split(key, string.contents(), whole);
    if (!parts)
        report(citing(half_size, key.citations->identifier), string,
               "{} has {} octets, which is too few for the {} half and the {} half of {}", string.name(), string.size,
               key.halves.front().name, key.halves.back().name, key.name);
    return parts;
}

}  // namespace

extern const RuleList composite_rules{&half_size, &other_bits, &other_encoding};

bool check_key(const Node& string, const codec::Object& algorithm, Whole whole, Report& report) {
    const auto parts = string.faulty ? std::nullopt : split_or_report(string, algorithm, whole, report);
    if (!parts) return false;
    const std::size_t errors = report.errors();
    for (const HalfOctets& part : *parts) HalfCheck(string, algorithm, part, report).as_key(whole);
    return report.errors() == errors;
}

void check_signature(const codec::Object& algorithm, const Node& bits, const Facts* signer, Report& report) {
    const codec::Object& key = signer != nullptr ? *signer->algorithm : *sets::PublicKeyAlgorithms.find(*algorithm.oid);
    // A user's module may let the key make signatures of another OID, which need not have halves.
    if (key.oid != algorithm.oid) return;
    const auto parts = split_or_report(bits, key, Whole::signature, report);
    if (!parts) return;
    const auto signers = signer != nullptr
                             ? split(key, (*signer->key)[member::subjectPublicKey].contents(), Whole::public_key)
                             : std::nullopt;
    for (std::size_t index = 0; index < parts->size(); ++index)
        HalfCheck(bits, key, (*parts)[index], report).as_signature(signers ? &(*signers)[index] : nullptr);
}

}  // namespace pkixkey::composite
