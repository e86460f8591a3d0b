// `inventory`: its JSON, its report, its CBOM, and the recipes of its page.
#include <boost/test/unit_test.hpp>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>

#include "cli/command_path.h"
#include "cli/process.hpp"
#include "core/octets.hpp"
#include "fuzz/numbers.hpp"
#include "math/numbers.hpp"

using namespace samples;

namespace {

using InventoryLine = nlohmann::json;

Text rsa_key_with(const pkixkey::Bytes& modulus, unsigned exponent = 65537) {
    const Text digits(pkixkey::as_text(modulus));
    return sequence({tlv(2, modulus[0] >= 0x80 ? '\0' + digits : digits), integer(exponent)});
}

/// `subject` and `end` are DER.
Text certificate_of(const Text& spki, const Text& subject, const Text& end = tlv(23, "360101000000Z")) {
    const Text plain = certificate(spki), signed_part = member(plain, 0),
               validity = sequence({tlv(23, "260101000000Z"), end});
    const std::size_t first = member(signed_part, 0).starts_with('\xa0') ? 1 : 0;
    return sequence(
        {sequence({first != 0 ? member(signed_part, 0) : "", member(signed_part, first), member(signed_part, first + 1),
                   member(signed_part, first + 2), validity, subject, spki}),
         member(plain, 1), member(plain, 2)});
}

Text name_part(const char* dotted, const Text& value) {
    return sequence({oid(dotted), value});
}

struct Fleet : Scratch {
    Fleet() { std::filesystem::create_directory(folder / "fleet"); }

    std::vector<InventoryLine> keys(Words arguments, int status) const {
        arguments.insert(arguments.begin(), {"inventory", "--json"});
        const Outcome outcome = run(arguments);
        BOOST_TEST(outcome.status == status, outcome.err << outcome.out);
        std::vector<InventoryLine> found;
        for (const Text& line : lines_of(outcome.out)) found.push_back(InventoryLine::parse(line));
        return found;
    }

    Text sha256_of(const Text& der) const {
        return InventoryLine::parse(run({"fingerprint", "--json", "-"}, der).out).at("sha256");
    }

    static Text rules_of(const InventoryLine& key) {
        Text rules;
        for (const InventoryLine& finding : key.at("findings"))
            (rules += rules.empty() ? "" : " ") += finding.at("rule").get<Text>();
        return rules;
    }

    /// Runs the shell command of docs/inventory.md that holds these words.
    Text run_recipe(std::string_view words) const {
        std::ifstream page(Text(std::getenv("PKIXKEY_SOURCE_ROOT")) + "/docs/inventory.md");
        const Text text(std::istreambuf_iterator<char>(page), {});
        const std::size_t at = text.find(words), start = text.rfind("```sh\n", at) + 6;
        BOOST_TEST_REQUIRE(at != Text::npos);
        save("recipe", "pkixkey() { " COMMAND_PATH " \"$@\"; }\n" + text.substr(start, text.find("```", at) - start));
        BOOST_TEST(std::system(("cd '" + folder.string() + "' && sh recipe > printed 2> said").c_str()) == 0,
                   load("said"));
        return load("printed");
    }

