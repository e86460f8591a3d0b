// What --thorough finds in the keys on a curve, in every form that they have.
#include <boost/test/unit_test.hpp>

#include "math/hash.hpp"
#include "math/numbers.hpp"
#include "math/weak_modulus.hpp"
#include "pkixkey/pkixkey.hpp"
#include "rules/outcome.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

std::string thorough_errors(const Bytes& der) {
    return outcome(check({.bytes = SecretBytes(der)}, {}, {.thorough = true}).result).errors();
}

Bytes pair_with_scalar(const std::string& curve, const Bytes& number) {
    const SecretBytes secret(math::padded(number, math::trimmed(order_of(curve)).size()));
    return EcPrivateKey::from_parts({.scalar = secret, .parameters = pkixkey::NamedCurve{curve}})->encode();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(weak_keys)

BOOST_AUTO_TEST_CASE(a_scalar_near_either_end_is_found) {
    for (const std::string curve : {"secp112r2", "P-256", "secp256k1", "brainpoolP384r1", "P-521"}) {
        for (const unsigned k :
             {1U, 2U, 256U, 257U, 512U, 513U, 514U, 769U, 770U, 8208U, 65535U, 65536U, 65537U, 65920U}) {
            BOOST_TEST_INFO_SCOPE(curve << ' ' << k);
            const std::string expected = k <= 65536 ? "private.small-scalar" : "";
            BOOST_TEST(thorough_errors(ec_key(named(curve), point(k, curve))) == expected);
            BOOST_TEST(thorough_errors(pair_with_scalar(
                           curve, math::subtract(order_of(curve), math::from_unsigned(k)))) == expected);
        }
    }
}

BOOST_AUTO_TEST_CASE(no_form_hides_it) {
    const Bytes key = ec_key(named(), compressed(point(2), 3));
    for (const Bytes& der : {key, ec_key(spelled().der()), spki(id::ecdh, named(), point(2)), private_key(), pkcs8(),
                             Signed{.key = key}.certificate(), Signed{.key = key}.request()}) {
        BOOST_TEST(thorough_errors(der) == "private.small-scalar");
        BOOST_TEST(!!check({.bytes = SecretBytes(der)}).result);
    }
    BOOST_TEST(run("ECPoint", octets(point(2)), {.curve = "P-256", .thorough = true}).errors() ==
               "private.small-scalar");
    BOOST_TEST(run("spki", ec_key(), {.profile = Profile::cabf_tls}).errors() == "private.small-scalar");
}

BOOST_AUTO_TEST_CASE(a_pattern_is_a_repeat_or_a_lack_of_balance) {
    Bytes random;
    for (std::uint8_t block = 0; block < 8; ++block)
        random = join({random, math::digest(math::Hash::sha256, Bytes{block})});
    const auto changed = [&](auto change) {
        Bytes number = random;
        for (std::size_t at = 0; at < number.size(); ++at) number[at] = static_cast<std::uint8_t>(change(at));
        return math::has_pattern(number);
    };
    BOOST_TEST(!math::has_pattern(random));
    BOOST_TEST(changed([&](std::size_t at) { return at / 9 == 5 ? 0 : random[at]; }));
    BOOST_TEST(changed([&](std::size_t at) { return random[at % 248]; }));
    BOOST_TEST(changed([&](std::size_t at) { return random[at] & random[255 - at / 2]; }));
    BOOST_TEST(changed([&](std::size_t at) { return at % 4 == 0 ? 0x55 : random[at]; }));
}

BOOST_AUTO_TEST_SUITE_END()
