// libcrypto's parsers and checks on the same keys. Where the verdicts differ, a reason here must explain it.
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/objects.h>
#include <openssl/x509.h>

#include <map>

#include "fuzz/mutation.hpp"
#include "math/big_number.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/pkixkey.hpp"
#include "properties/samples.hpp"

namespace pkixkey::test {
namespace {

using math::Owned;

/// With all the checks that it has, but for the primes of a DSA or DH group, which take it seconds.
bool libcrypto_accepts(std::string_view type, ByteView der) {
    const std::uint8_t* at = der.data();
    const auto size = static_cast<long>(der.size());
    const bool is_public = type == "spki";
    const int traditional_type = type == "rsa-private-key" ? EVP_PKEY_RSA : EVP_PKEY_EC;
    const Owned<EVP_PKEY, EVP_PKEY_free> key(is_public         ? d2i_PUBKEY(nullptr, &at, size)
                                             : type == "pkcs8" ? d2i_AutoPrivateKey(nullptr, &at, size)
                                                               : d2i_PrivateKey(traditional_type, nullptr, &at, size));
    bool accepts = key != nullptr && at == der.data() + der.size();
    if (accepts) {
        const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context(EVP_PKEY_CTX_new(key.get(), nullptr));
        const bool is_ec = EVP_PKEY_is_a(key.get(), "EC") == 1;
        const bool has_group =
            EVP_PKEY_is_a(key.get(), "DSA") + EVP_PKEY_is_a(key.get(), "DH") + EVP_PKEY_is_a(key.get(), "DHX") > 0;
        accepts =
            (!is_ec || EVP_PKEY_param_check(context.get()) == 1) && (is_public   ? EVP_PKEY_public_check
                                                                     : has_group ? EVP_PKEY_private_check
                                                                                 : EVP_PKEY_check)(context.get()) == 1;
    }
    ERR_clear_error();
    return accepts;
}

template <class Test>
bool has(const Value& value, Test test) {
    return test(value) || std::ranges::any_of(value.children(), [&](const Value& child) { return has(child, test); });
}

/// What libcrypto 3.0 lacks, if a sound key needs it.
std::string_view missing_feature(const Value& key) {
    const auto has_oid = [&](auto test) {
        return has(key, [&](const Value& part) { return part.kind() == Value::Kind::oid && test(part.label()); });
    };
    const std::optional<Value> identifier =
        key.find("algorithm") ? key.find("algorithm") : key.find("privateKeyAlgorithm");
    constexpr std::array known{"id-ecPublicKey", "rsaEncryption", "id-RSASSA-PSS", "id-dsa",   "dhpublicnumber",
                               "id-X25519",      "id-X448",       "id-Ed25519",    "id-Ed448", "dhKeyAgreement"};
    if (identifier && std::ranges::count(known, identifier->children()[0].label()) == 0) return "the algorithm";
    if (has_oid([](std::string_view name) { return name == "gnBasis" || name.starts_with("c2onb"); }))
        return "normal bases";
    if (has(key, [](const Value& part) { return part.member_name() == "hash"; })) return "the member hash";
    if (has(key, [](const Value& part) { return part.member_name() == "implicitCurve"; }))
        return "NULL for the inner curve";
    if (key.find("privateKeyAlgorithm") && key.find("publicKey")) return "the second version of PKCS #8";
    return {};
}

/// The rules that libcrypto 3.0 does not always enforce.
const std::map<std::string_view, std::string_view> leniencies{
    {"profile.", "it has no profiles"},
    {"der.tag", "it takes a long tag for a short one"},
    {"der.length", "it reads BER"},
    {"der.constructed-string", "it reads BER"},
    {"der.integer", "it takes an empty or padded number"},
    {"der.left-over", "it ignores what follows the value inside a string"},
    {"schema.constraint", "it ignores versions"},
    {"schema.missing-parameters", "it does not ask for RSA's NULL"},
    {"schema.size", "it ignores unused bits"},
    {"curve.anomalous", "it does not test a curve against the known attacks"},
    {"curve.embedding-degree", "it does not test a curve against the known attacks"},
    {"curve.coefficient-", "it reduces a and b, whatever their length"},
    {"curve.cofactor", "it ignores the cofactor of what it takes for a named curve"},
    {"curve.seed-", "it does not verify seeds"},
    {"point.form", "it takes hybrid points"},
    {"point.small-order", "it takes any octets for an Edwards or Montgomery key"},
    {"point.edwards-", "it takes any octets for an Edwards or Montgomery key"},
    {"private.length", "it takes a scalar of any length"},
    {"private.pkcs8-version", "it ignores versions"},
    {"rsa.exponent", "it does not compare the exponent with the modulus"},
    {"rsa.small-factor", "it takes any primes for a private key"},
    {"rsa.close-primes", "it takes any primes for a private key"},
    {"rsa.perfect-power", "it takes the square of a composite number"},
    {"curve.order-range", "it has taken an order of 1 in PKCS #8"},
    {"rsa.roca", "it takes any primes for a private key"},
    {"rsa.pss-salt", "it looks for room only when it signs"},
    {"private.rsa-version", "it goes by the version, and ignores the members that this rules out"},
    {"dsa.generator", "its check of a public key leaves out the group"},
    {"curve.large-cofactor", "it takes any cofactor"},
    {"dsa.p", "its check of a public key leaves out the group"},
    {"dh.p", "its check of a public key leaves out the group"},
    {"dh.generator", "its check of a public key leaves out the group"},
    {"dh.validation-form", "it carries the seed and counter without reading them"},
    {"dh.private-value-length", "its check of a public key leaves out the group"},
    {"dh.q", "its check of a key does not test q"},
    {"limit.prime", "its limits are others than ours"},
    {"private.curve-mismatch", "it goes by one of the two curves"},
    {"private.small-scalar", "it does not search for weak secrets"},
    {"rsa.short-private-exponent", "it does not search for weak secrets"},
    {"dh.j", "its check of a public key leaves out the group"},
};

std::string_view leniency_for(std::string_view rule) {
    for (const auto& [prefix, reason] : leniencies)
        if (prefix.ends_with('.') || prefix.ends_with('-') ? rule.starts_with(prefix) : rule == prefix) return reason;
    return {};
}

std::vector<Sample> keys() {
    std::vector<Sample> found;
    std::ranges::copy_if(top_level_samples(), std::back_inserter(found), [](const Sample& drawn) {
        return drawn.type == "spki" || drawn.type == "ec-private-key" || drawn.type == "pkcs8";
    });
    return found;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(second_opinion)

BOOST_AUTO_TEST_CASE(libcrypto_accepts_the_sound_keys_that_it_can_read) {
    unsigned agreed = 0;
    for (const Sample& drawn : keys()) {
        if (!missing_feature(*Value::decode(drawn.type, drawn.der, drawn.options())).empty()) continue;
        BOOST_CHECK_MESSAGE(libcrypto_accepts(drawn.type, drawn.der), drawn.label());
        ++agreed;
    }
    BOOST_TEST(agreed >= 40U);
}

BOOST_AUTO_TEST_CASE(libcrypto_refuses_the_broken_keys_but_for_rules_that_it_lacks) {
    unsigned agreed = 0;
    for (const Sample& drawn : keys()) {
        if (!missing_feature(*Value::decode(drawn.type, drawn.der, drawn.options())).empty()) continue;
        const auto mutant =
            fuzz::mutate(drawn.type, drawn.der, drawn.seed, profiles[static_cast<std::size_t>(drawn.profile)].name)
                .value();
        // libcrypto carries attributes without reading them.
        if (!leniency_for(mutant.rule).empty() || mutant.path.starts_with("attributes")) continue;
        BOOST_CHECK_MESSAGE(!libcrypto_accepts(drawn.type, mutant.bytes),
                            mutant.rule << ": " << mutant.change << " at " << mutant.path << " of " << drawn.label());
        ++agreed;
    }
    BOOST_TEST(agreed >= 20U);
}

BOOST_AUTO_TEST_CASE(libcrypto_agrees_on_rsa_private_keys_and_on_each_wrong_number) {
    // libcrypto makes a negative INTEGER positive, which gives the sound key back.
    const auto is_lenient = [](const fuzz::Mutation& mutation) {
        return mutation.change.starts_with("negated") || mutation.rule == "private.rsa-version";
    };
    constexpr std::string_view type = "rsa-private-key";
    std::map<std::string, unsigned> tried;
    fuzz::Random random(1);
    for (unsigned seed = 0; seed < rounds(10); ++seed) {
        const Sample drawn = sample(type, seed);
        BOOST_CHECK_MESSAGE(libcrypto_accepts(type, drawn.der), drawn.label());
        const fuzz::Subject subject(schema_of(type), drawn.der, drawn.options());
        for (const fuzz::Mutation* mutation : fuzz::mutations_at(fuzz::Level::meaning)) {
            for (const codec::Node* node : subject.nodes()) {
                const fuzz::Replacement mutant = subject.apply(*mutation, *node, random);
                const std::string change = fmt::format("{} at {}", mutation->change, Place(*node).path);
                if (!mutant || is_lenient(*mutation) || tried[change]++ >= rounds(1)) continue;
                BOOST_CHECK_MESSAGE(!judge(type, *mutant, drawn.options()).ok && !libcrypto_accepts(type, *mutant),
                                    change << " of " << drawn.label());
            }
        }
    }
    BOOST_TEST(tried.size() >= 20U);
}

BOOST_AUTO_TEST_CASE(libcrypto_reads_the_certificates_requests_and_crls) {
    for (const Sample& drawn : top_level_samples()) {
        const std::uint8_t* at = drawn.der.data();
        const auto size = static_cast<long>(drawn.der.size());
        if (drawn.type == "certificate")
            X509_free(d2i_X509(nullptr, &at, size));
        else if (drawn.type == "csr")
            X509_REQ_free(d2i_X509_REQ(nullptr, &at, size));
        else if (drawn.type == "crl")
            X509_CRL_free(d2i_X509_CRL(nullptr, &at, size));
        else
            continue;
        BOOST_CHECK_MESSAGE(at == drawn.der.data() + size, drawn.label());
        ERR_clear_error();
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
