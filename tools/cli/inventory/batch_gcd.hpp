// Finds the numbers of a list that have a factor in common, in nearly linear time. It is all that uses GMP.
#pragma once

#include "pkixkey/bytes.hpp"

namespace pkixkey::cli::inventory {

/// The positions of the moduli that have a factor above 1 in common with another, in rising order. None is zero. If
/// memory runs out, the process ends with a message and the exit status 2, since GMP cannot go on.
std::vector<std::size_t> moduli_with_shared_factor(std::span<const ByteView> moduli);

}  // namespace pkixkey::cli::inventory
