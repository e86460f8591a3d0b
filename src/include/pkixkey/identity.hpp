// Which key a value holds. One key has one identity, whether it is compressed, spelled out, inherited, private or in a
// certificate.
#pragma once

#include <algorithm>
#include <array>
#include <functional>

#include "pkixkey/public_key.hpp"

namespace pkixkey {

/// The public key of any value that has one: a certificate or request, a private key, a bare public key, or a point on
/// a known curve. Any other value gets the error `input.no-key`, and the two functions below give that too.
PKIXKEY_API Result<PublicKey> public_key_of(const Value& value) noexcept;

/// A key without the way in which it was written. It keeps no value alive, and can be a key of std::unordered_map.
class PKIXKEY_API KeyIdentity {
public:
    static Result<KeyIdentity> of(const Value& value) noexcept;

    /// The DER of the canonical SubjectPublicKeyInfo. An EC key has id-ecPublicKey, its curve by name if that has one,
    /// and its point uncompressed. An RSA key has rsaEncryption. Inherited parameters are written out.
    ByteView canonical() const& noexcept { return canonical_ ? ByteView(*canonical_) : ByteView(); }
    Kept<ByteView> canonical() const&& noexcept { return {canonical(), canonical_}; }
    /// The SHA-256 of canonical() in lower-case hex, as a blocklist has it.
    std::string sha256() const;
    /// As Verdict::bits.
    std::optional<unsigned> bits() const noexcept { return bits_; }

    bool operator==(const KeyIdentity& other) const noexcept {
        return std::ranges::equal(canonical(), other.canonical());
    }

private:
    friend struct std::hash<KeyIdentity>;
    KeyIdentity() = default;

    std::shared_ptr<const Bytes> canonical_;
    std::array<std::uint8_t, 32> digest_ = {};
    std::optional<unsigned> bits_;
};

/// What each of two values has in one respect, such as "a compressed point" and "an uncompressed point". The wording
/// may change.
struct FormDifference {
    std::string one, other;
};

/// How two values of the same key differ in their form. It throws only std::bad_alloc.
PKIXKEY_API std::vector<FormDifference> differences_in_form(const Value& one, const Value& other);

struct Fingerprints {
    std::string sha256 = {};  ///< as KeyIdentity::sha256()
    /// By method 1 of RFC 5280 4.2.1.2, in lower-case hex. It alone goes by the key as it is written.
    std::string key_identifier = {};
    std::optional<std::string> jwk = {};      ///< the thumbprint of RFC 7638, if JWK has such keys
    std::optional<std::string> openssh = {};  ///< "SHA256:...", as `ssh-keygen -l` prints it, if OpenSSH has such keys
};

PKIXKEY_API Result<Fingerprints> fingerprints_of(const Value& value) noexcept;

}  // namespace pkixkey

template <>
struct std::hash<pkixkey::KeyIdentity> {
    std::size_t operator()(const pkixkey::KeyIdentity& key) const noexcept {
        std::size_t start = 0;
        for (std::size_t at = 0; at < sizeof start; ++at) start = start << 8 | key.digest_[at];
        return start;
    }
};
