// Each piece of work runs once for each of its allocations, and that allocation fails.
#include <fmt/core.h>
#include <openssl/err.h>

#include <boost/test/unit_test.hpp>

#include "core/octets.hpp"
#include "fuzz/composite/family.hpp"
#include "fuzz/encrypted.hpp"
#include "fuzz/expect.hpp"
#include "fuzz/numbers.hpp"
#include "math/lattice.hpp"
#include "math/lattice_ring.hpp"
#include "math/numbers.hpp"
#include "math/sha3.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/openssl.hpp"
#include "pkixkey/pkixkey.h"
#include "pkixkey/pkixkey.hpp"
#include "robustness/extremes.hpp"
#include "robustness/heap.hpp"
#include "rules/judge.hpp"
#include "support/containers.hpp"
#include "support/notations.hpp"
#include "support/types.hpp"

namespace pkixkey::test {
namespace {

/// A digest of what some work gave. It allocates nothing.
struct Outcome {
    bool lacked_memory = false;
    std::uint64_t digest = 0;

    template <class Range>
    void add(const Range& octets) noexcept {
        for (const auto octet : octets) digest = digest * 131 + static_cast<std::uint8_t>(octet);
    }

    template <class T>
    bool add(const Result<T>& result) noexcept {
        for (const Finding& finding : result.findings()) {
            lacked_memory |= finding.rule == "limit.memory" && !result;
            add(finding.message);
        }
        digest += result ? 1U : 0U;
        return static_cast<bool>(result);
    }
};

using Work = std::function<void(Outcome&)>;

std::pair<Outcome, HeapRecord> watch(const Work& work, const HeapPlan& plan) {
    Outcome outcome;
    start_watching(plan);
    work(outcome);
    const bool left_errors = ERR_peek_error() != 0;
    const HeapRecord record = stop_watching();
    BOOST_CHECK_MESSAGE(!left_errors, "libcrypto's queue has errors after a failure at " << plan.first_failure);
    return {outcome, record};
}

/// libcrypto keeps a buffer in each slot of its error queue. A leak is there every time.
bool leaks(const Work& work, const HeapPlan& plan) {
    constexpr unsigned error_slots = 16;
    for (unsigned slot = 0; slot <= error_slots; ++slot)
        if (watch(work, plan).second.kept_blocks <= 0) return false;
    return true;
}

/// The first pass also fails the work of a first use, which leaves domains in their caches.
void sweep(const std::string& name, const Work& work, std::span<const Bytes> secrets = {}) {
    BOOST_TEST_CONTEXT(name) {
        std::vector<Outcome> survivors;
        for (const auto& [is_first, for_good] : {std::pair{true, false}, {false, false}, {false, true}}) {
            for (std::size_t failure = 0;; ++failure) {
                const auto [outcome, record] = watch(work, {failure, for_good, secrets});
                if (!outcome.lacked_memory) survivors.push_back(outcome);
                BOOST_REQUIRE_MESSAGE(record.unwiped_blocks == 0, "a secret is freed after a failure at " << failure);
                BOOST_CHECK_MESSAGE(is_first || record.kept_blocks <= 0 || !leaks(work, {failure, for_good}),
                                    record.kept_blocks << " blocks leak after a failure at " << failure);
                if (record.allocations > failure) continue;
                BOOST_REQUIRE(!outcome.lacked_memory && failure > 0);
                break;
            }
        }
        BOOST_CHECK(std::ranges::count(survivors, survivors.back().digest, &Outcome::digest) == std::ssize(survivors));
    }
}

/// For calls that may throw std::bad_alloc. Any other that throws ends the program.
template <class Call>
void may_throw(Outcome& outcome, Call call) {
    try {
        call();
    } catch (const std::bad_alloc&) {
        outcome.lacked_memory = true;
    }
}

Work decoding(std::string_view type, const Bytes& der, const Options& options = {}) {
    return [=](Outcome& outcome) {
        const Result<Value> result = Value::decode(type, der, options);
        if (!outcome.add(result)) return;
        may_throw(outcome, [&] {
            Bytes encoded = result->encode();
            outcome.add(encoded);
            wipe(encoded);
        });
    };
}

constexpr std::array<std::uint8_t, 12> password{'h', 'u', 'n', 't', 'e', 'r', '-', 't', 'w', 'e', 'l', 'v'};

Work converting(const SecretBytes& file, const Changes& changes, ByteView given = password) {
    const Opening opening{.password = [given]() -> std::optional<SecretBytes> {
        try {
            return SecretBytes(given);
        } catch (const std::bad_alloc&) {
            return std::nullopt;
        }
    }};
    return [=](Outcome& outcome) {
        Reader reader(file);
        reader.set_password([&] { return opening.password(); });
        while (const std::optional<Block> block = reader.next()) {
            const Verdict verdict = check(*block, opening);
            const Result<Converted> converted = convert(*block, changes, opening);
            outcome.add(verdict.result);
            if (outcome.add(converted))
                may_throw(outcome, [&] { outcome.add(to_pem(converted->type, converted->bytes)); });
            for (const std::span<const Finding> findings : {verdict.result.findings(), converted.findings()})
                outcome.lacked_memory |= mentions(findings, "input.password-missing");
        }
    };
}

/// A scalar that is below the order of each curve here, and the forms in which a block might hold a part of it.
struct Scalar {
    Scalar(std::string_view curve, std::size_t octets) : curve(curve) {
        value = fuzz::Random(octets).bytes(octets);
        value[0] = 0;
        const Bytes part(value.begin() + 3, value.begin() + 11);
        traces = {part, Bytes(part.rbegin(), part.rend()), Bytes(password.begin(), password.begin() + 8)};
        for (std::size_t shift = 0; shift < 3; ++shift) {
            const SecretBytes text = to_pem("spki", ByteView(value).subspan(2 + shift, 9));
            const auto digits = std::ranges::find(text, '\n') + 1;
            traces.emplace_back(digits, digits + 12);
        }
    }

