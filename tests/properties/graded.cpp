// grade() on our own checks, with and without a planted omission.
#include <map>
#include <set>

#include "pkixkey/convert.hpp"
#include "pkixkey/fuzz.hpp"
#include "properties/samples.hpp"

namespace pkixkey::test {
namespace {

/// Our checks, as a parser that lacks one of them. It remembers their findings, which all omissions share.
class ChecksWithout {
public:
    ChecksWithout(std::string_view type, Profile profile) : type_(type), profile_(profile) {}

    std::function<bool(ByteView)> operator()(std::string_view omitted) {
        return [this, omitted](ByteView der) {
            const auto [known, is_new] = findings_.try_emplace(Bytes(der.begin(), der.end()));
            if (is_new) known->second = judge(type_, der, {.profile = profile_}).findings;
            return std::ranges::none_of(known->second, [&](const Finding& finding) {
                return finding.severity == Severity::error && finding.rule != omitted;
            });
        };
    }

private:
    std::string_view type_;
    Profile profile_;
    std::map<Bytes, std::vector<Finding>> findings_;
};

void require_named(const fuzz::Grade& grade, std::string_view rule) {
    BOOST_TEST_CONTEXT(rule) {
        BOOST_TEST((!grade.passed() && grade.refused_sound.empty()));
        BOOST_TEST(std::ranges::count(grade.accepted_broken, rule, &fuzz::Input::rule) > 0);
        BOOST_TEST(grade.report().find(fmt::format("\n  {}: ", rule)) != std::string::npos);
    }
}

bool report_holds(const fuzz::Grade& grade, std::string_view part) {
    return grade.report("kept").find(part) != std::string::npos;
}

const fuzz::Scope p256_keys{{"P-256"}, {"id-ecPublicKey"}, "rfc5480"};

}  // namespace

BOOST_AUTO_TEST_SUITE(graded)

BOOST_AUTO_TEST_CASE(each_of_ten_omissions_is_named_with_the_default_count) {
    const auto require_each_named = [](std::string_view type, const fuzz::Scope& scope,
                                       std::initializer_list<std::string_view> rules) {
        ChecksWithout checks(type, profile_named(scope.profile).value());
        for (const std::string_view rule : rules) require_named(fuzz::grade(type, checks(rule), scope), rule);
    };
    // Few values of all keys can have this fault.
    require_each_named("spki", {}, {"curve.anomalous"});
    require_each_named("spki", p256_keys, {"point.off-curve", "profile.explicit-curve"});
    require_each_named("spki", {{}, {"id-Ed25519"}}, {"point.edwards-subgroup", "der.left-over"});
    require_each_named("rsa-public-key", {}, {"der.integer"});
    require_each_named("pkcs8", p256_keys, {"private.range", "private.curve-mismatch"});
    require_each_named("pkcs8", {{}, {"id-X25519"}}, {"private.public-key-mismatch", "private.pkcs8-version"});
}

// Each of these faults easily brings a second one, for which the parser would refuse the value.
BOOST_AUTO_TEST_CASE(a_broken_value_has_no_second_fault_to_hide_behind) {
    const fuzz::Scope signed_p256{{"P-256"}, {"id-ecPublicKey", "ecdsa-with-SHA256"}, "rfc5480"};
    for (const auto& [type, rule] : {std::pair{"spki", "profile.named-curve"},
                                     {"spki", "profile.key-algorithm"},
                                     {"crl", "signature.ecdsa-null"},
                                     {"csr", "signature.signer-key"}})
        require_named(fuzz::grade(type, ChecksWithout(type, Profile::rfc5480)(rule), signed_p256, 50), rule);
}

BOOST_AUTO_TEST_CASE(our_checks_pass_on_every_type) {
    for (const std::string_view type : short_type_names()) {
        const fuzz::Grade grade = fuzz::grade(type, ChecksWithout(type, Profile::default_)(""), {}, rounds(12));
        BOOST_TEST(grade.passed(), grade.report());
        BOOST_TEST((grade.accepted_sound.size() == rounds(12) && grade.refused_broken.size() == rounds(12)));
    }
}

BOOST_AUTO_TEST_CASE(a_group_has_its_count_its_source_and_its_smallest_file) {
    const fuzz::Grade grade =
        fuzz::grade("spki", ChecksWithout("spki", Profile::rfc5480)("point.form"), p256_keys, 100);
    const std::vector<RuleDescription> described = rules();
    const auto size_of = [](const fuzz::Input& input) { return input.bytes.size(); };
    const fuzz::Input smallest = std::ranges::min(grade.accepted_broken, {}, size_of);
    BOOST_TEST(size_of(smallest) < size_of(std::ranges::max(grade.accepted_broken, {}, size_of)));
    BOOST_TEST(report_holds(grade, fmt::format("point.form: {0} of {0}\n", grade.accepted_broken.size())));
    BOOST_TEST(report_holds(
        grade, "source:   " + std::string(std::ranges::find(described, "point.form", &RuleDescription::id)->source)));
    BOOST_TEST(report_holds(grade, fmt::format("smallest: kept/{} ({} octets", smallest.file, size_of(smallest))));
}

BOOST_AUTO_TEST_CASE(refused_values_are_grouped_by_what_they_share) {
    constexpr std::size_t uncompressed_octets = 91;
    const auto uncompressed_only = [](ByteView der) {
        if (der.size() != uncompressed_octets) throw std::runtime_error("not 91 octets");
        return true;
    };
    const fuzz::Grade grade = fuzz::grade("spki", uncompressed_only, p256_keys, 40);
    BOOST_TEST(report_holds(
        grade, fmt::format("  with a compressed public key: {}, and none accepted\n", grade.refused_sound.size())));
    BOOST_TEST(report_holds(grade, "parser:   not 91 octets\n"));

    const fuzz::Grade erratic = fuzz::grade(
        "spki", [](ByteView der) { return der.back() % 2 == 0; }, p256_keys, 40);
    BOOST_TEST(report_holds(erratic, fmt::format("  id-ecPublicKey on prime256v1: {}, and {} accepted\n",
                                                 erratic.refused_sound.size(), erratic.accepted_sound.size())));
}

BOOST_AUTO_TEST_CASE(a_key_that_is_read_as_another_is_misread) {
    const auto reading = [](std::string_view type, bool negates) {
        return [=](ByteView der) {
            const Result<Converted> key =
                convert({.bytes = SecretBytes(der)}, {.to = "spki", .point = PointForm::compressed}, {type},
                        {.profile = Profile::rfc5480});
            Bytes understood = key->bytes;
            understood[understood.size() - 33] ^= negates ? 1 : 0;
            return std::optional(understood);
        };
    };
    for (const std::string_view type : {"spki", "pkcs8"}) {
        const fuzz::Grade right = fuzz::grade_reader(type, reading(type, false), p256_keys, 10);
        BOOST_TEST((right.passed() && right.compared == 10), right.report());
        const fuzz::Grade wrong = fuzz::grade_reader(type, reading(type, true), p256_keys, 10);
        BOOST_TEST(
            (!wrong.passed() && wrong.misread.size() == 10 && report_holds(wrong, "misread keys:  10 of 10 compared")));
    }
}

BOOST_AUTO_TEST_CASE(no_parser_is_blamed_for_our_limits) {
    const auto is_limit = [](const fuzz::Input& input) { return input.rule.starts_with("limit."); };
    constexpr std::size_t count = 40;
    fuzz::Corpus corpus("rsa-public-key");
    std::size_t limits = 0;
    for (std::size_t left = count; left > 0; --left) limits += is_limit(corpus.next_broken()) ? 1U : 0U;
    const fuzz::Grade grade = fuzz::grade(
        "rsa-public-key", [](ByteView /*der*/) { return true; }, {}, count);
    BOOST_TEST(
        (limits > 0 && grade.accepted_broken.size() == count && std::ranges::none_of(grade.accepted_broken, is_limit)));
}

BOOST_AUTO_TEST_CASE(no_parser_passes_untested) {
    BOOST_CHECK_THROW(fuzz::grade("spki", nullptr), std::invalid_argument);
    BOOST_CHECK_THROW(fuzz::grade("spki", ChecksWithout("spki", Profile::default_)(""), {}, 0), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
