// From a password to a key, with libcrypto's hashes. The callers have held the costs against the limits.
// Each function throws only std::bad_alloc and the Failure `limit.libcrypto`.
#pragma once

#include "codec/schema.hpp"
#include "encryption/legacy_provider.hpp"

namespace pkixkey::io {

struct Digest {
    const char* name;  ///< in libcrypto
    const codec::Oid* oid;
    const codec::Oid* hmac_oid;
    std::size_t size;
    Provider provider = Provider::hosts;

    /// A key derivation runs all its iterations for each digest that it needs to fill the key.
    std::uint64_t cost(unsigned iterations, std::size_t key_size) const noexcept {
        return std::uint64_t{iterations} * ((key_size + size - 1) / size);
    }

    /// A key derivation with this hash, for a message.
    std::string describe(std::string_view derivation, unsigned iterations) const;

    /// By the OID of the hash or of its HMAC; null for any other.
    static const Digest* with_oid(const codec::Oid* oid) noexcept;
};

/// RFC 8018 5.1. Past one digest it goes on as OpenSSL does for a DEK-Info header.
SecretBytes pbkdf1(const Digest& digest, ByteView password, ByteView salt, unsigned iterations, std::size_t size);

/// RFC 8018 5.2.
SecretBytes pbkdf2(const Digest& digest, ByteView password, ByteView salt, unsigned iterations, std::size_t size);

enum class Pkcs12Purpose { key = 1, iv = 2, mac = 3 };

/// RFC 7292 appendix B.2. The password is a BMPString.
SecretBytes pkcs12_kdf(const Digest& digest, Pkcs12Purpose purpose, ByteView password, ByteView salt,
                       unsigned iterations, std::size_t size);

struct ScryptCosts {
    std::uint64_t n, r, p;
};

/// RFC 7914.
SecretBytes scrypt(const ScryptCosts& costs, ByteView password, ByteView salt, std::size_t size);

SecretBytes hmac(const Digest& digest, ByteView key, ByteView message);

}  // namespace pkixkey::io
