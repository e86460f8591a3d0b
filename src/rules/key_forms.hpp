// The other forms of a family's keys: named numbers, traditional types, and repairs. families.hpp lists the families.
#pragma once

#include <fmt/core.h>

#include "pkixkey/convert.hpp"
#include "rules/key_numbers.hpp"

namespace pkixkey {

/// What a repair knows about an object that may not have passed. Its tree is sure to have only the members that a
/// SEQUENCE requires.
struct Mending {
    const Facts& facts;
    std::span<const Finding> findings;
    const Context& context;
    const Options& options;
    std::vector<std::string>& notes;

    const ProfileData& profile() const noexcept { return profile_data(options.profile); }
    bool has_found(const Rule& rule) const noexcept {
        return std::ranges::count(findings, rule.id, &Finding::rule) > 0;
    }
    /// Call it for each change to the draft: a draft without a note is not written.
    template <class... Args>
    void say(fmt::format_string<Args...> change, Args&&... args) const {
        notes.push_back(fmt::format(change, std::forward<Args>(args)...));
    }
};

/// A value that has passed, on its way to another type.
struct Retyping {
    const codec::Node& value;
    const Facts& facts;
    const codec::Type& to;
    const ProfileData& profile;
    /// What the new type has no place for, a sentence each.
    std::vector<std::string> losses = {};

    /// For PKCS #8 that becomes the traditional form of the keys of `algorithm`: adds what only the package says.
    void drop_package(const codec::Oid& algorithm, const codec::Type& traditional);
};

/// One respect in which the same key can be written in different ways.
struct FormTrait {
    std::string_view aspect;
    std::string phrase;  ///< as in "the key has a compressed point"
    /// If some other software refuses this way.
    std::optional<Note> note = {};
};

// For keys that are bare octets. A family that sets no function of its own gets these.
void read_public_octets(const codec::Node& bits, const Facts& facts, KeyNumbers& numbers);
void read_private_octets(const codec::Node& key, const Facts& facts, KeyNumbers& numbers);
codec::Draft public_octets_draft(const KeyNumbers& numbers);
codec::Draft private_octets_draft(const KeyNumbers& numbers, const ProfileData& profile);

struct KeyForms {
    /// Adds the numbers of a subjectPublicKey and of its parameters.
    void (*read_public)(const codec::Node& bits, const Facts& facts, KeyNumbers& numbers) = read_public_octets;
    /// Adds the secrets of the value inside PKCS #8, or of a traditional form.
    void (*read_private)(const codec::Node& key, const Facts& facts, KeyNumbers& numbers) = read_private_octets;

    // From numbers, which may be unchecked: the algorithm's parameters, the subjectPublicKey, and PKCS #8's privateKey.
    std::optional<codec::Draft> (*parameters)(const KeyNumbers& numbers) = nullptr;
    codec::Draft (*public_key)(const KeyNumbers& numbers) = public_octets_draft;
    codec::Draft (*private_key)(const KeyNumbers& numbers, const ProfileData& profile) = private_octets_draft;
    /// Whether that privateKey has the public key inside it.
    bool holds_public_key = false;

    /// The value as the wanted type, with Draft::type set; nothing if the family cannot make that of it.
    std::optional<codec::Draft> (*as_type)(Retyping& change) = nullptr;
    /// For a family whose keys grow from a seed: the privateKey of a package that has passed, in another form. Nothing
    /// if that form needs the seed and the key lacks it.
    std::optional<codec::Draft> (*in_form)(const codec::Node& package, const Facts& facts, PrivateForm form) = nullptr;

    /// Called for each node of any object, for faults that may stand in the way of checking a key.
    void (*mend_form)(const codec::Node& node, codec::Draft& draft, const Mending& mending) = nullptr;
    /// Called for a whole object of this family, after its forms are mended.
    void (*mend_key)(const codec::Node& root, codec::Draft& draft, const Mending& mending) = nullptr;

    /// Adds the traits of an object that has passed, and that is or has a key of this family.
    void (*describe)(const codec::Node& root, const Facts& facts, std::vector<FormTrait>& traits) = nullptr;
};

inline constexpr KeyForms octet_forms{};

std::span<const KeyForms* const> forms_table() noexcept;

/// An algorithm of no family gets octet_forms.
const KeyForms& forms_of(const codec::Object& algorithm) noexcept;

/// Of any object that has passed. One without a key has none.
std::vector<FormTrait> form_traits(const codec::Node& root, const Facts& facts);

/// The key inside PKCS #8, if the node is a package and the key has this type.
const codec::Node* key_in_package(const codec::Node& package, const codec::Type& type) noexcept;

}  // namespace pkixkey