    const Key key;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(inventory, Fleet)

BOOST_AUTO_TEST_CASE(each_key_has_one_line_with_all_its_places) {
    save("fleet/a.pem", "\n" + pem("PRIVATE KEY", key.pkcs8()) + pem("CERTIFICATE", certificate(key.spki(), "web")));
    save("fleet/b.der", request(key.spki()));
    save("fleet/c.json", run({"convert", "--to", "jwk", "fleet/b.der"}).out);
    run({"corpus", "--type", "spki", "--count", "1", "--allow-algorithm", "ML-KEM-768", "fleet/next"});
    const std::vector<InventoryLine> found = keys({"fleet"}, 0);
    BOOST_TEST_REQUIRE(found.size() == 2U);
    InventoryLine first = found[0], places = first.at("places");
    first.erase("places");
    BOOST_TEST(first ==
               InventoryLine::parse(R"({"sha256": ")" + sha256_of(key.spki()) + R"(", "algorithm": "id-ecPublicKey",
        "curve": "prime256v1", "bits": 256, "private": true, "post_quantum": false, "ok": true, "findings": []})"));
    BOOST_TEST_REQUIRE(places.size() == 4U);
    BOOST_TEST(places[0] == InventoryLine::parse(R"({"file": "fleet/a.pem", "line": 2, "index": 0, "type": "pkcs8"})"));
    BOOST_TEST(
        (places[1].at("subject") == "CN=web" && places[1].at("index") == 1 && places[1].at("type") == "certificate"));
    BOOST_TEST(places[2] ==
               InventoryLine::parse(R"({"file": "fleet/b.der", "line": null, "index": 0, "type": "csr"})"));
    BOOST_TEST((found[1].at("post_quantum") == true && found[1].at("private") == false));
    BOOST_TEST((keys({"--jobs", "3", "fleet"}, 0) == found && keys({"--key-only", "fleet"}, 0) == found));
    BOOST_TEST(run({"inventory", "--json", "--cbom", "fleet"}).status == 2);
}

BOOST_AUTO_TEST_CASE(a_refused_object_counts_if_its_key_can_be_read_or_mended) {
    const Key rsa("RSA");
    const Text bare = contents(member(rsa.spki(), 1)).substr(1), whole = certificate(key.spki());
    const Text negative = sequence({tlv(2, contents(member(bare, 0)).substr(1)), member(bare, 1)});
    const Text jwk = run({"convert", "--to", "jwk", "-"}, key.spki()).out;
    const std::pair<Text, const Key*> refused[] = {
        {negative, &rsa},
        {certificate(sequence({member(rsa.spki(), 0), tlv(3, '\0' + negative)})), &rsa},
        {pem("CERTIFICATE", sequence({member(whole, 0), sequence({oid("2.999")}), member(whole, 2)})), &key},
        {replaced(pem("PUBLIC KEY", key.spki()), "END PUBLIC KEY", "END CERTIFICATE"), &key},
        {replaced(jwk, "{", R"({"alg": "RS256", )"), &key},
        {replaced(run({"convert", "--to", "openssh", "-"}, key.spki()).out, "nistp256", "nistp384"), &key},
        {"v=DKIM1; k=ed25519; p=" + base64(rsa.spki()), &rsa}};
    for (const auto& [file, holder] : refused) {
        const std::vector<InventoryLine> found = keys({"--warnings-as-errors", save("object", file)}, 1);
        BOOST_TEST_REQUIRE(found.size() == 1U, file);
        BOOST_TEST((found[0].at("sha256") == sha256_of(holder->spki()) && found[0].at("ok") == false));
    }
    save("blocked", sha256_of(rsa.spki()));
    BOOST_TEST(rules_of(keys({"--blocklist", "blocked", save("object", refused[1].first)}, 1).at(0)) ==
               "rsa.modulus profile.blocked-key");
    for (const Words& options : {Words{"--allow-curve", "P-384"}, Words{"--type", "csr"}, Words{"--verify"}})
        BOOST_TEST(keys({save("object", whole), options[0], options.back()}, 1).size() == 1U);
    save("object", replaced(run({"convert", "--to", "jwk", "-"}, key.pkcs8()).out, "{", R"({"use": 5, )"));
    BOOST_TEST(keys({"object"}, 1).at(0).at("private") == true);
    save("locked", key.encrypted_pem("AES-128-CBC", "sesame"));
    BOOST_TEST(keys({"--allow-curve", "P-384", "--passin", "pass:sesame", "locked"}, 1).at(0).at("private") == true);
}

BOOST_AUTO_TEST_CASE(a_locked_openssh_key_gives_its_public_half) {
    BOOST_TEST_REQUIRE(
        std::system(("ssh-keygen -q -t ed25519 -a 1 -N sesame -f '" + (folder / "id").string() + "'").c_str()) == 0);
    const InventoryLine found = keys({"id"}, 0).at(0);
    BOOST_TEST((found.at("sha256") == sha256_of(load("id.pub")) && found.at("private") == true));
    BOOST_TEST((rules_of(found) == "input.locked-key" && found.at("places").at(0).at("type") == "openssh-private"));
    BOOST_TEST(keys({"--allow-curve", "P-256", "id"}, 1).at(0).at("ok") == false);
    for (const Text strict : {"--warnings-as-errors", "--deny=input.locked-key"}) keys({strict, "id"}, 1);
}

BOOST_AUTO_TEST_CASE(what_gives_no_key_is_on_standard_error) {
    Text off_curve = key.spki();
    off_curve.back() ^= 1;
    const std::tuple<Text, int, Text> cases[] = {
        {crl(1), 0, "this crl holds no key"},
        {off_curve, 1, "point.off-curve"},
        {key.encrypted_pkcs8("AES-128-CBC", "sesame"), 1, "input.password-missing"}};
    for (const auto& [file, status, words] : cases) {
        const Outcome outcome = run({"inventory", "--json", save("object", file)});
        BOOST_TEST((outcome.status == status && outcome.out.empty() && holds(outcome.err, words)), outcome.err);
    }
    BOOST_TEST(run({"inventory", "fleet"}).status == 1);
    BOOST_TEST(keys({"missing", save("object", key.spki())}, 2).size() == 1U);
}

BOOST_AUTO_TEST_CASE(moduli_with_a_factor_in_common_are_found) {
    pkixkey::fuzz::Random random(1);
    std::vector<pkixkey::Bytes> primes;
    for (std::size_t at = 0; at < 140; ++at) primes.push_back(pkixkey::fuzz::random_prime(64 + 8 * (at % 9), random));
    const auto product = [&](std::size_t p, std::size_t q) { return pkixkey::math::multiply(primes[p], primes[q]); };
    for (const std::size_t sound : {0U, 1U, 2U, 61U}) {
        Text file;
        for (std::size_t at = 0; at < sound; ++at)
            file += pem("RSA PUBLIC KEY", rsa_key_with(product(2 * at, 2 * at + 1)));
        // One has both its primes from others, and two have the same modulus. The same key twice shares nothing.
        for (const Text& der :
             {rsa_key_with(product(130, 131)), rsa_key_with(product(131, 132)), rsa_key_with(product(132, 133)),
              rsa_key_with(product(134, 135)), rsa_key_with(product(134, 135), 3), rsa_key_with(product(136, 137)),
              rsa_key_with(product(136, 137))})
            file += pem("RSA PUBLIC KEY", der);
        const std::vector<InventoryLine> found = keys({"--ignore", "rsa.weak", save("moduli", file)}, 1);
        BOOST_TEST_REQUIRE(found.size() == sound + 6);
        for (std::size_t at = 0; at < found.size(); ++at)
            BOOST_TEST(rules_of(found[at]) == (at >= sound && at < sound + 5 ? "rsa.shared-prime" : ""), at);
    }
    for (const Text form : {"--json", "--cbom", "--jobs=1"}) {
        const Outcome outcome = run({"inventory", form, "moduli"});
        BOOST_TEST((holds(outcome.out, "rsa.shared-prime") &&
                    !holds(outcome.out + outcome.err, hex(pkixkey::as_text(primes[131])))));
    }
}

BOOST_AUTO_TEST_CASE(a_subject_is_written_as_in_rfc_4514) {
    const auto subject_of = [&](const Text& attributes) {
        const Text name = sequence({tlv(0x31, name_part("2.5.4.6", tlv(19, "DE"))), tlv(0x31, attributes)});
        return InventoryLine::parse(run({"inventory", "--json", "-"}, certificate_of(key.spki(), name)).out)
            .at("places")
            .at(0)
            .at("subject");
    };
    const auto common = [](int tag, const Text& value) { return name_part("2.5.4.3", tlv(tag, value)); };
    BOOST_TEST(subject_of(common(12, "#a, b+\"c\";<\\> ")) == R"(CN=\#a\, b\+\"c\"\;\<\\\>\ ,C=DE)");
    BOOST_TEST(subject_of(common(12, Text("a\0\n\x1b[é\xc2\x9b", 9))) == R"(CN=a\00\0A\1B[é\C2\9B,C=DE)");
    BOOST_TEST(subject_of(common(30, Text("\0a\x20\xac", 4))) == "CN=a€,C=DE");
    BOOST_TEST(subject_of(common(20, "\xe9")) == "CN=é,C=DE");
    BOOST_TEST(subject_of(common(12, "\xc0\x80")) == "CN=#0c02c080,C=DE");
    BOOST_TEST(subject_of(name_part("2.999", tlv(12, "a")) + common(12, "b")) == "2.999=#0c0161+CN=b,C=DE");

    const auto end_of = [&](const Text& time) {
        return InventoryLine::parse(
                   run({"inventory", "--json", "-"}, certificate_of(key.spki(), sequence({}), time)).out)
            .at("places")
            .at(0)
            .at("not_after");
    };
    BOOST_TEST(end_of(tlv(23, "491231235959Z")) == "2049-12-31T23:59:59Z");
    BOOST_TEST(end_of(tlv(23, "500101000000Z")) == "1950-01-01T00:00:00Z");
    BOOST_TEST(end_of(tlv(24, "99991231235959Z")) == "9999-12-31T23:59:59Z");
    BOOST_TEST(end_of(tlv(23, "260230000000Z")).is_null());
}

BOOST_AUTO_TEST_CASE(the_report_says_what_needs_action) {
    save("fleet/tls.key", key.pkcs8());
    save("fleet/\x1b[2J.crt", certificate(key.spki(), "one\x1b"));
    save("fleet/two.crt", certificate(key.spki(), "two"));
    save("fleet/weak.der", Key("P-192").spki());
    save("fleet/barred.der", Key("P-384").spki());
    const Outcome report = run({"inventory", "--allow-curve", "P-192,P-256", "fleet"});
    BOOST_TEST((report.status == 1 && !holds(report.out, "\x1b")));
    std::size_t at = 0;
    for (const char* words : {"3 keys in 5 places", "1        1  id-ecPublicKey, prime256v1", "Post-quantum: 0 of 3",
                              "Refused keys: 1", "barred.der", "Weak keys", "curve.weak", "Private keys",
                              "tls.key: pkcs8", "two.crt: certificate, CN=two", "several subjects: 1", "CN=one\\1B"})
        BOOST_TEST_REQUIRE((at = report.out.find(words, at)) != Text::npos, words << " in " << report.out);
}

BOOST_AUTO_TEST_CASE(the_references_of_a_cbom_lead_somewhere) {
    save("fleet/tls.pem",
         pem("PRIVATE KEY", key.pkcs8()) + repeated(pem("CERTIFICATE", certificate(key.spki(), "a\"b")), 2));
    save("fleet/other.der", Key("P-192").spki());
    const InventoryLine bom = InventoryLine::parse(run({"inventory", "--cbom", "fleet"}).out);
    BOOST_TEST((bom.at("bomFormat") == "CycloneDX" && bom.at("specVersion") == "1.6"));
    std::map<Text, InventoryLine> components;
    for (const InventoryLine& component : bom.at("components"))
        components[component.at("bom-ref")] = component.at("cryptoProperties");
    BOOST_TEST(components.size() == 6U);
    const Text sha256 = sha256_of(key.spki());
    const InventoryLine material = components.at("key:" + sha256).at("relatedCryptoMaterialProperties");
    BOOST_TEST((material.at("id") == sha256 && material.at("type") == "private-key" && material.at("size") == 256));
    BOOST_TEST(components.at(material.at("algorithmRef")).at("algorithmProperties").at("curve") == "prime256v1");
    BOOST_TEST(components.at("certificate:" + sha256 + ":2").at("certificateProperties").at("subjectPublicKeyRef") ==
               "key:" + sha256);
    BOOST_TEST(InventoryLine::parse(run({"inventory", "--cbom", "-"}, crl(0)).out).at("components").empty());
}

BOOST_AUTO_TEST_CASE(the_recipes_of_the_page_work) {
    std::filesystem::create_directory(folder / "hosts");
    save("hosts/web.jsonl",
         run({"inventory", "--json", "-"}, pem("PRIVATE KEY", key.pkcs8()) + pem("PUBLIC KEY", Key().spki())).out);
    save("hosts/db.jsonl", run({"inventory", "--json", "--allow-curve", "P-384", "-"}, key.spki()).out);
    const Words joined = lines_of(run_recipe("input_filename"));
    BOOST_TEST_REQUIRE(joined.size() == 2U);
    const InventoryLine both = InventoryLine::parse(joined[holds(joined[0], sha256_of(key.spki())) ? 0 : 1]);
    BOOST_TEST((both.at("private") == true && both.at("ok") == false && rules_of(both) == "profile.curve-not-listed"));
    BOOST_TEST((both.at("places").at(0).at("host") == "db" && both.at("places").at(1).at("host") == "web"));

    std::filesystem::create_directory(folder / "leaked");
    const Text whole = certificate(key.spki());
    save("leaked/faulty.crt", sequence({member(whole, 0), sequence({oid("2.999")}), member(whole, 2)}));
    run_recipe("leaked/");
    BOOST_TEST(holds(run({"check", "--blocklist", "blocked.txt", "-"}, key.pkcs8()).out, "profile.blocked-key"));
}

BOOST_AUTO_TEST_SUITE_END()
