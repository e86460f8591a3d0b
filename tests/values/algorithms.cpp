// Signature algorithms, schemes, signature values and ciphertexts.
#include "values/support.hpp"

using namespace pkixkey;
using namespace support;

namespace {

const Options sec1{.profile = Profile::sec1}, sec1_on_p256{.profile = Profile::sec1, .curve = "P-256"};

Bytes sha256_der() {
    return sequence({oid("2.16.840.1.101.3.4.2.1")});
}

Bytes kdf_der() {
    return sequence({oid("1.3.132.1.17.0"), sha256_der()});
}

Primitive kdf() {
    return {"x9-63-kdf", HashAlgorithm{"id-sha256"}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(algorithms)

BOOST_AUTO_TEST_CASE(signature_algorithms_have_these_parts_and_bytes) {
    const HashAlgorithm sha256{"id-sha256"};
    const Bytes pss = oid("1.2.840.113549.1.1.10"), mask = sequence({oid("1.2.840.113549.1.1.8"), sha256_der()});
    const std::pair<SignatureAlgorithm::Parts, Bytes> table[] = {
        {{"ecdsa-with-SHA256"}, sequence({oid("1.2.840.10045.4.3.2")})},
        {{"sha256WithRSAEncryption", true}, sequence({oid("1.2.840.113549.1.1.11"), null()})},
        {{"sha256WithRSAEncryption"}, sequence({oid("1.2.840.113549.1.1.11")})},
        {{"id-Ed25519"}, sequence({oid("1.3.101.112")})},
        {{.name = "ecdsa-with-Specified", .hash = sha256}, sequence({oid("1.2.840.10045.4.3"), sha256_der()})},
        {{.name = "id-RSASSA-PSS", .pss = PssParameters{}}, sequence({pss, sequence({})})},
        {{.name = "id-RSASSA-PSS", .pss = PssParameters{sha256, {"id-mgf1", sha256}, 0}},
         sequence({pss, sequence({tlv(0xa0, {sha256_der()}), tlv(0xa1, {mask}), tlv(0xa2, {integer({})})})})},
        // Without its NULL, SHA-1 is not the default value.
        {{.name = "id-RSASSA-PSS", .pss = PssParameters{.hash = {"id-sha1"}}},
         sequence({pss, sequence({tlv(0xa0, {sequence({oid("1.3.14.3.2.26")})})})})},
    };
    for (const auto& [parts, der] : table) {
        BOOST_TEST_INFO_SCOPE(parts.name);
        const auto algorithm = there_and_back<SignatureAlgorithm>(der);
        BOOST_CHECK(algorithm.parts() == parts);
        BOOST_TEST(algorithm.name() == parts.name);
    }
}

BOOST_AUTO_TEST_CASE(a_name_may_be_an_alias_or_dotted) {
    for (const char* name : {"ecdsa-with-Sha256", "1.2.840.10045.4.3.2"})
        BOOST_TEST(passing(SignatureAlgorithm::from_parts({name})).name() == "ecdsa-with-SHA256");
    const PssParameters usual{.hash = {"1.3.14.3.2.26", true}};
    BOOST_CHECK(passing(SignatureAlgorithm::from_parts({.name = "id-RSASSA-PSS", .pss = usual})).encode() ==
                sequence({oid("1.2.840.113549.1.1.10"), sequence({})}));
}

BOOST_AUTO_TEST_CASE(parts_that_do_not_fit_a_signature_algorithm_are_named) {
    const HashAlgorithm sha256{"id-sha256"};
    const std::tuple<SignatureAlgorithm::Parts, const char*, const char*> table[] = {
        {{"nonsense"}, "schema.parts", "\"nonsense\" is not among the SignatureAlgorithms"},
        {{"rsaEncryption"}, "schema.parts", "not among"},
        {{.name = "ecdsa-with-SHA256", .hash = sha256}, "schema.parts", "hash is given"},
        {{.name = "ecdsa-with-SHA256", .pss = PssParameters{}}, "schema.parts", "pss is given"},
        {{"ecdsa-with-Specified", true, sha256}, "schema.parts", "null_parameters and hash"},
        {{.name = "ecdsa-with-Specified", .hash = HashAlgorithm{"md5"}}, "schema.parts", "HashFunctions"},
        {{.name = "ecdsa-with-Specified", .other_parameters = hex("3005")}, "schema.parts", "other_parameters must"},
        {{.name = "ecdsa-with-SHA256", .other_parameters = hex("05000500")}, "schema.parts", "follow the end"},
        {{"ecdsa-with-Specified"}, "schema.missing-parameters", ""},
        {{"id-Ed25519", true}, "schema.surplus-parameters", ""},
        {{.name = "id-RSASSA-PSS", .pss = PssParameters{.salt_octets = 1U << 31}},
         // asn1c holds the number in a long.
         sizeof(long) > 4 ? "schema.constraint" : "schema.parts",
         sizeof(long) > 4 ? "saltLength" : "cannot write"},
    };
    for (const auto& [parts, rule, words] : table) check_refused(SignatureAlgorithm::from_parts(parts), rule, words);
}

BOOST_AUTO_TEST_CASE(schemes_have_these_parts_families_and_bytes) {
    using enum EccAlgorithm::Family;
    const Bytes hmac = sequence({oid("1.3.132.1.22"), sha256_der()});
    const std::tuple<EccAlgorithm::Parts, EccAlgorithm::Family, Bytes> table[] = {
        {{"ecdsa-with-SHA384"}, ecdsa, sequence({oid("1.2.840.10045.4.3.3")})},
        {{.name = "ecdsa-with-Specified", .hash = HashAlgorithm{"id-sha256"}},
         ecdsa,
         sequence({oid("1.2.840.10045.4.3"), sha256_der()})},
        {{"ecdh"}, ecdh, sequence({oid("1.3.132.1.12")})},
        {{"dhSinglePass-stdDH-sha1kdf", true}, ecdh, sequence({oid("1.3.133.16.840.63.0.2"), null()})},
        {{"mqvFull-sha1kdf-as-printed"}, ecmqv, sequence({oid("1.2.840.63.0.17")})},
        {{.name = "mqvFull-specifiedKDF", .kdf = kdf()}, ecmqv, sequence({oid("1.3.132.1.6"), kdf_der()})},
        {{"ecies-specifiedParameters"}, ecies, sequence({oid("1.3.132.1.8"), sequence({})})},
        {{.name = "ecies-specifiedParameters",
          .kdf = kdf(),
          .cipher = Primitive{"xor-in-ecies"},
          .mac = Primitive{"hmac-full-ecies", HashAlgorithm{"id-sha256"}}},
         ecies,
         sequence({oid("1.3.132.1.8"), sequence({tlv(0xa0, {kdf_der()}), tlv(0xa1, {sequence({oid("1.3.132.1.18")})}),
                                                 tlv(0xa2, {hmac})})})},
        {{.name = "ecwkt-specifiedParameters", .key_wrap = Primitive{"aes128-key-wrap"}},
         ecwkt,
         sequence({oid("1.3.132.1.10"), sequence({tlv(0xa1, {sequence({oid("1.3.132.1.25.0")})})})})},
    };
    for (const auto& [parts, family, der] : table) {
        BOOST_TEST_INFO_SCOPE(parts.name);
        const auto scheme = there_and_back<EccAlgorithm>(der);
        BOOST_CHECK(scheme.parts() == parts);
        BOOST_CHECK(scheme.family() == family);
        BOOST_TEST(scheme.name() == parts.name);
    }
}

BOOST_AUTO_TEST_CASE(parts_that_do_not_fit_a_scheme_are_named) {
    const Primitive wrap{"aes128-key-wrap"}, cipher{"xor-in-ecies"};
    const std::pair<EccAlgorithm::Parts, const char*> table[] = {
        {{.name = "ecdh", .kdf = kdf()}, "kdf is given"},
        {{.name = "mqvFull-specifiedKDF", .kdf = kdf(), .cipher = cipher}, "cipher is given"},
        {{.name = "ecies-specifiedParameters", .key_wrap = wrap}, "key_wrap is given"},
        {{.name = "ecwkt-specifiedParameters", .mac = Primitive{"cmac-aes128-ecies"}}, "mac is given"},
        {{.name = "ecies-specifiedParameters", .cipher = wrap}, "SYMENCSet"},
        {{.name = "ecies-specifiedParameters", .cipher = Primitive{cipher.name, HashAlgorithm{"id-sha1"}}}, "hash is"},
        {{.name = "ecies-specifiedParameters", .cipher = cipher, .other_parameters = sequence({})}, "only one may"},
    };
    for (const auto& [parts, words] : table) check_refused(EccAlgorithm::from_parts(parts), "schema.parts", words);
}

BOOST_AUTO_TEST_CASE(a_key_permits_the_schemes_of_its_algorithm_and_its_list) {
    const Primitive kdf_with_null{"x9-63-kdf", HashAlgorithm{"id-sha256", true}};
    const Primitive other_kdf{"x9-63-kdf", HashAlgorithm{"id-sha384"}};
    const EccAlgorithm::Parts schemes[] = {
        {"ecdsa-with-SHA256"},
        {"ecdsa-with-SHA384"},
        {"dhSinglePass-stdDH-sha1kdf"},
        {"dhSinglePass-stdDH-sha1kdf-as-printed", true},
        {.name = "mqvFull-specifiedKDF", .kdf = kdf()},
        {.name = "mqvFull-specifiedKDF", .kdf = kdf_with_null},
        {.name = "mqvFull-specifiedKDF", .kdf = other_kdf},
        {"ecies-recommendedParameters"},
    };
    const auto verdicts = [&](const PublicKey& key) {
        std::string row;
        for (const auto& scheme : schemes) row += key.permits(passing(EccAlgorithm::from_parts(scheme))) ? 'y' : '-';
        return row;
    };
    const auto of = [&](const char* algorithm, std::vector<EccAlgorithm::Parts> listed = {}) {
        return verdicts(
            passing(PublicKey::from_parts(EcKey{algorithm, NamedCurve{"P-256"}, p256_point(1), std::move(listed)})));
    };
    const char* restricted = "id-ecPublicKeyTypeRestricted";
    BOOST_TEST(of("id-ecPublicKey") == "yyyyyyyy");
    BOOST_TEST(of("id-ecDH") == "--yy----");
    BOOST_TEST(of("id-ecMQV") == "----yyy-");
    BOOST_TEST(of(restricted, {schemes[0], schemes[2]}) == "y-yy----");
    BOOST_TEST(of(restricted, {schemes[3], schemes[4]}) == "--yyyy--");
    BOOST_TEST(of(restricted, {{"ecmqv"}, schemes[7]}) == "----yyyy");
    BOOST_TEST(verdicts(passing(PublicKey::from_parts(RawKey{"id-X25519", Bytes(32, 9)}))) == "--------");
}

BOOST_AUTO_TEST_CASE(ecdsa_values_have_these_parts_and_bytes) {
    const Bytes point = p256_point(1), x(point.begin() + 1, point.begin() + 33), y(point.begin() + 33, point.end());
    const Bytes s{0x80, 1};
    const std::pair<EcdsaSignature::Parts, Bytes> table[] = {
        {{x, s}, sequence({integer(x), integer(s)})},
        {{x, s, Bytes()}, sequence({integer(x), integer(s), integer({})})},
        {{.r = x, .s = s, .y = true}, sequence({integer(x), integer(s), hex("0101ff")})},
        {{.r = x, .s = s, .y = false}, sequence({integer(x), integer(s), hex("010100")})},
        {{x, s, Bytes(), y}, sequence({integer(x), integer(s), integer({}), octets(y)})},
        {{.s = s, .full_r = point}, tlv(0xa0, {sequence({octets(point), integer(s)})})},
    };
    for (const auto& [parts, der] : table) {
        const auto signature = there_and_back<EcdsaSignature>(der, sec1_on_p256);
        BOOST_CHECK(signature.parts() == parts);
        BOOST_CHECK(signature.fixed_width() == join({x, Bytes(30), s}));
        BOOST_CHECK(!passing(EcdsaSignature::decode(der, sec1)).fixed_width());
    }
    check_refused(EcdsaSignature::from_parts({.r = x, .s = s, .full_r = point}, sec1), "schema.parts", "full_r");
    check_refused(EcdsaSignature::from_parts({x, s, Bytes()}), "profile.");
    check_refused(EcdsaSignature::from_parts({{0, 0}, s}), "signature.range");
}

BOOST_AUTO_TEST_CASE(fixed_width_is_that_of_the_order) {
    const PublicKey issuer =
        passing(PublicKey::from_parts(EcKey{.parameters = NamedCurve{"P-256"}, .point = p256_point(1)}));
    const std::pair<Options, std::size_t> table[] = {{{.curve = "P-521"}, 66},
                                                     {{.curve = "secp160r1"}, 21},
                                                     {{.curve = "sect233k1"}, 29},
                                                     {{.issuer = &issuer}, 32}};
    for (const auto& [options, width] : table) {
        const Bytes raw = join({Bytes(width - 1), {0xff}, Bytes(width - 1), {2}});
        const EcdsaSignature signature = passing(EcdsaSignature::from_fixed_width(raw, options));
        BOOST_CHECK(signature.encode() == hex("3007020200ff020102"));
        BOOST_CHECK(signature.fixed_width() == raw);
        check_refused(EcdsaSignature::from_fixed_width(Bytes(2 * width - 2, 1), options), "schema.parts", "must have");
        check_refused(EcdsaSignature::from_fixed_width(Bytes(2 * width, 0xff), options), "signature.range");
    }
    BOOST_CHECK(passing(EcdsaSignature::from_fixed_width(hex("00010002"))).encode() == hex("3006020101020102"));
    check_refused(EcdsaSignature::from_fixed_width(hex("010203")), "schema.parts", "equally long");
    check_refused(EcdsaSignature::from_fixed_width({}), "signature.range");
    check_refused(EcdsaSignature::from_fixed_width(hex("0102"), {.curve = "nonsense"}), "curve.unknown-name");
}

BOOST_AUTO_TEST_CASE(dsa_values_and_ciphertexts) {
    const DsaSignature::Parts numbers{{0xff}, {2}};
    BOOST_CHECK(there_and_back<DsaSignature>(hex("3007020200ff020102")).parts() == numbers);
    check_refused(DsaSignature::from_parts({{1}, {}}), "signature.range");

    EciesCiphertext::Parts parts{p256_point(2), {1, 2, 3}, Bytes(16, 4)};
    const Bytes der = sequence({octets(p256_point(2)), octets({1, 2, 3}), octets(Bytes(16, 4))});
    BOOST_CHECK(there_and_back<EciesCiphertext>(der, sec1_on_p256).parts() == parts);
    parts.ephemeral_public_key.back() ^= 1;
    check_refused(EciesCiphertext::from_parts(parts, sec1_on_p256), "point.off-curve");
}

BOOST_AUTO_TEST_SUITE_END()
