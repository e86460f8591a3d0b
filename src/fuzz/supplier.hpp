// What the rules ask for beyond the schema: real numbers, members that agree, and the choices of a profile.
// One supplier serves one value, and remembers its curve and its key.
#pragma once

#include "codec/draft.hpp"
#include "core/profile.hpp"
#include "fuzz/numbers.hpp"

namespace pkixkey::fuzz {

/// Thrown where the choices so far lead to no value.
struct DeadEnd {};

/// A BIT STRING that ends with the last of these bits.
codec::Draft bit_string(const std::vector<std::size_t>& set_bits);

/// Whether the object is in a set that a profile names.
bool is_in(std::string_view set, const codec::Object& object) noexcept;

class Supplier {
public:
    Supplier(const ProfileData& profile, Random& random) noexcept : profile_(profile), random_(random) {}

    bool allows(const codec::Type& choice, const codec::Member& arm) const noexcept;
    /// Whether this member of a set fits here. If so, the value has it from now on.
    bool adopt(const codec::ObjectSet& set, const codec::Object& object);
    bool writes_parameters(const codec::Object& object) noexcept;

    /// Called before the walk of a type. It gives the whole value where that is all numbers.
    std::optional<codec::Draft> make(const codec::Type& type);
    /// Called after the walk, to make the members agree.
    void finish(const codec::Type& type, codec::Draft& draft);
    /// A key or signature that has no DER inside.
    Bytes raw_value(const codec::ObjectSet& set, const codec::Object& object);

private:
    using Draft = codec::Draft;

    bool adopt_key(const codec::Object& algorithm);

    // supplied_curves.cpp
    bool adopt_curve(const codec::Object& curve, bool needs_base);
    const codec::NamedCurve& any_curve(bool needs_base);
    const math::Group& group();
    std::optional<Draft> make_for_curves(const codec::Type& type);
    Draft specified_curve(bool first_version_only);
    Draft multiples();
    Draft ecdsa_value(bool extended);
    void finish_private_key(Draft& key);
    void finish_pkcs8(Draft& package);

    // supplied_integers.cpp
    const PrimeGroup& prime_group();
    std::optional<Draft> make_for_integers(const codec::Type& type);
    Draft group_parameters(bool is_dh);
    Bytes group_element();

    // supplied_frames.cpp
    bool has_usage() const noexcept;
    Draft key_usage();
    void finish_frames(const codec::Type& type, Draft& draft);

    const ProfileData& profile_;
    Random& random_;

    bool is_private_ = false, is_request_ = false, in_pkcs8_ = false;
    const codec::Object* key_algorithm_ = nullptr;
    const math::Group* group_ = nullptr;
    std::unique_ptr<const math::Group> unnamed_group_;
    const PrimeGroup* prime_group_ = nullptr;
    std::optional<Draft> parameters_;  ///< the last ECParameters
    Bytes promised_point_;             ///< the key that supplemental points are multiples of
    Bytes public_point_;               ///< of the private key
    Bytes modulus_;
};

}  // namespace pkixkey::fuzz
