#include "rules/blocklist.hpp"

#include "core/ascii.hpp"
#include "core/octets.hpp"
#include "core/policy_data.hpp"
#include "der/outline.hpp"
#include "math/hash.hpp"
#include "rules/key_family.hpp"
#include "rules/key_identity.hpp"
#include "rules/listed_number.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;

constexpr Rule blocked_key{"profile.blocked-key", Severity::error, OUR_PROFILES,
                           "Neither the key nor one that shares its secret is on the caller's blocklists."};

/// What `openssl rsa -noout -modulus | sha1sum` prints, from its 21st digit on.
DigestSet::Digest debians_digest(ByteView modulus) {
    constexpr std::size_t kept_octets = 10;
    std::string digits = hex_of(modulus);
    std::ranges::transform(digits, digits.begin(), [](char digit) { return static_cast<char>(to_upper(digit)); });
    if (digits.starts_with('0')) digits.erase(0, 1);
    const Bytes sha1 = math::digest(math::Hash::sha1, as_bytes("Modulus=" + digits + '\n'));
    DigestSet::Digest digest{};
    std::ranges::copy(ByteView(sha1).last(kept_octets), digest.begin());
    return digest;
}

/// How a list has this canonical SubjectPublicKeyInfo, as the end of a message; empty if none has it.
std::string listing_of(ByteView key, const Facts& facts, const detail::Blocklists& lists) {
    if (const DigestSet::Digest digest = digest_of_key(key); lists.sha256.contains(digest))
        return "as " + hex_of(digest);
    if (lists.debian == nullptr && lists.numbers.empty()) return {};
    const ByteView number = listed_number_of(der::Outline(key)[1].contents().subspan(1), facts);
    if (lists.debian != nullptr && is_rsa_key(facts) && lists.debian->contains(debians_digest(number)))
        return "in Debian's form";
    for (const detail::NumberList& list : lists.numbers)
        if (list.contains(digest_of_key(number))) return "in " + list.path;
    return {};
}

/// `key` is the canonical form of Facts::key.
void look_up(ByteView key, const Facts& facts, const Node& at, Report& report) {
    const detail::Blocklists& lists = *report.options.policy->blocked;
    if (const std::string listing = listing_of(key, facts, lists); !listing.empty())
        return report(blocked_key, at, "the key is on the blocklist, {}", listing);
    const auto related_keys = family_of(*facts.algorithm).related_keys;
    if (related_keys == nullptr) return;
    for (const auto& [other, relation] : related_keys(*facts.key, facts))
        if (const std::string listing = listing_of(codec::encode(types::SubjectPublicKeyInfo, other), facts, lists);
            !listing.empty())
            return report(blocked_key, at, "the secret of a blocked key operates this one: the blocklist has {}, {}",
                          relation, listing);
}

/// Nearly every key comes in its canonical form, and is hashed where it stands.
void look_up_written_key(const Facts& facts, ByteView input, Report& report) {
    const std::optional<Bytes> rewritten = input.empty() ? canonical_key(facts) : rewritten_key(facts);
    look_up(rewritten ? *rewritten : der::gated_element(&input[facts.key->offset]).encoding(), facts, *facts.key,
            report);
}

}  // namespace

extern const RuleList blocklist_rules{&blocked_key};

void check_blocklist(const Node& object, const Facts& facts, ByteView input, Report& report) {
    // A key with a fault has no canonical form, and is refused already.
    if (report.options.policy->blocked == nullptr || report.errors() > 0) return;
    if (facts.key != nullptr) {
        // A tag that a module gives to the key is no part of it.
        const bool is_plain = report.ber_forms == 0 && facts.key->type->wrappers.empty() &&
                              facts.key->type->tag == types::SubjectPublicKeyInfo.tag;
        return look_up_written_key(facts, is_plain ? input : ByteView(), report);
    }
    // The whole private key answers for its parts.
    if (!implies_public_key(object, facts) || (report.is_private && object.parent != nullptr)) return;
    if (const std::optional<Value> key = implied_public_key(object, facts, report)) {
        const Facts& implied = detail::Access::facts(*key);
        look_up(canonical_key(implied), implied, object, report);
    }
}

}  // namespace pkixkey
