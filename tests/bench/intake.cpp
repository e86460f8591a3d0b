// What a CA's intake adds to a check: `bench-intake SCRATCH-FILE` prints the CPU times of --thorough, and those of a
// list in the form of badkeys, which it writes to that file.
#include <fmt/core.h>

#include <cstdio>
#include <ctime>
#include <fstream>

#include "pkixkey/openssl.hpp"
#include "pkixkey/pkixkey.hpp"

namespace {

using namespace pkixkey;

template <class Work>
double microseconds_of(int rounds, Work work) {
    const std::clock_t start = std::clock();
    for (int round = 0; round < rounds; ++round)
        if (!work()) throw std::runtime_error("a sound input was refused");
    return 1e6 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / rounds;
}

Bytes public_der_of(EVP_PKEY* fresh) {
    return public_key_from_openssl(EvpPkey(fresh).get())->encode();
}

double added_by(const Options& options, const Bytes& key, int rounds) {
    return microseconds_of(rounds, [&] { return PublicKey::decode(key, options); }) -
           microseconds_of(rounds, [&] { return PublicKey::decode(key); });
}

void time_thorough(const char* name, const Bytes& key, int rounds) {
    const double first = added_by({.thorough = true}, key, 1), each = added_by({.thorough = true}, key, rounds);
    fmt::print("--thorough, {}: {:.1f} ms for the first key, and then {:.1f} µs\n", name, first / 1000, each);
}

void time_badkeys(const char* path, const Bytes& key) {
    constexpr std::uint32_t records = 4'000'000, step = UINT32_MAX / records;
    std::ofstream file(path, std::ios::binary);
    for (std::uint32_t at = 0; at < records; ++at) {
        std::array<char, 16> record{};
        for (std::size_t octet = 0; octet < 4; ++octet)
            record[octet] = static_cast<char>(at * step >> (24 - 8 * octet));
        file.write(record.data(), record.size());
    }
    file.close();
    const double opening = microseconds_of(5, [&] { return Policy::from_parts({.blocklist = {path}}); });
    const Policy policy = *Policy::from_parts({.blocklist = {path}});
    fmt::print("{} records of badkeys: {:.0f} ms to open, and {:.1f} µs for a P-256 key\n", records, opening / 1000,
               added_by(policy.options(), key, 20'000));
    std::remove(path);
}

}  // namespace

int main(int count, char** words) try {
    if (count != 2) throw std::runtime_error("give the name of a scratch file");
    time_thorough("RSA-2048", public_der_of(EVP_PKEY_Q_keygen(nullptr, nullptr, "RSA", std::size_t{2048})), 200);
    Bytes key;
    for (const char* curve : {"P-521", "brainpoolP512r1", "P-384", "P-256"})
        time_thorough(curve, key = public_der_of(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", curve)), 20'000);
    time_badkeys(words[1], key);
} catch (const std::exception& failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
