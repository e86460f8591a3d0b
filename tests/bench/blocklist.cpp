// bench-blocklist FILE writes a blocklist of ten million keys there, and measures loading it and looking a key up.
#include <fmt/core.h>
#include <sys/resource.h>

#include <bit>
#include <ctime>
#include <fstream>
#include <random>

#include "policy/blocklist_file.hpp"

namespace {

using pkixkey::DigestSet;

constexpr std::size_t listed = 10'000'000, lookups = 1'000'000;

DigestSet::Digest next_digest(std::mt19937_64& random) {
    return std::bit_cast<DigestSet::Digest>(std::array{random(), random(), random(), random()});
}

/// Of processor time, the kernel's included.
double seconds_since(std::clock_t start) {
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// Each digest depends on the answer before it, so that the waits for memory do not overlap.
void time_lookups(const DigestSet& set, std::uint64_t seed, bool are_listed) {
    std::mt19937_64 random(seed);
    std::size_t wrong = 0;
    const std::clock_t start = std::clock();
    for (std::size_t left = lookups; left > 0; --left) {
        DigestSet::Digest digest = next_digest(random);
        digest[0] ^= static_cast<std::uint8_t>(wrong);
        wrong += static_cast<std::size_t>(set.contains(digest) != are_listed);
    }
    fmt::print("a key that is {}listed: {:.0f} ns, {} wrong answers\n", are_listed ? "" : "not ",
               seconds_since(start) * 1e9 / lookups, wrong);
}

}  // namespace

int main(int count, char** words) try {
    if (count != 2) throw std::invalid_argument("give the name of a file to write 650 MB to");
    constexpr std::string_view digits = "0123456789abcdef";
    std::mt19937_64 random(1);
    std::ofstream file(words[1]);
    for (std::size_t left = listed; left > 0; --left) {
        std::string line;
        for (const std::uint8_t octet : next_digest(random)) line += {digits[octet >> 4], digits[octet & 15]};
        file << line << '\n';
    }
    if (!file.flush()) throw std::runtime_error("the list could not be written");

    const std::clock_t start = std::clock();
    pkixkey::policy::BlocklistFiles files;
    files.read(words[1]);
    const auto lists = std::move(files).finish();
    const DigestSet& set = lists->sha256;
    const double seconds = seconds_since(start);
    std::remove(words[1]);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("loading: {:.2f} s, at most {} MiB\n", seconds, usage.ru_maxrss / 1024);
    time_lookups(set, 2, false);
    time_lookups(set, 1, true);
} catch (const std::exception& failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 2;
}
