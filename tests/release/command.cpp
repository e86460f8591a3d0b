// Each subcommand, flag, type name and JSON member, as a script would use them.
#include "shell.hpp"

using namespace release;

BOOST_FIXTURE_TEST_SUITE(released_command, Shell)

BOOST_AUTO_TEST_CASE(help_and_exit_status) {
    for (const std::string subcommand : {"", "check", "show", "convert", "corpus", "rules", "oids"})
        for (const char* flag : {" -h", " --help"}) BOOST_TEST(!run(subcommand + flag).empty());
    BOOST_TEST(run("--version").starts_with("pkixkey "));
    run("check key.der examples/");
    run("check - < key.der");
    run("check ber.der", 1);
    run("oids no-such-name", 1);
    run("check no-such-file", 2);
    run("check --no-such-flag key.der", 2);
}

BOOST_AUTO_TEST_CASE(the_options_that_three_subcommands_share) {
    save("heir.der",
         passed(PublicKey::from_parts(EcKey{.parameters = ImplicitCurve{}, .point = p256().base}, {.issuer = &key}))
             .encode());
    save("bare.der", passed(EcPrivateKey::from_parts({.scalar = p256_pair().scalar}, {.curve = "P-256"})).encode());
    for (const std::string subcommand : {"check ", "show ", "convert "}) {
        for (const char* profile : {"default", "rfc3279", "ecc-draft", "sec1", "rfc5480"})
            run(subcommand + "key.der --profile " + profile);
        for (const char* arguments :
             {"--type SubjectPublicKeyInfo key.der", "--issuer key.der heir.der", "--curve P-256 bare.der",
              "--ber ber.der", "--allow-curve P-384,P-256 --allow-curve 1.3.132.0.35 key.der",
              "--allow-algorithm rsaEncryption,id-ecPublicKey key.der", "--warnings-as-errors key.der"})
            run(subcommand + arguments);
        for (const char* arguments : {"--type pkcs8 key.der", "heir.der", "bare.der", "--allow-curve P-384 key.der",
                                      "--allow-algorithm rsaEncryption key.der", "--warnings-as-errors --ber ber.der",
                                      "--profile rfc5480 examples/spelled-out-curve.pem"})
            run(subcommand + arguments, 1);
    }
}

BOOST_AUTO_TEST_CASE(the_json_of_check_and_show) {
    for (const std::string subcommand : {"check", "show"}) {
        const std::string arguments = " --json key.der examples/spelled-out-curve.pem";
        const std::vector<Json> lines = json(subcommand + arguments);
        BOOST_REQUIRE(lines.size() == 2);
        check_members(lines[0], R"({"file": "key.der", "index": 0, "type": "spki", "ok": true,
            "algorithm": "id-ecPublicKey", "curve": "prime256v1", "findings": []})");
        const Json& finding = lines[1].at("findings").at(0);
        check_members(finding, R"({"rule": "curve.explicit", "severity": "warning", "offset": 16,
            "path": "algorithm.parameters.specifiedCurve", "source": "RFC 5480 2.1.1"})");
        BOOST_CHECK(finding.at("message").is_string());
        for (const char* jobs : {" -j 2", " --jobs 2"})
            BOOST_CHECK(json((subcommand + jobs).append(arguments)) == lines);
    }
    save("text", Bytes{'?', '\n'});
    const Json refused = json("show --json text", 1).at(0);
    check_members(refused, R"({"type": null, "ok": false, "algorithm": null, "curve": null, "value": null})");
    check_members(refused.at("findings").at(0), R"({"severity": "error"})");
}

BOOST_AUTO_TEST_CASE(the_tree_of_show) {
    const Json hidden = json("show --json pair.der").at(0).at("value");
    check_members(hidden, R"({"version": 1, "privateKey": "hidden"})");
    check_members(hidden.at("parameters").at("namedCurve"), R"({"oid": "1.2.840.10045.3.1.7", "name": "prime256v1"})");
    BOOST_CHECK(hidden.at("publicKey").at("hex").get<std::string>().size() == 130 &&
                hidden.at("publicKey").at("unused") == 0);
    BOOST_CHECK(json("show --json --secrets pair.der").at(0).at("value").at("privateKey") ==
                std::string(63, '0') + "1");
    const Json signed_part = json("show --json examples/certificate.pem").at(0).at("value").at("tbsCertificate");
    BOOST_CHECK(signed_part.at("validity").at("notBefore").at("utcTime").at("text").is_string());
    BOOST_CHECK(signed_part.at("extensions").is_array());
}

