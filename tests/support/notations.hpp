// Builds JWKs, SSH keys, attestation objects and Java key stores from their parts, without the library's writers.
#pragma once

#include <string>
#include <string_view>

namespace notations {

inline std::string digits_of(std::string_view octets, std::string_view last_two) {
    const std::string alphabet =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789" + std::string(last_two);
    std::string digits;
    unsigned bits = 0, count = 0;
    for (const char octet : octets) {
        bits = bits << 8 | static_cast<unsigned char>(octet);
        for (count += 8; count >= 6;) digits += alphabet[bits >> (count -= 6) & 63];
    }
    if (count > 0) digits += alphabet[bits << (6 - count) & 63];
    return digits;
}

inline std::string base64url(std::string_view octets) {
    return digits_of(octets, "-_");
}

inline std::string padded_base64(std::string_view octets) {
    return digits_of(octets, "+/") + std::string((3 - octets.size() % 3) % 3, '=');
}

/// `more` is further members, each after a comma.
inline std::string p256_jwk(std::string_view x, std::string_view y, std::string_view more = "") {
    return R"({"kty":"EC","crv":"P-256","x":")" + base64url(x) + R"(","y":")" + base64url(y) + '"' + std::string(more) +
           '}';
}

inline std::string jwk_member(std::string_view name, std::string_view octets) {
    return ",\"" + std::string(name) + "\":\"" + base64url(octets) + '"';
}

inline std::string ssh_strings(std::initializer_list<std::string_view> fields) {
    std::string octets;
    for (const std::string_view field : fields) {
        for (const unsigned shift : {24U, 16U, 8U, 0U}) octets += static_cast<char>(field.size() >> shift);
        octets += field;
    }
    return octets;
}

inline std::string mpint(std::string number) {
    number.erase(0, number.find_first_not_of('\0'));
    return !number.empty() && (number[0] & 0x80) != 0 ? '\0' + number : number;
}

inline std::string p256_ssh_blob(std::string_view point) {
    return ssh_strings({"ecdsa-sha2-nistp256", "nistp256", point});
}

inline std::string ssh_line(std::string_view blob) {
    return std::string(blob.substr(4, static_cast<unsigned char>(blob[3]))) + ' ' + padded_base64(blob);
}

/// The octets of a private key file. `fields` are the type and the numbers of its private part.
inline std::string ssh_private_file(std::string_view public_blob, std::string_view fields) {
    std::string section = "samesame" + std::string(fields) + ssh_strings({"comment"});
    for (char pad = 1; section.size() % 8 != 0; ++pad) section += pad;
    return std::string("openssh-key-v1\0", 15) + ssh_strings({"none", "none", ""}) + std::string("\0\0\0\1", 4) +
           ssh_strings({public_blob, section});
}

inline std::string cbor_bytes(std::string_view octets) {
    return std::string{'\x59', static_cast<char>(octets.size() >> 8), static_cast<char>(octets.size())}.append(octets);
}

inline std::string attestation_object(std::string_view cose_key, std::initializer_list<std::string> certificates) {
    const std::string data = std::string(32, 'h') + '\x45' + std::string(21, '\0') + "\2id" + std::string(cose_key);
    std::string statement =
        certificates.size() == 0 ? "\xa0" : "\xa1\143x5c" + std::string{static_cast<char>(0x80 + certificates.size())};
    for (const std::string& certificate : certificates) statement += cbor_bytes(certificate);
    return "\xa3\143fmt\146packed\147attStmt" + statement + "\150authData" + cbor_bytes(data);
}

inline std::string java_certificate(std::string_view der) {
    return std::string("\0\5X.509", 7) + ssh_strings({der});
}

inline std::string trusted_entry(std::string_view certificate) {
    return std::string("\0\0\0\2\0\2ca", 8) + std::string(8, '\0') + java_certificate(certificate);
}

inline std::string private_key_entry(std::string_view certificate) {
    return std::string("\0\0\0\1\0\2me", 8) + std::string(8, '\0') + ssh_strings({"encrypted"}) +
           std::string("\0\0\0\1", 4) + java_certificate(certificate);
}

inline std::string java_key_store(std::initializer_list<std::string> entries) {
    std::string store = std::string("\xfe\xed\xfe\xed\0\0\0\2\0\0\0", 11) + static_cast<char>(entries.size());
    for (const std::string& entry : entries) store += entry;
    return store + std::string(20, 'd');
}

}  // namespace notations
