// The fuzz targets, by name. libFuzzer runs them through fuzzer.cpp, and the tests and replay.cpp call them directly.
#pragma once

#include <string>
#include <vector>

#include "fuzz/random.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/options.hpp"

namespace pkixkey::test {

/// docs/fuzzing.md says what each is for.
std::vector<std::string_view> target_names();

/// Whether the slow properties are tested on every input, or on a few.
enum class Depth { full, sampled };

/// Throws Violation.
void run_target(std::string_view target, ByteView input, Depth depth);

/// A custom mutator for the target. It also makes new inputs, so no target needs a corpus to start from.
std::size_t mutate_for(std::string_view target, std::uint8_t* data, std::size_t size, std::size_t max_size,
                       unsigned seed, fuzz::ByteMutator bytes);

/// Low enough that no input takes long.
inline constexpr Limits fuzzing_limits{
    .prime_bits = 2048, .modulus_bits = 8192, .pbkdf2_iterations = 256, .file_iterations = 4096};

// container_target.cpp
void run_container(ByteView input);
Bytes new_container(fuzz::Random& random);

// notation_targets.cpp
std::vector<std::string_view> notation_targets();
void run_notation(ByteView input);
std::string new_notation(std::string_view target, fuzz::Random& random);

// service_targets.cpp
void run_c_library(ByteView input);
void run_blocklist(ByteView input);
Bytes new_blocklist(fuzz::Random& random);

// file_targets.cpp
/// Reads and checks a file once. run_text() also compares, converts and reads it again.
void run_checks_alone(ByteView input);
void run_text(ByteView input);
void run_decrypt(ByteView input);
Bytes new_text(fuzz::Random& random);
Bytes new_encrypted_key(fuzz::Random& random);

}  // namespace pkixkey::test
