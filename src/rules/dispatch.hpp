// Which rules a type gets. A type that has none of its own, such as one from a user's module, gets those of its
// members.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

void check_value(const codec::Node& node, Facts& facts, Report& report);

/// A value inside another, whose facts are not the object's.
void check_inside(const codec::Node& node, Report& report);

}  // namespace pkixkey
