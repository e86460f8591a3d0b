#include "formats/jwk/purpose.hpp"

#include <fmt/core.h>

#include <set>

#include "core/ascii.hpp"
#include "core/failure.hpp"
#include "core/octets.hpp"
#include "formats/jwk/rules.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// What can be done with a key, as a set of these bits.
using JoseJobs = unsigned;
constexpr JoseJobs jose_signing = 1, jose_encrypting = 2, jose_wrapping = 4, jose_deriving = 8;
// Key agreement in JWE ends in a wrapped key, and libraries list either operation for it.
constexpr JoseJobs jose_transport = jose_encrypting | jose_wrapping, jose_agreement = jose_deriving | jose_wrapping;
constexpr JoseJobs jose_any_job = jose_signing | jose_transport | jose_agreement;

struct JoseName {
    std::string_view name;
    JoseJobs jobs;
    /// For an algorithm: the kinds of key that it takes, each between spaces.
    std::string_view keys = {};
};

// In these two tables a name is a prefix, and the first that fits counts.
constexpr JoseName jose_keys[] = {
    {"RSA", jose_signing | jose_transport}, {"Ed", jose_signing}, {"ML-DSA", jose_signing}, {"X", jose_agreement},
    {"", jose_signing | jose_agreement},
};

constexpr JoseName jose_algorithms[] = {
    {"RSA1_5", jose_transport, " RSA "},
    {"RSA-OAEP", jose_transport, " RSA "},
    {"RSA", jose_any_job, " RSA "},
    {"RS", jose_signing, " RSA "},
    {"PS", jose_signing, " RSA "},
    {"ES256K", jose_signing, " secp256k1 "},
    {"ES256", jose_signing, " P-256 "},
    {"ES384", jose_signing, " P-384 "},
    {"ES512", jose_signing, " P-521 "},
    {"ESP256", jose_signing, " P-256 "},
    {"ESP384", jose_signing, " P-384 "},
    {"ESP512", jose_signing, " P-521 "},
    {"EdDSA", jose_signing, " Ed25519 Ed448 "},
    {"Ed25519", jose_signing, " Ed25519 "},
    {"Ed448", jose_signing, " Ed448 "},
    {"ML-DSA-44", jose_signing, " ML-DSA-44 "},
    {"ML-DSA-65", jose_signing, " ML-DSA-65 "},
    {"ML-DSA-87", jose_signing, " ML-DSA-87 "},
    {"ECDH-", jose_agreement, " P-256 P-384 P-521 secp256k1 X25519 X448 "},
    // These take a symmetric key or a password.
    {"HS", 0},
    {"A128", 0},
    {"A192", 0},
    {"A256", 0},
    {"PBES2-", 0},
};

constexpr JoseName jose_uses[] = {{"sig", jose_signing}, {"enc", jose_transport | jose_agreement}};

constexpr JoseName jose_operations[] = {
    {"sign", jose_signing},       {"verify", jose_signing},      {"encrypt", jose_encrypting},
    {"decrypt", jose_encrypting}, {"wrapKey", jose_wrapping},    {"unwrapKey", jose_wrapping},
    {"deriveKey", jose_deriving}, {"deriveBits", jose_deriving},
};

const JoseName* jose_entry_for_prefix(std::span<const JoseName> table, std::string_view name) noexcept {
    const auto found = std::ranges::find_if(table, [&](const JoseName& each) { return name.starts_with(each.name); });
    return found != table.end() ? &*found : nullptr;
}

JoseJobs jose_jobs_of(std::span<const JoseName> table, std::string_view name) noexcept {
    const auto found = std::ranges::find(table, name, &JoseName::name);
    return found != table.end() ? found->jobs : jose_any_job;
}

void check_jose_types(const Json& jwk) {
    const auto is_string = [](const Json& value) { return value.kind == Json::Kind::string; };
    for (const std::string_view name : {"alg", "use", "kid", "x5u", "x5t", "x5t#S256"})
        if (const Json* member = jwk.find(name); member != nullptr && !is_string(*member))
            throw Failure(citing(jwk_member_rule, jwk_conflict_rule.source),
                          fmt::format("the member \"{}\" must be a string", name));
    for (const std::string_view name : {"key_ops", "x5c"})
        if (const Json* member = jwk.find(name);
            member != nullptr &&
            (member->kind != Json::Kind::array || !std::ranges::all_of(member->children, is_string)))
            throw Failure(citing(jwk_member_rule, jwk_conflict_rule.source),
                          fmt::format("the member \"{}\" must be a list of strings", name));
}

/// Something that limits what the key may do: the key itself, its "alg" or its "use".
struct JoseLimit {
    JoseJobs jobs;
    std::string description;
};

void require_jose_job(JoseJobs wanted, std::string_view claim, std::span<const JoseLimit> limits) {
    for (const JoseLimit& limit : limits)
        if ((wanted & limit.jobs) == 0)
            throw Failure(jwk_conflict_rule, fmt::format("{}, which does not go with {}", claim, limit.description));
}

JoseJobs jose_jobs_of_algorithm(std::string_view name, std::string_view kind) {
    const JoseName* algorithm = jose_entry_for_prefix(jose_algorithms, name);
    const bool takes_key =
        algorithm != nullptr ? has_part(algorithm->keys, fmt::format(" {} ", kind)) : name != "dir" && name != "none";
    if (!takes_key)
        throw Failure(jwk_conflict_rule, fmt::format("the alg is {}, which takes no {} key", shown_word(name), kind));
    return algorithm != nullptr ? algorithm->jobs : jose_any_job;
}

}  // namespace

void check_jwk_purpose(const Json& jwk, std::string_view kind) {
    check_jose_types(jwk);
    std::vector<JoseLimit> limits{
        {jose_entry_for_prefix(jose_keys, kind)->jobs, fmt::format("a key of the kind {}", kind)}};
    if (const Json* member = jwk.find("alg")) {
        const SecretBytes name = unescaped_json(member->text);
        limits.push_back({jose_jobs_of_algorithm(as_text(name), kind), "the alg " + shown_word(as_text(name))});
    }
    if (const Json* member = jwk.find("use")) {
        const SecretBytes name = unescaped_json(member->text);
        const JoseJobs jobs = jose_jobs_of(jose_uses, as_text(name));
        require_jose_job(jobs, "the use is " + shown_word(as_text(name)), limits);
        limits.push_back({jobs, "the use " + shown_word(as_text(name))});
    }
    const Json* operations = jwk.find("key_ops");
    if (operations == nullptr) return;
    std::set<SecretBytes> seen;
    for (const Json& operation : operations->children) {
        const auto [name, is_new] = seen.insert(unescaped_json(operation.text));
        const std::string claim = "key_ops has " + shown_word(as_text(*name));
        if (!is_new) throw Failure(jwk_conflict_rule, claim + " twice, but may have each operation only once");
        require_jose_job(jose_jobs_of(jose_operations, as_text(*name)), claim, limits);
    }
}

}  // namespace pkixkey::io
