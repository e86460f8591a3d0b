// Composite ML-DSA and ML-KEM: each half meets the rules of its own family, and the drafts' rules on top.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "fuzz/composite/family.hpp"
#include "fuzz/generator.hpp"
#include "math/edwards.hpp"
#include "math/lattice.hpp"
#include "pkixkey/pkixkey.hpp"
#include "rules/table.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

// The last arcs of some of the OIDs.
constexpr unsigned with_pss = 37, with_pkcs1 = 38, with_ed25519 = 39, with_p256 = 40, kem_with_x25519 = 58;

std::string composite_oid(unsigned arc) {
    return fmt::format("1.3.6.1.5.5.7.6.{}", arc);
}

const Bytes& lattice_half() {
    static const Bytes key = math::ml_dsa_44.generate(Bytes(32, 1)).public_key;
    return key;
}

Bytes composite_key(unsigned arc, const Bytes& second) {
    return spki(composite_oid(arc), {}, join({lattice_half(), second}));
}

Bytes composite_package(unsigned arc, const Bytes& second, const Bytes& public_key = {}) {
    return sequence({integer(public_key.empty() ? 0 : 1), identifier(composite_oid(arc)),
                     octets(join({Bytes(32, 1), second})),
                     public_key.empty() ? Bytes() : element(0x81, join({{0}, public_key}))});
}

Signed composite_signed(unsigned arc, const Bytes& second) {
    return {.algorithm = identifier(composite_oid(arc)), .signature = join({Bytes(2420), second})};
}

Bytes rsa_half(std::size_t bits) {
    fuzz::Random random(0);
    return copy(codec::encode(types::RSAPrivateKey, fuzz::rsa_key_of_size(bits, random)));
}

Bytes ec_half(const Bytes& secret = scalar(2), const Bytes& curve = named()) {
    return private_key(secret, curve, {});
}

Bytes three_prime_rsa_half() {
    for (unsigned seed = 0;; ++seed)
        if (Bytes key = fuzz::generate("rsa-private-key", seed).value();
            PrivateKey::decode(key)->rsa()->primes.size() == 3)
            return key;
}

std::string errors_with_list_of(const Bytes& listed, std::string_view type, const Bytes& input) {
    const TemporaryFile file(KeyIdentity::of(*PublicKey::decode(listed))->sha256());
    return run(type, input, Policy::from_parts({.blocklist = {file.path}})->options()).errors();
}

}  // namespace

