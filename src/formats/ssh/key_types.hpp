// SSH's key types and their fields: RFC 4253 6.6, RFC 5656 3.1, RFC 8709, and OpenSSH's PROTOCOL.key.
#pragma once

#include "formats/key_numbers.hpp"

namespace pkixkey::io {

struct SshField {
    enum class Form {
        mpint,
        string,
        curve_name,  ///< holds no number, but the end of the type's name
        key_pair,    ///< a string of the private key and then the public key
    };

    Number number;
    /// For a message.
    std::string_view description;
    Form form = Form::mpint;
};

struct SshKeyType {
    std::string_view name;
    std::string_view key_type;  ///< for key_type_named()
    /// What follows the name in a public key, and in the private part of a private key file.
    std::span<const SshField> public_fields, private_fields;
    bool is_in_openssh = true;

    /// Of an ECDSA key, which names its curve a second time.
    std::string_view curve_identifier() const noexcept { return name.substr(name.rfind('-') + 1); }
};

// Apart from RSA, the public fields of a type are the first of its private ones.
inline constexpr SshField ssh_rsa_public[] = {{Number::e, "the exponent"}, {Number::n, "the modulus"}};
inline constexpr SshField ssh_rsa_fields[] = {{Number::n, "the modulus"},     {Number::e, "the exponent"},
                                              {Number::d, "the private key"}, {Number::qi, "the coefficient"},
                                              {Number::p, "the first prime"}, {Number::q, "the second prime"}};
inline constexpr SshField ssh_dsa_fields[] = {{Number::p, "p"},
                                              {Number::q, "q"},
                                              {Number::g, "g"},
                                              {Number::public_key, "y"},
                                              {Number::private_key, "the private key"}};
inline constexpr SshField ssh_ecdsa_fields[] = {{Number::public_key, "its curve", SshField::Form::curve_name},
                                                {Number::public_key, "the point", SshField::Form::string},
                                                {Number::private_key, "the private key"}};
inline constexpr SshField ssh_eddsa_fields[] = {{Number::public_key, "the point", SshField::Form::string},
                                                {Number::private_key, "the private key", SshField::Form::key_pair}};

inline constexpr SshKeyType ssh_key_types[] = {
    {"ssh-rsa", "RSA", ssh_rsa_public, ssh_rsa_fields},
    {"ssh-dss", "DSA", std::span(ssh_dsa_fields).first(4), ssh_dsa_fields},
    {"ecdsa-sha2-nistp256", "P-256", std::span(ssh_ecdsa_fields).first(2), ssh_ecdsa_fields},
    {"ecdsa-sha2-nistp384", "P-384", std::span(ssh_ecdsa_fields).first(2), ssh_ecdsa_fields},
    {"ecdsa-sha2-nistp521", "P-521", std::span(ssh_ecdsa_fields).first(2), ssh_ecdsa_fields},
    {"ssh-ed25519", "Ed25519", std::span(ssh_eddsa_fields).first(1), ssh_eddsa_fields},
    {"ssh-ed448", "Ed448", std::span(ssh_eddsa_fields).first(1), ssh_eddsa_fields, false},
};

}  // namespace pkixkey::io
