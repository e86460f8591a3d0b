// ML-DSA and ML-KEM private keys: their three forms, those from before the RFCs, and ML-DSA as a JWK.
#include "convert/samples.hpp"
#include "math/hash.hpp"
#include "math/lattice.hpp"
#include "support/notations.hpp"

using namespace pkixkey;
using namespace support;

namespace {

struct LatticeSample {
    LatticeSample(const std::string& arcs, const math::LatticeScheme& scheme, const Bytes& seed_start = {})
        : algorithm(sequence({oid("2.16.840.1.101.3.4." + arcs)})),
          seed(join({seed_start, Bytes(scheme.seed_octets - seed_start.size(), 1)})) {
        const math::LatticeKeyPair pair = scheme.generate(seed);
        expanded.assign(pair.expanded_key.begin(), pair.expanded_key.end());
        public_key = pair.public_key;
    }

    Bytes package(const Bytes& key) const { return sequence({integer({}), algorithm, octets(key)}); }
    Bytes in(PrivateForm form) const {
        if (form == PrivateForm::both) return package(sequence({octets(seed), octets(expanded)}));
        return package(form == PrivateForm::seed ? tlv(0x80, {seed}) : octets(expanded));
    }

    Bytes algorithm, seed, expanded, public_key;
};

std::vector<LatticeSample> lattice_samples() {
    return {{"3.17", math::ml_dsa_44}, {"3.18", math::ml_dsa_65}, {"3.19", math::ml_dsa_87}, {"3.32", math::ml_dsa_44},
            {"4.1", math::ml_kem_512}, {"4.2", math::ml_kem_768}, {"4.3", math::ml_kem_1024}};
}

std::string text_of_octets(const Bytes& octets) {
    return {octets.begin(), octets.end()};
}

Result<Converted> convert_text(const std::string& text, const Changes& changes) {
    const Bytes file = bytes_of(text);
    return pkixkey::convert(Reader(file).next().value(), changes);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lattice_forms)

BOOST_AUTO_TEST_CASE(each_form_gives_those_that_follow_from_it) {
    using enum PrivateForm;
    for (const LatticeSample& key : lattice_samples()) {
        for (const PrivateForm from : {seed, expanded, both}) {
            for (const PrivateForm to : {seed, expanded, both}) {
                const Result<Converted> result = support::convert(key.in(from), {.private_form = to});
                if (from == expanded && to != expanded) {
                    check_refused(result, "input.conversion", "seed");
                    continue;
                }
                BOOST_TEST((result && result->is_private && result->bytes == key.in(to)));
                BOOST_TEST(result.findings().size() == (from != expanded && to == expanded ? 1U : 0U));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_new_form_keeps_the_rest_of_the_package_and_needs_such_a_key) {
    const LatticeSample key("3.17", math::ml_dsa_44);
    const auto second_version = [&](const Bytes& inner) {
        return sequence({integer({1}), key.algorithm, octets(inner), tlv(0xa0, {}), tlv(0x81, {{0}, key.public_key})});
    };
    BOOST_TEST(converted(second_version(sequence({octets(key.seed), octets(key.expanded)})),
                         {.private_form = PrivateForm::seed}) == second_version(tlv(0x80, {key.seed})));
    const Sample ec;
    for (const Bytes& other :
         {ec.key(), ec.pkcs8(ec.key()), ec.signature, sequence({key.algorithm, bits(key.public_key)})})
        check_refused(support::convert(other, {.private_form = PrivateForm::seed}), "input.conversion",
                      "only an ML-DSA");
}

BOOST_AUTO_TEST_CASE(an_early_form_is_named_and_mended) {
    for (const LatticeSample& key : lattice_samples()) {
        const Bytes pair = join({key.expanded, key.public_key});
        const std::tuple<Bytes, const char*, PrivateForm> forms[] = {
            {key.seed, "a bare seed", PrivateForm::seed},
            {octets(key.seed), "a seed without its tag", PrivateForm::seed},
            {key.expanded, "a bare expanded key", PrivateForm::expanded},
            {pair, "and then the public key", PrivateForm::expanded},
            {octets(pair), "and then the public key", PrivateForm::expanded}};
        for (const auto& [inner, name, form] : forms) {
            for (const char* words : {name, "--repair"})
                check_refused(PrivateKey::decode(key.package(inner)), "", words);
            BOOST_TEST(converted(key.package(inner), {.repair = true}) == key.in(form));
        }
        BOOST_TEST(converted(key.package(key.seed), {.repair = true, .private_form = PrivateForm::both}) ==
                   key.in(PrivateForm::both));

        Bytes stranger = pair;
        stranger.back() ^= 1;
        check_refused(support::convert(key.package(octets(stranger)), {.repair = true}), "schema.constraint",
                      "cannot be mended");
        BOOST_TEST(!support::convert(key.package(Bytes(key.seed.size() - 1, 1)), {.repair = true}));
    }
}

BOOST_AUTO_TEST_CASE(a_bare_seed_may_start_like_der) {
    for (const Bytes& start :
         {Bytes{0x80, 30}, Bytes{4, 30}, Bytes{0x30, 30}, Bytes{0x30, 5, 0}, Bytes{0x30, 30, 4, 28}}) {
        const LatticeSample key("3.17", math::ml_dsa_44, start);
        check_refused(PrivateKey::decode(key.package(key.seed)), "", "a bare seed");
        BOOST_TEST(converted(key.package(key.seed), {.repair = true}) == key.in(PrivateForm::seed));
    }
}

BOOST_AUTO_TEST_CASE(ml_dsa_is_a_jwk_of_the_type_akp) {
    using notations::base64url;
    const std::vector<LatticeSample> keys = lattice_samples();
    for (const auto& [key, name] : {std::pair{keys[0], "ML-DSA-44"}, {keys[1], "ML-DSA-65"}, {keys[2], "ML-DSA-87"}}) {
        const auto jwk = [&, &sample = key, alg = name](const std::string& more = {}) {
            return std::string(R"({"alg":")") + alg + R"(","kty":"AKP")" + more + R"(,"pub":")" +
                   base64url(text_of_octets(sample.public_key)) + "\"}";
        };
        const auto with_seed = [&](const Bytes& seed) {
            return jwk(R"(,"priv":")" + base64url(text_of_octets(seed)) + '"');
        };
        const Bytes info = sequence({key.algorithm, bits(key.public_key)});
        BOOST_TEST(text_of_octets(converted(info, {.to = "jwk"})) == jwk() + '\n');
        BOOST_TEST(text_of_octets(converted(key.in(PrivateForm::both), {.to = "jwk"})) == with_seed(key.seed) + '\n');
        check_refused(support::convert(key.in(PrivateForm::expanded), {.to = "jwk"}), "input.conversion", "seed");
        BOOST_TEST(convert_text(jwk(), {}).findings().empty());
        BOOST_TEST(passing(convert_text(jwk(), {})).bytes == info);
        BOOST_TEST(passing(convert_text(with_seed(key.seed), {})).bytes == key.in(PrivateForm::seed));
        BOOST_TEST(fingerprints_of(*PublicKey::decode(info))->jwk.value() ==
                   base64url(text_of_octets(math::digest(math::Hash::sha256, bytes_of(jwk())))));

        check_refused(convert_text(with_seed(Bytes(32)), {}), "private.public-key-mismatch");
        check_refused(convert_text(with_seed(key.expanded), {.repair = true}), "input.jwk-width");
        for (const char* more : {R"(,"use":"enc")", R"(,"key_ops":["deriveKey"])", R"(,"d":"AQAB")"})
            check_refused(convert_text(jwk(more), {}), "input.jwk-conflict");
    }
    for (const char* members : {"", R"("alg":"Ed25519",)", R"("alg":"ML-KEM-512",)"})
        check_refused(convert_text(std::string(R"({"kty":"AKP",)") + members + R"("pub":"AQAB"})", {}),
                      "input.jwk-member", "alg");
    for (const std::size_t other : {3U, 4U})
        check_refused(support::convert(keys[other].in(PrivateForm::seed), {.to = "jwk"}), "input.conversion");
}

BOOST_AUTO_TEST_SUITE_END()
