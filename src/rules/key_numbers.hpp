// A key as named numbers, which is how JWK, OpenSSH, COSE and OpenSSL have it. Its family turns DER into them and back,
// so such a notation only maps its own names onto these.
#pragma once

#include <optional>
#include <vector>

#include "codec/draft.hpp"
#include "rules/facts.hpp"

namespace pkixkey {

/// Integers are big-endian. A family gives them without zeros in front, unless a width is stated here.
enum class Number : std::uint8_t {
    // RSA, as in RFC 7518 6.3. The last three repeat for each prime after the second.
    n,
    e,
    d,
    p,
    q,
    dp,
    dq,
    qi,
    other_prime,
    other_exponent,
    other_coefficient,
    /// With p and q, the group of a DSA or Diffie-Hellman key.
    g,
    /// The coordinates of an EC point, each as wide as the field.
    x,
    y,
    /// The power of g, an encoded EC point, or the octets of any other key. A point is given uncompressed.
    public_key,
    /// The exponent of g, an EC scalar as wide as the order, or the octets of any other key.
    private_key,
    // ML-DSA and ML-KEM. A private key has either or both.
    seed,
    expanded_key,
};

class KeyNumbers {
public:
    explicit KeyNumbers(const codec::Object& algorithm, const codec::Oid* curve = nullptr) noexcept
        : algorithm(&algorithm), curve(curve) {}

    KeyNumbers& add(Number name, ByteView value);
    bool has(Number name) const noexcept;
    /// Empty if the key lacks it.
    ByteView operator[](Number name) const noexcept;
    /// Each value of a name that repeats.
    std::vector<ByteView> all(Number name) const;
    bool is_private() const noexcept;

    /// Read from a key, this is the algorithm that restricts nothing: rsaEncryption for a key of RSASSA-PSS.
    const codec::Object* algorithm;
    /// The named curve of an EC key; null for any other key.
    const codec::Oid* curve;
    /// For building a key whose parameters have no names here, such as a spelled-out curve. They have their named type.
    std::optional<codec::Draft> parameters;

private:
    std::vector<std::pair<Number, SecretBytes>> values_;
};

/// The numbers of Facts::key, which has passed.
KeyNumbers public_numbers(const Facts& facts);

/// Adds the secrets of a private key that has passed, in PKCS #8 or in a traditional form.
void add_private_numbers(const codec::Node& key, const Facts& facts, KeyNumbers& numbers);

// The numbers for these two may be unchecked. An EC key needs `public_key` or both coordinates. An RSA private key
// needs d and its primes, and the CRT members that it lacks are computed.

/// A SubjectPublicKeyInfo.
codec::Draft public_key_draft(const KeyNumbers& numbers);

/// Whether package_draft() knows the private keys of an algorithm.
bool builds_private_keys(const codec::Object& algorithm) noexcept;

/// PKCS #8 of the first version, as OpenSSL writes it. With `states_public_key` it is of the second version where only
/// that has a place for the public key, so that the rules compare the two keys.
codec::Draft package_draft(const KeyNumbers& numbers, const ProfileData& profile, bool states_public_key = false);

/// With zeros in front, or without them, in so many octets; in more if it does not fit.
SecretBytes at_width(ByteView number, std::size_t octets);

}  // namespace pkixkey
