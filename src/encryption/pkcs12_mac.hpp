// The MAC of a PKCS #12 container: that of RFC 7292 appendix B.4, or the PBMAC1 of RFC 9879.
#pragma once

#include "encryption/kdf_parameters.hpp"
#include "encryption/key_derivation.hpp"
#include "encryption/password_spellings.hpp"

namespace pkixkey::io {

struct Pkcs12Mac {
    const Digest* digest;
    Kdf kdf;
    std::size_t key_size;
    Speller spell;
    /// It lasts as long as the MacData.
    ByteView value = {};

    std::string describe() const { return fmt::format("HMAC-{} with {}", digest->name, kdf.name); }
    std::uint64_t iterations() const { return kdf.cost(key_size); }
    bool fits(ByteView password, ByteView message) const;
};

/// From a MacData that was decoded without an error. Nothing if it reports one.
std::optional<Pkcs12Mac> read_pkcs12_mac(const codec::Node& mac_data, Report& report);

}  // namespace pkixkey::io
