#include "rules/judge.hpp"

#include "codec/decode.hpp"
#include "core/ascii.hpp"
#include "core/octets.hpp"
#include "core/policy_data.hpp"
#include "math/numbers.hpp"
#include "rules/blocklist.hpp"
#include "rules/dispatch.hpp"
#include "rules/ec/private_key.hpp"
#include "rules/key_outlines.hpp"
#include "rules/known_secrets.hpp"
#include "rules/listed_names.hpp"
#include "rules/secrecy.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

constexpr Rule object_too_large{"limit.size", Severity::error, OUR_LIMITS,
                                "An object has at most 1 MiB, and a CRL 256 MiB."};

constexpr std::size_t room_for_a_certificate = std::size_t{20} << 10;

/// Value::decode() takes any type, and a private key has the structure of several. The caller may not have meant that.
Suspicion suspicion_of_misread(const codec::Node* root, ByteView der) noexcept {
    if (root == nullptr) return Suspicion::none;
    const ObjectType* key = plain_key_type(Clues(der, {}));
    return key != nullptr && key->is_private() ? Suspicion::private_key : Suspicion::none;
}

/// The findings on text that was taken for DER speak of tags and lengths, which would mislead.
PKIXKEY_COLD void explain_text(ByteView input, Report& report) {
    constexpr std::size_t shortest_text = 16, first_octets = 4096;
    const std::string_view start = as_text(at_most(input, first_octets));
    const std::size_t begin = start.find("-----BEGIN ");
    const auto is_text = [](char c) { return is_space(c) || (static_cast<std::uint8_t>(c) >= ' ' && c != '\x7f'); };
    if (start.size() < shortest_text || !std::ranges::all_of(start, is_text)) return;
    report.adopt(report.take(), fmt::format("this is {} and not DER, which a Reader takes out of it; as DER",
                                            begin != start.npos ? "PEM" : "text"));
}

}  // namespace

extern const RuleList judge_rules{&object_too_large};

PKIXKEY_HOT const codec::Node* judge_into(detail::Document& document, const codec::Type& type, ByteView der,
                                          Report& report) {
    const ObjectType& traits = traits_of(type);
    const std::size_t limit = report.limit(traits.size_limit);
    if (der.size() > limit) {
        report(object_too_large, Place(), "the object has {} octets, but the limit is {}", der.size(), limit);
        return nullptr;
    }
    report.is_signed = traits.is_signed;
    report.is_private = traits.is_private();
    if (traits.is_signed) document.arena.reserve(room_for_a_certificate);
    const codec::Node* root = codec::decode(type, der, document.arena, report);
    if (root != nullptr) (traits.check != nullptr ? traits.check : check_value)(*root, document.facts, report);
    if (root == nullptr) explain_text(der, report);
    const Options& options = report.options;
    if (!options.allowed_curves.empty() || !options.allowed_algorithms.empty()) [[unlikely]]
        check_listed_names(report);
    if (options.policy != nullptr && root != nullptr) [[unlikely]]
        check_blocklist(*root, document.facts, der, report);
    if (is_thorough(report) && root != nullptr) [[unlikely]]
        check_known_secret(*root, document.facts, report);
    if (options.policy != nullptr && options.policy->verify != nullptr && root != nullptr && report.errors() == 0)
        [[unlikely]]
        options.policy->verify(type, der, document, report);
    if (!needs_wiping(traits, root != nullptr && report.errors() == 0)) document.arena.declare_public();
    return root;
}

std::optional<unsigned> bits_of_key(const Facts& facts) noexcept {
    const std::size_t bits = facts.domain ? math::bit_length(facts.domain.group->order()) : facts.bits;
    return bits != 0 ? std::optional(static_cast<unsigned>(bits)) : std::nullopt;
}

Judgement judge(const codec::Type& type, ByteView der, const Options& options, const Context& context) {
    Report report(options);
    report.context = &context;
    auto document = std::make_shared<detail::Document>();
    const codec::Node* root = judge_into(*document, type, der, report);
    if (root != nullptr && context.has_curve()) compare_with_curve_before(document->facts, report);

    Judgement judgement;
    judgement.ok = root != nullptr && !report.refuses();
    const Suspicion suspicion = context.suspicion != Suspicion::none || traits_of(type).secrecy == Secrecy::public_only
                                    ? context.suspicion
                                    : suspicion_of_misread(root, der);
    document->has_unknown_secrets = has_unknown_secrets(suspicion, traits_of(type), judgement.ok);
    const Facts& facts = document->facts;
    if (facts.algorithm != nullptr) judgement.algorithm = facts.algorithm->name;
    if (facts.domain.named != nullptr) judgement.curve = facts.domain.named->oid->name;
    judgement.bits = bits_of_key(facts);
    judgement.form_only = facts.form_only;
    if (root != nullptr) judgement.tree = detail::Access::make(std::move(document), *root);
    judgement.findings = report.take();
    return judgement;
}

Judgement judge(std::string_view type, ByteView der, const Options& options) {
    if (const std::optional<ObjectType> found = object_type_named(type)) return judge(*found->schema, der, options);
    Judgement refusal;
    refusal.findings.push_back(unknown_type_finding(type));
    return refusal;
}

}  // namespace pkixkey
