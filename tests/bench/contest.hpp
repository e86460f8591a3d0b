// What the contestants share. Each is a program of its own, because BoringSSL and OpenSSL have the same symbols.
#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace contest {

using Input = std::vector<std::uint8_t>;

/// The inputs in a file of the folder that inputs.py filled.
std::vector<Input> inputs(const std::string& name);

/// Each contestant's program defines this, and enters the rows that its library can do.
void enter_rows();

/// For tools/grade: `PROGRAM --stream spki` or `pkcs8` gives each value to one of these, which gives back the public
/// key that the library has read. The private key also gets the library's check of its numbers. An exception counts as
/// a refusal, and so do octets left over where the library tells of them.
std::optional<Input> read_spki(const Input& der);
std::optional<Input> read_pkcs8(const Input& der);

/// Times `work` on one item after another, round and round. Work that gives false has failed, and so has the row.
template <class Item, class Work>
void run(benchmark::State& state, const std::vector<Item>& items, Work work) {
    // What a library sets up at first use is not part of a row. The loop starts after this item.
    bool sound = work(items.front());
    std::size_t next = 1;
    for ([[maybe_unused]] auto round : state) {
        sound &= work(items[next]);
        if (++next == items.size()) next = 0;
    }
    if (!sound) state.SkipWithError("an input was refused");
}

/// A row that decodes, checks and frees the inputs of its name.
template <class Accepts>
benchmark::internal::Benchmark* decoding(const char* row, Accepts accepts) {
    return benchmark::RegisterBenchmark(row, [=](benchmark::State& state) { run(state, inputs(row), accepts); });
}

/// The row in which no input may come twice in a process.
template <class Accepts>
void first_sight(Accepts accepts) {
    decoding("unknown-curve", accepts)->Iterations(static_cast<std::int64_t>(inputs("unknown-curve").size()) - 1);
}

/// The row that encodes keys. They are decoded beforehand, and `encode` gives the size of the DER, which it frees.
template <class Decode, class Encode>
void encoding(Decode decode, Encode encode) {
    benchmark::RegisterBenchmark("encode", [=](benchmark::State& state) {
        const std::vector<Input> ders = inputs("encode");
        std::vector<decltype(decode(ders.front()))> keys;
        keys.reserve(ders.size());
        for (const Input& der : ders) keys.push_back(decode(der));
        run(state, keys, [&](const auto& key) { return encode(key) == ders.front().size(); });
    });
}

}  // namespace contest
