// The public key of a value, and its identity.
#include "pkixkey/identity.hpp"

#include "codec/draft.hpp"
#include "core/failure.hpp"
#include "rules/judge.hpp"
#include "rules/key_identity.hpp"

namespace pkixkey {
namespace {

constexpr Rule holds_no_key{"input.no-key", Severity::error, input_source,
                            "A value whose public key is asked for is a key, or holds one."};

/// The facts are those of the whole object, so they serve only for a member that is its key.
bool stands_for_whole(const codec::Node& node, const codec::Node& root, const Facts& facts) noexcept {
    return &node == &root || &node == facts.key ||
           (traits_of(*root.type).is_private() && traits_of(*node.type).is_private());
}

std::optional<Value> find_public_key(const Value& value, Report& report) {
    const Facts& facts = detail::Access::facts(value);
    const codec::Node &node = detail::Access::node(value), *root = &node;
    while (root->parent != nullptr) root = root->parent;
    if (stands_for_whole(node, *root, facts)) {
        if (facts.key != nullptr) return detail::Access::beside(value, *facts.key);
        if (implies_public_key(*root, facts)) return implied_public_key(*root, facts, report);
    } else if (const ObjectType* entry = entry_of(*node.type)) {
        const std::optional<Value> alone =
            decode_again(*entry->schema, codec::encode(*entry->schema, codec::Draft::of(node)), report);
        return alone ? find_public_key(*alone, report) : std::nullopt;
    }
    report(holds_no_key, Place(), "this {} holds no key", usual_name_of(*node.type));
    return std::nullopt;
}

}  // namespace

extern const RuleList identity_rules{&holds_no_key};

Result<PublicKey> public_key_of(const Value& value) noexcept {
    try {
        const Options options;
        Report report(options);
        const std::optional<Value> key = find_public_key(value, report);
        if (!key) return Result<PublicKey>(report.take());
        return {detail::Access::beside<PublicKey>(*key, detail::Access::node(*key)), {}};
    } catch (...) {
        return Result<PublicKey>(findings_of_exception());
    }
}

Result<KeyIdentity> KeyIdentity::of(const Value& value) noexcept {
    try {
        const Result<PublicKey> key = public_key_of(value);
        if (!key) return Result<KeyIdentity>({key.findings().begin(), key.findings().end()});
        const Facts& facts = detail::Access::facts(*key);
        KeyIdentity identity;
        identity.canonical_ = std::make_shared<const Bytes>(canonical_key(facts));
        identity.digest_ = digest_of_key(identity.canonical());
        identity.bits_ = bits_of_key(facts);
        return {std::move(identity), {}};
    } catch (...) {
        return Result<KeyIdentity>(findings_of_exception());
    }
}

std::string KeyIdentity::sha256() const {
    return hex_of(digest_);
}

}  // namespace pkixkey
