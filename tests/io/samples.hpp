// Keys and certificates made at run time, and a short way to read a file with the library.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pkixkey/options.hpp"

struct evp_pkey_st;

namespace samples {

using Text = std::string;

Text join(std::initializer_list<std::string_view> parts);
Text replaced(Text text, std::string_view from, std::string_view to);
Text repeated(std::string_view text, std::size_t count);
/// Puts `separator` after every `width` characters.
Text folded(std::string_view text, std::size_t width, std::string_view separator);
/// Latin-1 as UTF-16 or UTF-32; by default as Windows writes it.
Text widened(std::string_view text, std::size_t unit = 2, bool big_endian = false, bool has_mark = true);
Text base64(std::string_view bytes);
Text hex(std::string_view bytes, std::string_view before = "", std::string_view after = "");
Text pem(std::string_view label, std::string_view der);
pkixkey::ByteView bytes(std::string_view text);

Text tlv(int tag, std::string_view contents);
Text sequence(std::initializer_list<std::string_view> members);
/// A positive, odd INTEGER of so many octets.
Text integer_of_size(std::size_t octets);
Text integer(unsigned value);
Text oid(std::string_view name);
/// The encoding of a member of a constructed element.
Text member(std::string_view der, std::size_t index);
Text contents(std::string_view der);
inline const Text null{"\5\0", 2};

/// A fresh key, as libcrypto writes it.
class Key {
public:
    /// A curve, or "RSA" or "ED25519".
    explicit Key(const Text& kind = "P-256");

    Text spki() const;
    /// ECPrivateKey or RSAPrivateKey.
    Text private_key() const;
    Text pkcs8() const;
    Text scalar() const { return contents(member(private_key(), 1)); }
    Text point() const { return contents(member(spki(), 1)).substr(1); }
    Text parameters() const { return member(member(spki(), 0), 1); }
    /// The same point with NULL for its curve.
    Text inheriting_spki() const;

    /// PEM with a DEK-Info header.
    Text encrypted_pem(const char* cipher, const Text& password) const;
    /// The DER of an EncryptedPrivateKeyInfo.
    Text encrypted_pkcs8(const char* cipher, const Text& password, const char* prf = "hmacWithSHA256") const;

private:
    std::shared_ptr<evp_pkey_st> key_;
};

/// These carry an ECDSA value that is in range and verifies nothing.
Text certificate(std::string_view spki, std::string_view subject = "leaf", std::string_view issuer = "ca");
Text request(std::string_view spki);
Text crl(std::size_t entries);

struct Object {
    Text type;
    Text der;    ///< empty if it was refused
    Text rules;  ///< of its findings, with spaces between them
    Text messages;
    std::size_t line;
};

struct Reading {
    Text type = {};
    std::optional<Text> password = {};
    pkixkey::Options options = {};
    /// The most octets that the source gives at once.
    std::size_t piece = SIZE_MAX;
};

std::vector<Object> read_all(std::string_view file, const Reading& how = {});
/// Fails the test unless the file has exactly one object.
Object read_one(std::string_view file, const Reading& how = {});
/// The line of each object, and its rules or else its type.
Text lines_and_rules(std::string_view file);

inline bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

}  // namespace samples
