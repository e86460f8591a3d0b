// A key that was read as something else, or that stands inside something else, does not pass in silence.
#include "pipeline/pipeline.hpp"
#include "rules/key_outlines.hpp"
#include "rules/secrecy.hpp"

namespace pkixkey::io {
namespace {

using codec::Node;

constexpr Rule key_passed_by{"input.unjudged-key", Severity::error, input_source,
                             "A key, certificate or request is not read as a type whose rules pass it by."};
constexpr Rule key_carried{
    "input.carried-key", Severity::warning, input_source,
    "A value of the type that was asked for has no key in a member that the schema leaves open."};

/// The rules of these types judge all that they hold, or the documentation lists what they leave out.
bool has_rules_for_keys(const codec::Type& type) noexcept {
    return traits_of(type).secrecy != Secrecy::unknown;
}

bool is_from_users_module(const codec::Type& type) noexcept {
    const auto index = static_cast<std::size_t>(&type - codec::type_table);
    return index < codec::type_modules.size() &&
           std::ranges::count(codec::user_modules, codec::type_modules[index]) > 0;
}

/// The first member with a key in it that no rule has seen, and the type of that key.
std::pair<const Node*, const ObjectType*> carried_key(const Node& node) noexcept {
    if (has_rules_for_keys(*node.type)) return {};
    if (is_untyped(node)) return {&node, key_among(node.contents(), Sought::any_key)};
    for (const Node& child : node)
        if (const auto found = carried_key(child); found.second != nullptr) return found;
    return {};
}

/// Test vectors have signatures with a tiny s. Whoever names the type and the curve or signer means a signature.
bool is_meant_as_signature(const Object& object, const ObjectType& key, const Options& options) noexcept {
    const ObjectType* named = entry_of(*object.type);
    const bool has_signer = !options.curve.empty() || options.issuer != nullptr;
    return key.is(types::RSAPublicKey) && has_signer && (named != nullptr || object.type->kind != codec::Kind::list);
}

}  // namespace

extern const RuleList unjudged_key_rules{&key_passed_by, &key_carried};

std::optional<Finding> unjudged_key(const Object& object, const Node& root, const Options& options) {
    const Node* value = &root;
    while (value->kind() == codec::Kind::choice && !has_rules_for_keys(*value->type) && value->child() != nullptr)
        value = value->child();
    if (object.was_translated || has_rules_for_keys(*value->type)) return std::nullopt;
    // A type of the user's own may have the outline of a key, or carry one, on purpose.
    const bool is_own = is_from_users_module(*object.type);
    if (const ObjectType* key = plain_key_type(Clues(object.der, {}))) {
        if (is_meant_as_signature(object, *key, options)) return std::nullopt;
        return fault(is_own ? key_carried : key_passed_by,
                     "this has the outline of the type {}, but is read as {}, so no rule for keys has judged it; give "
                     "--type {}",
                     key->name, object.type_name, key->has_short_name() ? key->name : "pkcs8");
    }
    const auto [member, key] = carried_key(*value);
    if (key == nullptr) return std::nullopt;
    Finding finding = fault(is_own || object.has_callers_type ? key_carried : key_passed_by,
                            "this {} has an object of the type {} inside, which no rule has judged; check that object "
                            "alone, or the whole container",
                            object.type_name, key->name);
    Place place = *member;
    finding.offset = place.offset;
    finding.path = std::move(place.path);
    return finding;
}

}  // namespace pkixkey::io
