// Reads what a subcommand prints with --json.
#pragma once

#include <nlohmann/json.hpp>

#include "cli/process.hpp"

namespace samples {

using Json = nlohmann::json;

inline std::vector<Json> json_of(const Outcome& outcome) {
    std::vector<Json> objects;
    for (const Text& line : lines_of(outcome.out)) objects.push_back(Json::parse(line));
    return objects;
}

inline Text first_rule(const Json& object) {
    return object.at("findings").at(0).at("rule");
}

}  // namespace samples
