#include <map>
#include <set>

#include "codec/draft.hpp"
#include "fuzz/mutation.hpp"
#include "properties/samples.hpp"
#include "support/types.hpp"

namespace pkixkey::test {
namespace {

using fuzz::Level;
using fuzz::Mutation;

bool is_private(const Sample& drawn) {
    return traits_of(schema_of(drawn.type)).is_private();
}

void require_same_value(const Sample& drawn, ByteView ber, const std::string& label) {
    Options options = drawn.options();
    options.ber = !is_private(drawn);
    const Judgement judgement = judge(drawn.type, ber, options);
    BOOST_REQUIRE_MESSAGE(judgement.ok && has_finding(judgement.findings, "der.ber", Severity::warning),
                          label << describe(judgement.findings));
    BOOST_CHECK_MESSAGE(judgement.tree->encode() == drawn.der, label << " does not encode to the DER");
}

/// Tries each mutation of a level at each kind of member, as often as `repeats`.
class Trials {
public:
    Trials(Level level, unsigned repeats) : level_(level), repeats_(repeats), mutations_(fuzz::mutations_at(level)) {}

    void run(const Sample& drawn) {
        const fuzz::Subject subject(schema_of(drawn.type), drawn.der, drawn.options());
        BOOST_REQUIRE_MESSAGE(subject.is_sound(), drawn.label());
        for (const codec::Node* node : subject.nodes()) {
            const Place place{node->member, node->type, level_ == Level::meaning ? drawn.type : "", is_private(drawn)};
            std::vector<unsigned>& uses = uses_.try_emplace(place, mutations_.size()).first->second;
            for (std::size_t index = 0; index < mutations_.size(); ++index)
                if (uses[index] < repeats_ && try_mutation(*mutations_[index], drawn, subject, *node)) ++uses[index];
        }
    }

    bool has_used(const Mutation* mutation) const { return used_.contains(mutation); }

private:
    using Place = std::tuple<const codec::Member*, const codec::Type*, std::string_view, bool>;

    /// Gives whether it applies.
    bool try_mutation(const Mutation& mutation, const Sample& drawn, const fuzz::Subject& subject,
                      const codec::Node& node) {
        const fuzz::Replacement mutant = subject.apply(mutation, node, random_);
        if (!mutant) return false;
        used_.insert(&mutation);
        const std::string label = fmt::format("{}: {} at {}, for {}", drawn.label(), mutation.change,
                                              pkixkey::Place(node).path, mutation.rule);
        if (mutation.is_ber) require_same_value(drawn, *mutant, label);
        if (mutation.is_ber && is_private(drawn)) return true;
        const Judgement judgement = judge(drawn.type, *mutant, drawn.options());
        BOOST_CHECK_MESSAGE(!judgement.ok && has_finding(judgement.findings, mutation.rule),
                            label << describe(judgement.findings));
        return true;
    }

