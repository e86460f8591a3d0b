// Bare keys on the Edwards and Montgomery curves, against the keys that `openssl` makes.
#include "convert/samples.hpp"

using namespace pkixkey;
using namespace support;

namespace {

/// Bare octets that start as a SEQUENCE does may be taken for damaged DER, unless the caller names their type.
Bytes key_unlike_der(const char* curve, std::ptrdiff_t size) {
    for (;;) {
        Bytes pkcs8 = openssl(std::string("genpkey -outform DER -algorithm ") + curve);
        if (pkcs8.end()[-size] != 0x30 && openssl("pkey -inform DER -outform DER -pubout", pkcs8).end()[-size] != 0x30)
            return pkcs8;
    }
}

struct BareEdwardsKey {
    BareEdwardsKey(const char* curve, std::ptrdiff_t size)
        : on_curve{.curve = curve},
          pkcs8(key_unlike_der(curve, size)),
          spki(openssl("pkey -inform DER -outform DER -pubout", pkcs8)),
          seed(pkcs8.end() - size, pkcs8.end()),
          point(spki.end() - size, spki.end()) {}

    Options on_curve;
    Bytes pkcs8, spki, seed, point;
};

const std::vector<BareEdwardsKey>& bare_edwards_keys() {
    static const std::vector<BareEdwardsKey> keys{{"Ed25519", 32}, {"Ed448", 57}, {"X25519", 32}, {"X448", 56}};
    return keys;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(raw_edwards)

BOOST_AUTO_TEST_CASE(bare_octets_are_private_and_a_note_says_so) {
    for (const BareEdwardsKey& key : bare_edwards_keys())
        for (const Bytes& bare : {key.seed, octets(key.seed)}) {
            const Converted assumed = passing(convert(bare, {}, key.on_curve));
            BOOST_TEST((assumed.bytes == key.pkcs8 && assumed.is_private));
            BOOST_TEST(assumed.notes.at(0).ends_with("--type raw-point"));
            const Converted told = passing(convert(bare, {.to = "spki"}, key.on_curve, "raw-private"));
            BOOST_TEST((told.bytes == key.spki && told.notes.empty()));
        }
}

BOOST_AUTO_TEST_CASE(the_type_or_a_bit_string_marks_a_public_key) {
    for (const BareEdwardsKey& key : bare_edwards_keys()) {
        for (const Bytes& bare : {key.point, octets(key.point), bits(key.point)})
            BOOST_TEST(converted(bare, {}, key.on_curve, "raw-point") == key.spki);
        BOOST_TEST(converted(bits(key.point), {}, key.on_curve) == key.spki);
    }
}

BOOST_AUTO_TEST_CASE(a_public_key_beside_the_seed_must_be_its_own) {
    for (const BareEdwardsKey& key : bare_edwards_keys()) {
        for (const Bytes& pair : {join({key.seed, key.point}), join({key.point, key.seed})})
            BOOST_TEST(converted(pair, {}, key.on_curve) == key.pkcs8);
        BOOST_TEST(
            has(convert(join({key.seed, key.seed}), {}, key.on_curve).findings(), "private.public-key-mismatch"));
    }
}

BOOST_AUTO_TEST_CASE(both_halves_are_written_bare) {
    for (const BareEdwardsKey& key : bare_edwards_keys()) {
        const Converted secret = passing(convert(key.pkcs8, {.to = "raw-private"}));
        BOOST_TEST((secret.bytes == key.seed && secret.is_private));
        BOOST_TEST(converted(key.pkcs8, {.to = "raw-point"}) == key.point);
    }
}

BOOST_AUTO_TEST_CASE(a_point_that_fails_is_told_what_fits) {
    const auto expect_hint = [](const Bytes& point, std::string_view hint) {
        const Result<Converted> result = convert(point, {}, {.curve = "Ed25519"}, "raw-point");
        BOOST_TEST((!result && result.findings()[0].message.find(hint) != std::string::npos),
                   describe(result.findings()));
    };
    // The base point of Ed25519 in big-endian, and a small u that is on X25519.
    expect_hint(join({Bytes(31, 0x66), {0x58}}), "reversed");
    expect_hint(join({{4}, Bytes(31)}), "X25519");
}

BOOST_AUTO_TEST_CASE(a_base_point_is_not_taken_for_text) {
    const std::string nine = "09" + std::string(62, '0'), letters = "58" + std::string(62, '6');
    const std::tuple<const char*, Bytes, Bytes> cases[] = {{"X25519", hex(nine), hex(nine)},
                                                           {"X25519", bytes_of(nine), hex(nine)},
                                                           {"Ed25519", bytes_of(letters), hex(letters)}};
    for (const auto& [curve, file, point] : cases) {
        const Block block = Reader(file).next().value();
        BOOST_TEST(passing(pkixkey::convert(block, {.to = "raw-point"}, {"raw-point"}, {.curve = curve})).bytes ==
                   point);
    }
}

BOOST_AUTO_TEST_SUITE_END()
