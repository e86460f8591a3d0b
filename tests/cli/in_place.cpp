// Writing over a file keeps all that it holds, or is refused and leaves it untouched.
#include <sstream>

#include "cli/peer_tools.hpp"
#include "support/notations.hpp"

using namespace samples;
using namespace notations;
using namespace std::string_literals;

namespace {

struct InPlace : PeerTools {
    /// What becomes of a file that is converted onto itself.
    Text over(const Text& text, Words options) const {
        options.insert(options.end(), {"-o", "f", save("f", text)});
        converted(options);
        return load("f");
    }

    /// Standard error of such a call, which must fail with the status.
    Text refusal(const Text& text, Words options, int status = 2) const {
        options.insert(options.begin(), {"convert", "-o", "./f", save("f", text)});
        const Outcome outcome = run(options);
        BOOST_TEST((outcome.status == status && load("f") == text), outcome.err);
        return outcome.err;
    }

    Text rsa_jwk(const Text& n, const Text& more) const {
        return R"({ "kty": "RSA")" + more + jwk_member("n", n) + R"(, "e": "AQAB" })";
    }

    const Key key;
    const Text secret = pem("PRIVATE KEY", key.pkcs8()), line = ssh_line(p256_ssh_blob(key.point()));
    const Text x = key.point().substr(1, 32), y = key.point().substr(33);
    const Text rsa = Key("RSA").spki();
    const Text modulus = contents(member(contents(member(rsa, 1)).substr(1), 0)).substr(1);
    const Text negative = sequence({member(rsa, 0), tlv(3, '\0' + sequence({tlv(2, modulus), integer(65537)}))});
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(in_place, InPlace)

BOOST_AUTO_TEST_CASE(a_file_with_nothing_to_mend_stays_as_it_is) {
    shell("ssh-keygen -q -N '' -C me -t ed25519 -f id");
    for (const Text& text :
         {load("id"), "restrict " + line + " backup\n", p256_jwk(x, y, R"(,"kid":"7")"),
          R"({"account": "a7", "key": ")" + replaced(secret, "\n", "\\n") + "\"}", "# mine\n" + secret})
        for (const Words& options : {Words{}, {"--repair"}, {"--outform", "same"}})
            BOOST_TEST(over(text, options) == text);
}

BOOST_AUTO_TEST_CASE(a_file_of_bare_objects_becomes_clean_pem) {
    const Text printed = shell("openssl pkey -text -in " + save("key", secret));
    for (const Text& text : {key.pkcs8(), base64(key.pkcs8()), hex(key.pkcs8()), replaced(secret, "\n", "\\n"), printed,
                             "Bag Attributes\n    localKeyID: 01\nKey Attributes: <No Attributes>\n" + secret})
        BOOST_TEST(over(text, {}) == secret);
    BOOST_TEST(over(key.pkcs8(), {"--outform", "same"}) == key.pkcs8());
    BOOST_TEST(over(line + " me\n", {"--outform", "pem"}) == pem("PUBLIC KEY", key.spki()));
}

BOOST_AUTO_TEST_CASE(a_key_within_binary_data_is_not_changed) {
    for (const Text& text : {pem("PUBLIC KEY", negative), rsa_jwk('\0' + modulus, "")})
        for (const Text& file :
             {"\177ELF\2\1\1" + text, text + Text(100000, ' ') + "\1\2", "a: " + base64(text + Text(99, ' ') + "\1\2")})
            BOOST_TEST(holds(refusal(file, {"--repair", "--outform", "same"}, 1), "binary data"));
}

BOOST_AUTO_TEST_CASE(a_repair_keeps_the_nuls_between_strings) {
    const auto environment = [](const Text& der) { return "USER=me\0\0KEY="s + base64(der) + "\0HOME=here\0"s; };
    BOOST_TEST(over(environment(negative), {"--repair"}) == environment(rsa));
    BOOST_TEST(over(widened(environment(negative)), {"--repair"}) == widened(environment(rsa)));
}

BOOST_AUTO_TEST_CASE(each_line_of_a_mended_key_keeps_its_prefix) {
    const auto logged = [](const Text& der) {
        Text log;
        std::istringstream lines(pem("PUBLIC KEY", der));
        int second = 10;
        for (Text each; std::getline(lines, each);) log += join({"12:00:", std::to_string(second++), " ", each, "\n"});
        return log;
    };
    BOOST_TEST(over(logged(negative), {"--repair"}) == logged(rsa));
}

BOOST_AUTO_TEST_CASE(new_padding_is_escaped_as_often_as_the_text_around_it) {
    // The key has no padding until it loses its needless octets.
    const Text padded = sequence({member(key.spki(), 0), "\x03\x82\0\x42\0"s + key.point()});
    const auto in_url = [](const Text& der, const Text& sign) {
        const Text block = replaced(pem("PUBLIC KEY", der), "\n", sign + "0A");
        return "GET /?key=" + replaced(replaced(block, "+", sign + "2B"), "=", sign + "3D") + " 200\n";
    };
    for (const char* sign : {"%", "%25"})
        BOOST_TEST(over(in_url(padded, sign), {"--repair"}) == in_url(key.spki(), sign));
    const auto in_comment = [](const Text& der) {
        return "x = 1\n% " + replaced(pem("PUBLIC KEY", der), "\n", "\n% ");
    };
    BOOST_TEST(over(in_comment(padded), {"--repair"}) == in_comment(key.spki()));
}

BOOST_AUTO_TEST_CASE(only_the_mended_object_changes) {
    const auto mends = [&](const auto& document, const Text& faulty, const Text& sound) {
        BOOST_TEST(over(document(faulty), {"--repair"}) == document(sound));
    };
    mends([](const Text& der) { return "# settings\r\nkey: " + base64(der) + "\r\nport: 1"; }, negative, rsa);
    mends([](const Text& der) { return "data:\n  tls.pub: " + base64(pem("PUBLIC KEY", der)) + '\n'; }, negative, rsa);
    mends([](const Text& der) { return R"({"a": 1, "k": ")" + replaced(pem("PUBLIC KEY", der), "\n", "\\n") + "\"}"; },
          negative, rsa);
    mends([](const Text& der) { return "s._domainkey TXT \"v=DKIM1; t=s; p=" + base64(der) + "\"\n"; }, negative, rsa);
    mends(
        [&](const Text& n) { return R"({"keys": [)" + rsa_jwk(n, R"(, "kid": "1")") + ",\n" + p256_jwk(x, y) + "]}"; },
        '\0' + modulus, modulus);
    mends(
        [&](const Text& n) {
            return "from=\"a b\",no-pty " + ssh_line(ssh_strings({"ssh-rsa", "\3", n})) + " me\n" + line;
        },
        modulus, '\0' + modulus);
}

