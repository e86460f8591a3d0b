// Certificates, CRLs and requests.
#include "values/support.hpp"

using namespace pkixkey;
using namespace support;

namespace {

Bytes ecdsa_der() {
    return sequence({oid("1.2.840.10045.4.3.2")});
}

Bytes signature() {
    return sequence({integer({1}), integer({2})});
}

Bytes name() {
    return sequence({tlv(0x31, {sequence({oid("2.5.4.3"), tlv(0x0c, {bytes_of("test")})})})});
}

Bytes date() {
    return tlv(0x17, {bytes_of("300101000000Z")});
}

Bytes tbs_certificate(const Bytes& key) {
    return sequence({integer({1}), ecdsa_der(), name(), sequence({date(), date()}), name(), key});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(signed_objects)

BOOST_AUTO_TEST_CASE(a_certificate_gives_its_key_algorithm_and_usage) {
    const Bytes key = new_ec_key("secp384r1");
    save("key.der", key);
    const std::string call = "req -new -x509 -config /dev/null -key key.der -subj /CN=test -sha384 -outform DER ";
    const auto ca = there_and_back<Certificate>(
        openssl(call + "-addext basicConstraints=CA:TRUE -addext keyUsage=keyCertSign,cRLSign"));
    BOOST_CHECK(ca.public_key().encode() == public_half(key));
    BOOST_TEST(ca.public_key().ec_parameters().value().name() == "secp384r1");
    BOOST_TEST(ca.signature_algorithm().name() == "ecdsa-with-SHA384");
    BOOST_CHECK(ca.key_usage() == (std::vector{KeyUsage::key_cert_sign, KeyUsage::crl_sign}));
    BOOST_TEST(ca.is_ca());

    const auto leaf = there_and_back<Certificate>(
        openssl(call + "-addext basicConstraints=CA:FALSE -addext keyUsage=keyAgreement,decipherOnly"));
    BOOST_CHECK(leaf.key_usage() == (std::vector{KeyUsage::key_agreement, KeyUsage::decipher_only}));
    BOOST_TEST(!leaf.is_ca());
}

BOOST_AUTO_TEST_CASE(the_key_of_a_certificate_is_not_that_of_its_issuer) {
    const PublicKey issuer = passing(PublicKey::decode(public_half(new_ec_key())));
    const Bytes subject = passing(PublicKey::from_parts(RawKey{"id-X25519", Bytes(32, 9)})).encode();
    const SignedParts parts{tbs_certificate(subject), {"ecdsa-with-SHA256"}, signature()};
    const auto certificate = there_and_back<Certificate>(sequence({parts.to_be_signed, ecdsa_der(), bits(signature())}),
                                                         {.issuer = &issuer});
    BOOST_CHECK(certificate.parts() == parts);
    BOOST_TEST(certificate.public_key().algorithm() == "id-X25519");
    BOOST_CHECK(!certificate.public_key().ec_parameters() && !certificate.public_key().point(PointForm::compressed));
    BOOST_CHECK(!certificate.key_usage() && !certificate.is_ca());
}

BOOST_AUTO_TEST_CASE(the_signed_part_is_never_rewritten) {
    const Bytes tbs = tbs_certificate(public_half(new_ec_key()));
    const auto build = [](const Bytes& part, const char* algorithm = "ecdsa-with-SHA256") {
        return Certificate::from_parts({part, {algorithm}, signature()}, {.ber = true});
    };
    BOOST_REQUIRE(tbs[1] == 0x81);
    check_refused(build(join({hex("308200"), Bytes(tbs.begin() + 2, tbs.end())})), "schema.parts", "length");
    check_refused(build(join({tbs, null()})), "schema.parts", "follow the end");
    check_refused(build(signature()), "schema.parts", "must be a TBSCertificate");
    check_refused(build({}), "schema.parts", "to_be_signed");
    check_refused(build(tbs, "ecdsa-with-SHA384"), "signature.algorithm-mismatch");
}

BOOST_AUTO_TEST_CASE(a_request_gives_its_key_and_algorithm) {
    const Bytes key = new_ec_key();
    save("key.der", key);
    const auto request =
        there_and_back<CertificationRequest>(openssl("req -new -config /dev/null -key key.der -subj /CN=test -sha512 "
                                                     "-addext keyUsage=digitalSignature -outform DER"));
    BOOST_CHECK(request.public_key().encode() == public_half(key));
    BOOST_CHECK(request.signature_algorithm().parts() == SignatureAlgorithm::Parts{"ecdsa-with-SHA512"});
}

BOOST_AUTO_TEST_CASE(a_crl_keeps_its_entries_however_many) {
    for (const std::size_t count : {1U, 20'000U}) {
        const Bytes entry = sequence({integer({7}), date()});
        Bytes entries;
        for (std::size_t index = 0; index < count; ++index) entries.insert(entries.end(), entry.begin(), entry.end());
        const Bytes tbs = sequence({ecdsa_der(), name(), date(), sequence({entries})});
        const auto crl = there_and_back<Crl>(sequence({tbs, ecdsa_der(), bits(signature())}));
        BOOST_CHECK(crl.parts() == (SignedParts{tbs, {"ecdsa-with-SHA256"}, signature()}));
        BOOST_CHECK(crl.signature_algorithm().encode() == ecdsa_der());
    }
}

BOOST_AUTO_TEST_SUITE_END()