BOOST_AUTO_TEST_CASE(the_json_of_rules_and_oids) {
    BOOST_TEST(run("rules").find("curve.anomalous") != std::string::npos);
    const std::vector<Json> all = json("rules --json");
    const auto rule = std::ranges::find_if(all, [](const Json& line) { return line.at("rule") == "curve.anomalous"; });
    BOOST_REQUIRE(rule != all.end());
    check_members(*rule, R"({"severity": "error", "depends_on_profile": false})");
    BOOST_CHECK(rule->at("source").is_string() && rule->at("summary").is_string());

    BOOST_TEST(run("oids").find("1.2.840.10045.3.1.7") != std::string::npos);
    const Json curve = json("oids --json P-256 1.3.132.0.34").at(0);
    check_members(curve, R"({"name": "prime256v1", "oid": "1.2.840.10045.3.1.7", "module": "PKIX1Algorithms88"})");
    BOOST_CHECK(curve.at("sets").is_array() && curve.at("aliases").is_array());
}

BOOST_AUTO_TEST_CASE(a_corpus_of_every_type) {
    for (const std::string type : type_names) {
        BOOST_TEST_INFO_SCOPE(type);
        run(std::string("corpus --count 1 sound --type ").append(type));
        const Json line = lines_of("sound/index.jsonl").back();
        BOOST_CHECK(line.at("type") == type && line.at("profile") == "default" && line.at("ok") == true);
        BOOST_CHECK(
            json("check --json --type " + type + " sound/" + line.at("file").get<std::string>()).at(0).at("type") ==
            type);
    }
    run("corpus --type spki --seed 7 --count 2 --broken --profile rfc5480 broken");
    const std::vector<Json> lines = lines_of("broken/index.jsonl");
    BOOST_REQUIRE(lines.size() == 2);
    check_members(lines[0], R"({"type": "spki", "profile": "rfc5480", "ok": false})");
    for (const char* member : {"file", "level", "path", "change", "rule"}) BOOST_CHECK(lines[0].at(member).is_string());
}

BOOST_AUTO_TEST_CASE(converting) {
    const auto gives = [&](const std::string& arguments, const Bytes& expected) {
        const std::string output = run("convert --outform der " + arguments);
        BOOST_CHECK_MESSAGE(Bytes(output.begin(), output.end()) == expected, arguments);
    };
    BOOST_TEST(run("convert --outform pem key.der").starts_with("-----BEGIN PUBLIC KEY-----\n"));
    run("convert --params explicit --point compressed -o other.pem key.der");
    gives("--params named --point uncompressed other.pem", key.encode());
    gives("--repair ber.der", key.encode());
    run("convert --to pkcs8 --output wrapped.pem pair.der");
    gives("--to ec-private-key wrapped.pem", passed(EcPrivateKey::from_parts(p256_pair())).encode());
    gives("--to spki wrapped.pem", key.encode());
    gives("--to ec-parameters key.der", key.ec_parameters()->encode());
    gives("--to raw-point key.der", p256().base);
    save("point", p256().base);
    gives("--type raw-point --curve P-256 --to spki point", key.encode());
    gives("--to rsa-public-key examples/rsa-public-key.pem",
          passed(PublicKey::decode(example_der("rsa-public-key.pem"))).raw().key);

    const DsaParameters dsa = passed(DsaParameters::decode(fuzz::generate("dsa-parameters", 0).value()));
    const DhParameters dh =
        passed(DhParameters::from_parts({.p = dsa.parts().p, .g = dsa.parts().g, .q = dsa.parts().q}));
    save("dsa.der", passed(PublicKey::from_parts(DsaKey{dsa.parts(), dsa.parts().g})).encode());
    save("dh.der", passed(PublicKey::from_parts(DhKey{dh.parts(), dh.parts().g})).encode());
    gives("--to dsa-parameters dsa.der", dsa.encode());
    gives("--to dh-parameters dh.der", dh.encode());

    const Bytes raw(64, 1), signature = passed(EcdsaSignature::from_fixed_width(raw, {.curve = "P-256"})).encode();
    save("raw", raw);
    save("signature.der", signature);
    gives("--type raw-signature --curve P-256 --to ecdsa-signature raw", signature);
    gives("--curve P-256 --to raw-signature signature.der", raw);
}

BOOST_AUTO_TEST_CASE(passwords) {
    save("password", Bytes{'p', 'w', '\n'});
    run("convert --passout file:password -o locked.pem pair.der");
    run("check locked.pem", 1);
    run("check --passin pass:pw locked.pem");
    run("show --passin env:PASSWORD locked.pem");
    BOOST_TEST(run("convert --passin file:password --to spki locked.pem") == run("convert key.der"));
}

BOOST_AUTO_TEST_SUITE_END()
