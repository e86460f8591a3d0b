// COSE keys, RSA keys in XML, and the binary containers that need no password.
#include <boost/test/unit_test.hpp>

#include "io/samples.hpp"
#include "support/notations.hpp"

using namespace samples;
using namespace notations;
using namespace std::string_literals;

namespace {

struct OtherSamples {
    Text rsa_number(std::size_t index) const {
        const Text number = contents(member(rsa.private_key(), index));
        return number.substr(number[0] == 0 ? 1 : 0);
    }

    Text xml_key(std::size_t count) const {
        const char* const names[] = {"Modulus", "Exponent", "D", "P", "Q", "DP", "DQ", "InverseQ"};
        Text xml = "<RSAKeyValue>";
        for (std::size_t index = 0; index < count; ++index)
            xml += join({"<", names[index], ">", base64(rsa_number(index + 1)), "</", names[index], ">"});
        return xml + "</RSAKeyValue>";
    }

    Key key, rsa{"RSA"}, edwards{"ED25519"};
    Text x = "\x21\x58\x20" + key.point().substr(1, 32), y = "\x22\x58\x20" + key.point().substr(33);
    Text cose = "\xa5\1\2\3\x26\x20\1" + x + y;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(other_notations, OtherSamples)

BOOST_AUTO_TEST_CASE(a_cose_key_is_read_in_each_form) {
    Text rsa_private = "\xa9\1\3";
    for (std::size_t index = 1; index <= 8; ++index)
        rsa_private += static_cast<char>(0x1f + index) + cbor_bytes(rsa_number(index));
    const std::pair<Text, Text> cases[] = {
        {cose, key.spki()},
        {hex(cose), key.spki()},
        {"credential: " + base64url(cose) + "\ncount: 1\n", key.spki()},
        {R"({"publicKey":")" + base64(cose) + "\"}", key.spki()},
        {"\xa5\1\2\x20\1" + x + y + "\x23\x58\x20" + key.scalar(), key.pkcs8()},
        {"\xa3\1\1\x20\6\x21\x58\x20" + edwards.point(), edwards.spki()},
        {"\xa3\1\1\x20\6\x23\x58\x20" + edwards.pkcs8().substr(16), edwards.pkcs8()},
        {"\xa4\1\3\3\x39\1\0\x20"s + cbor_bytes(rsa_number(1)) + '\x21' + cbor_bytes(rsa_number(2)), rsa.spki()},
        {rsa_private, rsa.pkcs8()},
    };
    for (const auto& [file, der] : cases) {
        const Object object = read_one(file);
        BOOST_TEST((object.der == der && object.rules.empty()), hex(file) << object.messages);
    }
    BOOST_TEST(read_one("\xa3\1\2\x20\1\x23\x58\x20" + key.scalar()).der.ends_with(key.scalar()));
    const bool is_odd = (key.point().back() & 1) != 0;
    const Text compressed = read_one("\xa4\1\2\x20\1" + x + (is_odd ? "\x22\xf5" : "\x22\xf4")).der;
    BOOST_TEST(compressed.ends_with((is_odd ? '\3' : '\2') + x.substr(3)));
}

BOOST_AUTO_TEST_CASE(a_damaged_cose_key_is_refused_with_its_cause) {
    const std::pair<Text, Text> cases[] = {
        {cose.substr(0, 60), "cut off"},
        {cose + "\1\2", "2 octets follow"},
        {"\xa5\1\2\x20\1" + x + y + x, "given twice"},
        {"\xa3\1\2\x20\1" + x, "byte string for y"},
        {"\xa4\1\1\x20\1" + x + y, "has the kty 2"},
        {"\xa4\1\2\x20\2" + x + y, "must have 48"},
        {"\xa5\1\2\3\x39\1\0\x20\1"s + x + y, "the alg is -257"},
        {"\xa4\1\2\x20\x19\1\0"s + x + y, "crv 256"},
        {"\xa5\1\2\x20\1" + x + y + "\x23\x58\x20" + Key().scalar(), "another private key"},
    };
    for (const auto& [file, cause] : cases) {
        const Object object = read_one(file);
        BOOST_TEST((object.der.empty() && holds(object.messages, cause)), cause << ": " << object.messages);
    }
}

BOOST_AUTO_TEST_CASE(an_attestation_object_gives_its_key_and_its_certificates) {
    const Text object = attestation_object(cose, {certificate(rsa.spki())});
    BOOST_TEST(read_one(attestation_object(cose, {})).der == key.spki());
    BOOST_TEST(lines_and_rules(object) == "0:spki 0:certificate ");
    BOOST_TEST(lines_and_rules("{\n\"attestationObject\": \"" + base64url(object) + "\"}") == "2:spki 2:certificate ");
    BOOST_TEST(lines_and_rules(object.substr(0, object.size() - 1)) == "0:input.container ");
    BOOST_TEST(lines_and_rules(attestation_object("", {})) == "0:input.container ");
}

BOOST_AUTO_TEST_CASE(an_rsa_key_in_xml_is_read_in_each_form) {
    const Text xml = xml_key(2);
    for (const Text& file :
         {xml, base64(xml), replaced(replaced(xml, "<", "\n<ds:"), "<ds:/", "</ds:"),
          replaced(xml, base64(rsa_number(1)), folded(base64('\0' + rsa_number(1)), 76, "&#13;\n")),
          replaced(replaced(xml, "<", "&lt;"), ">", "&gt;"),
          "{\"key\":\"" + replaced(replaced(xml, "/", "\\/"), "<", "\\u003c") + "\"}",
          replaced(xml, "<RSAKeyValue>", "<RSAKeyValue xmlns=\"urn:example\">"),
          replaced(replaced(xml, "</Exponent>", "</Exponent><D/>"), "RSAKeyValue", "RSAParameters")}) {
        const Object object = read_one(file);
        BOOST_TEST((object.der == rsa.spki() && object.rules.empty()), file << object.messages);
    }
    BOOST_TEST(read_one(xml_key(8)).der == rsa.pkcs8());
    BOOST_TEST(holds(read_one(xml_key(5)).messages, "one element DP"));
    BOOST_TEST(holds(read_one(xml_key(8).substr(0, xml.size() - 14)).messages, "cut off"));
    BOOST_TEST(holds(read_one(replaced(xml, "AQAB", "AQ*B")).messages, "not base64"));
}

BOOST_AUTO_TEST_CASE(a_passport_has_its_key_in_data_group_15) {
    for (const Text& der : {key.spki(), rsa.spki()})
        for (const Text& file :
             {tlv(0x6f, der), hex(tlv(0x6f, der)), "dg15: " + base64(tlv(0x6f, der)) + "\nname: a\n"})
            BOOST_TEST(read_one(file).der == der, hex(file));
    BOOST_TEST(read_one(tlv(0x6f, key.spki() + key.spki())).der.empty());
}

BOOST_AUTO_TEST_CASE(a_java_key_store_gives_its_certificates_and_names_its_private_keys) {
    const Text leaf = certificate(key.spki()), trusted = trusted_entry(leaf);
    const Text store = java_key_store({trusted, private_key_entry(leaf), trusted});
    BOOST_TEST(lines_and_rules(store) == "0:certificate 0:input.not-covered 0:certificate 0:certificate ");
    BOOST_TEST(holds(read_all(store)[1].messages, "keytool"));
    BOOST_TEST(lines_and_rules("data:\n  store.jks: " + base64(java_key_store({trusted})) + '\n') == "2:certificate ");
    BOOST_TEST(lines_and_rules(store.substr(0, 20 + trusted.size())) == "0:certificate 0:input.container ");
    BOOST_TEST(lines_and_rules(java_key_store({trusted_entry(""), trusted})) == "0:input.container 0:certificate ");
    BOOST_TEST(lines_and_rules(java_key_store({trusted}) + leaf) == "0:certificate 0:input.container ");
    BOOST_TEST(lines_and_rules(java_key_store({"\0\0\0\3\0\0"s + Text(8, '\0'), trusted})) == "0:input.not-covered ");
}

BOOST_AUTO_TEST_CASE(a_private_key_of_dropbear_is_named) {
    for (const Text& file : {p256_ssh_blob(key.point()) + ssh_strings({mpint(key.scalar())}),
                             ssh_strings({"ssh-ed25519", edwards.pkcs8().substr(16) + edwards.point()}),
                             ssh_strings({"ssh-rsa", rsa_number(2), mpint(rsa_number(1)), mpint(rsa_number(3)),
                                          mpint(rsa_number(4)), mpint(rsa_number(5))})}) {
        const Object object = read_one(file);
        BOOST_TEST((object.rules == "input.not-covered" && holds(object.messages, "dropbearconvert")), object.messages);
    }
}

BOOST_AUTO_TEST_SUITE_END()
