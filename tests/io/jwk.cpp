// JWKs, JWK sets and the JSON around keys.
#include <boost/test/unit_test.hpp>

#include "io/samples.hpp"
#include "pkixkey/convert.hpp"
#include "support/notations.hpp"

using namespace samples;
using namespace notations;

namespace {

struct JwkSamples {
    Text jwk(const Text& more = "") const { return p256_jwk(x, y, more); }

    static Text rsa_jwk(const Key& rsa, std::size_t members) {
        Text text = R"({"kty":"RSA")";
        const char* const names[] = {"n", "e", "d", "p", "q", "dp", "dq", "qi"};
        for (std::size_t index = 0; index < members; ++index) {
            const Text number = contents(member(rsa.private_key(), index + 1));
            text += jwk_member(names[index], number.substr(number[0] == 0 ? 1 : 0));
        }
        return text + '}';
    }

    static pkixkey::Result<pkixkey::Converted> converted(const Text& file, const pkixkey::Changes& changes,
                                                         const pkixkey::Options& options = {}) {
        return pkixkey::convert(pkixkey::Reader(bytes(file)).next().value(), changes, {}, options);
    }

    static Text output(const Text& file, const pkixkey::Changes& changes) {
        const auto result = converted(file, changes);
        return result ? Text(result->bytes.begin(), result->bytes.end()) : result.findings()[0].message;
    }

