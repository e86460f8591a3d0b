// Nothing of the library runs before the threads do, so each of its first uses is a race if it can be one.
#include <barrier>
#include <boost/test/unit_test.hpp>
#include <thread>

#include "fuzz/expect.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/pkixkey.hpp"
#include "rules/judge.hpp"
#include "support/types.hpp"

namespace pkixkey::test {
namespace {

constexpr std::size_t thread_count = 8;

/// Runs each step in all threads at once, and requires the same answers from them.
template <class Step>
void race(std::size_t steps, Step step) {
    std::barrier start(thread_count);
    std::array<std::vector<std::string>, thread_count> answers;
    std::vector<std::thread> threads;
    threads.reserve(thread_count);
    for (std::vector<std::string>& own : answers) {
        threads.emplace_back([&, &own = own] {
            for (std::size_t number = 0; number < steps; ++number) {
                start.arrive_and_wait();
                own.push_back(step(number));
            }
        });
    }
    for (std::thread& thread : threads) thread.join();
    for (const std::string& answer : answers[0]) BOOST_TEST(answer.starts_with("ok"));
    for (const std::vector<std::string>& own : answers) BOOST_CHECK(own == answers[0]);
}

template <class T>
std::string answer(const Result<T>& result) {
    if (!result) return describe(result.findings());
    const Bytes der = result->encode();
    return std::string("ok").append(der.begin(), der.end()).append(describe(result.findings()));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(threads)

BOOST_AUTO_TEST_CASE(first_use_of_the_codec_and_of_curves) {
    constexpr std::array<std::pair<const char*, std::size_t>, 4> curves{
        {{"P-256", 32}, {"secp112r1", 14}, {"sect113r1", 15}, {"c2onb191v4", 24}}};
    race(curves.size(), [&](std::size_t number) {
        SecretBytes scalar(curves[number].second);
        scalar.back() = 7;
        const Result<EcPrivateKey> key = EcPrivateKey::from_parts({scalar, NamedCurve{curves[number].first}});
        return key ? answer(key->public_key()) : answer(key);
    });
}

BOOST_AUTO_TEST_CASE(first_use_of_every_type_and_of_the_generator) {
    const std::span<const std::string_view> types = short_type_names();
    race(2 * types.size(), [&](std::size_t number) {
        const std::string_view type = types[number / 2];
        const Bytes der = fuzz::generate(type, number).value();
        const SecretBytes file = to_pem(type, der);
        const Verdict verdict = check(Reader(file).next().value(), {type});
        return answer(verdict.result) +
               describe(Value::decode(type, fuzz::mutate(type, der, number).value().bytes).findings());
    });
}

// More domains than the cache holds, each a named curve with a base point of its own, so that entries are replaced.
BOOST_AUTO_TEST_CASE(the_cache_of_domains) {
    const SpecifiedCurve curve = EcParameters::from_parts(NamedCurve{"secp112r1"})->numbers();
    race(80, [&](std::size_t number) {
        SecretBytes scalar(curve.order.size());
        scalar.back() = static_cast<std::uint8_t>(number + 2);
        SpecifiedCurve other = curve;
        other.base = EcPrivateKey::from_parts({scalar, curve})->public_key()->ec()->point;
        return answer(EcPrivateKey::from_parts({scalar, other, std::nullopt}, {.profile = Profile::sec1}));
    });
}

BOOST_AUTO_TEST_CASE(one_value_shared_by_all) {
    const Certificate shared = *Certificate::decode(fuzz::generate("certificate", 1).value());
    const PublicKey key = shared.public_key();
    race(4, [&](std::size_t /*number*/) {
        return answer(Certificate::from_parts(shared.parts())) +
               answer(PublicKey::decode(key.encode(), {.issuer = &key}));
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
