// A line with an OpenSSH public key, as in a .pub file, authorized_keys or known_hosts.
#pragma once

#include <string_view>

#include "core/rule.hpp"
#include "pkixkey/bytes.hpp"

namespace pkixkey::io {

inline constexpr Rule ssh_rule{"input.openssh", Severity::error, "RFC 4253 6.6; OpenSSH's sshd(8) and PROTOCOL.key",
                               "An OpenSSH key has the fields of its type, and nothing else."};
inline constexpr Rule ssh_unread_rule{"input.openssh-unread", Severity::warning, input_source,
                                      "The comment of an OpenSSH key holds no other key."};

inline constexpr Rule ssh_text_rule{"input.openssh-text", Severity::warning, "OpenSSH's sshd(8) and PROTOCOL.key",
                                    "The text and the point of an OpenSSH key are written as OpenSSH reads them."};

inline constexpr std::string_view ssh_private_magic{"openssh-key-v1\0", 15};
inline constexpr std::string_view ssh_private_label = "OPENSSH PRIVATE KEY";
inline constexpr std::string_view rfc4716_label = "SSH2 PUBLIC KEY";

/// The parts of a line. Without a key, all are empty.
struct SshLine {
    /// Options, or a marker and host names.
    std::string_view before = {};
    std::size_t words_before = 0;
    std::string_view type = {}, digits = {}, comment = {};

    bool has_key() const noexcept { return !digits.empty(); }
    /// Whether more words stand before the key than any of OpenSSH's files has there.
    bool has_stray_words() const noexcept;
};

SshLine split_ssh_line(std::string_view line) noexcept;

/// The word that names the type of the key, if a line is meant as one of authorized_keys, known_hosts or
/// allowed_signers, even a damaged one. Otherwise it is empty.
std::string_view type_on_ssh_line(std::string_view line) noexcept;

/// Where the type of another key starts on a line that has lost its line end; npos if none does, or if options or host
/// names might be lost with a line end there.
std::size_t start_of_joined_key(std::string_view line) noexcept;

/// Whether octets start with the name of a key type and its length, as every public key does.
bool starts_like_ssh_key(ByteView blob) noexcept;
/// Whether such octets have all the fields of their type, or end with a field where the type is unknown.
bool is_whole_ssh_key(ByteView blob) noexcept;
/// Dropbear writes a private key as the public one with further fields.
bool is_dropbear_key(ByteView blob) noexcept;
/// The name of the type, or as much of it as there is.
std::string_view ssh_type_in(ByteView blob) noexcept;
/// Whether the base64 of a key follows a blank anywhere in a text.
bool has_ssh_digits(std::string_view text) noexcept;

/// Whether the first word of a line opens a quote that is never closed, and so swallows the rest.
bool has_open_ssh_quote(std::string_view line) noexcept;

}  // namespace pkixkey::io
