#include "rules/blocklist.hpp"

#include "core/policy_data.hpp"
#include "rules/key_family.hpp"
#include "rules/key_identity.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;

constexpr Rule blocked_key{"profile.blocked-key", Severity::error, OUR_PROFILES,
                           "Neither the key nor one that shares its secret is on the caller's blocklists."};

/// Nearly every key comes in its canonical form, and is hashed where it stands.
DigestSet::Digest digest_of_written_key(const Facts& facts, ByteView input) {
    if (input.empty()) return digest_of_key(canonical_key(facts));
    if (const std::optional<Bytes> rewritten = rewritten_key(facts)) return digest_of_key(*rewritten);
    return digest_of_key(der::gated_element(&input[facts.key->offset]).encoding());
}

/// `digest` is that of Facts::key.
void look_up(const DigestSet::Digest& digest, const Facts& facts, const Node& at, Report& report) {
    const DigestSet& blocked = *report.options.policy->blocked;
    if (blocked.contains(digest)) return report(blocked_key, at, "the key is on the blocklist, as {}", hex_of(digest));
    const auto related_keys = family_of(*facts.algorithm).related_keys;
    if (related_keys == nullptr) return;
    for (const auto& [key, relation] : related_keys(*facts.key, facts)) {
        const DigestSet::Digest other = digest_of_key(codec::encode(types::SubjectPublicKeyInfo, key));
        if (blocked.contains(other))
            return report(blocked_key, at, "the secret of a blocked key operates this one: the blocklist has {}, as {}",
                          relation, hex_of(other));
    }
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
        return look_up(digest_of_written_key(facts, is_plain ? input : ByteView()), facts, *facts.key, report);
    }
    // The whole private key answers for its parts.
    if (!implies_public_key(object, facts) || (report.is_private && object.parent != nullptr)) return;
    if (const std::optional<Value> key = implied_public_key(object, facts, report)) {
        const Facts& implied = detail::Access::facts(*key);
        look_up(digest_of_key(canonical_key(implied)), implied, object, report);
    }
}

}  // namespace pkixkey
