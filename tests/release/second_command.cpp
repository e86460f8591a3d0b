// The subcommands, flags, JSON members and files that the second release added.
#include "shell.hpp"

using namespace release;

namespace {

Bytes octets_of(std::string_view text) {
    return {text.begin(), text.end()};
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(second_command, Shell)

BOOST_AUTO_TEST_CASE(fingerprint_and_match) {
    for (const std::string subcommand : {"fingerprint", "match", "grade"}) BOOST_TEST(!run(subcommand + " -h").empty());
    const Fingerprints prints = passed(fingerprints_of(key));
    BOOST_TEST(run("fingerprint pair.der").find(prints.sha256) != std::string::npos);
    const Json expected{{"file", "key.der"},         {"index", 0},
                        {"sha256", prints.sha256},   {"key_identifier", prints.key_identifier},
                        {"jwk", prints.jwk.value()}, {"openssh", prints.openssh.value()}};
    check_members(json("fingerprint --json key.der").at(0), expected.dump().c_str());
    run("match key.der pair.der");
    run("match key.der examples/certificate.pem", 1);
}

BOOST_AUTO_TEST_CASE(the_options_that_five_subcommands_share) {
    save("blocked", octets_of("# leaked\n" + passed(KeyIdentity::of(key)).sha256() + "\n"));
    save("policy", octets_of(R"(profile = "cabf-tls"
        type = "spki"
        issuer = "examples/rsa-public-key.pem"
        curve = "P-256"
        ber = false
        thorough = false
        key-only = false
        warnings-as-errors = true
        min-rsa-bits = 2048
        allow-curve = ["P-256", "P-384"]
        allow-algorithm = "id-ecPublicKey"
        deny = ["rsa.weak"]
        ignore = "curve.weak"
        blocklist = "blocked")"));
    for (const std::string subcommand : {"check ", "show ", "convert --to spki ", "fingerprint ", "match "}) {
        const auto with = [&](const std::string& options, const std::string& file, int status) {
            const std::string operand = ' ' + file;
            run((subcommand + options).append(operand).append(subcommand == "match " ? operand : ""), status);
        };
        with("--profile cabf-tls --thorough --min-rsa-bits 2048", "examples/rsa-public-key.pem", 0);
        with("--min-rsa-bits 8192", "examples/rsa-public-key.pem", 1);
        with("--key-only --thorough=false", "examples/certificate.pem", 0);
        with("--deny curve.explicit,rsa.weak", "examples/spelled-out-curve.pem", 1);
        with("--warnings-as-errors --ignore curve.explicit", "examples/spelled-out-curve.pem", 0);
        with("--blocklist blocked", "pair.der", 1);
        with("--policy policy", "key.der", 1);
        with("--policy no-such-file", "key.der", 2);
        with(
            "--type spki --issuer key.der --curve p-256 --ber --passin pass:pw --allow-curve P-256 "
            "--allow-algorithm id-ecPublicKey",
            "ber.der", 0);
    }
}

BOOST_AUTO_TEST_CASE(check_is_quiet_and_has_more_members) {
    for (const std::string flag : {"-q", "--quiet"}) BOOST_TEST(run("check key.der " + flag).empty());
    for (const std::string subcommand : {"check", "show"})
        check_members(json(subcommand + " --json key.der").at(0), R"({"bits": 256, "form_only": false})");
}

BOOST_AUTO_TEST_CASE(converting) {
    for (const std::string type : {"jwk", "openssh"}) {
        run("convert -o written key.der --to " + type);
        BOOST_TEST(run("convert --to spki written") == run("convert key.der"));
    }
    BOOST_CHECK(octets_of(run("convert --outform der --to raw-private pair.der")) == p256_pair().scalar);
    save("scalar", p256_pair().scalar);
    run("match --type raw-private --curve P-256 scalar scalar");
    for (const std::string type : {"rsa-private-key", "dsa-private-key", "pkcs3-parameters"}) {
        save("value", fuzz::generate(type, 0).value());
        BOOST_CHECK(json("check --json value --type " + type).at(0).at("type") == type);
        run("convert value --to " + type + std::string(" --type ").append(type));
    }
    save("signature", Bytes(64, 0xee));
    BOOST_TEST(
        run("convert --type raw-signature --curve P-256 --low-s --outform der --to raw-signature signature").at(32) ==
        0x11);
}

BOOST_AUTO_TEST_CASE(a_narrow_corpus) {
    run("corpus --type spki --count 1 --allow-curve P-384 --allow-algorithm id-ecPublicKey narrow");
    check_members(lines_of("narrow/index.jsonl").at(0),
                  R"({"allow_curve": ["P-384"], "allow_algorithm": ["id-ecPublicKey"]})");
}

BOOST_AUTO_TEST_CASE(grading) {
    const Json report =
        json(
            "grade --json --type spki --profile rfc5480 --allow-curve P-256 --allow-algorithm id-ecPublicKey "
            "--seed 3 --count 2 --timeout 30 --keep kept --jobs 2 -- true",
            1)
            .at(0);
    check_members(report, R"({"type": "spki", "profile": "rfc5480", "seed": 3, "count": 2, "refused_sound": [],
        "crashed": [], "timed_out": []})");
    const Json& item = report.at("accepted_broken").at(0);
    for (const char* member : {"file", "ok", "octets", "kind", "level", "path", "change", "rule", "source", "remark"})
        BOOST_CHECK_MESSAGE(item.contains(member), member);
    BOOST_TEST(!run("grade --type spki --count 1 -j 1 -- false", 1).empty());
}

BOOST_AUTO_TEST_SUITE_END()
