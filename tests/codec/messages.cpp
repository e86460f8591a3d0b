// Messages that name an OID which no module has, or the tag that a member needs.
#include <fmt/core.h>
#include <openssl/err.h>

#include <boost/test/unit_test.hpp>

#include "pkixkey/oids.hpp"
#include "rules/outcome.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

void check_says(std::string_view type, const Bytes& input, std::string_view words) {
    const std::string message = run(type, input).findings.at(0).message;
    BOOST_TEST(message.find(words) != std::string::npos, message << " lacks " << words);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(schema_messages)

BOOST_AUTO_TEST_CASE(a_well_known_oid_has_a_name_and_stays_unlisted) {
    const std::pair<std::string, std::string> rows[] = {{"1.2.643.2.2.19", "GOST R 34.10-2001"},
                                                        {"1.2.840.113549.1.1.3", "md4WithRSAEncryption"}};
    for (const auto& [numbers, name] : rows) {
        check_says("spki", spki(numbers, {}, {1}), fmt::format("{} ({})", name, numbers));
        BOOST_TEST((!find_oid(numbers) && !find_oid(name)));
    }
    check_says("ec-parameters", test_der::oid("1.2.643.2.2.35.1"), "GostR3410-2001-CryptoPro-A");
    for (const std::string numbers : {"2.999.1", "2.16.840.1.101.3.4.3.20.20", "2.16.840.1.101.3.4.3.148"})
        check_says("spki", spki(numbers, {}, {1}), "is " + numbers + ",");
    BOOST_TEST(ERR_peek_error() == 0U);
}

BOOST_AUTO_TEST_CASE(a_member_without_its_tag_is_told_which) {
    const auto key = [](const Bytes& rest) { return sequence({integer(1), octets(scalar(2)), rest}); };
    check_says("ec-private-key", key(named()), "if parameters is written, it needs the tag [0]");
    check_says("ec-private-key", key(join({tagged(0, named()), bits(point(2))})),
               "publicKey is written, it needs the tag [1]");
    check_says("ec-private-key", key(tagged(1, named())), "if parameters is written, it needs the tag [0]");
    check_says("ec-private-key", key(tagged(2, named())), "if parameters is written, it needs the tag [0]");
    check_says("certificate", Signed{}.certificate(integer(2)), "if version is written, it needs the tag [0]");
    check_says("RSASSA-PSS-params", sequence({integer(32)}), "if saltLength is written, it needs the tag [2]");
    check_says("pkcs8", pkcs8(private_key(), named(), bits(point(2)), 1), "publicKey is written, it needs the tag [1]");
    for (const Bytes& surplus : {join({tagged(0, named()), named()}), integer(1)})
        BOOST_TEST(run("ec-private-key", key(surplus)).findings.at(0).message.ends_with("out of order"));
}

BOOST_AUTO_TEST_CASE(a_tag_of_the_wrong_mode_is_told_the_right_one) {
    check_says("ec-private-key", sequence({integer(1), octets(scalar(2)), element(0x81, join({{0}, point(2)}))}),
               "[1] of publicKey is EXPLICIT");
    check_says("RSASSA-PSS-params", sequence({tagged(0, test_der::oid(id::sha256))}), "inside its EXPLICIT tag [0]");
    check_says("pkcs8", pkcs8(private_key(), named(), tagged(0, set({}))), "[0] of attributes is IMPLICIT");
    check_says("pkcs8", pkcs8(private_key(), named(), tagged(1, bits(point(2))), 1), "[1] is IMPLICIT");
}

BOOST_AUTO_TEST_SUITE_END()
