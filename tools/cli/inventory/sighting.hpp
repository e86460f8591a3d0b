// What one object adds to the inventory.
#pragma once

#include "inventory/keys.hpp"

namespace pkixkey::cli::inventory {

struct Sighting {
    /// With this one place, and its findings.
    std::optional<Key> key = {};
    /// Of an object that gives no key: its type, which is empty if that is unknown, and its findings.
    std::string type = {};
    std::vector<Finding> findings = {};
    std::vector<Note> notes = {};
};

/// Checks a block. Safe from any thread.
Sighting look_at(const Block& block, const Search::FileName& file, std::size_t index, const Settings& settings);

}  // namespace pkixkey::cli::inventory
