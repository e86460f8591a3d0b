// Explicit curves: their numbers, their seed, and the named curve that they may spell out.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// Gives the domain if its numbers are sound, even where the seed or the stated cofactor is at fault.
Domain check_specified_curve(const codec::Node& specified, Report& report);

}  // namespace pkixkey
