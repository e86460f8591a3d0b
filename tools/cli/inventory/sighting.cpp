#include "inventory/sighting.hpp"

#include <algorithm>

#include "inventory/certificate_text.hpp"
#include "key_reports.hpp"
#include "pkixkey/pkixkey.hpp"

namespace pkixkey::cli::inventory {
namespace {

constexpr std::string_view locked_type = "openssh-private";

bool withstands_quantum_computers(std::string_view algorithm) {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> found;
        for (const OidDescription& oid : oids())
            if (std::ranges::count(oid.sets, "PostQuantumKeys") > 0) found.push_back(oid.name);
        return found;
    }();
    return std::ranges::count(names, algorithm) > 0;
}

Bytes modulus_of(const PublicKey& key) {
    const std::optional<Halves<PublicKey>> halves = halves_of(key);
    std::optional<RsaKey> rsa = (halves ? halves->second : key).rsa();
    return rsa ? std::move(rsa->modulus) : Bytes();
}

bool has_rule(std::span<const Finding> findings, std::string_view rule) noexcept {
    return std::ranges::count(findings, rule, &Finding::rule) > 0;
}

/// What the object is, where the options or a fault kept its verdict from saying so.
void describe(Place& place, const Block& block, const Verdict& found, const Value& key, const Options& options) {
    const bool needs_second_look = block.notation.empty() && (!found.tree || options.key_only);
    const Verdict plain =
        needs_second_look ? check({.bytes = block.bytes, .label = block.label}, {}, {.ber = true}) : Verdict();
    const Verdict& shown = plain.type.empty() ? found : plain;
    place.type = find_object_type(shown.type.empty() ? key.type_name() : shown.type).value_or(TypeDescription{}).name;
    place.is_private = PrivateKey::from(key).has_value();
    if (!place.is_certificate() || !shown.tree) return;
    place.subject = subject_text(*shown.tree);
    place.not_after = not_after_text(*shown.tree);
}

/// An OpenSSH private key with a passphrase has its public key in the clear. To lock a key is no fault.
void take_as_locked(Key& key, const Options& options) {
    key.places[0].type = locked_type;
    key.places[0].is_private = true;
    std::erase_if(key.findings, [](const Finding& finding) { return finding.rule == "input.not-covered"; });
    add_distinct(
        key.findings,
        settled_warning("input.locked-key",
                        "this OpenSSH private key has a passphrase, so only its public half is checked", options));
}

/// The checks of a refused object may have stopped before its key, and never look that up in a blocklist.
void add_findings_on_key(Key& key, const PublicKey& alone, const Options& options) {
    const Result<PublicKey> judged = PublicKey::decode(alone.encode(), options);
    for (const Finding& finding : judged.findings())
        if (!has_rule(key.findings, finding.rule)) key.findings.push_back(finding);
}

/// `cause` says why an object that has a value gives no key.
Sighting without_key(const Verdict& found, std::span<const Finding> cause) {
    Sighting keyless{.type = found.type, .findings = {found.result.findings().begin(), found.result.findings().end()}};
    if (!says_no_key(cause)) add_distinct(keyless.findings, cause);
    return keyless;
}

}  // namespace

Sighting look_at(const Block& block, const Search::FileName& file, std::size_t index, const Settings& settings) {
    const Verdict found = settings.check(block, *file);
    const std::span<const Finding> findings = found.result.findings();
    const bool lacks_password =
        has_rule(findings, "input.password-missing") || has_rule(findings, "input.password-wrong");
    const Result<Value> value =
        found.result ? found.result
                     : key_in(block, lacks_password ? Opening() : settings.opening(*file), settings.options());
    if (!value) return without_key(found, {});
    const Result<PublicKey> key = public_key_of(*value);
    if (!key) return without_key(found, key.findings());
    const Result<KeyIdentity> identity = KeyIdentity::of(*key);
    if (!identity) return without_key(found, identity.findings());
    const std::optional<EcParameters> curve = key->ec_parameters();
    Key made{identity->sha256(),
             key->algorithm(),
             curve ? curve->name() : std::string_view(),
             identity->bits(),
             withstands_quantum_computers(key->algorithm()),
             modulus_of(*key),
             {{file, block.line, index}}};
    add_distinct(made.findings, findings);
    describe(made.places[0], block, found, *value, settings.options());
    if (!found.result) {
        if (block.notation == "openssh" && has_rule(findings, "input.not-covered"))
            take_as_locked(made, settings.options());
        add_findings_on_key(made, *key, settings.options());
    }
    return {.key = std::move(made), .notes = found.notes};
}

}  // namespace pkixkey::cli::inventory
