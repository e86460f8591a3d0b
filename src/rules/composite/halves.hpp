// How the octets of a composite key or signature divide, and how a half becomes a key of its own algorithm.
#pragma once

#include <array>

#include "codec/draft.hpp"
#include "rules/facts.hpp"

namespace pkixkey::composite {

enum class Whole { public_key, private_key, signature };

struct HalfOctets {
    const codec::Half* half;
    ByteView octets;
};

const codec::Object& algorithm_of(const codec::Half& half) noexcept;
/// Null unless the half is an EC key.
const codec::NamedCurve* curve_of(const codec::Half& half) noexcept;

/// Zero where the half is DER, and states its own length.
std::size_t fixed_size(const codec::Half& half, Whole whole) noexcept;

/// The first half takes the octets that its algorithm gives it, and the second the rest. Nothing if either would be
/// empty. `key` is the algorithm of the composite key, also for a signature.
std::optional<std::array<HalfOctets, 2>> split(const codec::Object& key, ByteView octets, Whole whole) noexcept;

/// A SubjectPublicKeyInfo or PKCS #8, whose DER ends with the octets of the half.
const codec::Type& type_of_half(Whole whole) noexcept;
WipedBytes as_own_key(const HalfOctets& part, Whole whole);

/// The contents of the BIT STRING of a SubjectPublicKeyInfo in DER.
ByteView key_octets_in(ByteView info) noexcept;

}  // namespace pkixkey::composite