    EcPrivateKey::Parts parts() const { return {SecretBytes(value), NamedCurve{curve}}; }
    Bytes der(ByteView point = {}) const {
        const Bytes public_key =
            point.empty() ? Bytes() : element_of(explicit_0 | 1, element_of(3, joined({Bytes{0}, point})));
        return sequence({integer(1), element_of(4, value), element_of(explicit_0, oid_element(curve)), public_key});
    }
    Bytes point() const { return *(*EcPrivateKey::from_parts(parts())->public_key()).point(PointForm::compressed); }

    std::string curve;
    Bytes value;
    std::vector<Bytes> traces;
};

/// Eight octets of each secret number in a key, in both orders.
void add_traces(const Value& value, std::vector<Bytes>& traces) {
    for (const Value& child : value.children()) add_traces(child, traces);
    if (!value.children().empty() || !value.is_secret()) return;
    const ByteView part = value.contents().subspan(3, 8);
    traces.emplace_back(part.begin(), part.end());
    traces.emplace_back(part.rbegin(), part.rend());
}

/// One each of RSA, DSA, X9.42 and PKCS #3. Short numbers keep a sweep quick.
std::vector<PrivateKey> keys_of_big_numbers() {
    fuzz::Random random(2);
    const Bytes q = fuzz::random_prime(128, random);
    Bytes j{2}, p;
    for (; !math::is_prime(p = math::add(math::multiply(j, q), Bytes{1})); j = math::add(j, Bytes{2})) continue;
    const Bytes g = math::power(Bytes{2}, j, p);
    const SecretBytes x(fuzz::random_odd_number(120, random));
    return {rsa_private_key(3, 128), *PrivateKey::from_parts(DsaPrivateParts{{p, q, g}, x}),
            *PrivateKey::from_parts(DhPrivateParts{DhParameters::Parts{p, g, q}, x}),
            *PrivateKey::from_parts(DhPrivateParts{Pkcs3Parameters::Parts{p, g}, x})};
}

/// libcrypto does not recover from a failure while it sets itself up.
struct ReadyLibcrypto {
    ReadyLibcrypto() {
        fuzz::Random random(0);
        const Opening opening{.password = [] { return SecretBytes(password); }};
        for (unsigned round = 0; round < 60; ++round) {
            const Bytes key = Scalar("secp128r1", 16).der();
            BOOST_REQUIRE(check(Reader(pem_under_dek_info(key, password, random)).next().value(), opening).result);
            BOOST_REQUIRE(!check({SecretBytes(under_pbes2(key, password, random))}, opening).type.empty());
        }
        BOOST_REQUIRE(!Scalar("secp128r1", 16).point().empty());
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(allocation, ReadyLibcrypto)

BOOST_AUTO_TEST_CASE(the_watch_sees_a_leak_and_an_unwiped_block) {
    const std::array secrets{Bytes(8, 0x5a)};
    std::unique_ptr<Bytes> leak;
    const auto careless = [&](Outcome& outcome) {
        leak = std::make_unique<Bytes>();
        outcome.add(Bytes(20, 0x5a));
        OPENSSL_free(OPENSSL_memdup(secrets[0].data(), secrets[0].size()));
    };
    watch([](Outcome&) {}, {});
    const HeapRecord record = watch(careless, {.secrets = secrets}).second;
    BOOST_TEST(record.kept_blocks == 1);
    BOOST_TEST(record.unwiped_blocks == 2U);
}

BOOST_AUTO_TEST_CASE(first_use_of_a_curve) {
    for (const std::string curve : {"secp112r2", "sect113r2"})
        sweep(curve, decoding("ec-parameters", oid_element(curve)));
}

BOOST_AUTO_TEST_CASE(private_keys_in_each_kind_of_field) {
    for (const auto& [curve, octets] :
         {std::pair{"P-256", 32U}, {"secp112r1", 14U}, {"sect113r1", 15U}, {"c2onb191v4", 24U}}) {
        const Scalar scalar(curve, octets);
        Bytes point = scalar.point();
        sweep(fmt::format("{} sound", curve), decoding("ec-private-key", scalar.der(point)), scalar.traces);
        point[0] ^= 1;
        sweep(fmt::format("{} with another point", curve), decoding("ec-private-key", scalar.der(point)),
              scalar.traces);
    }
}

BOOST_AUTO_TEST_CASE(private_keys_that_are_built_broken_or_ber) {
    const Scalar scalar("P-256", 32);
    const Bytes der = scalar.der();
    const Pkcs8::Parts parts{.parameters = NamedCurve{"P-256"}, .key = scalar.parts()};
    const auto building = [&](Outcome& outcome) {
        const Result<Pkcs8> key = Pkcs8::from_parts(parts);
        if (outcome.add(key) && outcome.add(key->public_key()))
            may_throw(outcome, [&] { outcome.add(key->parts().key.scalar), outcome.add(key->encode()); });
    };
    sweep("from parts", building, scalar.traces);
    const Bytes ber = joined({Bytes{sequence_of, 0x80}, ByteView(der).subspan(2), Bytes{0, 0}});
    const Bytes algorithm = sequence({oid_element("id-ecPublicKey"), oid_element("P-256")});
    sweep("BER in PKCS #8", decoding("pkcs8", sequence({integer(0), algorithm, element_of(4, ber)})), scalar.traces);
    sweep("the wrong type", decoding("spki", der), scalar.traces);
    for (unsigned seed = 0; seed < 12; ++seed) {
        const fuzz::Mutant mutant = fuzz::mutate("ec-private-key", der, seed).value();
        sweep(std::string(mutant.change), decoding("ec-private-key", mutant.bytes), scalar.traces);
    }
}

BOOST_AUTO_TEST_CASE(rsa_dsa_and_dh_private_keys) {
    for (const PrivateKey& key : keys_of_big_numbers()) {
        std::vector<Bytes> traces;
        add_traces(key, traces);
        BOOST_REQUIRE(!traces.empty());
        const std::string name(key.algorithm());
        const SecretBytes der = key.encode();
        sweep(name, decoding("pkcs8", der), traces);
        const auto rebuild = [&](Outcome& outcome) {
            outcome.add(key.public_key());
            may_throw(outcome, [&] {
                if (auto rsa = key.rsa()) {
                    for (auto& prime : rsa->primes) prime.exponent = prime.coefficient = SecretBytes();
                    outcome.add(PrivateKey::from_parts(*rsa));
                }
                if (const auto dsa = key.dsa()) outcome.add(PrivateKey::from_parts(*dsa));
                if (const auto dh = key.dh()) outcome.add(PrivateKey::from_parts(*dh));
            });
        };
        sweep(name + " from parts", rebuild, traces);

        const auto bridge = [&](Outcome& outcome) {
            const Result<EvpPkey> pair = to_openssl(key);
            if (outcome.add(pair)) outcome.add(key_pair_from_openssl(pair->get()));
        };
        BOOST_TEST(watch(bridge, {.secrets = traces}).second.unwiped_blocks == 0U, name << " in the bridge");
        SecretBytes broken = der;
        broken.back() ^= 2;
        for (const std::string_view to : {"pkcs8", "spki", "rsa-private-key", "dsa-private-key"})
            for (const SecretBytes& file : {to_pem("pkcs8", der), broken})
                BOOST_TEST(
                    watch(converting(file, {.to = to, .repair = true}), {.secrets = traces}).second.unwiped_blocks ==
                        0U,
                    name << " to " << to);
    }
}

BOOST_AUTO_TEST_CASE(private_keys_of_rfc_8410) {
    for (const auto& [name, size] :
         {std::pair{"id-Ed25519", 32U}, {"id-Ed448", 57U}, {"id-X25519", 32U}, {"id-X448", 56U}}) {
        const CurvePrivateParts parts{name, SecretBytes(fuzz::Random(size).bytes(size))};
        const std::array traces{Bytes(parts.key.begin() + 8, parts.key.begin() + 16)};
        const PrivateKey key = *PrivateKey::from_parts(parts);
        BOOST_REQUIRE(key.public_key());
        const auto building = [&](Outcome& outcome) {
            const Result<PrivateKey> built = PrivateKey::from_parts(parts);
            if (outcome.add(built) && outcome.add(built->public_key()))
                may_throw(outcome, [&] { outcome.add(built->curve()->key); });
        };
        sweep(name, building, traces);
        sweep(fmt::format("{} in PEM", name), converting(to_pem("pkcs8", key.encode()), {}), traces);
    }
}

BOOST_AUTO_TEST_CASE(lattice_private_keys) {
    for (const auto& [name, scheme] :
         {std::pair{"id-ml-dsa-44", &math::ml_dsa_44}, {"id-alg-ml-kem-512", &math::ml_kem_512}}) {
        const SecretBytes seed(fuzz::Random(1).bytes(scheme->seed_octets));
        const SecretBytes expanded(scheme->generate(seed).expanded_key);
        // The seed, the seed of the noise that follows from it, and the secret vector both packed and as numbers.
        const bool is_kem = scheme == &math::ml_kem_512;
        const WipedBytes seeds =
            is_kem ? math::sha3(math::Sha3::sha3_512, joined({ByteView(seed).first(32), Bytes{2}}), 64)
                   : math::sha3(math::Sha3::shake256, joined({seed, Bytes{4, 4}}), 64);
        ByteView vector = ByteView(expanded).subspan(is_kem ? 0 : 128);
        std::vector<Bytes> traces{joined({ByteView(seed).first(8)}), joined({ByteView(seeds).last(8)}),
                                  joined({vector.first(12)}), Bytes(96)};
        std::memcpy(traces.back().data(), math::unpack(vector, is_kem ? 12 : 3, 1)[0].data(), traces.back().size());

        SecretBytes broken = expanded;
        broken[700] ^= 1;
        const LatticePrivateParts forms[] = {
            {name, seed, expanded}, {name, {}, expanded}, {name, seed}, {name, {}, broken}};
        for (const LatticePrivateParts& parts : forms) {
            const auto building = [&](Outcome& outcome) {
                const Result<PrivateKey> key = PrivateKey::from_parts(parts);
                if (outcome.add(key)) may_throw(outcome, [&] { outcome.add(key->lattice()->expanded_key); });
            };
            if (&parts == &forms[is_kem ? 1 : 0]) sweep(name, building, traces);
            const auto deriving = [&](Outcome& outcome) {
                building(outcome);
                if (const auto key = PrivateKey::from_parts(parts)) outcome.add(key->public_key());
            };
            BOOST_TEST(watch(deriving, {.secrets = traces}).second.unwiped_blocks == 0U, name);
        }
    }
}

BOOST_AUTO_TEST_CASE(composite_private_keys) {
    const Bytes seed = fuzz::Random(1).bytes(32), scalar = fuzz::Random(2).bytes(32);
    const Bytes ec = sequence({integer(1), element_of(4, scalar), element_of(0xa0, oid_element("P-256"))});
    fuzz::Random random(3);
    const Bytes rsa = joined({codec::encode(types::RSAPrivateKey, fuzz::rsa_key_of_size(2048, random))});
    std::vector<Bytes> traces{joined({ByteView(seed).first(8)}), joined({ByteView(scalar).first(8)})};
    add_traces(*PrivateKey::decode(rsa), traces);
    const std::tuple<const char*, Bytes, bool> keys[] = {{"id-MLDSA44-ECDSA-P256-SHA256", ec, true},
                                                         {"id-MLDSA44-Ed25519-SHA512", scalar, true},
                                                         {"id-MLDSA44-RSA2048-PSS-SHA256", rsa, true},
                                                         {"id-MLDSA44-ECDSA-P256-SHA256", scalar, false},
                                                         {"id-MLDSA65-RSA3072-PSS-SHA512", rsa, false}};
    for (const auto& [name, second, is_sound] : keys) {
        const Bytes der = sequence({integer(0), sequence({oid_element(name)}), element_of(4, joined({seed, second}))});
        BOOST_TEST(static_cast<bool>(PrivateKey::decode(der)) == is_sound);
        const auto using_it = [&](Outcome& outcome) {
            const Result<PrivateKey> key = PrivateKey::decode(der);
            if (outcome.add(key) && outcome.add(key->public_key()))
                outcome.add(halves_of(*key).value().second.public_key());
        };
        BOOST_TEST(watch(using_it, {.secrets = traces}).second.unwiped_blocks == 0U, name);
        if (second != rsa) sweep(name, converting(to_pem("pkcs8", der), {.repair = true}), traces);
    }
}

BOOST_AUTO_TEST_CASE(private_keys_of_which_only_the_form_is_known) {
    const Bytes key = fuzz::Random(1).bytes(64);
    const std::array traces{Bytes(key.begin() + 8, key.begin() + 16)};
    for (const ByteView octets : {ByteView(key), ByteView(key).first(63)}) {
        const Bytes der =
            sequence({integer(0), sequence({oid_element("id-slh-dsa-sha2-128s")}), element_of(4, octets)});
        BOOST_TEST(static_cast<bool>(PrivateKey::decode(der)) == (octets.size() == key.size()));
        sweep("SLH-DSA", decoding("pkcs8", der), traces);
        sweep("SLH-DSA in PEM", converting(to_pem("pkcs8", der), {}), traces);
    }
}

BOOST_AUTO_TEST_CASE(files_that_are_read_decrypted_and_converted) {
    const Scalar scalar("P-256", 32);
    const SecretBytes pem = to_pem("ec-private-key", scalar.der());
    sweep("PEM", converting(pem, {.to = "pkcs8", .curve = CurveForm::specified, .repair = true}), scalar.traces);
    sweep("cut off", converting(SecretBytes(ByteView(pem).first(pem.size() - 40)), {}), scalar.traces);
    sweep("bare base64", converting(SecretBytes(ByteView(pem).first(pem.size() - 29).subspan(31)), {}), scalar.traces);
    sweep("DER", converting(SecretBytes(scalar.der()), {.to = "spki"}), scalar.traces);

    fuzz::Random random(0);
    const Bytes pkcs8 = Pkcs8::from_parts({.parameters = NamedCurve{"P-256"}, .key = scalar.parts()})->encode();
    const SecretBytes pbes2 = to_pem("EncryptedPrivateKeyInfo", under_pbes2(pkcs8, password, random));
    const SecretBytes dek_info(pem_under_dek_info(scalar.der(), password, random));
    for (const SecretBytes& file : {pbes2, dek_info}) {
        sweep("the right password", converting(file, {}), scalar.traces);
        sweep("a wrong password", converting(file, {}, ByteView(password).first(9)), scalar.traces);
    }
}

BOOST_AUTO_TEST_CASE(private_keys_in_other_notations) {
    using namespace notations;
    const Scalar scalar("P-256", 32);
    const Bytes octets = *(*EcPrivateKey::from_parts(scalar.parts())->public_key()).point(PointForm::uncompressed);
    const std::string d(scalar.value.begin(), scalar.value.end()), point(octets.begin(), octets.end());
    const std::string jwk = p256_jwk(point.substr(1, 32), point.substr(33), jwk_member("d", d.substr(1)));
    const std::string blob = p256_ssh_blob(point);
    std::vector<Bytes> traces = scalar.traces;
    for (const std::string& digits : {base64url(d.substr(1, 9)), base64url(d.substr(3, 9))})
        traces.emplace_back(digits.begin(), digits.end());
    for (const std::string& text :
         {R"({"keys":[)" + jwk + "]}", jwk.substr(0, jwk.size() - 1),
          padded_base64(ssh_private_file(blob, blob + ssh_strings({mpint(d)}))), "v=DKIM1; p=" + padded_base64(d),
          R"({"key":")" + padded_base64(as_text(scalar.der())) + "\"}"})
        sweep(text.substr(0, 8), converting(SecretBytes(as_bytes(text)), {.to = "jwk", .repair = true}), traces);
}

BOOST_AUTO_TEST_CASE(files_that_are_rewritten_or_listed) {
    using namespace notations;
    const Scalar scalar("P-256", 32);
    const Bytes octets = *(*EcPrivateKey::from_parts(scalar.parts())->public_key()).point(PointForm::uncompressed);
    const std::string d(scalar.value.begin(), scalar.value.end()), point(octets.begin(), octets.end());
    const std::string pem(as_text(to_pem("ec-private-key", scalar.der()))), blob = p256_ssh_blob(point);
    const std::string ssh = "-----BEGIN OPENSSH PRIVATE KEY-----\r\n" +
                            padded_base64(ssh_private_file(blob, blob + ssh_strings({mpint(d)}))) +
                            "\r\n-----END OPENSSH PRIVATE KEY-----";
    const std::string cose =
        "\xa5\1\2\x20\1\x21\x58\x20" + point.substr(1, 32) + "\x22\x58\x20" + point.substr(33) + "\x23\x58\x20" + d;
    for (const std::string& text : {"key: " + padded_base64(pem) + "\nport: 1\n", ssh, cose,
                                    p256_jwk(point.substr(1, 32), point.substr(33), jwk_member("d", d.substr(1)))}) {
        BOOST_REQUIRE(rewrite(as_bytes(text), {.repair = true}));
        const auto rewriting = [&](Outcome& outcome) {
            if (const Result<Converted> file = rewrite(as_bytes(text), {.repair = true}); outcome.add(file))
                outcome.add(file->bytes);
            may_throw(outcome, [&] { outcome.digest += static_cast<unsigned>(layout_of(as_bytes(text))); });
        };
        sweep(text.substr(0, 8), rewriting, scalar.traces);
    }
    const Block block{.bytes = SecretBytes(scalar.der())};
    sweep(
        "its octets", [&](Outcome& outcome) { outcome.add(check(block, {.lists_octets = true}).result); },
        scalar.traces);
    sweep(
        "for OpenSSH", [&](Outcome& outcome) { outcome.add(convert(block, {.to = "openssh-private"})); },
        scalar.traces);
}

BOOST_AUTO_TEST_CASE(containers) {
    Scalar scalar("secp128r1", 16);
    scalar.traces.push_back({0, 'h', 0, 'u', 0, 'n', 0, 't'});
    const Bytes key = Pkcs8::from_parts({.parameters = NamedCurve{"secp128r1"}, .key = scalar.parts()})->encode();
    const container_samples::Writer der{.password = {password.begin(), password.end()}, .iterations = 1},
        ber{.is_ber = true, .password = der.password, .iterations = 1};
    const SecretBytes shrouded(der.pfx(der.safe(der.shrouded_bag(key))));
    sweep("a shrouded key", converting(shrouded, {}), scalar.traces);
    sweep("a wrong password", converting(shrouded, {}, ByteView(password).first(9)), scalar.traces);
    sweep("BER", converting(SecretBytes(ber.pfx_with_pbmac1(ber.safe(ber.key_bag(key)))), {}), scalar.traces);
    sweep("a safe", converting(SecretBytes(der.pfx_without_mac(der.encrypted_safe(der.key_bag(key)))), {}),
          scalar.traces);
    sweep("a key store",
          converting(
              SecretBytes(as_bytes(notations::java_key_store({notations::trusted_entry(as_text(certificate({})))}))),
              {}));
    sweep("PKCS #7", converting(SecretBytes(ber.signed_data(certificate({}))), {}));
}

// In some versions of libcrypto, its 600,000 iterations allocate too often for a sweep.
BOOST_AUTO_TEST_CASE(encryption_fails_cleanly_before_its_iterations) {
    const Scalar scalar("P-256", 32);
    const Pkcs8 key = *Pkcs8::from_parts({.parameters = NamedCurve{"P-256"}, .key = scalar.parts()});
    BOOST_REQUIRE(encrypt_pkcs8(key, password));
    for (std::size_t failure = 0; failure < 100; ++failure) {
        const auto [outcome, record] =
            watch([&](Outcome& each) { each.add(encrypt_pkcs8(key, password)); }, {failure, true, scalar.traces});
        BOOST_TEST(record.unwiped_blocks == 0U);
        if (failure > 0 && record.allocations <= failure) break;
        BOOST_TEST(outcome.lacked_memory);
    }
}

BOOST_AUTO_TEST_CASE(every_type_sound_and_broken) {
    constexpr std::size_t most_allocations = 400;
    for (const std::string_view type : short_type_names()) {
        for (unsigned seed = 0; seed < 3; ++seed) {
            const Bytes der = fuzz::generate(type, seed).value();
            for (const Bytes& input : {der, fuzz::mutate(type, der, seed).value().bytes})
                if (watch(decoding(type, input), {}).second.allocations <= most_allocations)
                    sweep(fmt::format("{} of seed {}", type, seed), decoding(type, input));
        }
    }
}

BOOST_AUTO_TEST_CASE(the_c_library) {
    const Bytes file = fuzz::generate("pkcs8", 0, {.allowed_algorithms = {"id-Ed25519"}}).value();
    sweep("pkixkey.h", [&](Outcome& outcome) {
        pkixkey_policy* policy = pkixkey_policy_default();
        pkixkey_verdicts* checked = pkixkey_check(policy, file.data(), file.size(), nullptr, nullptr, 0);
        pkixkey_verdicts* converted = pkixkey_convert(pkixkey_verdicts_at(checked, 0), "spki", PKIXKEY_CONVERT_PEM);
        for (const pkixkey_verdicts* verdicts : {checked, converted}) {
            const pkixkey_verdict* verdict = pkixkey_verdicts_at(verdicts, 0);
            for (std::size_t at = 0; const pkixkey_finding* finding = pkixkey_verdict_finding(verdict, at); ++at)
                outcome.lacked_memory |= pkixkey_finding_rule(finding) == std::string_view("limit.memory") &&
                                         pkixkey_verdicts_ok(verdicts) == 0;
            std::size_t size = 0;
            for (const auto octets_of : {pkixkey_verdict_bytes, pkixkey_verdict_public_key}) {
                const unsigned char* start = octets_of(verdict, &size);
                outcome.add(ByteView(start, size));
            }
        }
        pkixkey_verdicts_free(converted);
        pkixkey_verdicts_free(checked);
        pkixkey_policy_free(policy);
    });
}

BOOST_AUTO_TEST_CASE(an_issuer_from_a_file) {
    const SecretBytes file = to_pem("certificate", certificate({}));
    sweep("read_issuer", [&](Outcome& outcome) {
        Reader reader(file);
        outcome.add(read_issuer(reader));
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
