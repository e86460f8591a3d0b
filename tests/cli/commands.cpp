// What each subcommand prints, and its exit status.
#include <boost/test/unit_test.hpp>
#include <fstream>

#include "cli/command_path.h"
#include "cli/json_lines.hpp"
#include "pkixkey/finding.hpp"

using namespace samples;

namespace {

Text off_curve(Text der) {
    der.back() ^= 1;
    return der;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(commands, Scratch)

BOOST_AUTO_TEST_CASE(check_reads_like_a_compiler) {
    const Text der = Key().spki();
    const Outcome outcome = run({"check", save("k.pem", pem("PUBLIC KEY", der) + pem("PUBLIC KEY", off_curve(der)))});
    const Words lines = lines_of(outcome.out);
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST_REQUIRE(lines.size() == 5U);
    BOOST_TEST(lines[0] == "k.pem:1: ok: spki, id-ecPublicKey, prime256v1");
    BOOST_TEST((lines[1].starts_with("k.pem:5: error: ") && holds(lines[1], " [point.")));
    BOOST_TEST(lines[2] == "    at subjectPublicKey, octet 23");
    BOOST_TEST(lines[3] == "k.pem:5: refused: spki, id-ecPublicKey, prime256v1");
    BOOST_TEST(lines[4] == "2 objects in 1 file: 1 ok, 1 refused (1 error, 0 warnings)");
}

BOOST_AUTO_TEST_CASE(json_has_a_line_for_each_object_and_for_each_file_without_one) {
    const Text der = Key().spki();
    const Outcome outcome =
        run({"check", "--json", "-", save("empty", ""), "absent", save("last", der)}, der + off_curve(der));
    const std::vector<Json> lines = json_of(outcome);
    BOOST_TEST(outcome.status == 2);
    BOOST_TEST(holds(outcome.err, "cannot read absent: No such file"));
    BOOST_TEST_REQUIRE(lines.size() == 5U);
    BOOST_TEST(
        lines_of(outcome.out)[0] ==
        R"({"file":"-","index":0,"line":null,"type":"spki","ok":true,"algorithm":"id-ecPublicKey","curve":"prime256v1",)"
        R"("bits":256,"form_only":false,"findings":[],"notes":[]})");
    const Json& finding = lines[1]["findings"][0];
    BOOST_TEST((lines[1]["index"] == 1 && lines[1]["ok"] == false && finding.size() == 6));
    BOOST_TEST((finding["severity"] == "error" && finding["offset"] == 23 && finding["path"] == "subjectPublicKey"));
    BOOST_TEST((lines[2]["type"].is_null() && first_rule(lines[2]) == "input.empty"));
    BOOST_TEST(first_rule(lines[3]) == "input.unreadable");
    BOOST_TEST((lines[4]["ok"] == true));
}

BOOST_AUTO_TEST_CASE(no_file_name_is_syntax) {
    const Text der = Key().spki();
    BOOST_TEST(json_of(run({"check", "--json", save("[]", der), save("++", der), save("[a,b]", der)})).size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_folder_has_the_files_with_a_damaged_foreign_or_later_key) {
    const Text der = Key().spki();
    save("damaged", base64(der).insert(60, "!"));
    save("foreign", "ssh-ed25519 AAAAC3NzaC1l me");
    save("manual", "ssh-ed25519 AAAAC3NzaC1l... me");
    save("later", pem("PGP SIGNATURE", "text") + pem("PUBLIC KEY", der));
    save("signature", pem("PGP SIGNATURE", "text"));
    Text files;
    for (const Json& line : json_of(run({"check", "--json", "."}))) files += line["file"].get<Text>();
    BOOST_TEST(files == "./damaged./foreign./later");
}

BOOST_AUTO_TEST_CASE(a_refused_issuer_is_not_asked_for_again) {
    const Outcome outcome =
        run({"check", "--json", "--issuer", save("ca", off_curve(Key().spki())), "-"}, Key().inheriting_spki());
    BOOST_TEST(json_of(outcome).at(0)["findings"].size() == 1U);
}

BOOST_AUTO_TEST_CASE(the_scalar_stays_hidden_in_a_key_that_looks_like_another_type) {
    const Key key;
    Text der = key.pkcs8();
    der[6] = 2;
    const Outcome outcome = run({"show", "--json", "-"}, der);
    BOOST_TEST(json_of(outcome).at(0)["type"] == "ecdsa-signature");
    BOOST_TEST(!holds(outcome.out, hex(key.scalar())));
}

BOOST_AUTO_TEST_CASE(output_to_a_descriptor_adds_to_its_file) {
    const Text der = Key().spki();
    const Text line = join({"cd '", folder.native(), "' && '", COMMAND_PATH, "' convert -o /dev/stdout ",
                            save("k", der), " >> ", save("log", "kept\n")});
    BOOST_TEST(std::system(line.c_str()) == 0);
    std::ifstream log(folder / "log");
    BOOST_TEST(Text(std::istreambuf_iterator<char>(log), {}) == "kept\n" + pem("PUBLIC KEY", der));
}

BOOST_AUTO_TEST_CASE(each_option_changes_the_verdict) {
    const Key key;
    const Text plain = save("plain", key.spki()), locked = save("locked", key.encrypted_pem("AES-128-CBC", "se same"));
    const Text ber = join({"\x30\x80", contents(key.spki()), Text(2, '\0')});
    const struct {
        Text file;
        Words options;
        int without, with;
    } cases[] = {
        {save("k1", Key("secp256k1").spki()), {"--profile", "rfc5480"}, 0, 1},
        {plain, {"--type", "certificate"}, 0, 1},
        {save("heir", certificate(Key().inheriting_spki())), {"--issuer", plain}, 1, 0},
        {save("point", key.point()), {"--curve", "P-256"}, 1, 0},
        {save("ber", ber), {"--ber"}, 1, 0},
        {save("weak", Key("P-192").spki()), {"--warnings-as-errors"}, 0, 1},
        {plain, {"--allow-curve", "P-384,P-521"}, 0, 1},
        {plain, {"--allow-curve", "P-384", "--allow-curve", "secp256r1"}, 0, 0},
        {plain, {"--allow-algorithm", "rsaEncryption"}, 0, 1},
        {locked, {"--passin", "pass:se same"}, 1, 0},
        {locked, {"--passin", "pass:"}, 1, 1},
        {locked, {"--passin", "env:SECRET"}, 1, 0},
        {locked, {"--passin", join({"file:", save("unix", "se same\nmore\n")})}, 1, 0},
        {locked, {"--passin", join({"file:", save("notepad", "\xef\xbb\xbfse same\r\n")})}, 1, 0},
        {locked, {"--passin", join({"file:", save("wide", widened("se same\r\n"))})}, 1, 0},
    };
    for (const auto& [file, options, without, with] : cases) BOOST_TEST_CONTEXT(options.back()) {
            Words words{"check"};
            words.insert(words.end(), options.begin(), options.end());
            words.push_back(file);
            BOOST_TEST(run({"check", file}).status == without);
            BOOST_TEST(run(words, "", {"SECRET=se same"}).status == with);
        }
}

BOOST_AUTO_TEST_CASE(a_wrong_call_names_its_cause) {
    const Text file = save("k", Key().spki());
    const std::pair<Words, Text> cases[] = {
        {{}, "[SUBCOMMAND]"},
        {{"chek", file}, "\"chek\" is not a subcommand"},
        {{"check"}, "FILE is required"},
        {{"check", "--profile", "strict", file}, "rfc5480"},
        {{"check", "--type", "key", file}, "spki"},
        {{"check", "--curve", "id-sha1", file}, "not a known curve"},
        {{"check", "--allow-curve", "P-257", file}, "not a known curve"},
        {{"check", "--allow-curve", "", file}, "empty"},
        {{"check", "--allow-curve", ",", file}, "--allow-curve"},
        {{"check", "--allow-algorithm", "P-256", file}, "algorithm"},
        {{"check", "--issuer", "", file}, "empty"},
        {{"check", "--issuer", "absent", file}, "cannot read absent"},
        {{"check", "--issuer", "-", "-"}, "standard input"},
        {{"check", "--jobs", "0", file}, "from 1 to"},
        {{"check", "--passin", "sesame", file}, "pass:PASSWORD"},
        {{"check", "--pasin", "pass:sesame", file}, "--pasin"},
        {{"check", "--pasin=pass:sesame", file}, "--pasin"},
        {{"check", "--passin", "env:NOT_SET", file}, "NOT_SET"},
    };
    for (const auto& [words, cause] : cases) BOOST_TEST_CONTEXT(cause) {
            const Outcome outcome = run(words);
            BOOST_TEST(outcome.status == 2);
            BOOST_TEST(outcome.out == "");
            BOOST_TEST((holds(outcome.err, cause) && !holds(outcome.err, "sesame")), outcome.err);
        }
}

BOOST_AUTO_TEST_CASE(help_has_examples_and_the_man_page_has_its_options) {
    std::ifstream file(MANUAL_PATH);
    const Text manual = replaced({std::istreambuf_iterator<char>(file), {}}, "\\-", "-");
    BOOST_TEST(run({"--version"}).out.starts_with("pkixkey 1."));
    for (const char* subcommand : {"--help", "check", "show", "convert", "fingerprint", "match", "inventory", "corpus",
                                   "grade", "rules", "oids"}) {
        const Outcome outcome = run({subcommand, "--help"});
        BOOST_TEST((outcome.status == 0 && holds(outcome.out, "Examples:\n  pkixkey ")), subcommand);
        for (std::size_t at = 0; (at = outcome.out.find("--", at)) != Text::npos; at += 2) {
            const Text option = outcome.out.substr(at, outcome.out.find_first_of(" \n", at) - at);
            BOOST_TEST(holds(manual, option), option);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_fault_in_the_issuer_is_an_error_on_each_object) {
    const Text der = Key().spki();
    const Outcome outcome =
        run({"check", "--json", "--issuer", save("ca", off_curve(der)), "-"}, certificate(der) + crl(1));
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(json_of(outcome).size() == 2U);
    for (const Json& line : json_of(outcome))
        BOOST_TEST((line["ok"] == false && first_rule(line).starts_with("point.")));
}

BOOST_AUTO_TEST_CASE(a_folder_stands_for_its_key_files) {
    const Text der = Key().spki();
    for (const char* name : {"d/b.DER", "d/a/deep.pub", "d/no-extension", "d/.git/object"}) save(name, der);
    save("d/config.yaml", join({"key: |\n", pem("PUBLIC KEY", der)}));
    save("d/empty.pem", "");
    save("d/long.log", join({repeated("A line of a long log.\n", 4000), pem("PUBLIC KEY", der)}));
    save("d/README", "The keys of our servers.\n");
    save("d/sum.sha256", hex(Text(32, 'x')));
    save("none/README", "Nothing here.\n");
    std::filesystem::create_directory_symlink("..", folder / "d/a/loop");
    Text files;
    for (const Json& line : json_of(run({"check", "--json", "d"}))) files += join({line["file"].get<Text>(), " "});
    BOOST_TEST(files == "d/a/deep.pub d/b.DER d/config.yaml d/empty.pem d/long.log d/no-extension ");
    BOOST_TEST(first_rule(json_of(run({"check", "--json", "none"})).at(0)) == "input.empty");
}

BOOST_AUTO_TEST_CASE(names_and_input_are_escaped) {
    const Text name = save("k\xc3\xa9y \"\\\x1b[2J\n\xff\xe2\x80\xae", certificate(Key().spki(), "\x1b]0;title\a"));
    const Text shown = run({"show", name}).out;
    BOOST_TEST(shown.starts_with("k\xc3\xa9y \"\\\\x1b[2J\\x0a\\xff\\xe2\\x80\\xae: ok"));
    BOOST_TEST(holds(shown, "value: \\x1b]0;title\\x07\n"));
    BOOST_TEST((json_of(run({"show", "--json", name})).at(0)["file"] == replaced(name, "\xff", "\xef\xbf\xbd")));
    BOOST_TEST(!holds(run({"check", name + "x"}).err, "\x1b"));
}

BOOST_AUTO_TEST_CASE(show_prints_the_schemas_names) {
    const Key key;
    const Text tree = run({"show", "-"}, certificate(key.spki())).out;
    for (const char* line : {"\n      version: v3 (2)\n", " namedCurve: prime256v1 (1.2.840.10045.3.1.7)\n",
                             " utcTime: 250101000000Z\n", " value: leaf\n"})
        BOOST_TEST(holds(tree, line), line);
    const Json value = json_of(run({"show", "--json", "-"}, key.spki())).at(0)["value"];
    BOOST_TEST((value["algorithm"]["parameters"]["namedCurve"] ==
                Json{{"oid", "1.2.840.10045.3.1.7"}, {"name", "prime256v1"}}));
    BOOST_TEST((value["subjectPublicKey"] == Json{{"hex", hex(key.point())}, {"unused", 0}}));
    BOOST_TEST(holds(run({"show", "--type", "KeyUsage", "-"}, tlv(3, "\1\x86")).out,
                     "digitalSignature, keyCertSign, cRLSign"));
    BOOST_TEST(holds(run({"show", "-"}, crl(50000)).out, "revokedCertificates: (50000 items"));
    BOOST_TEST(holds(run({"show", "--json", "-"}, crl(50000)).out, R"("revokedCertificates":{"items":50000})"));
    const Outcome refused = run({"show", "-"}, off_curve(key.spki()));
    BOOST_TEST((refused.status == 1 && holds(refused.out, "namedCurve")));
    BOOST_TEST(json_of(run({"show", "--json", "-"}, "")).at(0).at("value").is_null());
}

BOOST_AUTO_TEST_CASE(show_hides_a_scalar_wherever_it_stands) {
    const Key key;
    const Text scalar = key.scalar(), algorithm = member(key.spki(), 0);
    const std::pair<Text, Words> cases[] = {
        {key.private_key(), {}},
        {key.pkcs8(), {}},
        {key.encrypted_pkcs8("AES-128-CBC", "a"), {"--passin", "pass:a"}},
        {off_curve(key.private_key()), {}},
        {sequence({integer(0), algorithm, tlv(4, scalar)}), {}},
        {sequence({integer(1), tlv(4, "x"), tlv(0xa1, tlv(3, '\0' + scalar))}), {}},
        {sequence({integer(0), sequence({oid("1.2.3"), tlv(4, scalar)}), tlv(4, "x")}), {}},
        {pem("EC PRIVATE KEY", sequence({integer(1), tlv(2, '\1' + scalar)})), {}},
        {pem("EC PRIVATE KEY", tlv(4, scalar)), {"--type", "RawOctets"}},
    };
    for (auto [file, words] : cases) BOOST_TEST_CONTEXT(hex(file)) {
            const auto leaks = [&, &file = file](const Words& call) {
                return holds(run(call, file).out, hex(scalar.substr(8, 8)));
            };
            words.insert(words.begin(), {"show", "-"});
            BOOST_TEST(!leaks(words));
            words.emplace_back("--json");
            BOOST_TEST(!leaks(words));
            words.emplace_back("--secrets");
            BOOST_TEST(leaks(words));
        }
    BOOST_TEST(holds(run({"show", "--json", "-"}, key.private_key()).out, hex(key.point())));
}

BOOST_AUTO_TEST_CASE(rules_and_oids_are_listed) {
    BOOST_TEST(lines_of(run({"rules"}).out).size() == pkixkey::rules().size());
    const Json rule = json_of(run({"rules", "--json"})).at(0);
    BOOST_TEST((rule["rule"] == pkixkey::rules()[0].id && rule["source"] == pkixkey::rules()[0].source));
    const Text line = run({"oids", "1.2.840.10045.3.1.7"}).out;
    BOOST_TEST((line.starts_with("prime256v1 ") && holds(line, "KnownCurves") && holds(run({"oids"}).out, line)));
    BOOST_TEST((json_of(run({"oids", "--json", "P-384"})).at(0)["oid"] == "1.3.132.0.34"));
    BOOST_TEST(run({"oids", "1.2.3"}).status == 1);
}

BOOST_AUTO_TEST_SUITE_END()