BOOST_AUTO_TEST_CASE(other_changes_are_made_where_the_object_stands) {
    const auto document = [](const Text& block) {
        return "key: |\n  " + replaced(block, "\n", "\n  ") + "\nport: 1\n";
    };
    const Text traditional = document(pem("EC PRIVATE KEY", key.private_key()));
    BOOST_TEST(over(traditional, {"--outform", "same", "--to", "pkcs8"}) == document(secret));

    const Text around = "# ours\n" + pem("CERTIFICATE", certificate(key.spki()));
    BOOST_TEST(over(around + traditional, {"--outform", "same", "--to", "pkcs8"}) == around + document(secret));
    BOOST_TEST(holds(refusal(around, {"--outform", "same", "--to", "pkcs8"}), "no private key"));
    const Text locked = over(around + secret, {"--outform", "same", "--passout", "pass:x"});
    BOOST_TEST(locked.starts_with(around + "-----BEGIN ENCRYPTED PRIVATE KEY-----\n"));
    BOOST_TEST(shell("openssl pkey -passin pass:x -in f") == secret);
    BOOST_TEST(over(locked, {"--passin", "pass:x", "--repair"}) == locked);
    BOOST_TEST(holds(refusal(around, {"--outform", "same", "--passout", "pass:x"}), "no private key"));

    const Text with_secret = p256_jwk(x, y, jwk_member("d", key.scalar()) + R"(,"kid":"7")");
    BOOST_TEST(converted({"--outform", "same", "--to", "spki", save("in", with_secret)}) ==
               p256_jwk(x, y, R"(,"kid":"7")"));
}