void samples::add_composite_rows(Table& row) {
    const Bytes ec = composite_key(with_p256, point(2)), rsa = composite_key(with_pkcs1, rsa_key());
    row("composite.size", "subjectPublicKey", "spki", composite_key(with_p256, {}), ec);
    row("composite.encoding", "subjectPublicKey.ec", "spki", composite_key(with_p256, compressed(point(2), 2)), ec);
    row("point.off-curve", "subjectPublicKey.ec", "spki", composite_key(with_p256, flipped(point(2))), ec);
    row("point.length", "subjectPublicKey.ec", "spki", composite_key(with_p256, join({point(2), {0}})), ec);
    for (const std::size_t bits : {2049U, 3072U})
        row("composite.rsa-bits", "subjectPublicKey.rsa", "spki", composite_key(with_pkcs1, rsa_key(bits)), rsa);
    row("rsa.exponent", "subjectPublicKey.rsa.publicExponent", "spki", composite_key(with_pkcs1, rsa_key(2048, 4)),
        rsa);
    const Bytes base = join({{9}, Bytes(31)});
    const auto kem = [](std::uint8_t filler, const Bytes& second) {
        return spki(composite_oid(kem_with_x25519), {}, join({Bytes(1184, filler), second}));
    };
    row("lattice.coefficient", "subjectPublicKey.ml-kem", "spki", kem(0xff, base), kem(0, base));
    row("point.small-order", "subjectPublicKey.x25519", "spki", kem(0, Bytes(32)), kem(0, base));
    row("schema.size", "subjectPublicKey.x25519", "spki", kem(0, join({base, {0}})), kem(0, base));

    const Bytes pair = composite_package(with_p256, ec_half());
    const Bytes in_ber = indefinite(0x30, join({integer(1), octets(scalar(2)), tagged(0, named())}));
    for (const Bytes& other : {private_key(), ec_half(scalar(2), {}), in_ber})
        row("composite.encoding", "privateKey.ec", "pkcs8", composite_package(with_p256, other), pair);
    row("composite.size", "privateKey", "pkcs8", composite_package(with_p256, {}), pair);
    row("private.range", "privateKey.ec.privateKey", "pkcs8", composite_package(with_p256, ec_half(scalar(0))), pair);
    row("private.curve-mismatch", "privateKey.ec.parameters.namedCurve", "pkcs8",
        composite_package(with_p256, ec_half(scalar(2), named("secp256k1"))), pair);
    row("private.public-key-mismatch", "publicKey", "pkcs8",
        composite_package(with_p256, ec_half(), join({lattice_half(), point(3)})),
        composite_package(with_p256, ec_half(), join({lattice_half(), point(2)})));
    row("private.key-size", "privateKey.ed25519", "pkcs8", composite_package(with_ed25519, Bytes(31)),
        composite_package(with_ed25519, Bytes(32)));
    const Bytes rsa_pair = composite_package(with_pss, rsa_half(2048));
    row("private.rsa-crt", "privateKey.rsa.coefficient", "pkcs8", composite_package(with_pss, flipped(rsa_half(2048))),
        rsa_pair);
    row("composite.rsa-bits", "privateKey.rsa", "pkcs8", composite_package(with_pss, rsa_half(3072)), rsa_pair);
    const auto with_rsa_3072 = [](const Bytes& key) { return composite_package(41, key); };
    row("composite.encoding", "privateKey.rsa", "pkcs8", with_rsa_3072(three_prime_rsa_half()),
        with_rsa_3072(rsa_half(3072)));

    const Bytes signed_by_ec = composite_signed(with_p256, r_and_s()).certificate();
    row("signature.range", "signatureValue.ec.r", "certificate", composite_signed(with_p256, r_and_s(0)).certificate(),
        signed_by_ec);
    row("signature.range", "signatureValue.ec.s", "certificate",
        composite_signed(with_p256, sequence({integer(1), natural(order_of())})).certificate(), signed_by_ec);
    row("composite.size", "signatureValue", "certificate", composite_signed(with_p256, {}).certificate(), signed_by_ec);
    row("composite.size", "signatureValue.ed25519", "crl", composite_signed(with_ed25519, Bytes(63)).crl(),
        composite_signed(with_ed25519, Bytes(64)).crl());
    const Bytes signed_by_rsa = composite_signed(with_pkcs1, Bytes(256, 1)).certificate();
    row("composite.size", "signatureValue.rsa", "certificate", composite_signed(with_pkcs1, Bytes(255)).certificate(),
        signed_by_rsa);
    row("signature.rsa-range", "signatureValue.rsa",
        run_under(rsa, "certificate", composite_signed(with_pkcs1, Bytes(256, 0xff)).certificate()),
        run_under(rsa, "certificate", signed_by_rsa));
    row("signature.signer-key", "signatureAlgorithm", run_under(ec, "certificate", signed_by_rsa),
        run_under(ec, "certificate", signed_by_ec));
}

BOOST_AUTO_TEST_SUITE(composite_keys)

BOOST_AUTO_TEST_CASE(all_thirty_have_private_keys_whose_halves_give_those_of_the_public_key) {
    for (unsigned arc = 37; arc <= 66; ++arc) {
        BOOST_TEST_INFO_SCOPE(arc);
        fuzz::Random random(arc);
        const codec::Oid* name = codec::oid_named(composite_oid(arc));
        BOOST_TEST_REQUIRE(name != nullptr);
        const Result<PrivateKey> key =
            PrivateKey::decode(fuzz::generate(types::OneAsymmetricKey, {}, random, {.key = name, .is_plain = true}));
        BOOST_TEST_REQUIRE((key && key.findings().empty() && key->algorithm() == name->name));
        const PublicKey whole = *key->public_key();
        const Halves<PublicKey> halves = halves_of(whole).value();
        const Halves<PrivateKey> secrets = halves_of(*key).value();
        BOOST_TEST(whole.raw().key == join({halves.first.raw().key, halves.second.raw().key}));
        BOOST_TEST(secrets.first.public_key()->encode() == halves.first.encode());
        BOOST_TEST(secrets.second.public_key()->encode() == halves.second.encode());
        BOOST_TEST((*KeyIdentity::of(*key) == *KeyIdentity::of(whole)));
        BOOST_TEST(!halves_of(halves.second));

        // The name of each OID says what its halves are.
        const std::string_view called = name->name, lattice = halves.first.algorithm();
        const std::string parameter_set(lattice.substr(lattice.rfind('-') + 1));
        BOOST_TEST(called.starts_with((arc <= 54 ? "id-MLDSA" : "id-MLKEM") + parameter_set + '-'));
        const auto curve = halves.second.ec_parameters();
        const std::string second = halves.second.rsa() ? fmt::format("RSA{}", 8 * halves.second.rsa()->modulus.size())
                                   : !curve            ? std::string(halves.second.algorithm().substr(3))
                                   : curve->name().starts_with("brainpool") ? std::string(curve->name())
                                                                            : fmt::format("P{}", curve->field_bits());
        BOOST_TEST(called.find('-' + second + '-') != std::string_view::npos, second);
    }
}

