// What a Corpus reaches, and how a scope narrows it.
#include <map>
#include <set>

#include "fuzz/mutation.hpp"
#include "fuzz/scope.hpp"
#include "properties/samples.hpp"

namespace pkixkey::test {
namespace {

using Names = std::set<std::string_view>;

const fuzz::Scope only_p256{{"P-256"}, {"id-ecPublicKey"}, "rfc5480"};

/// How many sound values have each algorithm and each curve. It requires each value to pass.
std::map<std::string_view, std::size_t> census(std::string_view type, const fuzz::Scope& scope, std::size_t count) {
    fuzz::Corpus corpus(type, scope);
    std::map<std::string_view, std::size_t> found;
    while (count-- > 0) {
        const fuzz::Input input = corpus.next_sound();
        const Judgement judgement = judge(type, input.bytes, fuzz::options_of(scope));
        BOOST_CHECK_MESSAGE(judgement.ok, input.file << describe(judgement.findings));
        ++found[judgement.algorithm];
        ++found[judgement.curve];
    }
    found.erase("");
    return found;
}

Names names_in(std::string_view type, const fuzz::Scope& scope, std::size_t count) {
    Names names;
    for (const auto& [name, values] : census(type, scope, count)) names.insert(name);
    return names;
}

/// The rules of a series up to the first that comes again. Each value must break its rule, with the lists or without.
Names first_round(std::string_view type, const fuzz::Scope& scope, std::uint64_t seed = 0) {
    fuzz::Corpus corpus(type, scope, seed);
    const Options narrowed = fuzz::options_of(scope);
    for (Names rules;;) {
        const fuzz::Input input = corpus.next_broken();
        for (const Options& options : {narrowed, Options{.profile = narrowed.profile}})
            BOOST_CHECK_MESSAGE(has_finding(judge(type, input.bytes, options).findings, input.rule),
                                input.file << ": " << input.change << " at " << input.path << ", for " << input.rule);
        if (!rules.insert(input.rule).second) return rules;
    }
}

std::size_t leave_alone(std::uint8_t* /*data*/, std::size_t size, std::size_t /*max_size*/) {
    return size;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(corpus)

BOOST_AUTO_TEST_CASE(a_tenth_of_any_series_of_keys_is_p256_and_a_tenth_rsa) {
    for (const std::string_view type : {"spki", "pkcs8", "certificate", "csr"}) {
        for (const std::size_t count : {2U, 20U}) {
            auto found = census(type, {}, count);
            BOOST_TEST(10 * std::min(found["prime256v1"], found["rsaEncryption"]) >= count, type << ' ' << count);
        }
    }
    std::map<std::string_view, unsigned> generated;
    for (unsigned seed = 0; seed < 150; ++seed) {
        const Judgement judgement = judge("spki", fuzz::generate("spki", seed).value(), {});
        ++generated[judgement.curve.empty() ? judgement.algorithm : judgement.curve];
    }
    BOOST_TEST(std::min(generated["prime256v1"], generated["rsaEncryption"]) >= 15U);
    BOOST_TEST(generated.size() >= 30U);
}

BOOST_AUTO_TEST_CASE(three_hundred_keys_reach_every_key_algorithm_and_nearly_every_curve) {
    const Names reached = names_in("spki", {}, 300);
    for (const codec::Object* algorithm : fuzz::allowed_objects({}, sets::PublicKeyAlgorithms))
        BOOST_TEST(reached.contains(algorithm->name), algorithm->name);
    // A curve that is spelled out in another form has no name.
    const std::vector<const codec::Object*> curves = fuzz::allowed_objects({}, sets::KnownCurves);
    const auto is_reached = [&](const codec::Object* curve) { return reached.contains(curve->oid->name); };
    BOOST_TEST(std::ranges::count_if(curves, is_reached) >= std::ssize(curves) * 2 / 3);
}

BOOST_AUTO_TEST_CASE(each_algorithm_with_a_type_for_its_private_key_has_private_keys) {
    for (const codec::Object* algorithm : fuzz::allowed_objects({}, sets::PublicKeyAlgorithms))
        if (algorithm->type(codec::Field::private_key) != nullptr)
            BOOST_TEST(names_in("pkcs8", {{}, {std::string(algorithm->oid->name)}}, 1).contains(algorithm->name),
                       algorithm->name);
}

BOOST_AUTO_TEST_CASE(the_lists_select_the_values) {
    const Names p256{"id-ecPublicKey", "prime256v1"};
    for (const std::string_view type : {"spki", "pkcs8", "ec-private-key"})
        BOOST_TEST((names_in(type, only_p256, 10) == p256));
    BOOST_TEST((names_in("spki", {{"p-384", "Ed25519"}, {"id-ecPublicKey", "id-Ed25519", "id-X448"}}, 20) ==
                Names{"id-ecPublicKey", "secp384r1", "id-Ed25519", "id-X448"}));
    BOOST_TEST((names_in("certificate", {{}, {"rsaEncryption", "ecdsa-with-SHA384"}}, 10) == Names{"rsaEncryption"}));
    BOOST_TEST((names_in("ecc-algorithm", {{}, {"ecdsa-with-SHA256"}}, 10) == Names{"ecdsa-with-SHA256"}));
    // As for `check`, a list of curves says nothing about keys that have none.
    auto found = census("spki", {{"Ed448"}}, 20);
    BOOST_TEST((found["id-Ed448"] >= 4 && found["rsaEncryption"] >= 4 && found["id-ecPublicKey"] == 0));
}

BOOST_AUTO_TEST_CASE(each_algorithm_can_be_the_only_one) {
    for (const codec::Object* algorithm : fuzz::allowed_objects({}, sets::PublicKeyAlgorithms)) {
        // A restricted key needs a scheme.
        const fuzz::Scope scope{{}, {std::string(algorithm->oid->name), "ecdsa-with-SHA256"}};
        BOOST_TEST(names_in("spki", scope, 1).contains(algorithm->name), algorithm->name);
    }
}

BOOST_AUTO_TEST_CASE(generate_mutate_and_the_fuzzer_take_a_scope) {
    const Bytes rsa = fuzz::generate("spki", 1, {.allowed_algorithms = {"rsaEncryption"}}).value();
    BOOST_TEST(judge("spki", rsa, {}).algorithm == "rsaEncryption");
    BOOST_TEST(fuzz::mutate("spki", rsa, 1, fuzz::Scope{}).has_value());
    BOOST_TEST(!fuzz::mutate("spki", rsa, 1, only_p256));
    // A released call with braces still means a profile.
    BOOST_TEST(!fuzz::generate("rsa-public-key", 1, {"sec1"}));
    unsigned sound = 0;
    for (unsigned seed = 0; seed < 20; ++seed) {
        Bytes buffer(4000);
        buffer.resize(fuzz::fuzzer_step("spki", buffer.data(), 0, buffer.size(), seed, leave_alone, only_p256));
        const Judgement judgement = judge("spki", buffer, {.profile = Profile::rfc5480});
        if (!judgement.ok) continue;
        BOOST_TEST(judgement.curve == "prime256v1");
        ++sound;
    }
    BOOST_TEST(sound >= 5U);
}

BOOST_AUTO_TEST_CASE(a_misspelt_name_or_an_empty_scope_is_refused) {
    for (const fuzz::Scope& scope :
         {fuzz::Scope{{"P-255"}}, {{"rsaEncryption"}}, {{}, {"P-256"}}, {{}, {}, "strict"}}) {
        BOOST_CHECK_THROW(fuzz::generate("spki", 1, scope), std::invalid_argument);
        BOOST_CHECK_THROW(fuzz::Corpus("spki", scope), std::invalid_argument);
    }
    for (const std::string_view type : {"rsa-public-key", "certificate", "ecdsa-signature"}) {
        BOOST_TEST(!fuzz::generate(type, 1, only_p256));
        BOOST_CHECK_THROW(fuzz::Corpus(type, only_p256), std::invalid_argument);
    }
    BOOST_TEST(!fuzz::generate("ec-private-key", 1, fuzz::Scope{{"Ed25519"}}));
}

BOOST_AUTO_TEST_CASE(a_series_depends_only_on_its_arguments) {
    fuzz::Corpus mixed("spki", only_p256, 5), apart("spki", only_p256, 5), other("spki", only_p256, 6);
    std::vector<Bytes> sound, broken;
    for (unsigned number = 0; number < 5; ++number) {
        sound.push_back(mixed.next_sound().bytes);
        broken.push_back(mixed.next_broken().bytes);
    }
    for (const Bytes& bytes : broken)
        BOOST_TEST((apart.next_broken().bytes == bytes && other.next_broken().bytes != bytes));
    for (const Bytes& bytes : sound)
        BOOST_TEST((apart.next_sound().bytes == bytes && other.next_sound().bytes != bytes));
}

BOOST_AUTO_TEST_CASE(the_first_round_breaks_every_rule_that_applies_once) {
    Names applying;
    fuzz::Random random(1);
    for (const Sample& drawn : top_level_samples()) {
        if (drawn.type != "spki" || drawn.profile != Profile::default_) continue;
        const fuzz::Subject subject(fuzz::known_type("spki"), drawn.der, {});
        for (const fuzz::Level level : {fuzz::Level::encoding, fuzz::Level::schema, fuzz::Level::meaning})
            for (const fuzz::Mutation* mutation : fuzz::mutations_at(level))
                if (subject.mutate(*mutation, level, random)) applying.insert(mutation->rule);
    }
    applying.insert(
        {"field.normal-basis", "field.trinomial-range", "curve.seed-curve", "dh.j", "point.wrong-multiple"});
    const Names broken = first_round("spki", {});
    for (const std::string_view rule : applying) BOOST_TEST(broken.contains(rule), rule);
}

BOOST_AUTO_TEST_CASE(the_first_round_breaks_the_rules_of_private_keys) {
    const auto require_broken = [](std::string_view type, const fuzz::Scope& scope, const Names& rules) {
        const Names broken = first_round(type, scope);
        for (const std::string_view rule : rules) BOOST_TEST(broken.contains(rule), rule);
    };
    require_broken("pkcs8", {{}, {"id-alg-ml-kem-512", "id-X25519"}},
                   {"lattice.secret-range", "lattice.vector-mismatch", "lattice.public-key-hash",
                    "lattice.seed-mismatch", "lattice.coefficient", "private.key-size", "private.explicit-tag"});
    require_broken(
        "rsa-private-key", {{}, {}, "cabf-tls"},
        {"private.rsa-modulus", "private.rsa-prime", "private.rsa-exponent", "private.rsa-crt", "limit.rsa-primes",
         "rsa.small-factor", "rsa.close-primes", "rsa.roca", "profile.rsa-bits", "profile.modulus-octets"});
}

BOOST_AUTO_TEST_CASE(each_profile_has_its_own_rules_broken) {
    const fuzz::Scope signed_p256{{"P-256"}, {"id-ecPublicKey", "ecdsa-with-SHA256"}, "rfc3279"};
    BOOST_TEST(first_round("certificate", signed_p256).contains("profile.ecdh-cofactor"));
    const Names strict = first_round("pkcs8", only_p256);
    for (const std::string_view rule : {"profile.explicit-curve", "profile.private-key-curve", "private.length"})
        BOOST_TEST(strict.contains(rule), rule);
    BOOST_TEST(first_round("ec-parameters", {{"P-256"}, {}, "sec1"}).contains("curve.large-cofactor"));
    for (const ProfileData& profile : profiles)
        BOOST_TEST(first_round("spki", {{"P-256"}, {"id-ecPublicKey"}, std::string(profile.name)}).size() >= 20U);
}

// A rule without a mutation is one that no parser is ever graded on.
BOOST_AUTO_TEST_CASE(every_error_in_a_value_has_a_mutation) {
    Names covered{// They depend on what the caller passes.
                  "curve.issuer", "curve.unknown-name", "profile.algorithm-not-listed", "profile.curve-not-listed",
                  "schema.parts", "profile.blocked-key", "profile.hash-for-curve", "profile.min-rsa-bits",
                  "profile.unknown-name", "signature.invalid", "signature.no-signer", "signature.unverifiable",
                  "rsa.shared-prime",
                  // Only a user's module has values that can break them.
                  "curve.missing", "curve.unsound-module", "der.named-bits", "field.unknown-kind",
                  // It is a gap in our tables, and no fault of the key.
                  "curve.base-point-unknown"};
    for (const fuzz::Level level : {fuzz::Level::encoding, fuzz::Level::schema, fuzz::Level::meaning})
        for (const fuzz::Mutation* mutation : fuzz::mutations_at(level)) covered.insert(mutation->rule);
    for (const RuleDescription& rule : rules()) {
        const bool can_refuse = rule.severity == Severity::error || rule.depends_on_profile;
        if (can_refuse && !rule.id.starts_with("input.") && !rule.id.starts_with("limit."))
            BOOST_TEST(covered.contains(rule.id), "no mutation in src/fuzz breaks " << rule.id);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