    Key key;
    Text x = key.point().substr(1, 32), y = key.point().substr(33);
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(jwk_reading, JwkSamples)

BOOST_AUTO_TEST_CASE(every_kind_goes_there_and_back_to_what_libcrypto_writes) {
    for (const char* kind : {"P-256", "P-384", "P-521", "secp256k1", "RSA", "ED25519"}) BOOST_TEST_CONTEXT(kind) {
            const Key each(kind);
            for (const Text& der : {each.spki(), each.pkcs8()}) {
                const Object back = read_one(output(der, {.to = "jwk"}));
                BOOST_TEST(hex(back.der) == hex(der), back.messages);
                BOOST_TEST(back.rules == "");
            }
        }
    BOOST_TEST(output(key.private_key(), {.to = "jwk"}) == R"({"crv":"P-256")" + jwk_member("d", key.scalar()) +
                                                               R"(,"kty":"EC")" + jwk_member("x", x) +
                                                               jwk_member("y", y) + "}\n");
    BOOST_TEST(output(certificate(key.spki()), {.to = "jwk"}) == output(key.spki(), {.to = "jwk"}));
    BOOST_TEST(holds(output(Key("P-224").spki(), {.to = "jwk"}), "this key is on secp224r1"));
}

BOOST_AUTO_TEST_CASE(an_rsa_key_may_lack_all_its_factors_but_not_some) {
    const Key rsa("RSA");
    BOOST_TEST(read_one(rsa_jwk(rsa, 2)).der == rsa.spki());
    BOOST_TEST(read_one(rsa_jwk(rsa, 8)).der == rsa.pkcs8());
    const Text recovered = read_one(rsa_jwk(rsa, 3)).der;
    BOOST_TEST_REQUIRE(!recovered.empty());
    const Text p = member(rsa.private_key(), 4), q = member(rsa.private_key(), 5);
    BOOST_TEST((holds(recovered, p) && holds(recovered, q)));
    BOOST_TEST(holds(read_one(rsa_jwk(rsa, 5)).messages, "lacks the member \"dp\""));
    const Text wrong_d = replaced(rsa_jwk(rsa, 2), "}", jwk_member("d", Text(250, 'd')) + "}");
    BOOST_TEST(read_one(wrong_d).rules == "input.jwk-conflict");
    BOOST_TEST(holds(read_one(replaced(rsa_jwk(rsa, 8), "\"d\":", "\"other\":")).messages, "lacks the member \"d\""));
}

BOOST_AUTO_TEST_CASE(a_public_part_of_another_key_is_refused) {
    BOOST_TEST(read_one(jwk(jwk_member("d", Key().scalar()))).rules == "private.public-key-mismatch");
    const Text other = R"({"kty":"OKP","crv":"Ed25519")" + jwk_member("x", Key("ED25519").point());
    BOOST_TEST(read_one(other + jwk_member("d", Text(32, 'd')) + '}').rules == "private.public-key-mismatch");
    const auto with_chain = [&](const Text& spki, const Text& more = "") {
        return read_one(jwk(R"(,"x5c":[")" + base64(certificate(spki)) + "\"]" + more)).rules;
    };
    BOOST_TEST(with_chain(key.spki()) == "");
    BOOST_TEST(with_chain(Key().spki()) == "input.jwk-conflict");
    BOOST_TEST(with_chain(key.spki(), jwk_member("x5t", Text(20, 't'))) == "input.jwk-conflict");
}

BOOST_AUTO_TEST_CASE(members_that_contradict_the_key_are_refused) {
    for (const Text& file : {jwk(R"(,"alg":"ES384")"), jwk(R"(,"alg":"RS256")"), jwk(R"(,"n":"AQAB")"),
                             jwk(R"(,"use":"enc","key_ops":["verify"])"), replaced(jwk(), "\"EC\"", "\"OKP\"")})
        BOOST_TEST(read_one(file).rules == "input.jwk-conflict", file);
    BOOST_TEST(read_one(jwk(R"(,"alg":"ES256","use":"sig","key_ops":["verify"],"ext":true,"n":null)")).rules == "");
    BOOST_TEST(holds(read_one(jwk(R"(,"\u0078":"AA")")).messages, "\"x\" is given twice"));
}

BOOST_AUTO_TEST_CASE(alg_use_and_key_ops_fit_the_key_and_each_other) {
    const auto okp = [](const Text& curve, const Text& point) {
        return R"({"kty":"OKP","crv":")" + curve + '"' + jwk_member("x", point) + '}';
    };
    const Text rsa = rsa_jwk(Key("RSA"), 2), ed = okp("Ed25519", Key("ED25519").point()),
               x25519 = okp("X25519", '\x09' + Text(31, 0)), ec = jwk();
    const auto rules_with = [](const Text& bare, const Text& members) {
        return read_one(replaced(bare, "}", ',' + members + '}')).rules;
    };
    using Claim = std::pair<Text, Text>;
    for (const auto& [bare, members] : std::vector<Claim>{{rsa, R"("alg":"A256KW")"},
                                                          {rsa, R"("alg":"dir")"},
                                                          {ec, R"("alg":"none")"},
                                                          {ec, R"("alg":"ML-DSA-44")"},
                                                          {rsa, R"("alg":"RS256","use":"enc")"},
                                                          {rsa, R"("alg":"RSA-OAEP-256","use":"sig")"},
                                                          {rsa, R"("alg":"PS256","key_ops":["encrypt"])"},
                                                          {rsa, R"("alg":"RSA1_5","key_ops":["verify"])"},
                                                          {rsa, R"("key_ops":["verify","verify"])"},
                                                          {rsa, R"("key_ops":["deriveKey"])"},
                                                          {ec, R"("key_ops":["encrypt"])"},
                                                          {ec, R"("alg":"ECDH-ES","use":"sig")"},
                                                          {ec, R"("alg":"ESP384")"},
                                                          {ed, R"("key_ops":["deriveBits"])"},
                                                          {ed, R"("use":"enc")"},
                                                          {x25519, R"("key_ops":["verify"])"}})
        BOOST_TEST(rules_with(bare, members) == "input.jwk-conflict", members);
    for (const char* members :
         {R"("alg":5)", R"("use":["sig"])", R"("key_ops":"verify")", R"("key_ops":[1])", R"("kid":7)"})
        BOOST_TEST(rules_with(ec, members) == "input.jwk-member", members);
    for (const auto& [bare, members] :
         std::vector<Claim>{{rsa, R"("key_ops":["sign","verify","encrypt","decrypt","wrapKey","unwrapKey"])"},
                            {rsa, R"("alg":"RSA-OAEP","use":"enc","key_ops":["wrapKey"])"},
                            {rsa, R"("alg":"RSA","use":"sig")"},
                            {ec, R"("alg":"ECDH-ES+A256KW","key_ops":["deriveKey","wrapKey"])"},
                            {x25519, R"("use":"enc","key_ops":[])"},
                            {ec, R"("alg":"ECMR","use":"other","key_ops":["import"])"},
                            {ed, R"("alg":null,"use":"sig")"}})
        BOOST_TEST(rules_with(bare, members) == "", members);
}

