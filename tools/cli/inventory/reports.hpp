// The three forms of an inventory. Each is written to standard output, a key at a time.
#pragma once

#include "inventory/keys.hpp"

namespace pkixkey::cli::inventory {

/// `keyless` counts the objects that gave no key.
void print_for_people(const Keys& keys, const SearchCounts& counts, std::size_t keyless);
void print_json_lines(const Keys& keys);
/// One document of CycloneDX 1.6.
void print_cbom(const Keys& keys);

}  // namespace pkixkey::cli::inventory
