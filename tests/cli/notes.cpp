// What is legal and often refused gets a note, and the command in the note takes the cause away.
#include <set>

#include "cli/peer_tools.hpp"
#include "pkixkey/fuzz.hpp"

using namespace samples;

namespace {

struct Noted : PeerTools {
    Json verdict(const Text& file, Words options = {}) const {
        options.insert(options.begin(), {"check", "--json", file});
        return json_of(run(options)).at(0);
    }

    /// The message of the only note on a file that passes, whatever is asked of warnings.
    Text note(const Text& id, const Text& file, Words options = {}) const {
        options.emplace_back("--warnings-as-errors");
        const Json found = verdict(file, options);
        BOOST_TEST_REQUIRE((found["ok"] == true && found["notes"].size() == 1), found.dump());
        BOOST_TEST(found["notes"][0]["note"] == id);
        options.insert(options.begin(), {"check", "--quiet", file});
        BOOST_TEST(run(options).out == "");
        return found["notes"][0]["message"];
    }

    /// Follows the advice of that note, and gives what comes of it, which must have no note.
    Text follow(const Text& id, const Text& file, const Words& options = {}) const {
        save("changed", shell(advised_command(note(id, file, options), 0, file)));
        const Json found = verdict("changed", options);
        BOOST_TEST((found["ok"] == true && found["notes"].empty()), found.dump());
        return load("changed");
    }