BOOST_AUTO_TEST_CASE(a_wrong_width_is_mended_only_if_that_gives_a_sound_key) {
    const Text wide = p256_jwk('\0' + x, y), cut = p256_jwk(x.substr(0, 31), y);
    BOOST_TEST(holds(read_one(wide).messages, "--repair"));
    BOOST_TEST(output(wide, {.repair = true}) == key.spki());
    BOOST_TEST(converted(wide, {.repair = true})->notes.at(0) == "wrote \"x\" in 32 octets instead of 33");
    BOOST_TEST(!converted(wide, {}));
    BOOST_TEST(!holds(read_one(cut).messages, "--repair"));
    BOOST_TEST(!converted(cut, {.repair = true}));
    const Key rsa("RSA");
    BOOST_TEST(output(replaced(rsa_jwk(rsa, 2), "\"AQAB\"", "\"AAEAAQ\""), {.repair = true}) == rsa.spki());
}

BOOST_AUTO_TEST_CASE(a_conversion_follows_the_profile_and_says_what_it_leaves_out) {
    const auto strict = converted(jwk(jwk_member("d", key.scalar())), {}, {.profile = pkixkey::Profile::rfc5480});
    BOOST_TEST((strict && strict.findings().empty() && strict->is_private));
    const auto described = converted(jwk(R"(,"use":"sig")"), {.to = "jwk"});
    BOOST_TEST_REQUIRE(described.findings().size() == 1U);
    BOOST_TEST(described.findings()[0].rule == "input.dropped");
    const Text restricted = sequence({sequence({oid("id-ecDH"), key.parameters()}), member(key.spki(), 1)});
    for (const char* to : {"jwk", "openssh"}) BOOST_TEST(converted(restricted, {.to = to}).findings().size() == 1U);
    BOOST_TEST(read_one(jwk(), {.type = "spki"}).der == key.spki());
    BOOST_TEST(read_one(jwk(), {.type = "pkcs8"}).rules == "input.conversion");
}

BOOST_AUTO_TEST_CASE(a_damaged_key_hides_no_other) {
    const Text set =
        "{\"keys\": [\n" + jwk() + ",\n" + R"({"kty":"oct","k":"AQAB"},)" + "\r\n7,\n{\"kid\":\"a\"},\n" + jwk();
    const Text keys = "2:spki 3:input.not-covered 4:input.jwk-member 5:input.jwk-member 6:spki ";
    BOOST_TEST(lines_and_rules(set + "]}") == keys);
    BOOST_TEST(lines_and_rules(set + ",\n{\"kty") == keys + "7:input.json ");
    BOOST_TEST(lines_and_rules(jwk() + '\n' + jwk(",") + '\n' + jwk()) == "1:spki 2:input.json 3:spki ");
    BOOST_TEST(lines_and_rules("{\"keys\":[" + jwk() + "],\n\"keys\":[]}") == "2:input.json 1:spki ");
    BOOST_TEST(lines_and_rules(jwk() + ", \"d\": \"AQAB\"}") == "1:spki 1:input.json ");
    BOOST_TEST(lines_and_rules(replaced(jwk(), "\"", "'")) == "1:input.json ");
    BOOST_TEST(lines_and_rules(jwk() + '\n' + pem("PUBLIC KEY", key.spki())) == "1:spki 2:spki ");
}