BOOST_AUTO_TEST_CASE(a_private_key_is_never_lost) {
    for (const char* to : {"spki", "openssh", "raw-point", "ec-parameters"})
        BOOST_TEST(holds(refusal(secret, {"--to", to}), "the private key would be lost"));
    BOOST_TEST(holds(refusal(secret, {"--outform", "same", "--to", "spki"}), "the private key would be lost"));
    const Text numbers = shell("openssl pkey -text -noout -in f") + pem("CERTIFICATE", certificate(rsa));
    BOOST_TEST((over(numbers, {}) == numbers && holds(refusal(numbers, {"--outform", "pem"}), "would be lost")));
    save("f", secret);
    std::filesystem::create_symlink("f", folder / "link");
    std::filesystem::create_hard_link(folder / "f", folder / "twin");
    for (const char* call : {"-o link f", "-o twin f", "-o f link", "-o f - <f"}) {
        BOOST_TEST(!works(Text("pkixkey convert --to spki ") + call));
        BOOST_TEST((load("f") == secret && load("twin") == secret));
    }
    BOOST_TEST(over(secret, {"--to", "ec-private-key"}) == pem("EC PRIVATE KEY", key.private_key()));
}

BOOST_AUTO_TEST_CASE(what_stands_around_a_key_is_never_lost) {
    BOOST_TEST(holds(refusal(line + " me\n", {"--to", "openssh"}), "the comment of the key would be lost"));
    for (const Text& text :
         {"restrict " + line + '\n', "host.example " + line + '\n', "# the office\n" + line + '\n',
          p256_jwk(x, y, R"(,"kid":"7")"), p256_jwk(x, y, R"(,"owner":"ops")"),
          R"({"keys":[)" + p256_jwk(x, y) + R"(],"issuer":"a"})", "v=DKIM1; n=ours; p=" + base64(rsa),
          "key: " + base64(key.spki()) + "\nport: 1\n", secret + "Rotate this in May.\n"})
        for (const Words& options : {Words{"--outform", "pem"}, {"--outform", "der"}, {"--to", "jwk"}})
            BOOST_TEST(holds(refusal(text, options), "would be lost"), text);
}

BOOST_AUTO_TEST_CASE(what_cannot_be_written_back_stops_the_whole_call) {
    const Text mendable = "a: " + base64(negative) + '\n';
    refusal(mendable + "b: " + base64(rsa.substr(0, 200)) + '\n', {"--repair"}, 1);
    for (const Words& change : {Words{"--point", "compressed"}, {"--params", "explicit"}})
        for (const Text& text : {line + '\n', p256_jwk(x, y)})
            BOOST_TEST(holds(refusal(text, change, 1), "input.conversion"));
    const Text locked = "# ours\n" + key.encrypted_pem("aes-128-cbc", "x");
    BOOST_TEST(holds(refusal(locked, {"--passin", "pass:x", "--point", "compressed"}, 1), "no --passout"));
    BOOST_TEST(run({"convert", "--outform", "same", save("in", mendable)}).out == "");
}

BOOST_AUTO_TEST_CASE(the_output_is_no_file_that_the_call_reads) {
    save("in", secret);
    save("password", "sesame\n");
    save("list", Text(64, 'a') + '\n');
    save("issuer", Key().spki());
    save("policy", "blocklist = [\"list\"]\nissuer = \"issuer\"\n");
    for (const auto& [option, value, file] :
         std::initializer_list<std::array<Text, 3>>{{"--passout", "file:password", "password"},
                                                    {"--passin", "file:password", "password"},
                                                    {"--blocklist", "list", "list"},
                                                    {"--issuer", "issuer", "issuer"},
                                                    {"--policy", "policy", "policy"},
                                                    {"--policy", "policy", "list"},
                                                    {"--policy", "policy", "issuer"}}) {
        const Text before = load(file);
        const Outcome outcome = run({"convert", option, value, "-o", "./" + file, "in"});
        BOOST_TEST((outcome.status == 2 && holds(outcome.err, "would be lost") && load(file) == before),
                   option << outcome.err);
    }
}

BOOST_AUTO_TEST_SUITE_END()
