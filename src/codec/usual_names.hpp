// The names that people and other software give to algorithms, such as RSA and ML-DSA-65.
#pragma once

#include "codec/schema.hpp"

namespace pkixkey::codec {

/// OpenSSL's name for a key type, or else the name in the modules without its "id-" or "id-alg-"; empty if it has
/// neither.
std::string_view usual_name(const Oid& oid) noexcept;
/// In any case.
bool has_usual_name(const Oid& oid, std::string_view name) noexcept;
/// The key or signature algorithm with that name; null if there is none.
const Oid* algorithm_with_usual_name(std::string_view name) noexcept;

}  // namespace pkixkey::codec
