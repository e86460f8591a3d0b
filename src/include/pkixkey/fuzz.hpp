// Test inputs from pkixkey's schema, for any parser of keys and certificates. This header is all of the library
// pkixkey-fuzz, which needs nothing of the main one. Its private keys follow from their seed: never use one for real.
//
// A `type` is a short name such as "spki", or the name of any type in the modules. A `profile` is a name such as
// "rfc5480". The same arguments give the same bytes on every machine. Every function is safe from any thread.
// A function throws std::invalid_argument for an unknown type, profile, curve or algorithm, and std::runtime_error if
// libcrypto does not offer an algorithm that it needs.
#pragma once

#include "pkixkey/api.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pkixkey::fuzz {

enum class Level {
    encoding,  ///< BER forms, lengths and padding
    schema,    ///< a member dropped, doubled or swapped, an OID from another set, a bound passed
    meaning,   ///< versions, seeds, exponents, points
};

/// A sound value with one thing changed, so that it has an error. The lengths around the change are right.
struct Mutant {
    std::vector<std::uint8_t> bytes;
    Level level = Level::encoding;
    std::string path;         ///< the member that was changed; empty for the whole value
    std::string_view change;  ///< what was done to it; the wording may change
    std::string_view rule;    ///< the id of a rule that this breaks
};

/// The values that your parser is meant to take. A list that is not empty narrows the profile, as --allow-curve and
/// --allow-algorithm do. The lists only select the sound values: a broken one has an error without them too.
struct Scope {
    std::vector<std::string> allowed_curves = {};
    std::vector<std::string> allowed_algorithms = {};
    std::string profile = "default";
};

/// The DER of a value that passes the profile with no further option; nothing if the profile allows no such value.
PKIXKEY_FUZZ_API std::optional<std::vector<std::uint8_t>> generate(std::string_view type, std::uint64_t seed,
                                                                   std::string_view profile = "default");
PKIXKEY_FUZZ_API std::optional<std::vector<std::uint8_t>> generate(std::string_view type, std::uint64_t seed,
                                                                   const Scope& scope);

/// Nothing unless `der` is DER that passes the profile, or the scope.
PKIXKEY_FUZZ_API std::optional<Mutant> mutate(std::string_view type, std::span<const std::uint8_t> der,
                                              std::uint64_t seed, std::string_view profile = "default");
PKIXKEY_FUZZ_API std::optional<Mutant> mutate(std::string_view type, std::span<const std::uint8_t> der,
                                              std::uint64_t seed, const Scope& scope);

/// One value of a Corpus.
struct Input {
    std::vector<std::uint8_t> bytes = {};
    std::string file = {};  ///< the name that `pkixkey corpus` gives it
    /// The sound value that it is or was made from, such as "id-ecPublicKey on prime256v1". The wording may change.
    std::string kind = {};
    /// What a sound value has that a parser may not support, such as "a compressed point". The wording may change.
    std::vector<std::string> traits = {};
    /// These four are as in Mutant. A sound value has no rule.
    std::string_view rule = {};
    Level level = Level::encoding;
    std::string path = {};
    std::string_view change = {};
    /// For a Grade: what the parser said about it, or how the parser crashed.
    std::string remark = {};
};

/// Two endless series of values. The sound ones go round the algorithms and curves, with a P-256 key and an RSA key
/// in every five. The broken ones go round the rules. One Corpus serves one thread at a time.
class Corpus {
public:
    /// Throws std::invalid_argument also if the scope allows no value of the type.
    PKIXKEY_FUZZ_API explicit Corpus(std::string_view type, const Scope& scope = {}, std::uint64_t seed = 0);
    PKIXKEY_FUZZ_API ~Corpus();

    PKIXKEY_FUZZ_API Input next_sound();
    PKIXKEY_FUZZ_API Input next_broken();
    /// The same, but it passes over each value that breaks only a limit of pkixkey, which no other parser need have.
    PKIXKEY_FUZZ_API Input next_broken_for_grade();

private:
    class Series;
    std::unique_ptr<Series> series_;
};

/// What a parser did with each value.
struct Grade {
    /// How many sound values a parser gets unless you say otherwise, and how many broken ones.
    static constexpr std::size_t default_count = 300;

    std::vector<Input> refused_sound = {}, accepted_broken = {};
    std::vector<Input> crashed = {}, timed_out = {};  ///< only of a parser in another process
    std::vector<Input> accepted_sound = {}, refused_broken = {};
    /// Sound values that the parser accepted, and read as another key.
    std::vector<Input> misread = {};
    /// The number of sound values for which the parser's key was compared with the right one.
    std::size_t compared = 0;

    /// Puts a value that the parser accepted into its list. `key` is the SubjectPublicKeyInfo that the parser
    /// understood, in any of its forms, or is empty.
    PKIXKEY_FUZZ_API void add_accepted(std::string_view type, Input input, std::span<const std::uint8_t> key);

    bool passed() const noexcept {
        return refused_sound.empty() && accepted_broken.empty() && crashed.empty() && timed_out.empty() &&
               misread.empty();
    }
    /// Lines for a person, who finds the files in `folder`. The wording may change.
    PKIXKEY_FUZZ_API std::string report(std::string_view folder = {}) const;
};

/// Gives a parser `count` sound and `count` broken values of a Corpus, on this thread. The parser refuses a value by
/// returning false or by throwing a std::exception.
PKIXKEY_FUZZ_API Grade grade(std::string_view type, const std::function<bool(std::span<const std::uint8_t>)>& accepts,
                             const Scope& scope = {}, std::size_t count = Grade::default_count, std::uint64_t seed = 0);

/// Gives nothing to refuse a value, and otherwise the `key` of Grade::add_accepted().
using KeyReader = std::function<std::optional<std::vector<std::uint8_t>>(std::span<const std::uint8_t>)>;

/// As grade(), for a parser that gives its key back.
PKIXKEY_FUZZ_API Grade grade_reader(std::string_view type, const KeyReader& reads, const Scope& scope = {},
                                    std::size_t count = Grade::default_count, std::uint64_t seed = 0);

/// Changes `size` octets in place and returns their new number, which is at most `max_size`, as LLVMFuzzerMutate does.
using ByteMutator = std::size_t (*)(std::uint8_t* data, std::size_t size, std::size_t max_size);

/// One step of a fuzzer, on any input. It generates a new value, mutates a sound one, or lets `bytes` change the
/// contents of one element or the whole. Without a scope, the new values are of any profile.
PKIXKEY_FUZZ_API std::size_t fuzzer_step(std::string_view type, std::uint8_t* data, std::size_t size,
                                         std::size_t max_size, unsigned seed, ByteMutator bytes);
PKIXKEY_FUZZ_API std::size_t fuzzer_step(std::string_view type, std::uint8_t* data, std::size_t size,
                                         std::size_t max_size, unsigned seed, ByteMutator bytes, const Scope& scope);

}  // namespace pkixkey::fuzz

/// Defines LLVMFuzzerCustomMutator for a target that parses `type`. Write it once, outside any namespace. The members
/// of a Scope may follow: PKIXKEY_FUZZ_MUTATOR("spki", .allowed_algorithms = {"rsaEncryption"})
#define PKIXKEY_FUZZ_MUTATOR(type, ...)                                                                          \
    extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t*, std::size_t, std::size_t);                            \
    extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,   \
                                                   unsigned seed) {                                              \
        return ::pkixkey::fuzz::fuzzer_step(type, data, size, max_size, seed,                                    \
                                            LLVMFuzzerMutate __VA_OPT__(, ::pkixkey::fuzz::Scope{__VA_ARGS__})); \
    }
