// Sorts a parser's answers into the lists of a Grade.
#include <fmt/core.h>

#include <stdexcept>

#include "pkixkey/convert.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/identity.hpp"

namespace pkixkey::fuzz {
namespace {

/// A parser may write its key with a fault that has one right answer, and still have understood it.
Result<KeyIdentity> identity_in(std::string_view type, ByteView der) {
    const Result<Value> key = key_in({.bytes = SecretBytes(der)}, {type});
    return key ? KeyIdentity::of(*key) : Result<KeyIdentity>({key.findings().begin(), key.findings().end()});
}

std::string remark_on_misread(const Result<KeyIdentity>& understood, ByteView key) {
    constexpr std::size_t most_octets = 512;
    std::string remark = "it read another key: ";
    if (!understood)
        remark = fmt::format("it read no sound key ({}): ",
                             std::ranges::find(understood.findings(), Severity::error, &Finding::severity)->rule);
    for (const std::uint8_t octet : key.first(std::min(key.size(), most_octets)))
        remark += fmt::format("{:02x}", octet);
    return key.size() > most_octets ? remark + "..." : remark;
}

}  // namespace

void Grade::add_accepted(std::string_view type, Input input, ByteView key) {
    if (!input.rule.empty()) return accepted_broken.push_back(std::move(input));
    // Some types have no key, and some private keys do not give their public one.
    if (const Result<KeyIdentity> right = key.empty() ? Result<KeyIdentity>({}) : identity_in(type, input.bytes)) {
        ++compared;
        if (const Result<KeyIdentity> understood = identity_in("spki", key); !understood || *understood != *right) {
            input.remark = remark_on_misread(understood, key);
            return misread.push_back(std::move(input));
        }
    }
    accepted_sound.push_back(std::move(input));
}

Grade grade_reader(std::string_view type, const KeyReader& reads, const Scope& scope, std::size_t count,
                   std::uint64_t seed) {
    if (count == 0 || !reads) throw std::invalid_argument("a grade needs a parser, and at least one value");
    Grade result;
    const auto ask = [&](Input input, std::vector<Input>& refused) {
        std::optional<Bytes> key;
        try {
            // A copy has no spare room after it, so that AddressSanitizer sees a read past the end.
            key = reads(Bytes(input.bytes));
        } catch (const std::exception& refusal) {
            input.remark = refusal.what();
        }
        key ? result.add_accepted(type, std::move(input), *key) : refused.push_back(std::move(input));
    };
    Corpus corpus(type, scope, seed);
    for (std::size_t left = count; left > 0; --left) {
        ask(corpus.next_sound(), result.refused_sound);
        ask(corpus.next_broken_for_grade(), result.refused_broken);
    }
    return result;
}

Grade grade(std::string_view type, const std::function<bool(ByteView)>& accepts, const Scope& scope, std::size_t count,
            std::uint64_t seed) {
    const auto without_key = [&](ByteView der) { return accepts(der) ? std::optional(Bytes()) : std::nullopt; };
    return grade_reader(type, accepts ? KeyReader(without_key) : nullptr, scope, count, seed);
}

}  // namespace pkixkey::fuzz
