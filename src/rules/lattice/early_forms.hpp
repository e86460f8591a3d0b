// The forms of an ML-DSA or ML-KEM private key that Botan, wolfSSL and the OQS provider wrote before the RFCs.
#pragma once

#include "rules/lattice/keys.hpp"

namespace pkixkey {

/// It has a seed or an expanded key, and only the latter may come with the public key.
struct EarlyLatticeKey {
    const math::LatticeScheme* scheme;
    /// For a message, such as "a bare seed".
    std::string_view form;
    ByteView seed = {}, expanded_key = {}, public_key = {};

    /// Whether the parts of the expanded key, and the public key after it, belong together.
    bool is_sound() const;
};

/// For any PKCS #8. The size tells the form, since no form of the RFCs has the size of an early one.
std::optional<EarlyLatticeKey> early_lattice_key(const codec::Node& package) noexcept;

}  // namespace pkixkey
