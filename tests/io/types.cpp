// How an object gets its type, and what is said about the kinds that are not read.
#include <boost/test/unit_test.hpp>

#include "io/samples.hpp"
#include "pkixkey/files.hpp"

using namespace samples;

namespace {

Text integers(std::initializer_list<std::size_t> sizes) {
    Text members;
    for (const std::size_t size : sizes) members += integer_of_size(size);
    return sequence({members});
}

Text written_pem(std::string_view type, const Text& der) {
    const pkixkey::SecretBytes text = pkixkey::to_pem(type, bytes(der));
    return {text.begin(), text.end()};
}

Text without_curve(const Key& key) {
    return sequence({integer(1), tlv(4, key.scalar()), member(key.private_key(), 3)});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(types)

BOOST_AUTO_TEST_CASE(the_content_decides) {
    const Key key;
    const std::pair<Text, Text> cases[] = {
        {"spki", key.spki()},
        {"spki", Key("ED25519").spki()},
        {"rsa-public-key", integers({256, 3})},
        {"rsa-public-key", integers({64, 3})},
        {"ec-parameters", key.parameters()},
        {"ec-parameters", sequence({integer(1), sequence({oid("prime-field")}), sequence({tlv(4, "a")})})},
        {"dsa-parameters", integers({128, 20, 128})},
        {"dh-parameters", integers({128, 128, 20})},
        {"dh-parameters", integers({128, 1, 128})},
        {"dh-parameters", integers({128, 128, 20, 108})},
        {"ec-private-key", key.private_key()},
        {"pkcs8", key.pkcs8()},
        {"ecdsa-signature", integers({32, 32})},
        {"ecdsa-signature", integers({66, 65})},
        {"ecdsa-signature", integers({32, 32, 1})},
        {"ecdsa-signature", tlv(0xa0, sequence({tlv(4, key.point()), integer(1)}))},
        {"signature-algorithm", sequence({oid("ecdsa-with-SHA256")})},
        {"signature-algorithm", sequence({oid("sha256WithRSAEncryption"), null})},
        {"ecc-algorithm", sequence({oid("ecies-recommendedParameters")})},
        {"ecies-ciphertext", sequence({tlv(4, key.point()), tlv(4, "text"), tlv(4, "tag")})},
        {"certificate", certificate(key.spki())},
        {"crl", crl(1)},
        {"csr", request(key.spki())},
    };
    for (const auto& [type, der] : cases) BOOST_TEST_CONTEXT(type << " " << hex(der)) {
            BOOST_TEST(read_one(der).type == type);
            const Object labelled = read_one(written_pem(type, der)), mislabelled = read_one(pem("SOMETHING", der));
            BOOST_TEST(labelled.type == type);
            BOOST_TEST(!holds(labelled.rules, "input."));
            BOOST_TEST(mislabelled.type == type);
            BOOST_TEST(mislabelled.rules.starts_with("input.label"));
        }
}

BOOST_AUTO_TEST_CASE(a_label_that_disagrees_is_a_warning) {
    const Key key;
    for (const char* label : {"PRIVATE KEY", "RSA PRIVATE KEY", "CERTIFICATE", "ENCRYPTED PRIVATE KEY", "PKCS7"}) {
        const Text file = pem(label, key.private_key());
        BOOST_TEST(read_one(file).rules == "input.label");
        BOOST_TEST((read_one(file).der == key.private_key()));
        BOOST_TEST(read_one(file, {.options = {.warnings_as_errors = true}}).der.empty());
    }
    BOOST_TEST(read_one(pem("NEW CERTIFICATE REQUEST", request(key.spki()))).rules == "");
    BOOST_TEST(read_one(pem("PUBLIC KEY", key.spki()), {.type = "SubjectPublicKeyInfo"}).rules == "");
}

BOOST_AUTO_TEST_CASE(the_label_decides_between_bare_integers) {
    BOOST_TEST(read_one(pem("DSA SIGNATURE", integers({20, 20}))).type == "dsa-signature");
    BOOST_TEST(read_one(pem("RSA PUBLIC KEY", integers({32, 3}))).type == "rsa-public-key");
    BOOST_TEST(read_one(pem("X9.42 DH PARAMETERS", integers({128, 20, 128}))).type == "dh-parameters");
    BOOST_TEST(read_one(pem("DSA PARAMETERS", integers({128, 128, 128}))).type == "dsa-parameters");
    for (const auto& [der, type] :
         {std::pair(integers({256, 256}), "rsa-public-key"), std::pair(integers({128, 128, 128}), "dh-parameters")}) {
        const Object unsure = read_one(der);
        BOOST_TEST(unsure.rules == "input.ambiguous");
        BOOST_TEST(holds(unsure.messages, type));
        BOOST_TEST(!holds(read_one(der, {.type = type}).rules, "input."));
    }
}

BOOST_AUTO_TEST_CASE(any_type_of_the_modules_goes_through_pem) {
    const Text der = sequence({tlv(1, "\xff")});
    const Object object = read_one(written_pem("BasicConstraints", der));
    BOOST_TEST(object.type == "BasicConstraints");
    BOOST_TEST((object.der == der));
    BOOST_TEST(read_one(der).rules == "input.undetected");
    BOOST_TEST(written_pem("PrivateKeyInfo", der) == pem("PRIVATE KEY", der));
}

BOOST_AUTO_TEST_CASE(the_callers_type_is_not_overruled) {
    const Object object = read_one(certificate(Key().spki()), {.type = "spki"});
    BOOST_TEST(object.der.empty());
    BOOST_TEST(holds(object.messages, "looks like the type certificate"));
}

BOOST_AUTO_TEST_CASE(what_is_not_read_is_named_with_the_way_forward) {
    const Text enveloped_data = sequence({oid("1.2.840.113549.1.7.3"), tlv(0xa0, sequence({integer(1)}))});
    const struct {
        Text file, what, way;
    } cases[] = {
        {pem("SSH2 ENCRYPTED PRIVATE KEY", "key"), "ssh.com", "puttygen"},
        {"PuTTY-User-Key-File-3: ssh-rsa\n", "PuTTY", "puttygen"},
        {replaced(pem("PGP PUBLIC KEY BLOCK", "packet"), "\n-----END", "\n=abcd\n-----END"), "PGP", "gpg"},
        {join({"\x99\x01\x0d\x04", Text(268, 1)}), "PGP", "gpg"},
        {pem("PKCS7", enveloped_data), "PKCS #7", "openssl cms"},
        {"\xfe\xed\xfe\xed\1\2", "Java", "keytool"},
        {"MIME-Version: 1.0\nContent-Type: application/pkcs7-mime\n\n" + base64(enveloped_data), "PKCS #7",
         "openssl cms"},
        {"PK\3\4 and more", "archive", "unpack"},
    };
    for (const auto& [file, what, way] : cases) BOOST_TEST_CONTEXT(what) {
            const Object object = read_one(file, {.password = "sesame"});
            BOOST_TEST(object.rules == "input.not-covered");
            BOOST_TEST((holds(object.messages, what) && holds(object.messages, way)), object.messages);
        }
}

BOOST_AUTO_TEST_CASE(parameters_before_a_key_are_part_of_it) {
    const Key key;
    const Text before = pem("EC PARAMETERS", key.parameters()), bare = pem("EC PRIVATE KEY", without_curve(key));
    BOOST_TEST(read_one(bare).der.empty());
    for (const Text& file :
         {before + bare, before + pem("EC PRIVATE KEY", key.private_key()), key.parameters() + without_curve(key)})
        for (const char* type : {"", "ec-private-key"}) {
            const std::vector<Object> objects = read_all(file, {.type = type});
            BOOST_TEST_REQUIRE(objects.size() == 2U);
            BOOST_TEST(objects[0].type == "ec-parameters");
            BOOST_TEST(objects[0].rules + objects[1].rules == "");
            BOOST_TEST(holds(objects[1].der, key.scalar()));
        }
    BOOST_TEST(read_one(before, {.type = "ec-private-key"}).der.empty());
    BOOST_TEST(read_all(before + pem("PUBLIC KEY", key.spki()) + bare).back().der.empty());
    const Text ber = join({"\x30\x80", contents(without_curve(key)), Text(2, '\0')});
    BOOST_TEST(read_all(key.parameters() + ber).back().rules == "der.ber");
    for (const Text& der : {key.private_key(), key.pkcs8()})
        BOOST_TEST(read_all(oid("P-384") + der).back().rules == "input.other-curve");
}

BOOST_AUTO_TEST_CASE(offsets_count_in_the_input_also_where_a_curve_is_lent) {
    const Key key;
    const Text mismatched = sequence({integer(1), tlv(4, key.scalar()), member(Key().private_key(), 3)});
    const Text curve = key.parameters();
    const pkixkey::Block block{.bytes = pkixkey::SecretBytes(bytes(mismatched)),
                               .ec_parameters = {curve.begin(), curve.end()}};
    const pkixkey::Verdict lent = check(block),
                           named = check({.bytes = block.bytes}, {}, pkixkey::Options{.curve = "P-256"});
    BOOST_TEST_REQUIRE((!lent.result && !named.result));
    BOOST_TEST(lent.result.findings()[0].path == "publicKey");
    BOOST_TEST(lent.result.findings()[0].offset == named.result.findings().back().offset);
}

BOOST_AUTO_TEST_CASE(a_raw_point_needs_its_curve) {
    for (int round = 0; round < 50; ++round) {
        const Key key;
        for (const Text& file : {key.point(), hex(key.point()), base64(key.point())}) BOOST_TEST_CONTEXT(hex(file)) {
                BOOST_TEST((read_one(file, {.options = {.curve = "P-256"}}).der == key.spki()));
                BOOST_TEST(read_one(file, {.options = {.curve = "secp256k1"}}).rules.starts_with("point."));
                BOOST_TEST(holds(read_one(file).messages, "--curve"));
            }
    }
}

BOOST_AUTO_TEST_CASE(trust_settings_are_left_out_with_a_warning) {
    const Text der = certificate(Key().spki()), settings = sequence({sequence({oid("1.3.6.1.5.5.7.3.1")})});
    const Object object = read_one(pem("TRUSTED CERTIFICATE", der + settings));
    BOOST_TEST(object.rules == "input.trust-settings");
    BOOST_TEST((object.der == der));
    BOOST_TEST(read_one(pem("CERTIFICATE", der + settings)).rules == "der.left-over");
    BOOST_TEST(read_one(pem("TRUSTED CERTIFICATE", der + der)).rules == "der.left-over");
}

BOOST_AUTO_TEST_SUITE_END()
