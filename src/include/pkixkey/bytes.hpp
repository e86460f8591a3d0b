// Octet strings. Every number in this library is unsigned and big-endian, and is returned without leading zeros.
#pragma once

#include "pkixkey/api.hpp"

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace pkixkey {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

struct BitString {
    Bytes octets = {};
    unsigned unused_bits = 0;  ///< at the end of the last octet
    bool operator==(const BitString&) const = default;
};

enum class PointForm { compressed, uncompressed };

/// Overwrites memory with zeros, in a way that the compiler does not remove.
PKIXKEY_API void wipe(std::span<std::uint8_t> secret) noexcept;

/// Bytes that are wiped when they are destroyed or assigned to. Growing them past their capacity, or turning them
/// into plain Bytes, makes a copy that is yours to wipe.
class SecretBytes : public Bytes {
public:
    SecretBytes() = default;
    explicit SecretBytes(std::size_t size) : Bytes(size) {}
    explicit SecretBytes(ByteView bytes) : Bytes(bytes.begin(), bytes.end()) {}
    SecretBytes(const SecretBytes&) = default;
    SecretBytes(SecretBytes&&) noexcept = default;
    SecretBytes& operator=(SecretBytes other) noexcept {
        swap(other);
        return *this;
    }
    ~SecretBytes() { wipe({data(), capacity()}); }
};

}  // namespace pkixkey
