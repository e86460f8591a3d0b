// What a caller may choose about a check.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pkixkey/bytes.hpp"

namespace pkixkey {

class PublicKey;
namespace detail {
struct PolicyData;
}

/// The documents disagree, so the caller picks one. `default_` takes what real PKIs write, if it is sound.
enum class Profile { default_, rfc3279, ecc_draft, sec1, rfc5480, cabf_tls };

/// The profile called "default", "rfc3279", "ecc-draft", "sec1", "rfc5480" or "cabf-tls".
PKIXKEY_API std::optional<Profile> profile_named(std::string_view name) noexcept;
/// The name of each profile, in the order of the enumeration.
PKIXKEY_API std::vector<std::string_view> profile_names();

/// Input past a limit is a `limit` error, before any arithmetic. A limit can be lowered, but not raised: a larger
/// number counts as the one given here.
struct Limits {
    std::size_t object_octets = std::size_t{1} << 20;  ///< anything but a CRL or a container
    std::size_t crl_octets = std::size_t{256} << 20;   ///< also a container, which may hold a CRL
    unsigned nesting = 32;
    unsigned field_bits = 661;
    unsigned prime_bits = 8192;  ///< DSA and DH
    unsigned modulus_bits = 32768;
    unsigned supplemental_points = 64;
    unsigned pbkdf2_iterations = 10'000'000;  ///< of one key derivation, of any kind
    unsigned file_iterations = 30'000'000;    ///< of all the key derivations in one file
    std::size_t scrypt_octets = std::size_t{256} << 20;
    unsigned container_members = 10'000;  ///< bags, certificates or CRLs
    unsigned rsa_primes = 64;             ///< in a private key
};

/// What the members point to must last for the call, and no longer.
struct Options {
    Profile profile = Profile::default_;
    /// The key that signed the object. The object can inherit its parameters, and the signature must fit it.
    /// A point or a ciphertext that stands alone is on its curve.
    const PublicKey* issuer = nullptr;
    /// The name or dotted OID of the curve of an input that has none: a signature, a ciphertext, a raw point, or an
    /// ECPrivateKey without `parameters`.
    std::string_view curve = {};
    /// Takes valid BER with a warning. Private keys get that without asking.
    bool ber = false;
    bool warnings_as_errors = false;
    /// If not empty, narrows the profile to these curves, by name in any case or by dotted OID. An Ed25519, Ed448,
    /// X25519 or X448 key passes if either this list or `allowed_algorithms` names it. An unknown name on either list
    /// refuses every object.
    std::span<const std::string> allowed_curves = {};
    /// If not empty, narrows the profile to these key algorithms, signature algorithms and schemes, by name or dotted
    /// OID. A DSA or ECDSA value that stands alone needs a signature algorithm of its kind on the list.
    std::span<const std::string> allowed_algorithms = {};
    Limits limits = {};
    /// Of a certificate or request, check() and convert() take the SubjectPublicKeyInfo and judge nothing else. Their
    /// result is then that key. No decode() heeds this, so a Certificate has always passed whole.
    bool key_only = false;
    /// Also refuses a key whose secret is easy to find: an RSA modulus that can be factored, a short private exponent
    /// or scalar, or a published test key. For RSA that takes milliseconds, and seconds above 16384 bits.
    bool thorough = false;
    /// Policy::options() sets it, for a least RSA size, denied and ignored warnings, blocklists and verifying.
    const detail::PolicyData* policy = nullptr;
    /// The public exponent of an input of the type "rsa-modulus".
    std::uint64_t exponent = 65537;
};

}  // namespace pkixkey
