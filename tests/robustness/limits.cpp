// Each limit just under and just over, within 1 GiB of address space.
#include <sys/resource.h>

#include <boost/test/unit_test.hpp>

#include "fuzz/expect.hpp"
#include "fuzz/numbers.hpp"
#include "pkixkey/pkixkey.hpp"
#include "robustness/extremes.hpp"

namespace pkixkey::test {
namespace {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool is_sanitized = true;
#elif defined(__has_feature)
constexpr bool is_sanitized = __has_feature(address_sanitizer) || __has_feature(thread_sanitizer);
#else
constexpr bool is_sanitized = false;
#endif

struct OneGibibyte {
    OneGibibyte() {
        // A sanitizer reserves terabytes for itself.
        const rlimit space{1024 * mebibyte, 1024 * mebibyte};
        BOOST_REQUIRE(is_sanitized || setrlimit(RLIMIT_AS, &space) == 0);
    }
};

void require_within(std::string_view type, ByteView der, const Options& options = {}) {
    const Result<Value> result = Value::decode(type, der, options);
    BOOST_CHECK_MESSAGE(result, type << describe(result.findings()));
}

/// The limit is the only error: nothing was computed after it.
void require_past(std::string_view rule, std::string_view type, ByteView der, const Options& options = {}) {
    const Result<Value> result = Value::decode(type, der, options);
    BOOST_TEST(!result);
    for (const Finding& finding : result.findings())
        BOOST_CHECK_MESSAGE(finding.severity == Severity::warning || finding.rule == rule,
                            type << describe(result.findings()));
}

Bytes long_name(std::size_t filling) {
    return name_part(element_of(4, Bytes(filling)));
}

Bytes encrypted_key(std::int64_t iterations) {
    const Bytes kdf = sequence({oid_element("id-PBKDF2"), sequence({element_of(4, Bytes(8)), integer(iterations)})});
    const Bytes cipher = sequence({oid_element("aes128-CBC-PAD"), element_of(4, Bytes(16))});
    return sequence({sequence({oid_element("id-PBES2"), sequence({kdf, cipher})}), element_of(4, Bytes(32))});
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(limits, OneGibibyte)

BOOST_AUTO_TEST_CASE(size_of_a_key_a_certificate_and_a_request) {
    const auto key = [](std::size_t filling) {
        const Bytes label =
            element_of(explicit_0 | 2, sequence({oid_element("id-pSpecified"), element_of(4, Bytes(filling))}));
        return spki("id-RSAES-OAEP", sequence({label}), sequence({integer(fuzz::bits_long(2048)), integer(3)}));
    };
    const std::pair<std::string_view, Bytes (*)(std::size_t)> kinds[] = {
        {"spki", key},
        {"certificate", [](std::size_t filling) { return certificate(long_name(filling)); }},
        {"csr", [](std::size_t filling) { return request(long_name(filling)); }},
    };
    for (const auto& [type, make] : kinds) {
        const Bytes largest = of_size(mebibyte, make), too_large = of_size(mebibyte + 1, make);
        require_within(type, largest);
        require_past("limit.size", type, too_large);
        require_past("limit.size", type, too_large, {.limits = {.object_octets = 2 * mebibyte}});
        require_past("limit.size", type, largest, {.limits = {.object_octets = mebibyte - 1}});
        BOOST_CHECK(check(Reader(to_pem(type, largest)).next().value()).result);
        BOOST_CHECK(mentions(check(Reader(to_pem(type, too_large)).next().value()).result.findings(), "limit."));
    }
}

BOOST_AUTO_TEST_CASE(size_of_a_crl) {
    const auto entry = [](std::size_t filling) {
        return sequence({integer(1), any_time(), sequence({opaque_extension(filling)})});
    };
    const Bytes entries = repeated(entry(100'000), 256 * mebibyte - 70'000);
    const auto make = [&](std::size_t filling) { return crl({}, entries, opaque_extension(filling - entries.size())); };
    Bytes object = of_size(256 * mebibyte, make);
    require_within("crl", object);
    object = Bytes();
    require_past("limit.size", "crl", of_size(256 * mebibyte + 1, make));
}

BOOST_AUTO_TEST_CASE(work) {
    const Bytes plain = sequence({integer(1), any_time()}), ber = ber_crl_entry();
    constexpr std::size_t ber_entries = (std::size_t{1} << 20) / 3;
    require_within("crl", crl({}, repeated(ber, (ber_entries - 10'000) * ber.size())), {.ber = true});
    require_past("limit.work", "crl", crl({}, repeated(ber, ber_entries * ber.size())), {.ber = true});
    require_within("crl", crl({}, repeated(plain, 2 * ber_entries * plain.size())));
    // Plain entries count for little on the way to one in BER.
    const Bytes usual = sequence({integer(Bytes(8, 1)), any_time()});
    require_within("crl", crl({}, joined({repeated(usual, 2 * ber_entries * usual.size()), ber})), {.ber = true});
    const Bytes empty_part{set_of, 0};
    require_within("certificate", certificate(repeated(empty_part, mebibyte - 1000)));
    require_past("limit.work", "crl", crl(repeated(empty_part, 8 * mebibyte), {}));
    // A value that is only carried counts once.
    require_within("crl", crl(name_part(sequence({repeated(Bytes{5, 0}, 8 * mebibyte)})), {}));
}

BOOST_AUTO_TEST_CASE(nesting) {
    // A value in a name is inside five levels.
    Bytes value{5, 0};
    for (unsigned level = 5; level < 32; ++level) value = sequence({value});
    require_within("certificate", certificate(name_part(value)));
    require_past("limit.nesting", "certificate", certificate(name_part(sequence({value}))));
    require_past("limit.nesting", "certificate", certificate(name_part(value)), {.limits = {.nesting = 31}});
    const Bytes bottomless = repeated(Bytes{sequence_of, 0x80}, mebibyte);
    require_past("limit.nesting", "pkcs8", bottomless);
    require_past("limit.nesting", "pkcs8", repeated(Bytes{0x24, 0x80}, mebibyte));
}

BOOST_AUTO_TEST_CASE(field_size) {
    const Bytes curve = largest_curve();
    BOOST_TEST(EcParameters::decode(curve)->field_bits() == 661U);
    require_past("limit.field", "ec-parameters", curve, {.limits = {.field_bits = 660}});
    require_past("limit.field", "Prime-p", integer(fuzz::bits_long(662)));
    const auto binary_field = [](unsigned m) { return sequence({integer(m), oid_element("gnBasis"), Bytes{5, 0}}); };
    require_within("Characteristic-two", binary_field(661));
    require_past("limit.field", "Characteristic-two", binary_field(662));
    require_past("limit.field", "ec-parameters", normal_basis_curve(662));
}

BOOST_AUTO_TEST_CASE(prime_size) {
    require_within("spki", safe_prime_key(8192));
    require_past("limit.prime", "spki", safe_prime_key(8192), {.limits = {.prime_bits = 8191}});
    for (const std::string_view type : {"dsa-parameters", "dh-parameters"})
        require_past("limit.prime", type, sequence({integer(fuzz::bits_long(8193)), integer(3), integer(3)}));
}

BOOST_AUTO_TEST_CASE(modulus_size) {
    require_within("spki", rsa_key(32768));
    require_past("limit.modulus", "spki", rsa_key(32769));
}

BOOST_AUTO_TEST_CASE(supplemental_points) {
    require_within("spki", supplemented_key(oid_element("secp112r1"), 64));
    require_past("limit.supplemental-points", "spki", supplemented_key(oid_element("secp112r1"), 65));
}

// A key within the limit gets as far as asking for its password.
BOOST_AUTO_TEST_CASE(iterations) {
    BOOST_TEST(check({SecretBytes(encrypted_key(10'000'000))}).result.findings()[0].rule == "input.password-missing");
    BOOST_TEST(check({SecretBytes(encrypted_key(10'000'001))}).result.findings()[0].rule == "limit.iterations");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