BOOST_AUTO_TEST_CASE(the_public_key_is_that_of_the_seed_and_then_the_other) {
    const auto derived = [](const Bytes& package) { return PrivateKey::decode(package)->public_key()->encode(); };
    BOOST_TEST(derived(composite_package(with_p256, ec_half())) == composite_key(with_p256, point(2)));
    BOOST_TEST(derived(composite_package(with_ed25519, Bytes(32, 2))) ==
               composite_key(with_ed25519, math::edwards_public_key(math::EdwardsCurve::ed25519, Bytes(32, 2))));
}

BOOST_AUTO_TEST_CASE(a_finding_has_the_offset_of_its_member_and_promises_no_repair) {
    const Bytes key = composite_key(with_pkcs1, rsa_key(2048, 4));
    BOOST_TEST(run("spki", key).findings.at(0).offset == key.size() - integer(4).size());
    const Bytes off_curve = composite_key(with_p256, flipped(point(2)));
    BOOST_TEST(run("spki", off_curve).findings.at(0).offset == off_curve.size() - point(2).size());
    const std::string message =
        run("pkcs8", composite_package(with_pss, flipped(rsa_half(2048)))).findings.at(0).message;
    BOOST_TEST((message.starts_with("in the rsa half, ") && message.find("repair") == std::string::npos), message);
}

BOOST_AUTO_TEST_CASE(a_policy_admits_the_whole_by_its_name_and_each_half_by_its_numbers) {
    const Bytes ec = composite_key(with_p256, point(2)), rsa = composite_key(with_pkcs1, rsa_key());
    const std::vector<std::string> whole{composite_oid(with_p256)}, halves{"id-ml-dsa-44", "id-ecPublicKey"},
        p256{"P-256"}, p384{"P-384"};
    BOOST_TEST(run("spki", ec, {.allowed_curves = p256, .allowed_algorithms = whole}).rules() == "");
    BOOST_TEST(run("spki", ec, {.allowed_algorithms = halves}).errors() == "profile.algorithm-not-listed");
    BOOST_TEST(run("spki", ec, {.allowed_curves = p384}).errors() == "profile.curve-not-listed");
    BOOST_TEST(run("spki", rsa, Policy::from_parts({.min_rsa_bits = 3072})->options()).errors() ==
               "profile.min-rsa-bits");
    BOOST_TEST(run("spki", rsa, {.thorough = true}).errors().starts_with("rsa."));
    BOOST_TEST(run("spki", ec, {.profile = Profile::sec1}).errors() == "profile.key-algorithm");
    BOOST_TEST(run("pkcs8", composite_package(with_p256, ec_half()), {.profile = Profile::rfc5480}).rules() == "");
    const Bytes ber = indefinite(0x30, join({odd_number(2048), integer(65537)}));
    BOOST_TEST(!run("spki", composite_key(with_pkcs1, ber), {.ber = true}).ok);
}

BOOST_AUTO_TEST_CASE(a_blocklist_refuses_the_whole_for_either_half_and_for_their_relatives) {
    const Bytes ec = composite_key(with_p256, point(2)), rsa = composite_key(with_pkcs1, rsa_key());
    for (const Bytes& listed : {ec, ec_key(), spki("2.16.840.1.101.3.4.3.17", {}, lattice_half())}) {
        BOOST_TEST(errors_with_list_of(listed, "spki", ec) == "profile.blocked-key");
        BOOST_TEST(errors_with_list_of(listed, "certificate", Signed{ec}.certificate()) == "profile.blocked-key");
        BOOST_TEST(errors_with_list_of(listed, "pkcs8", composite_package(with_p256, ec_half())) ==
                   "profile.blocked-key");
    }
    const Bytes other_exponent = composite_key(with_pss, rsa_key(2048, 17));
    for (const Bytes& listed : {rsa, spki(id::rsa, null(), rsa_key())})
        BOOST_TEST(errors_with_list_of(listed, "spki", other_exponent) == "profile.blocked-key");
    BOOST_TEST(errors_with_list_of(ec_key(named(), point(3)), "spki", ec) == "");
}

BOOST_AUTO_TEST_SUITE_END()
