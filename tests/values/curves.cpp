// EC parameters and EC private keys.
#include "values/support.hpp"

using namespace pkixkey;
using namespace support;

namespace {

SpecifiedCurve numbers_of(const char* name) {
    return passing(EcParameters::from_parts(NamedCurve{name})).numbers();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(curves)

BOOST_AUTO_TEST_CASE(a_named_curve_has_the_numbers_that_openssl_spells_out) {
    const std::tuple<std::string, unsigned, unsigned, std::size_t> table[] = {
        {"secp160r1", 160, 161, 0}, {"secp256k1", 256, 256, 0}, {"secp521r1", 521, 521, 0},
        {"sect233k1", 233, 232, 1}, {"sect283r1", 283, 282, 3},
    };
    for (const auto& [name, field_bits, order_bits, exponents] : table) {
        BOOST_TEST_INFO_SCOPE(name);
        const std::string call = std::string("ecparam -outform DER -name ").append(name);
        const auto named = there_and_back<EcParameters>(openssl(call));
        const auto specified = there_and_back<EcParameters>(openssl(call + " -param_enc explicit"));
        BOOST_CHECK(named.parts() == EcParameters::Parts(NamedCurve{name}));
        BOOST_CHECK(specified.parts() == EcParameters::Parts(named.numbers()));
        for (const EcParameters& curve : {named, specified}) {
            const SpecifiedCurve numbers = curve.numbers();
            const auto* binary = std::get_if<BinaryField>(&numbers.field);
            BOOST_CHECK(numbers == named.numbers());
            BOOST_TEST((binary != nullptr ? binary->exponents.size() : 0) == exponents);
            BOOST_TEST(curve.name() == name);
            BOOST_TEST(curve.field_bits() == field_bits);
            BOOST_TEST(curve.order_bits() == order_bits);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_normal_basis_has_no_exponents) {
    const SpecifiedCurve numbers = numbers_of("c2onb191v4");
    BOOST_CHECK(std::get<BinaryField>(numbers.field) == BinaryField{191});
    const auto curve = there_and_back<EcParameters>(passing(EcParameters::from_parts(numbers)).encode());
    BOOST_TEST(curve.name() == "c2onb191v4");
    BOOST_TEST(curve.find("specifiedCurve.fieldID.parameters.basis").value().label() == "gnBasis");
    BOOST_TEST(numbers_of("c2onb239v5").base.empty());
}

BOOST_AUTO_TEST_CASE(a_specified_curve_keeps_every_member) {
    SpecifiedCurve numbers = numbers_of("P-256");
    numbers.cofactor.reset();
    numbers.hash = HashAlgorithm{"id-sha1", true};
    numbers.unknown_members = {hex("0101ff"), octets({1, 2})};
    const Bytes der = passing(EcParameters::from_parts(numbers)).encode();
    const Bytes end = join({integer(numbers.order), sequence({oid("1.3.14.3.2.26"), null()}), hex("0101ff04020102")});
    BOOST_CHECK(std::equal(end.rbegin(), end.rend(), der.rbegin()));
    BOOST_CHECK(there_and_back<EcParameters>(der).parts() == EcParameters::Parts(numbers));
}

BOOST_AUTO_TEST_CASE(a_curve_without_a_name) {
    SpecifiedCurve numbers = numbers_of("P-256");
    numbers.base = p256_point(2);
    const EcParameters curve = passing(EcParameters::from_parts(numbers, {.profile = Profile::sec1}));
    BOOST_TEST(curve.name().empty());
    BOOST_CHECK(curve.numbers() == numbers);
}

BOOST_AUTO_TEST_CASE(unfit_or_unsound_parts_of_a_curve_are_refused) {
    using Edit = void (*)(SpecifiedCurve&);
    const std::tuple<Edit, const char*, const char*> table[] = {
        {[](SpecifiedCurve& curve) {
             curve.field = BinaryField{163, {3, 6}};
         },
         "schema.parts", "2 exponents"},
        {[](SpecifiedCurve& curve) {
             curve.seed = BitString{{0}, 8};
         },
         "schema.parts", "at most 7"},
        {[](SpecifiedCurve& curve) {
             curve.seed = BitString{{}, 1};
         },
         "schema.parts", "at most 0"},
        {[](SpecifiedCurve& curve) {
             curve.seed = BitString{{1}, 1};
         },
         "schema.parts", "must be zero"},
        {[](SpecifiedCurve& curve) { curve.unknown_members = {{}}; }, "schema.parts", "one value in DER"},
        {[](SpecifiedCurve& curve) { curve.unknown_members = {hex("020101")}; }, "schema.parts", "tag of cofactor"},
        {[](SpecifiedCurve& curve) { curve.version = 4; }, "schema.constraint", "version"},
        {[](SpecifiedCurve& curve) {
             curve.field = BinaryField{163, {6, 3, 7}};
         },
         "field.", ""},
        {[](SpecifiedCurve& curve) { curve.cofactor = Bytes{2}; }, "curve.", ""},
    };
    for (const auto& [edit, rule, words] : table) {
        SpecifiedCurve numbers = numbers_of("P-256");
        edit(numbers);
        check_refused(EcParameters::from_parts(numbers), rule, words);
    }
    check_refused(EcParameters::from_parts(NamedCurve{"id-sha1"}), "schema.parts", "KnownCurves");
    check_refused(EcParameters::from_parts(ImplicitCurve{}), "curve.not-inherited");
}

BOOST_AUTO_TEST_CASE(an_inherited_curve_outlives_its_issuers) {
    const SpecifiedCurve numbers = numbers_of("P-256");
    std::optional<PublicKey> key = passing(PublicKey::from_parts(EcKey{.parameters = numbers, .point = p256_point(1)}));
    for (int depth = 0; depth < 2; ++depth)
        key = passing(
            PublicKey::from_parts(EcKey{.parameters = ImplicitCurve{}, .point = p256_point(2)}, {.issuer = &*key}));
    BOOST_CHECK(key->ec().value().parameters == EcParameters::Parts(ImplicitCurve{}));
    const EcParameters inherited = key->ec_parameters().value();
    const auto implicit = there_and_back<EcParameters>(null(), {.issuer = &*key});
    key.reset();
    BOOST_CHECK(inherited.parts() == EcParameters::Parts(numbers));
    BOOST_CHECK(implicit.parts() == EcParameters::Parts(ImplicitCurve{}));
    BOOST_CHECK(implicit.numbers() == numbers);
    BOOST_TEST(implicit.name() == "prime256v1");
}

BOOST_AUTO_TEST_CASE(a_private_key_gives_its_parts_curve_and_public_key) {
    const Bytes der = new_ec_key("secp384r1"), spki = public_half(der);
    const auto key = there_and_back<EcPrivateKey>(der);
    EcPrivateKey::Parts parts = key.parts();
    const Bytes point = parts.public_point.value();
    BOOST_CHECK(der == sequence({integer({1}), octets(parts.scalar), tlv(0xa0, {oid("1.3.132.0.34")}),
                                 tlv(0xa1, {bits(point)})}));
    BOOST_CHECK(passing(key.public_key()).encode() == spki);

    const Bytes bare = sequence({integer({1}), octets(parts.scalar)});
    const auto lent = there_and_back<EcPrivateKey>(bare, {.curve = "P-384"});
    BOOST_CHECK(!lent.parts().parameters && !lent.parts().public_point);
    BOOST_CHECK(lent.ec_parameters().encode() == oid("1.3.132.0.34"));
    BOOST_CHECK(passing(lent.public_key()).encode() == spki);
    const std::string only[] = {"P-256"};
    check_refused(lent.public_key({.allowed_curves = only}), "profile.");

    parts.scalar.back() ^= 1;
    check_refused(EcPrivateKey::from_parts(parts), "private.public-key-mismatch");
    check_refused(EcPrivateKey::from_parts({parts.scalar}), "private.no-curve");
}

BOOST_AUTO_TEST_CASE(pkcs8_lends_its_curve_to_the_key_inside) {
    const Bytes alone = new_ec_key();
    const auto package = there_and_back<Pkcs8>(openssl("pkcs8 -topk8 -nocrypt -inform DER -outform DER", alone));
    const Pkcs8::Parts parts = package.parts();
    BOOST_CHECK(parts.parameters == EcParameters::Parts(NamedCurve{"prime256v1"}));
    BOOST_CHECK(!parts.key.parameters && !parts.attributes && !parts.public_point);
    BOOST_CHECK(package.key().encode() ==
                sequence({integer({1}), octets(parts.key.scalar), tlv(0xa1, {bits(parts.key.public_point.value())})}));
    BOOST_TEST(package.key().ec_parameters().name() == "prime256v1");
    BOOST_CHECK(passing(package.public_key()).encode() == public_half(alone));
    BOOST_CHECK(!EcPrivateKey::from(package) && !EcPrivateKey::from(package.key()));
}

BOOST_AUTO_TEST_CASE(pkcs8_in_its_second_version_with_attributes) {
    const Bytes scalar = join({Bytes(31), {2}}), name = tlv(0x1e, {{0, 'k'}}), usage = hex("03020308");
    const Bytes point = passing(PublicKey::from_parts(EcKey{.parameters = NamedCurve{"P-256"}, .point = p256_point(2)}))
                            .point(PointForm::compressed)
                            .value();
    Pkcs8::Parts parts{"id-ecDH",
                       NamedCurve{"P-256"},
                       {SecretBytes(scalar)},
                       std::vector<Attribute>{{"1.2.840.113549.1.9.20", {name}}, {"id-ce-keyUsage", {usage}}},
                       point};
    const Bytes der = sequence({integer({1}), sequence({oid("1.3.132.1.12"), oid("1.2.840.10045.3.1.7")}),
                                octets(sequence({integer({1}), octets(scalar)})),
                                tlv(0xa0, {sequence({oid("2.5.29.15"), tlv(0x31, {usage})}),
                                           sequence({oid("1.2.840.113549.1.9.20"), tlv(0x31, {name})})}),
                                tlv(0x81, {{0}, point})});
    BOOST_CHECK(passing(Pkcs8::from_parts(parts)).encode() == der);
    const auto package = there_and_back<Pkcs8>(der);
    const std::vector<Attribute> sorted{{"2.5.29.15", {usage}}, {"1.2.840.113549.1.9.20", {name}}};
    BOOST_CHECK(package.parts().attributes == sorted);
    BOOST_CHECK(passing(package.public_key()).ec() == (EcKey{"id-ecDH", NamedCurve{"prime256v1"}, point}));
    BOOST_TEST(passing(package.key().public_key()).algorithm() == "id-ecPublicKey");

    parts.attributes = {{"no OID", {name}}};
    check_refused(Pkcs8::from_parts(parts), "schema.parts", "\"no OID\"");
    parts.attributes = {{"1.2.3", {hex("1e05")}}};
    check_refused(Pkcs8::from_parts(parts), "schema.parts", "a value of an attribute");
    parts.algorithm = "id-Ed25519";
    check_refused(Pkcs8::from_parts(parts), "schema.parts", "not an algorithm of EC private keys");
}

BOOST_AUTO_TEST_SUITE_END()
