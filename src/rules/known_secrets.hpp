// With --thorough: keys whose secret has been published, or is so small that anyone finds it.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

inline bool is_thorough(const Report& report) noexcept {
    return report.options.thorough || report.profile.thorough;
}

/// Looks at the key of an object, in whichever form it has one, once all else about the object has been checked.
void check_known_secret(const codec::Node& object, const Facts& facts, Report& report);

}  // namespace pkixkey
