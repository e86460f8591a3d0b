// From the blocks of a file to checked values, and from values to what a file holds.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pkixkey/octets.hpp"
#include "pkixkey/reader.hpp"
#include "pkixkey/result.hpp"
#include "pkixkey/tree.hpp"
#include "pkixkey/value.hpp"

namespace pkixkey {

/// A name that Opening::type or Changes::to takes.
struct TypeDescription {
    std::string_view name;  ///< the short one, if the type has one
    bool is_der = true;     ///< if not, it has no PEM form either
    bool is_private = false;
    /// A notation such as "jwk". It is for Changes::to alone, since a file in it is known by its text.
    bool is_text = false;
};

/// The types that have a short name.
PKIXKEY_API std::vector<TypeDescription> object_types();
/// The type with this short name, or with this name in the modules.
PKIXKEY_API std::optional<TypeDescription> find_object_type(std::string_view name) noexcept;

/// How to open a block.
struct Opening {
    /// A short name such as "spki", or the name of any type in the modules. If empty, the content decides.
    std::string_view type = {};
    /// Called only for an encrypted block. It gives nothing if there is no password, and must not throw. The password
    /// of a PKCS #12 container goes to Reader::set_password().
    std::function<std::optional<SecretBytes>()> password = {};
    /// Also fills Verdict::octets.
    bool lists_octets = false;
};

struct Verdict {
    std::string type;            ///< empty if it could not be told
    std::string_view algorithm;  ///< empty if the object has none, or an unknown one
    std::string_view curve;      ///< empty if the object has none, or one without a name
    /// The decrypted and decoded value with its warnings, or the findings that refuse it.
    Result<Value> result{{}};
    /// The structure of the object, also of a refused one; nothing if it lacks the structure of its type.
    std::optional<Tree> tree = {};
    /// The size of the modulus (RSA's n, or the p of DSA and DH) or of the order of the curve, if there is one.
    std::optional<unsigned> bits = {};
    /// No rule knows what the octets of the key mean, so only their form was checked.
    bool form_only = false;
    std::vector<Note> notes = {};
    /// With Opening::lists_octets: the object after any decryption, as far as it can be read. A key in a notation is
    /// listed as the DER that it stands for.
    std::vector<OctetRow> octets = {};
};

/// Decrypts a block if it is encrypted, finds its type, and checks it.
PKIXKEY_API Verdict check(const Block& block, const Opening& opening = {}, const Options& options = {}) noexcept;

/// Whether a block is a key, a certificate or the like, even a damaged one or one that is not read. It checks nothing,
/// and serves to pick the files of a folder.
PKIXKEY_API bool looks_like_object(const Block& block) noexcept;

/// The key for Options::issuer, from a public key, a certificate, or a chain whose lowest certificate is the issuer.
/// The key remembers that chain: for an object that names a higher certificate, check() and convert() use that one.
/// The profile and limits of `options` apply; its narrowing, policy and `warnings_as_errors` are for the subjects
/// alone. Throws only what the reader's source throws.
PKIXKEY_API Result<PublicKey> read_issuer(Reader& reader, const Options& options = {});

/// The DER of an EncryptedPrivateKeyInfo for a PKCS #8 value: PBES2 with AES-256-CBC, and PBKDF2 with HMAC-SHA-256, a
/// random salt and 600,000 iterations. Its type for to_pem() is "EncryptedPrivateKeyInfo".
PKIXKEY_API Result<Bytes> encrypt_pkcs8(const Value& key, ByteView password) noexcept;

/// A PEM block under the usual label for `type`, as in Verdict::type. It throws only std::bad_alloc.
PKIXKEY_API SecretBytes to_pem(std::string_view type, ByteView der);

/// One file of what convert() gave for several keys in a notation that is text: a JWK set, or OpenSSH's lines. A single
/// key stays as it is. It throws only std::bad_alloc.
PKIXKEY_API SecretBytes join_texts(std::string_view type, std::span<const SecretBytes> texts);

}  // namespace pkixkey
