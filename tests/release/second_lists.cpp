// The rules that the second release added, and what it added to oids.hpp and fuzz.hpp.
#include <sstream>

#include "release.hpp"
#include "rule_ids.hpp"

using namespace release;

BOOST_AUTO_TEST_SUITE(second_lists)

BOOST_AUTO_TEST_CASE(every_rule_is_still_there) {
    const std::vector<RuleDescription> all = rules();
    std::istringstream ids(second_rule_ids);
    std::size_t count = 0;
    for (std::string id; ids >> id; ++count)
        BOOST_CHECK_MESSAGE(std::ranges::count(all, id, &RuleDescription::id) == 1, id);
    BOOST_TEST(count == 64U);
}

BOOST_AUTO_TEST_CASE(object_identifiers) {
    BOOST_CHECK(find_oid("p-256").value().name == "prime256v1");
    for (const std::string_view name : extra_modules()) BOOST_CHECK(!name.empty());
}

BOOST_AUTO_TEST_CASE(a_scope) {
    const fuzz::Scope scope{
        .allowed_curves = {"P-384"}, .allowed_algorithms = {"id-ecPublicKey"}, .profile = "rfc5480"};
    Bytes der = fuzz::generate("spki", 1, scope).value();
    BOOST_CHECK(passed(PublicKey::decode(der)).ec_parameters().value().name() == "secp384r1");
    BOOST_CHECK(!PublicKey::decode(fuzz::mutate("spki", der, 1, scope).value().bytes, {.profile = Profile::rfc5480}));
    const std::size_t size = der.size();
    der.resize(4096);
    const fuzz::ByteMutator keep = [](std::uint8_t*, std::size_t octets, std::size_t) { return octets; };
    BOOST_CHECK(fuzz::fuzzer_step("spki", der.data(), size, der.size(), 1, keep, scope) <= der.size());
    for (const char* type : {"pkcs3-parameters", "rsa-private-key", "dsa-private-key"})
        BOOST_CHECK(Value::decode(type, fuzz::generate(type, 1, "default").value()));
}

BOOST_AUTO_TEST_CASE(a_corpus) {
    fuzz::Corpus plain("spki"), seeded("spki", fuzz::Scope{}, 0);
    const fuzz::Input sound = plain.next_sound(), broken = plain.next_broken();
    BOOST_CHECK(sound.bytes == seeded.next_sound().bytes && sound.rule.empty() && !sound.file.empty() &&
                !sound.kind.empty());
    BOOST_CHECK(finds(Value::decode("spki", broken.bytes), broken.rule) && !broken.change.empty());
    const fuzz::Input mock{.bytes = {1},
                           .file = "f",
                           .kind = "k",
                           .traits = {"t"},
                           .rule = "a.b",
                           .level = fuzz::Level::schema,
                           .path = "p",
                           .change = "c",
                           .remark = "r"};
    const fuzz::Grade grade{.refused_sound = {},
                            .accepted_broken = {},
                            .crashed = {mock},
                            .timed_out = {},
                            .accepted_sound = {},
                            .refused_broken = {}};
    BOOST_CHECK(!grade.passed() && !grade.report("folder").empty());
}

BOOST_AUTO_TEST_CASE(a_grade) {
    const auto ours = [](std::span<const std::uint8_t> der) { return static_cast<bool>(EccAlgorithm::decode(der)); };
    const fuzz::Grade full = fuzz::grade("ecc-algorithm", ours);
    BOOST_CHECK(full.passed() && full.accepted_sound.size() == fuzz::Grade::default_count && !full.report().empty());
    const fuzz::Grade lax = fuzz::grade(
        "spki", [](std::span<const std::uint8_t>) { return true; }, {}, 2, 7);
    BOOST_CHECK(lax.accepted_broken.size() == 2 && lax.refused_broken.empty());
}

BOOST_AUTO_TEST_SUITE_END()
