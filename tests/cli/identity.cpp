// `fingerprint`, `match`, and the options of a policy.
#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "cli/process.hpp"

using namespace samples;

namespace {

Text sha256_in(const Outcome& printed) {
    return nlohmann::json::parse(printed.out).at("sha256");
}

Text chain_of(const Key& first, const Key& second) {
    return pem("CERTIFICATE", certificate(first.spki())) + pem("CERTIFICATE", certificate(second.spki()));
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(identity_commands, Scratch)

BOOST_AUTO_TEST_CASE(fingerprint_has_a_line_for_each_key) {
    const Key key, other("brainpoolP256r1");
    const Text file = pem("EC PARAMETERS", key.parameters()) + pem("EC PRIVATE KEY", key.private_key()) +
                      pem("X509 CRL", crl(1)) + chain_of(key, other);
    const Outcome outcome = run({"fingerprint", "--json", "-"}, file);
    const Words lines = lines_of(outcome.out);
    BOOST_TEST((outcome.status == 0 && outcome.err.empty()), outcome.err);
    BOOST_TEST_REQUIRE(lines.size() == 3U);
    const auto first = nlohmann::json::parse(lines[0]), last = nlohmann::json::parse(lines[2]);
    BOOST_TEST((first["file"] == "-" && first["index"] == 1 && last["index"] == 4));
    BOOST_TEST((first["sha256"] == nlohmann::json::parse(lines[1])["sha256"] && first["sha256"] != last["sha256"]));
    BOOST_TEST((first["jwk"].is_string() && last.at("jwk").is_null() && last.at("openssh").is_null()));
    BOOST_TEST(holds(run({"fingerprint", "-"}, file).out, "    sha256          " + Text(first["sha256"])));
}

BOOST_AUTO_TEST_CASE(fingerprint_says_why_there_is_none) {
    Text broken = Key().spki();
    broken.back() ^= 1;
    const Outcome refused = run({"fingerprint", "--json", "-"}, broken), none = run({"fingerprint", "-"}, crl(1));
    BOOST_TEST((refused.status == 1 && refused.out.empty() && holds(refused.err, "point.off-curve")));
    BOOST_TEST((none.status == 1 && none.out.empty() && holds(none.err, "input.no-key")));
    save("d/list.crl", crl(1));
    save("d/key.pub", Key().spki());
    BOOST_TEST(run({"fingerprint", "d"}).status == 0);
    const Outcome missing = run({"fingerprint", "missing", "d"});
    BOOST_TEST((missing.status == 2 && holds(missing.out, "d/key.pub")));
}

BOOST_AUTO_TEST_CASE(match_compares_the_first_keys) {
    const Key key, other;
    save("key", pem("EC PARAMETERS", key.parameters()) + pem("EC PRIVATE KEY", key.private_key()));
    save("chain", chain_of(key, other) + pem("ENCRYPTED PRIVATE KEY", key.encrypted_pkcs8("aes-128-cbc", "x")));
    save("other", other.spki());
    const Outcome same = run({"match", "key", "chain", "-"}, request(key.spki()));
    BOOST_TEST((same.status == 0 && same.err.empty() && holds(same.out, "the same key in 3 files")), same.err);
    const Outcome differ = run({"match", "other", "key", "-"}, key.spki());
    BOOST_TEST(differ.status == 1);
    BOOST_TEST(differ.out == "other: differs: the first key is not that of key\n");
    BOOST_TEST(run({"match", "key", "-"}, crl(1)).status == 1);
    BOOST_TEST(holds(run({"match", "--allow-curve", "P-384", "chain", "chain"}).err, "profile.curve-not-listed"));
    BOOST_TEST(run({"match", "key"}).status == 2);
    BOOST_TEST(run({"match", "key", "missing"}).status == 2);
}

BOOST_AUTO_TEST_CASE(match_names_the_file_that_is_out_of_order) {
    const Key key, root;
    save("key", key.pkcs8());
    save("reversed", chain_of(root, key));
    for (const Words& words : {Words{"match", "key", "reversed"}, Words{"match", "reversed", "key"}}) {
        const Outcome outcome = run(words);
        BOOST_TEST((outcome.status == 1 && outcome.out.starts_with("reversed:1: ")), outcome.out);
        BOOST_TEST(holds(outcome.out, "key 2 of 2 is: the file is in the wrong order"));
    }
    // A root in common is no matter of order.
    BOOST_TEST(!holds(run({"match", save("a", chain_of(key, root)), save("b", chain_of(Key(), root))}).out, "order"));
}

BOOST_AUTO_TEST_CASE(a_blocklist_stops_every_subcommand) {
    const Key key;
    save("key", key.pkcs8());
    save("lists/a,b", sha256_in(run({"fingerprint", "--json", "-"}, certificate(key.spki()))));
    save("lists/policy.toml", "blocklist = 'a,b'");
    for (const char* option : {"--blocklist=lists/a,b", "--policy=lists/policy.toml"}) {
        for (const char* subcommand : {"check", "show", "convert", "fingerprint"}) {
            const Outcome outcome = run({subcommand, option, "key"});
            BOOST_TEST((outcome.status == 1 && holds(outcome.out + outcome.err, "profile.blocked-key")), subcommand);
        }
        BOOST_TEST(run({"match", option, "key", "key"}).status == 1);
    }
}

BOOST_AUTO_TEST_CASE(a_key_is_the_same_in_each_notation_and_container) {
    const Key key;
    save("key", pem("PRIVATE KEY", key.pkcs8()));
    const Text digest = sha256_in(run({"fingerprint", "--json", "key"}));
    save("blocked", digest);
    save("cert", pem("CERTIFICATE", certificate(key.spki())));
    save("encrypted", key.encrypted_pkcs8("aes-128-cbc", "sesame"));
    for (const char* to : {"jwk", "openssh", "raw-point", "raw-private"}) run({"convert", "--to", to, "-o", to, "key"});
    const Text script =
        "openssl pkcs12 -export -nocerts -inkey key -iter 3 -passout pass:sesame -out p12 && "
        "openssl crl2pkcs7 -nocrl -certfile cert -out p7b";
    BOOST_TEST_REQUIRE(Process(folder, {"-c", script}, Process::Attach::pipes, {}, {"/bin/sh"}).finish().status == 0);

    const auto on_every_form = [&](Words words) {
        words.insert(words.end(), {"--passin=pass:sesame", "--curve=P-256", "encrypted", "jwk", "openssh", "raw-point",
                                   "raw-private", "p12", "p7b"});
        return run(words);
    };
    const Outcome matched = on_every_form({"match"});
    BOOST_TEST(holds(matched.out, "the same key in 7 files: sha256 " + digest + '\n'), matched.err);
    BOOST_TEST(holds(matched.out, "jwk:1: has the notation jwk, where encrypted has DER\n"), matched.out);
    const Words lines = lines_of(on_every_form({"fingerprint", "--json"}).out);
    BOOST_TEST(std::ranges::count_if(lines, [&](const Text& line) { return holds(line, digest); }) == 7);
    const Words refusals = lines_of(on_every_form({"check", "--json", "--blocklist=blocked"}).out);
    BOOST_TEST(std::ranges::count_if(refusals, [](const Text& line) { return holds(line, "blocked-key"); }) == 7);
}

BOOST_AUTO_TEST_CASE(options_go_before_the_policy_file) {
    save("weak", Key("P-192").spki());
    save("strict", "warnings-as-errors = true\ntype = 'spki'");
    BOOST_TEST(run({"check", "--policy", "strict", "weak"}).status == 1);
    for (const char* option : {"--warnings-as-errors=false", "--ignore=curve.weak"})
        BOOST_TEST(run({"check", "--policy", "strict", option, "weak"}).status == 0, option);
    BOOST_TEST(run({"check", "--policy", "strict", "-"}, Key().pkcs8()).status == 1);
    BOOST_TEST(run({"check", "--policy", "strict", "--type", "pkcs8", "-"}, Key().pkcs8()).status == 0);
    BOOST_TEST(run({"check", "--deny", "rsa.weak,curve.weak", "weak"}).status == 1);
}

BOOST_AUTO_TEST_CASE(a_mistake_in_a_policy_is_a_wrong_call) {
    save("key", Key().spki());
    const std::pair<Text, Text> calls[] = {{"--policy=" + save("p.toml", "\nmin-rsa-bit = 1"), "p.toml:2: "},
                                           {"--blocklist=" + save("list", "#\n\nabc\n"), "list:3: "},
                                           {"--blocklist=missing", "missing: cannot be read"},
                                           {"--deny=rsa.week", "--deny: \"rsa.week\""},
                                           {"--ignore=point.off-curve", "point.off-curve is an error"},
                                           {"--min-rsa-bits=2k", "--min-rsa-bits"}};
    for (const auto& [option, message] : calls) {
        const Outcome outcome = run({"check", option, "key"});
        BOOST_TEST((outcome.status == 2 && outcome.out.empty() && holds(outcome.err, message)), outcome.err);
    }
}

BOOST_AUTO_TEST_CASE(quiet_prints_only_what_is_refused) {
    save("weak", Key("P-192").spki());
    save("bad", Key().inheriting_spki());
    const Outcome passed = run({"check", "--quiet", "weak"}), refused = run({"check", "-q", "weak", "bad"});
    BOOST_TEST((passed.status == 0 && passed.out.empty() && passed.err.empty()));
    BOOST_TEST((refused.status == 1 && refused.out.starts_with("bad: error") && !holds(refused.out, "objects")));
    BOOST_TEST(lines_of(run({"check", "--quiet", "--json", "weak", "bad"}).out).size() == 1U);
}

BOOST_AUTO_TEST_SUITE_END()
