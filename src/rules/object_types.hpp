// The table of object types. Code outside it asks an entry what it needs to know, and compares no name.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "rules/facts.hpp"

namespace pkixkey {

struct Clues;
enum class Fit;

enum class Secrecy {
    unknown,      ///< passing its checks does not show that the input was no private key
    public_only,  ///< a value that passes holds no secret
    private_key,
};

struct ObjectType {
    /// For --type, --to and JSON.
    std::string_view name = {};
    const codec::Type* schema = nullptr;
    /// The first is the one that is written. Without any, the name in upper case serves.
    std::array<std::string_view, 4> labels = {};
    /// How well an unchecked object fits the type. Without it, the type is never detected.
    Fit (*fit)(const Clues& clues) = nullptr;
    /// Of a key, a certificate or a request: whether an object is one so plainly that it must pass as nothing else.
    bool (*is_plain_key)(const Clues& clues) = nullptr;
    /// Without it, the type gets the rules that rules/dispatch.cpp finds for it.
    void (*check)(const codec::Node& node, Facts& facts, Report& report) = nullptr;
    Secrecy secrecy = Secrecy::unknown;
    /// A signature covers it, so nothing in it may change.
    bool is_signed = false;
    std::size_t Limits::*size_limit = &Limits::object_octets;

    bool is(const codec::Type& named) const noexcept { return schema->is(named); }
    bool is_private() const noexcept { return secrecy == Secrecy::private_key; }
    /// The other entries go by their names in the modules.
    bool has_short_name() const noexcept { return name != schema->name; }
};

std::span<const ObjectType> object_type_table() noexcept;

/// The entry for a type of the modules, or for the type that it renames; null if there is none.
const ObjectType* entry_of(const codec::Type& schema) noexcept;

/// That entry, or else what holds for a type without one.
const ObjectType& traits_of(const codec::Type& schema) noexcept;

/// The type with this short name or this name in the modules, under the name that was asked for.
std::optional<ObjectType> object_type_named(std::string_view name) noexcept;
Finding unknown_type_finding(std::string_view name);

/// The short name of a type, or else its name in the modules.
std::string_view usual_name_of(const codec::Type& schema) noexcept;

/// Compares PEM labels without their spaces, which are lost with the line ends when all white space is stripped.
bool same_label(std::string_view one, std::string_view other) noexcept;
/// Null for a label that no entry has.
const ObjectType* entry_with_label(std::string_view label) noexcept;

}  // namespace pkixkey
