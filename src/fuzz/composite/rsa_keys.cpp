// RSA keys of an exact size, from three primes for each size.
#include <map>
#include <mutex>

#include "core/lasting.hpp"
#include "fuzz/composite/family.hpp"
#include "fuzz/numbers.hpp"
#include "math/numbers.hpp"
#include "rules/rsa/private_key.hpp"

namespace pkixkey::fuzz {
namespace {

constexpr unsigned half_exponent = 65537;
constexpr std::size_t primes_of_each_size = 3;

/// How far each prime is from the start of its search, for the sizes of the drafts. The search would take seconds.
constexpr std::pair<std::size_t, std::array<unsigned, primes_of_each_size>> known_prime_gaps[] = {
    {1024, {88, 2594, 498}}, {1536, {186, 538, 3104}}, {2048, {486, 114, 4}}};

Bytes sized_prime(std::size_t bits, std::size_t index) {
    static Lasting<std::mutex> lock;
    static Lasting<std::map<std::pair<std::size_t, std::size_t>, Bytes>> found;
    const std::scoped_lock held(lock.value);
    Bytes& prime = found.value[{bits, index}];
    if (!prime.empty()) return prime;
    Random random(primes_of_each_size * bits + index);
    Bytes candidate = random_odd_number(bits, random);
    for (const auto& [size, gaps] : known_prime_gaps)
        if (size == bits) candidate = math::add(candidate, math::from_unsigned(gaps[index]));
    while (!math::is_prime(candidate) || math::remainder(candidate, math::from_unsigned(half_exponent)) == Bytes{1})
        candidate = math::add(candidate, Bytes{2});
    return prime = std::move(candidate);
}

}  // namespace

codec::Draft rsa_key_of_size(std::size_t bits, Random& random) {
    const std::size_t first = random.below(primes_of_each_size);
    const Bytes p = sized_prime(bits - bits / 2, first), q = sized_prime(bits / 2, (first + 1) % primes_of_each_size);
    const Bytes e = math::from_unsigned(half_exponent), one{1};
    // e d = 1 + k phi, where k is the negated inverse of phi modulo e.
    const Bytes phi = math::multiply(math::subtract(p, one), math::subtract(q, one));
    const Bytes k = math::subtract(e, math::inverse(phi, e)),
                d = math::quotient(math::add(math::multiply(k, phi), one), e);
    return rsa_private_key_draft(math::multiply(p, q), e, d, std::array<ByteView, 2>{p, q});
}

}  // namespace pkixkey::fuzz
