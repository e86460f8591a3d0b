// Names the encryption of a PKCS #12 container, and the generation of software that takes it.
#pragma once

#include <string>
#include <vector>

#include "encryption/pkcs12_mac.hpp"
#include "encryption/scheme.hpp"

namespace pkixkey::io {

class Pkcs12Schemes {
public:
    void add(const EncryptionScheme& scheme, bool is_of_safe);
    void add(const Pkcs12Mac& mac);

    bool is_empty() const noexcept { return parts_.empty(); }
    /// The schemes, their generation, and the commands that give the other one.
    std::string describe() const;

private:
    std::vector<std::string> parts_;
    bool has_new_scheme_ = false, has_legacy_cipher_ = false;
};

}  // namespace pkixkey::io
