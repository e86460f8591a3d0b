// Which rules a type gets. A type that has none of its own, such as one from a user's module, gets those of its
// members.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// A type that is a part of larger structures, and may also stand alone. Whole objects are in object_types.cpp.
struct PartType {
    const codec::Type* type;
    void (*check)(const codec::Node& node, Facts& facts, Report& report) = nullptr;
    /// What some of its rules need from the structure around it, such as "field". The part then gets a warning.
    std::string_view needs = {};
};

/// Each key family has such a list, and so has x509/parts.cpp.
using PartTypes = std::initializer_list<PartType>;

/// For PartType::check.
template <void (*check)(const codec::Node&, Report&)>
void without_facts(const codec::Node& node, Facts& /*facts*/, Report& report) {
    check(node, report);
}

void check_value(const codec::Node& node, Facts& facts, Report& report);

/// Checks a value inside a larger object, without changing the Facts of that object.
void check_inside(const codec::Node& node, Report& report);

}  // namespace pkixkey
