// ECIES-Ciphertext-Value: SEC 1 C.5. Nothing here decrypts one.
#pragma once

#include "pkixkey/value.hpp"

namespace pkixkey {

/// With Options::curve the ephemeral key is a point of the group; without it, it has the form of a point.
class PKIXKEY_API EciesCiphertext : public Value {
public:
    struct Parts {
        Bytes ephemeral_public_key = {}, symmetric_ciphertext = {}, mac_tag = {};
        bool operator==(const Parts&) const = default;
    };

    static Result<EciesCiphertext> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<EciesCiphertext> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    static std::optional<EciesCiphertext> from(const Value& whole) noexcept;

    Parts parts() const;

private:
    friend struct detail::Access;
    explicit EciesCiphertext(Value value) noexcept : Value(std::move(value)) {}
};

}  // namespace pkixkey
