// Writes a checked object in another form, as `pkixkey convert` does.
#pragma once

#include "pkixkey/files.hpp"

namespace pkixkey {

enum class CurveForm { named, specified };

/// What an ML-DSA or ML-KEM private key holds (RFC 9881 6, RFC 9935 6).
enum class PrivateForm { seed, expanded, both };

/// What is not set stays as it is. A change that does not apply to the object is an error.
struct Changes {
    /// The type to write, as object_types() lists them. Some are not DER: "raw-point", "raw-private", and
    /// "raw-signature" for r and s side by side. "jwk", "openssh" and "openssh-private" are text.
    std::string_view to = {};
    /// A named curve is specified as OpenSSL does it: in version 1, with its published seed and its cofactor.
    std::optional<CurveForm> curve = {};
    /// For the public key, and for the base point of a specified curve.
    std::optional<PointForm> point = {};
    /// Mends the faults that have exactly one right answer. It never changes a key's value or a signed object.
    bool repair = false;
    /// Writes a private key as PKCS #8 under this password, as encrypt_pkcs8() does.
    std::optional<ByteView> password = {};
    /// Gives an ECDSA value the lower of s and n - s, which sign the same message. It needs the curve.
    bool low_s = false;
    /// For an ML-DSA or ML-KEM private key. The seed cannot be computed from the expanded key.
    std::optional<PrivateForm> private_form = {};
};

struct Converted {
    std::string type = {};  ///< for to_pem()
    /// DER, a raw value or text. Empty for a block that belongs to the next one, and for a member of a container that
    /// Changes::to is not meant for, such as a certificate where it asks for a private key.
    SecretBytes bytes = {};
    bool is_private = false;              ///< it holds a private key, encrypted or not
    std::vector<std::string> notes = {};  ///< what was mended, a sentence each; the wording may change
    /// What the input has and `bytes` lack, such as "the private key". If it is not empty, do not write over the input.
    std::string_view left_behind = {};
};

/// Checks a block as check() does, makes the changes, and checks the result. A warning says what the new form has no
/// place for. For DER in memory, pass `{.bytes = SecretBytes(der)}`.
PKIXKEY_API Result<Converted> convert(  // NOLINT(bugprone-exception-escape)
    const Block& block, const Changes& changes, const Opening& opening = {}, const Options& options = {}) noexcept;

/// The key of a block that check() may have refused, as PKCS #8 or a SubjectPublicKeyInfo, for telling which key it is.
/// It passes by the faults around the key, mends what Changes::repair mends, and takes the public half of an OpenSSH
/// key with a passphrase. Of `options` it heeds the issuer, the curve and the limits, so the key has met no policy.
PKIXKEY_API Result<Value> key_in(  // NOLINT(bugprone-exception-escape)
    const Block& block, const Opening& opening = {}, const Options& options = {}) noexcept;

}  // namespace pkixkey
