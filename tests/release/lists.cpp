// The rules, oids.hpp and fuzz.hpp.
#include <sstream>

#include "release.hpp"
#include "rule_ids.hpp"

using namespace release;

PKIXKEY_FUZZ_MUTATOR("spki")

// Since the second release, the members of a Scope may follow. One program has only one mutator of that name.
#define LLVMFuzzerCustomMutator scoped_mutator  // NOLINT(readability-identifier-naming)
PKIXKEY_FUZZ_MUTATOR("spki", .allowed_algorithms = {"rsaEncryption"})
#undef LLVMFuzzerCustomMutator

/// Stands in for libFuzzer's.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t /*max_size*/) {
    if (size > 0) data[0] ^= 1;
    return size;
}

BOOST_AUTO_TEST_SUITE(released_lists)

BOOST_AUTO_TEST_CASE(every_rule_is_still_there) {
    const std::vector<RuleDescription> all = rules();
    BOOST_CHECK(std::ranges::is_sorted(all, {}, &RuleDescription::id));
    std::istringstream ids(rule_ids);
    std::size_t count = 0;
    for (std::string id; ids >> id; ++count)
        BOOST_CHECK_MESSAGE(std::ranges::count(all, id, &RuleDescription::id) == 1, id);
    BOOST_TEST(count == 160U);

    const auto rule = std::ranges::find(all, "curve.other-base-point", &RuleDescription::id);
    BOOST_REQUIRE(rule != all.end());
    BOOST_CHECK(rule->severity == Severity::error && rule->depends_on_profile && !rule->source.empty() &&
                !rule->summary.empty());
}

BOOST_AUTO_TEST_CASE(object_identifiers) {
    const OidDescription curve = find_oid("P-256").value();
    BOOST_CHECK(curve.name == "prime256v1" && curve.dotted == "1.2.840.10045.3.1.7" &&
                curve.module == "PKIX1Algorithms88");
    BOOST_CHECK(std::ranges::count(curve.aliases, "secp256r1") == 1 &&
                std::ranges::count(curve.sets, "KnownCurves") == 1);
    BOOST_CHECK(std::ranges::count(oids(), curve.dotted, &OidDescription::dotted) == 1 && !find_oid("no such name"));
}

BOOST_AUTO_TEST_CASE(what_the_library_returns_can_be_made_for_a_mock) {
    const RuleDescription rule{
        .id = "a.b", .severity = Severity::warning, .depends_on_profile = false, .source = "s", .summary = "t"};
    const OidDescription oid{.name = "n", .dotted = "1.2", .module = "M", .aliases = {"a"}, .sets = {"S"}};
    const Verdict verdict{.type = "spki", .algorithm = "a", .curve = "c", .result = Result<Value>(p256_key(), {})};
    const Converted converted{.type = "spki", .bytes = SecretBytes(2), .is_private = false, .notes = {"n"}};
    const fuzz::Mutant mutant{.bytes = {1}, .level = fuzz::Level::schema, .path = "p", .change = "c", .rule = rule.id};
    BOOST_CHECK(mutant.rule == "a.b" && oid.sets.size() == 1 && verdict.result && converted.type == verdict.type);
    BOOST_CHECK(!Verdict{}.result);
}

BOOST_AUTO_TEST_CASE(every_type_is_generated_and_mutated) {
    for (const char* type : type_names) {
        BOOST_TEST_INFO_SCOPE(type);
        const std::vector<std::uint8_t> der = fuzz::generate(type, 1).value();
        BOOST_CHECK(Value::decode(type, der) && fuzz::generate(type, 1, "default") == der);
        const fuzz::Mutant mutant = fuzz::mutate(type, der, 1).value();
        BOOST_CHECK(finds(Value::decode(type, mutant.bytes), mutant.rule) && !mutant.change.empty());
        BOOST_CHECK(fuzz::mutate(type, der, 1, "default").value().path == mutant.path);
    }
    BOOST_CHECK_THROW(fuzz::generate("no such type", 0), std::invalid_argument);

    std::vector<fuzz::Level> levels;
    const Bytes key = p256_key().encode();
    for (unsigned seed = 0; seed < 200; ++seed) levels.push_back(fuzz::mutate("spki", key, seed).value().level);
    for (const fuzz::Level level : {fuzz::Level::encoding, fuzz::Level::schema, fuzz::Level::meaning})
        BOOST_CHECK(std::ranges::count(levels, level) > 0);
}

BOOST_AUTO_TEST_CASE(the_mutator_for_a_fuzzer) {
    const fuzz::ByteMutator bytes = LLVMFuzzerMutate;
    const Bytes key = p256_key().encode();
    unsigned changed = 0;
    for (unsigned seed = 0; seed < 8; ++seed) {
        Bytes direct = key;
        direct.resize(4096);
        Bytes by_macro = direct;
        direct.resize(fuzz::fuzzer_step("spki", direct.data(), key.size(), direct.size(), seed, bytes));
        by_macro.resize(LLVMFuzzerCustomMutator(by_macro.data(), key.size(), by_macro.size(), seed));
        BOOST_CHECK(direct == by_macro);
        changed += direct != key ? 1U : 0U;
    }
    BOOST_TEST(changed > 0U);
}

BOOST_AUTO_TEST_SUITE_END()