    Level level_;
    unsigned repeats_;
    std::vector<const Mutation*> mutations_;
    fuzz::Random random_{1};
    std::map<Place, std::vector<unsigned>> uses_;  ///< a count for each mutation
    std::set<const Mutation*> used_;
};

/// The keys that some mutations need, and that chance seldom gives.
std::vector<Sample> samples_of_rare_keys() {
    std::vector<Sample> found;
    const auto add = [&](std::string_view type, Profile profile, const fuzz::Preference& preference, unsigned count) {
        for (unsigned seed = 0; seed < count; ++seed) found.push_back(sample(type, seed, profile, preference));
    };
    for (const codec::Oid* key : {&oid::id_RSASSA_PSS, &oid::id_RSAES_OAEP})
        for (const std::string_view type : {"spki", "pkcs8"}) add(type, Profile::default_, {.key = key}, 6);
    for (const codec::Oid* key : {&oid::id_ml_dsa_44, &oid::id_alg_ml_kem_512, &oid::id_Ed25519})
        for (const std::string_view type : {"spki", "pkcs8"}) add(type, Profile::default_, {.key = key}, 6);
    for (const codec::Oid* key : {&oid::id_Ed25519, &oid::id_hash_ml_dsa_44_with_sha512})
        add("certificate", Profile::default_, {.key = key}, 8);
    add("ecdsa-signature", Profile::sec1, {}, 20);
    for (const codec::Oid* key : {&oid::id_MLDSA44_RSA2048_PSS_SHA256, &oid::id_MLDSA44_ECDSA_P256_SHA256,
                                  &oid::id_MLDSA44_Ed25519_SHA512, &oid::id_MLKEM768_X25519_SHA3_256})
        for (const std::string_view type : {"spki", "pkcs8", "csr"}) add(type, Profile::default_, {.key = key}, 1);
    add("csr", Profile::default_, {.key = &oid::id_RSASSA_PSS}, 12);
    add("certificate", Profile::rfc3279, {.key = &oid::id_ecPublicKey, .curve = &oid::secp112r1}, 60);
    return found;
}

void try_level(Level level) {
    Trials trials(level, rounds(level == Level::meaning ? 2 : 1));
    for (const Sample& drawn : samples_of_rare_keys()) trials.run(drawn);
    for (const Sample& drawn : top_level_samples()) trials.run(drawn);
    for (const codec::Type& type : codec::named_types)
        for (const Sample& drawn : samples(type.name, 2)) trials.run(drawn);
    for (const Sample& drawn : samples("SpecifiedCurve", 60)) trials.run(drawn);
    for (const Mutation* mutation : fuzz::mutations_at(level))
        BOOST_CHECK_MESSAGE(trials.has_used(mutation),
                            "never applied: " << mutation->change << ", for " << mutation->rule);
}

std::size_t flip_first_octet(std::uint8_t* data, std::size_t size, std::size_t /*max_size*/) {
    data[0] = size == 0 ? 1 : data[0] ^ 1;
    return std::max<std::size_t>(size, 1);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mutated)

BOOST_AUTO_TEST_CASE(a_change_of_encoding_breaks_its_rule_and_ber_gives_the_der_back) {
    try_level(Level::encoding);
}

BOOST_AUTO_TEST_CASE(a_change_against_the_schema_breaks_its_rule) {
    try_level(Level::schema);
}

BOOST_AUTO_TEST_CASE(a_change_of_meaning_breaks_its_rule) {
    try_level(Level::meaning);
}

BOOST_AUTO_TEST_CASE(three_hundred_broken_keys_break_twenty_five_rules) {
    std::set<std::string_view> rules;
    for (unsigned seed = 2000; seed < 2000 + rounds(300); ++seed) {
        const Sample drawn = sample("spki", seed);
        const fuzz::Mutant mutant = fuzz::mutate("spki", drawn.der, seed).value();
        const Judgement judgement = judge("spki", mutant.bytes, {});
        BOOST_CHECK_MESSAGE(!judgement.ok && has_finding(judgement.findings, mutant.rule),
                            drawn.label()
                                << ": " << mutant.change << " at " << mutant.path << describe(judgement.findings));
        rules.insert(mutant.rule);
    }
    BOOST_TEST(rules.size() >= 25U);
}

BOOST_AUTO_TEST_CASE(only_sound_der_is_mutated) {
    BOOST_TEST(fuzz::mutate("dsa-signature", Bytes{0x30, 6, 2, 1, 1, 2, 1, 1}, 0).has_value());
    BOOST_TEST(!fuzz::mutate("dsa-signature", Bytes{0x30, 6, 2, 1, 0, 2, 1, 1}, 0));
    BOOST_TEST(!fuzz::mutate("dsa-signature", {}, 0));
    const Bytes key = sample("ec-private-key", 0).der;
    const Bytes ber = fuzz::joined({Bytes{0x30, 0x80}, der::gated_element(key.data()).contents(), Bytes{0, 0}});
    BOOST_TEST(judge("ec-private-key", ber, {}).ok);
    BOOST_TEST(!fuzz::mutate("ec-private-key", ber, 0));
}

BOOST_AUTO_TEST_CASE(a_fuzzer_step_takes_any_input_and_keeps_to_its_room) {
    for (const std::size_t room : {1U, 40U, 8000U}) {
        Bytes buffer(room);
        std::size_t size = 0, passed = 0;
        for (unsigned seed = 0; seed < 300; ++seed) {
            size = fuzz::fuzzer_step("signature-algorithm", buffer.data(), size, room, seed, flip_first_octet);
            BOOST_REQUIRE(size >= 1 && size <= room);
            if (judge("signature-algorithm", ByteView(buffer).first(size), {}).ok) ++passed;
        }
        BOOST_TEST((passed > 0) == (room > 1));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
