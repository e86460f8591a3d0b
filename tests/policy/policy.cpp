// What a policy does, and that no mistake in it passes.
#include "pkixkey/policy.hpp"

#include <boost/test/unit_test.hpp>
#include <future>

#include "pkixkey/convert.hpp"
#include "rules/outcome.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

Policy policy_in(std::string_view toml, const Policy::Parts& first = {}) {
    const Result<Policy> policy = Policy::read(TemporaryFile(toml).path, first);
    BOOST_TEST_REQUIRE(bool(policy), (policy ? "" : policy.findings()[0].message));
    return *policy;
}

/// The message, after the name of the file.
std::string mistake_in(std::string_view toml, const Policy::Parts& first = {}) {
    const TemporaryFile file(toml);
    const Outcome found = outcome(Policy::read(file.path, first));
    BOOST_TEST_REQUIRE(found.errors() == "input.policy", toml);
    BOOST_TEST_REQUIRE(found.findings[0].message.starts_with(file.path), found.findings[0].message);
    return found.findings[0].message.substr(file.path.size());
}

Outcome weak_key_under(const Policy& policy) {
    return run("rsa-public-key", rsa_key(1024), policy.options());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(policies)

BOOST_AUTO_TEST_CASE(a_file_sets_every_option) {
    const TemporaryFile issuer(to_hex(ec_key()));
    const Policy policy = policy_in(
        "\xef\xbb\xbf# a comment\r\nprofile = 'rfc5480'\r\ntype = 'csr'\r\ncurve = 'p-384'\r\nber = true\r\n"
        "thorough = true\r\nkey-only = true\r\nwarnings-as-errors = true\r\nallow-curve = ['P-256', 'Ed25519']\r\n"
        "allow-algorithm = 'rsaEncryption'\r\nissuer = '" +
        issuer.name() + "'");
    const Options& options = policy.options();
    BOOST_TEST((options.profile == Profile::rfc5480 && policy.type() == "csr" && options.curve == "p-384"));
    BOOST_TEST((options.ber && options.thorough && options.key_only && options.warnings_as_errors));
    BOOST_TEST((options.allowed_curves.size() == 2U && options.allowed_algorithms[0] == "rsaEncryption"));
    BOOST_TEST(options.issuer->encode() == ec_key());
    BOOST_TEST(weak_key_under(policy_in("")).rules() == "rsa.weak");
}

BOOST_AUTO_TEST_CASE(a_mistake_names_its_file_and_line) {
    const std::pair<std::string_view, std::string_view> mistakes[] = {
        {"\nmin-rsa-bit = 3072", ":2: \"min-rsa-bit\" is not a key"},
        {"[policy]\nber = true", ":1: \"policy\" is not a key"},
        {"passin = 'pass:x'", ":1: \"passin\" is not a key"},
        {"profile = 'strict'", ":1: profile: \"strict\" is not one of"},
        {"type = 'key'", ":1: type: no type"},
        {"type = 'jwk'", ":1: type: jwk is a notation"},
        {"allow-curve = [\n'P-256',\n'P-348']", ":3: allow-curve: \"P-348\" is not a known curve"},
        {"allow-curve = ['rsaEncryption']", ":1: allow-curve: \"rsaEncryption\" is not a known curve"},
        {"allow-curve = []", ":1: allow-curve: the list is empty"},
        {"allow-algorithm = ['RAS']", ":1: allow-algorithm: \"RAS\" is not a known"},
        {"deny = ['rsa.week']", ":1: deny: \"rsa.week\" is not the id of a rule"},
        {"deny = [['rsa.weak']]", ":1: deny: the value must be a string"},
        {"ignore = ['point.off-curve']", ":1: ignore: point.off-curve is an error"},
        {"ignore = 'private.length'\nprofile = 'sec1'", ":1: ignore: private.length is an error in the sec1"},
        {"deny = 'rsa.weak'\nignore = 'rsa.weak'", ":2: ignore: rsa.weak is both denied and ignored"},
        {"min-rsa-bits = '3072'", ":1: min-rsa-bits: the value must be a number"},
        {"min-rsa-bits = -1", ":1: min-rsa-bits: the value must be a number"},
        {"min-rsa-bits = 4294969344", ":1: min-rsa-bits: the value must be a number"},
        {"ber = 1", ":1: ber: the value must be true or false"},
        {"blocklist = ''", ":1: blocklist: the value must be a string"},
        {"\n\nblocklist = 'no such list'", ":3: blocklist: "},
        {"issuer = '/dev/null'", ":1: issuer: /dev/null: "},
        {"ber = true\nber = false", ":2: this is not TOML"},
        {"# one\rmin-rsa-bits = 3072", ":1: this is not TOML"},
        {"[=", ":1: this is not TOML"},
        {"deny = [}", ":1: this is not TOML"},
    };
    for (const auto& [toml, start] : mistakes) BOOST_TEST(mistake_in(toml).substr(0, start.size()) == start);
    BOOST_TEST(mistake_in(std::string(4000, '.')).starts_with(":1: a line"));
    std::string dotted_key = "a", nested = "deny = ";
    while (dotted_key.size() < 999) dotted_key += ".a";
    for (int level = 0; level < 120; ++level) nested += "[\n{" + dotted_key + " = ";
    BOOST_TEST(mistake_in(nested).starts_with(":3: this is not TOML"));
    for (const char* path : {"/no/such/policy", "/", "", "/dev/zero"})
        BOOST_TEST(outcome(Policy::read(path)).errors() == "input.policy", path);
}

BOOST_AUTO_TEST_CASE(a_mistake_in_parts_gives_no_policy) {
    const Policy::Parts mistakes[] = {{.profile = static_cast<Profile>(99)},
                                      {.type = ""},
                                      {.curve = "P-265"},
                                      {.allow_curve = {"P-256", ""}},
                                      {.allow_algorithm = {"P-256"}},
                                      {.min_rsa_bits = 0},
                                      {.deny = {"rsa"}},
                                      {.ignore = {"rsa.modulus"}},
                                      {.deny = {"rsa.weak"}, .ignore = {"rsa.weak"}},
                                      {.blocklist = {"/no/such/list"}}};
    for (const Policy::Parts& parts : mistakes)
        BOOST_TEST(outcome(Policy::from_parts(parts)).errors() == "input.policy");
}

BOOST_AUTO_TEST_CASE(a_misspelt_name_in_options_refuses_every_object) {
    const std::string curves[] = {"P-256", "P-348"}, algorithms[] = {"rsaEncryption", "id-ecPublickey"};
    for (const Options& options : {Options{.allowed_curves = curves}, Options{.allowed_algorithms = algorithms}}) {
        BOOST_TEST(outcome(RsaPublicKey::decode(rsa_key(), options)).errors() == "profile.unknown-name");
        BOOST_TEST(outcome(check({SecretBytes(rsa_key())}, {}, options).result).errors() == "profile.unknown-name");
    }
}

BOOST_AUTO_TEST_CASE(the_callers_parts_go_before_the_file) {
    const Policy policy =
        policy_in("profile = 'sec1'\nber = true\nthorough = true\nmin-rsa-bits = 4096\nallow-curve = ['P-384']",
                  {.profile = Profile::default_, .thorough = false, .allow_curve = {"P-256"}, .min_rsa_bits = 1024});
    BOOST_TEST((policy.options().ber && !policy.options().thorough));
    BOOST_TEST(weak_key_under(policy).errors() == "");
    BOOST_TEST(run("spki", ec_key(), policy.options()).ok);
    BOOST_TEST(!run("ec-parameters", named("P-384"), policy.options()).ok);

    BOOST_TEST(weak_key_under(policy_in("deny = 'rsa.weak'", {.ignore = {"rsa.weak"}})).rules() == "");
    BOOST_TEST(weak_key_under(policy_in("ignore = 'rsa.weak'", {.deny = {"rsa.weak"}})).errors() == "rsa.weak");
    BOOST_TEST(weak_key_under(policy_in("deny = 'rsa.weak'", {.deny = {"curve.weak"}})).errors() == "rsa.weak");
    // A mistake counts even where it is overruled, and a rule is judged in the profile that wins.
    BOOST_TEST(mistake_in("allow-curve = 'P-265'", {.allow_curve = {"P-256"}}).starts_with(":1: "));
    BOOST_TEST(mistake_in("ignore = 'private.length'", {.profile = Profile::sec1}).starts_with(":1: "));
}

BOOST_AUTO_TEST_CASE(deny_and_ignore_reach_every_step) {
    const Block mislabelled{SecretBytes(ec_key()), "CERTIFICATE"}, key{SecretBytes(ec_key())};
    const Block restricted{SecretBytes(spki(id::pss, {}, rsa_key()))};
    const std::function<Outcome(const Options&)> steps[] = {
        [&](const Options& options) { return outcome(check(mislabelled, {}, options).result); },
        [&](const Options& options) { return outcome(RsaPublicKey::decode(rsa_key(1024), options)); },
        [&](const Options& options) { return outcome(convert(restricted, {.to = "rsa-public-key"}, {}, options)); },
        [&](const Options& options) { return outcome(convert(key, {.curve = CurveForm::specified}, {}, options)); },
    };
    for (const auto& step : steps) {
        const Outcome plain = step({});
        BOOST_TEST_REQUIRE((plain.ok && plain.findings.size() == 1U), plain.rules());
        const std::string rule = plain.rules();
        BOOST_TEST(step(Policy::from_parts({.deny = {rule}})->options()).errors() == rule);
        BOOST_TEST(step(Policy::from_parts({.deny = {"dh.weak"}})->options()).ok, rule);
        const Outcome ignored = step(Policy::from_parts({.warnings_as_errors = true, .ignore = {rule}})->options());
        BOOST_TEST((ignored.ok && ignored.findings.empty()), rule);
    }
}

BOOST_AUTO_TEST_CASE(an_error_is_never_ignored_and_a_denied_warning_hides_none) {
    const Policy policy = *Policy::from_parts({.deny = {"curve.explicit"}, .ignore = {"private.length"}});
    BOOST_TEST(run("spki", ec_key(spelled().der(), flipped(point(2))), policy.options()).errors() ==
               "curve.explicit point.off-curve");
    Options stricter = policy.options();
    stricter.profile = Profile::sec1;
    BOOST_TEST(run("ec-private-key", private_key(scalar(2, 1)), policy.options()).rules() == "");
    BOOST_TEST(run("ec-private-key", private_key(scalar(2, 1)), stricter).errors() == "private.length");
}

BOOST_AUTO_TEST_CASE(a_policy_owns_its_data_and_serves_many_threads) {
    const Policy policy = policy_in("min-rsa-bits = 3072", {.allow_curve = {"P-384"}});
    const auto errors = [policy, rsa = rsa_key(), ec = ec_key()] {
        return run("rsa-public-key", rsa, policy.options()).errors() + ' ' + run("spki", ec, policy.options()).errors();
    };
    std::future<std::string> threads[4];
    for (auto& thread : threads) thread = std::async(std::launch::async, errors);
    for (auto& thread : threads) BOOST_TEST(thread.get() == "profile.min-rsa-bits profile.curve-not-listed");
}

BOOST_AUTO_TEST_SUITE_END()