BOOST_AUTO_TEST_CASE(a_key_is_found_in_what_stands_around_it) {
    const Text digits = base64(key.spki());
    const Text hsm = R"({"kty":"EC-HSM","crv":"P-256","d":null,"x":")" + base64(x) + R"(","y":")" + base64(y) + "\"}";
    const Text signature = base64(sequence({integer_of_size(31), integer_of_size(31)}));
    const Text utf16 = widened(jwk());
    for (const Text& file :
         {R"({"attributes":{"enabled":true},"key":)" + hsm + '}', "\xef\xbb\xbf" + jwk() + "\r\n", utf16, base64(jwk()),
          "[info] a {key}:\nKEY='" + jwk() + "'\n", R"({"jwk":")" + replaced(jwk(), "\"", "\\\"") + "\"}",
          R"({"KeyId":"Main","PublicKey":")" + replaced(digits, "/", "\\/") + R"(","Signature":")" + signature + "\"}",
          R"({"policy":{"kty":"EC","key_size":256},"value":")" + base64(pem("PUBLIC KEY", key.spki())) + "\"}",
          R"([{"id":1,"key":")" + ssh_line(p256_ssh_blob(key.point())) + "\"}]",
          R"({"pem":")" + replaced(pem("PUBLIC KEY", key.spki()), "\n", "\\n") + R"(","a":1,"a":2})",
          "[\"" + replaced(pem("PUBLIC KEY", key.spki()), "\n", "\",\n\"") + "\"]"})
        BOOST_TEST(read_one(file).der == key.spki(), file);
    BOOST_TEST(lines_and_rules(R"({"Signature":")" + signature + "\"}") == "1:ecdsa-signature ");
    BOOST_TEST(lines_and_rules(R"({"name":"Max Mustermann","version":1})") == "0:input.no-object ");
}

BOOST_AUTO_TEST_CASE(a_jwk_between_pem_blocks_is_not_passed_over) {
    const Text block = pem("CERTIFICATE", certificate(key.spki()));
    const auto between = [&](const Text& text) { return read_all(block + text + '\n' + block); };
    const std::vector<Object> sound = between(jwk()), cut = between(replaced(jwk(), "}", ""));
    BOOST_TEST_REQUIRE((sound.size() == 3 && cut.size() == 3));
    BOOST_TEST((sound[1].der == key.spki() && !sound[2].der.empty()));
    BOOST_TEST((cut[1].rules == "input.json" && !cut[2].der.empty()), cut[1].messages);
}

BOOST_AUTO_TEST_CASE(a_bare_ed25519_key_in_a_reply_needs_its_size) {
    const Key edwards("ED25519");
    const auto reply = [](const Text& point) {
        return R"({"data":{"keys":{"1":{"name":"ed25519","public_key":")" + base64(point) + "\"}}}}";
    };
    BOOST_TEST(read_one(reply(edwards.point())).der == edwards.spki());
    BOOST_TEST(holds(read_one(reply(Text(31, 'k'))).messages, "32 octets"));
}

BOOST_AUTO_TEST_CASE(json_has_limits) {
    const auto nested = [&](std::size_t levels) { return jwk(",\"a\":" + Text(levels, '[') + Text(levels, ']')); };
    BOOST_TEST(read_one(nested(63)).rules == "");
    BOOST_TEST(read_one(nested(64)).rules == "limit.text");
    BOOST_TEST(read_one(jwk(",\"a\":[" + repeated("0,", 200'000) + "0]")).rules == "limit.text");
    BOOST_TEST(read_one(jwk(",\"a\":\"" + Text(4 << 20, 'a') + '"')).rules == "limit.text");
}

BOOST_AUTO_TEST_SUITE_END()
