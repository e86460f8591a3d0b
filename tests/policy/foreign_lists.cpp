// The blocklists of Debian and of badkeys.
#include <boost/test/unit_test.hpp>

#include "math/hash.hpp"
#include "math/numbers.hpp"
#include "pkixkey/pkixkey.hpp"
#include "rules/outcome.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

bool is_blocked_by(const Policy& policy, const Bytes& der) {
    return outcome(policy.check({.bytes = SecretBytes(der)}).result).errors() == "profile.blocked-key";
}

std::string record_of(ByteView number) {
    const Bytes digest = math::digest(math::Hash::sha256, number);
    return std::string(digest.begin(), digest.begin() + 15) + '\1';
}

std::string sorted_list(const std::vector<Bytes>& numbers, unsigned others) {
    std::vector<std::string> records;
    records.reserve(numbers.size() + others);
    for (const Bytes& number : numbers) records.push_back(record_of(number));
    for (unsigned other = 0; other < others; ++other) records.push_back(record_of(math::from_unsigned(1000 + other)));
    std::ranges::sort(records);
    std::string list;
    for (const std::string& record : records) list += record;
    return list;
}

Bytes x_of(const Bytes& uncompressed) {
    return copy(math::trimmed(ByteView(uncompressed).subspan(1, uncompressed.size() / 2)));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(foreign_lists)

BOOST_AUTO_TEST_CASE(debians_list_goes_by_the_modulus) {
    // `openssl rsa -modulus` prints no leading 0.
    for (const unsigned bits : {2048U, 2044U}) {
        const std::string printed = "Modulus=8" + std::string(bits / 4 - 2, '0') + "1\n";
        const std::string line = to_hex(math::digest(math::Hash::sha1, text(printed))).substr(20);
        const TemporaryFile list("# generated\n" + std::string(20, '0') + "\r\n" + line + '\n');
        const Policy policy = *Policy::from_parts({.blocklist = {list.path}});
        BOOST_TEST((is_blocked_by(policy, rsa_key(bits)) && is_blocked_by(policy, rsa_key(bits, 17))));
        BOOST_TEST(is_blocked_by(policy, Signed{.key = spki(id::pss, {}, rsa_key(bits))}.certificate()));
        BOOST_TEST((!is_blocked_by(policy, rsa_key(2056)) && !is_blocked_by(policy, ec_key())));
    }
}

BOOST_AUTO_TEST_CASE(badkeys_list_goes_by_one_number_of_each_kind_of_key) {
    const Bytes lattice(1312, 0), edwards = PublicKey::decode(ed25519_key())->raw().key;
    const Bytes montgomery = join({{0, 9}, Bytes(30, 0)}), modulus = RsaPublicKey::decode(rsa_key())->parts().modulus;
    const Bytes dsa = spki(id::dsa, group(id::dsa), integer(4)), dh = spki(id::dh, group(id::dh), integer(4));
    // The x of the first multiple on P-521 has a leading zero.
    const std::vector<Bytes> numbers{
        modulus, x_of(point(2)), x_of(point(1, "P-521")), {4}, edwards, copy(math::trimmed(montgomery)), lattice};
    for (const unsigned others : {0U, 249U, 250U, 5000U}) {
        const TemporaryFile list(sorted_list(numbers, others));
        const Policy policy = *Policy::from_parts({.blocklist = {list.path}});
        for (const Bytes& der : {rsa_key(), rsa_key(2048, 17), ec_key(), ec_key(named(), compressed(point(2), 2)),
                                 pkcs8(), ec_key(named("P-521"), point(1, "P-521")), dsa, dh, ed25519_key(),
                                 spki("1.3.101.110", {}, montgomery), spki("2.16.840.1.101.3.4.3.17", {}, lattice)})
            BOOST_TEST(is_blocked_by(policy, der), to_hex(der));
        BOOST_TEST((!is_blocked_by(policy, rsa_key(2056)) && !is_blocked_by(policy, ec_key(named(), point(3)))));
    }
}

BOOST_AUTO_TEST_CASE(every_record_is_found_wherever_it_stands) {
    std::vector<Bytes> numbers;
    for (unsigned k = 1; k <= 600; ++k) numbers.push_back(x_of(point(k)));
    const TemporaryFile list(sorted_list(numbers, 0));
    const Policy policy = *Policy::from_parts({.blocklist = {list.path}});
    for (unsigned k = 1; k <= 620; ++k) BOOST_TEST(is_blocked_by(policy, ec_key(named(), point(k))) == (k <= 600));
    for (unsigned k = 1; k <= 100; ++k) {
        const TemporaryFile alone(record_of(numbers[k - 1]));
        BOOST_TEST(is_blocked_by(*Policy::from_parts({.blocklist = {alone.path}}), ec_key(named(), point(k))));
    }
}

BOOST_AUTO_TEST_CASE(a_pipe_serves_too) {
    std::array<int, 2> ends{};
    BOOST_TEST_REQUIRE(pipe(ends.data()) == 0);
    const std::string list = sorted_list({x_of(point(2))}, 200);
    BOOST_TEST(write(ends[1], list.data(), list.size()) == std::ssize(list));
    close(ends[1]);
    const Policy policy = *Policy::from_parts({.blocklist = {"/dev/fd/" + std::to_string(ends[0])}});
    close(ends[0]);
    BOOST_TEST((is_blocked_by(policy, ec_key()) && !is_blocked_by(policy, ec_key(named(), point(3)))));
}

BOOST_AUTO_TEST_CASE(a_damaged_list_is_a_mistake_and_no_text_is_taken_for_one) {
    const std::string list = sorted_list({}, 600);
    for (const std::string& damaged : {list.substr(0, list.size() - 1), list + list, std::string("0123456789abcde\n"),
                                       std::string("aaaaaaaaaaaaaaa\nbbbbbbbbbbbbbbb\n"), std::string("ключключ"),
                                       std::string("a\0b\0c\0d\0e\0f\0g\0\n\0", 16), std::string(40, 'a') + '\n'})
        BOOST_TEST(outcome(Policy::from_parts({.blocklist = {TemporaryFile(damaged).path}})).errors() ==
                   "input.policy");
    BOOST_TEST(
        !!Policy::from_parts({.blocklist = {TemporaryFile("# M\xfcller\n" + std::string(22, ' ') + '\n').path}}));
}

BOOST_AUTO_TEST_CASE(a_list_that_is_written_over_lets_no_key_pass) {
    const TemporaryFile list(sorted_list({x_of(point(2))}, 600));
    const Policy policy = *Policy::from_parts({.blocklist = {list.path}});
    std::ofstream(list.path, std::ios::binary) << sorted_list({}, 700);
    BOOST_TEST(run("spki", ec_key(), policy.options()).errors() == "input.policy");
}

BOOST_AUTO_TEST_SUITE_END()