    const Key key;
    const Text clean = pem("PRIVATE KEY", key.pkcs8());
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(notes, Noted)

BOOST_AUTO_TEST_CASE(a_clean_key_has_none) {
    for (const Text& file : {clean, replaced(clean, "\n", "\r\n"), key.spki(), Key("RSA").pkcs8(),
                             certificate(key.spki()), R"({"key": ")" + replaced(clean, "\n", "\\n") + "\"}"})
        BOOST_TEST(verdict(save("in", file))["notes"].empty());
}

BOOST_AUTO_TEST_CASE(pem_that_is_spelt_otherwise) {
    for (const Text& file :
         {replaced(clean, "\n", "\\n"), replaced(clean, "\n", " "), "\xef\xbb\xbf" + clean, widened(clean)})
        BOOST_TEST(follow("text.form", save("in", file)) == clean);
    BOOST_TEST(holds(run({"show", "in"}).out, "in:1: note: the file is in UTF-16"));
}

BOOST_AUTO_TEST_CASE(a_compressed_point) {
    const Text whole = pem("PUBLIC KEY", key.spki());
    const Text small = converted({"--point", "compressed", "--outform", "der", save("whole", whole)});
    BOOST_TEST(follow("point.compressed", save("in", small)) == whole);
    BOOST_TEST(follow("point.compressed", save("certificate", certificate(small))) == whole);
    BOOST_TEST(
        holds(run({"match", "whole", "in"}).out, "in: has a compressed point, where whole has an uncompressed point"));
}

BOOST_AUTO_TEST_CASE(a_high_s) {
    const auto with_s = [](char first) {
        return sequence({integer_of_size(32), tlv(2, Text("\0", 1) + first + Text(31, '\1'))});
    };
    follow("signature.high-s", save("in", with_s('\x81')), {"--curve", "P-256", "--type", "ecdsa-signature"});
    BOOST_TEST(verdict("in", {"--type", "ecdsa-signature"})["notes"].empty());
}

BOOST_AUTO_TEST_CASE(a_key_for_pss_alone) {
    shell("openssl genpkey -algorithm RSA-PSS -out private && openssl pkey -in private -pubout -out public");
    for (const char* file : {"public", "private"}) {
        follow("rsa.restricted", file);
        BOOST_TEST(verdict("changed")["algorithm"] == "rsaEncryption");
        BOOST_TEST(holds(run({"match", file, "changed"}).out, "has rsaEncryption, where"));
    }
    BOOST_TEST(works("chmod 600 private changed; ! ssh-keygen -y -f private && ssh-keygen -y -f changed"));
}

BOOST_AUTO_TEST_CASE(primes_of_unlike_length) {
    const Text made = shell(R"(python3 -c "
import subprocess
p, q = (int(subprocess.check_output(['openssl', 'prime', '-generate', '-safe', '-bits', bits])) for bits in ('272', '240'))
d = pow(65537, -1, (p - 1) * (q - 1))
print('asn1=SEQUENCE:key', '[key]', sep=chr(10))
for index, number in enumerate((0, p * q, 65537, d, p, q, d % (p - 1), d % (q - 1), pow(q, -1, p))):
    print(f'n{index}=INTEGER:{number}')
" >numbers && openssl asn1parse -genconf numbers -noout -out in && cat in)");
    const Json found = verdict(save("in", made));
    BOOST_TEST_REQUIRE(found["notes"].size() == 1U, found.dump());
    BOOST_TEST(found["notes"][0]["note"] == "rsa.unequal-primes");
    BOOST_TEST(verdict(save("new", shell(advised_command(found["notes"][0]["message"], 0, "in"))))["notes"].empty());
}

BOOST_AUTO_TEST_CASE(the_form_of_a_lattice_key) {
    std::set<Text> forms;
    for (std::uint64_t seed = 0; seed < 40 && forms.size() < 3; ++seed) {
        const auto der = pkixkey::fuzz::generate("pkcs8", seed, {.allowed_algorithms = {"id-ml-dsa-44"}}).value();
        const Json found = verdict(save("in", Text(der.begin(), der.end())));
        const Text message = found["notes"].at(0)["message"];
        forms.insert(message.substr(0, message.find(',')));
        if (holds(message, "only the expanded key")) continue;
        const Json other = verdict(save("changed", shell(advised_command(message, 0, "in"))));
        BOOST_TEST((other["ok"] == true && other["notes"].at(0)["message"] != message));
    }
    BOOST_TEST(forms.size() == 3U);
}

BOOST_AUTO_TEST_CASE(the_encryption_of_a_key_is_named_with_and_without_its_password) {
    const Words password{"--passin", "pass:x"};
    for (const auto& [file, names] : std::initializer_list<std::pair<Text, Words>>{
             {key.encrypted_pkcs8("des-ede3-cbc", "x"), {"PBES2", "PBKDF2", "DES"}},
             {key.encrypted_pkcs8("aes-128-cbc", "x"), {"PBES2", "PBKDF2", "AES-128"}},
             {key.encrypted_pem("aes-256-cbc", "x"), {"MD5", "AES-256"}}}) {
        const Text message = note("encryption.scheme", save("in", file), password);
        for (const Text& name : names)
            for (const Text& said : {message, run({"check", "in"}).out, run({"check", "--passin", "pass:y", "in"}).out})
                BOOST_TEST(holds(said, name), said);
        save("changed", shell(replaced(advised_command(message, 0, "in"), "SOURCE", "pass:x")));
        BOOST_TEST(shell("openssl pkey -passin pass:x -in changed") == clean);
    }
}

BOOST_AUTO_TEST_CASE(each_generation_of_pkcs12_leads_to_the_other) {
    save("key", clean);
    shell(
        "openssl req -x509 -key key -subj /CN=a -out cert; openssl pkcs12 -export -inkey key -in cert -passout pass:x "
        "-out in");
    for (const char* generation : {"newer generation", "older generation", "newer generation"}) {
        const Text message = note("encryption.scheme", "in", {"--passin", "pass:x"});
        BOOST_TEST((holds(message, generation) && holds(message, "its MAC is")), message);
        BOOST_TEST(holds(run({"check", "in"}).out, generation));
        BOOST_TEST(works("openssl pkcs12 -in in -passin pass:x -noenc") == (generation[0] == 'n'));
        for (const std::size_t step : {0U, 1U})
            shell(advised_command(message, step, "in") + " -passin pass:x -passout pass:x");
        shell("mv NEW.p12 in");
    }
}

BOOST_AUTO_TEST_CASE(every_command_says_what_it_assumed) {
    save("in", base64(Key("ED25519").point()));
    for (const Words& call : {Words{"check"}, {"show"}, {"fingerprint"}, {"inventory"}, {"convert"}, {"match", "in"}}) {
        Words words = call;
        words.insert(words.end(), {"--curve", "Ed25519", "in"});
        const Outcome outcome = run(words);
        BOOST_TEST((outcome.status == 0 && holds(outcome.out + outcome.err, "give --type raw-point")), call[0]);
    }
    BOOST_TEST(verdict("in", {"--curve", "Ed25519", "--type", "raw-point"})["notes"].empty());
}

BOOST_AUTO_TEST_CASE(an_rsa_key_comes_from_its_modulus) {
    const Text spki = Key("RSA").spki();
    save("key", spki);
    save("in", replaced(shell("openssl rsa -pubin -inform DER -in key -noout -modulus"), "Modulus=", ""));
    BOOST_TEST(holds(run({"check", "in"}).out, "--type rsa-modulus"));
    BOOST_TEST(converted({"--type", "rsa-modulus", "--outform", "der", "in"}) == spki);
    save("three", converted({"--type", "rsa-modulus", "--exponent", "3", "--to", "spki", "in"}));
    BOOST_TEST(holds(shell("openssl pkey -pubin -in three -text"), "Exponent: 3 "));
    BOOST_TEST(holds(run({"convert", "--to", "rsa-modulus", "three"}).err, "input.dropped"));
    BOOST_TEST(run({"check", "--type", "rsa-modulus", "--exponent", "4", "in"}).status == 1);
    BOOST_TEST(run({"check", "--type", "rsa-modulus", "--min-rsa-bits", "4096", "in"}).status == 1);
    BOOST_TEST(run({"check", "--exponent", "3", "key"}).status == 2);
    BOOST_TEST(
        holds(run({"check", "--type", "rsa-modulus", save("decimal", repeated("1357", 154))}).out, "in decimal"));
}

BOOST_AUTO_TEST_CASE(a_key_that_is_not_read_is_no_modulus) {
    save("key", Key("RSA").pkcs8());
    for (const char* form : {"MSBLOB", "MSBLOB -pubout", "PVK -pvk-none"}) {
        const Text blob = shell(Text("openssl rsa -inform DER -in key -outform ") + form);
        const auto result = run({"convert", "--type", "rsa-modulus", "-o", "blob", save("blob", blob)});
        BOOST_TEST(result.status == 1);
        BOOST_TEST(holds(result.err, "input.not-covered"), form);
        BOOST_TEST((load("blob") == blob));
    }
}

BOOST_AUTO_TEST_SUITE_END()
