#include "formats/not_covered.hpp"

#include "formats/cng_blob.hpp"
#include "formats/file_finding.hpp"
#include "formats/jwk/write.hpp"
#include "formats/ssh/line.hpp"
#include "formats/text/verbatim.hpp"
#include "rules/judge.hpp"
#include "rules/object_types.hpp"

namespace pkixkey::io {
namespace {

constexpr std::string_view export_again = "export it as PEM or as a JWK with the software that made it";

bool starts_with(const Clues& clues, std::string_view magic) noexcept {
    return as_text(clues.bytes).starts_with(magic);
}

/// A PUBLICKEYBLOB or PRIVATEKEYBLOB.
bool is_cryptoapi_blob(const Clues& clues, std::string_view algorithm) noexcept {
    constexpr std::size_t header_size = 8;
    return (starts_with(clues, "\6\2") || starts_with(clues, "\7\2")) && clues.bytes.size() > header_size &&
           as_text(clues.bytes.subspan(header_size)).starts_with(algorithm);
}

/// A key packet of version 4, in the old or the new packet format, with a known algorithm and a length that fits.
bool is_pgp_packet(const Clues& clues) noexcept {
    constexpr std::size_t shortest_key = 53, first_long_length = 192;
    const ByteView bytes = clues.bytes;
    if (bytes.size() < shortest_key || !is_one_of(bytes[0], "\x94\x95\x98\x99\xc5\xc6")) return false;
    const bool is_new = bytes[0] >= 0xc0, is_long = is_new ? bytes[1] >= first_long_length : bytes[0] % 2 == 1;
    const std::size_t header = is_long ? 3 : 2, number = std::size_t{bytes[1]} << 8 | bytes[2];
    const std::size_t end = header + (!is_long ? bytes[1]
                                      : is_new ? number - (first_long_length << 8) + first_long_length
                                               : number);
    // A user id, a signature or another key follows.
    const bool fits = end == bytes.size() || (end < bytes.size() && is_one_of(bytes[end], "\x88\x89\xb0\xb4\xc2\xcd"));
    return fits && bytes[header] == 4 && is_one_of(bytes[header + 5], "\1\2\3\x11\x13\x16\x1b\x1c");
}

bool is_content_info(const der::Outline& object) noexcept {
    const der::Outline content = object[1][0];
    return object.members() == "D0" && (content.letter() == 'O' || content.members().starts_with('I'));
}

constexpr NotCovered not_covered_kinds[] = {
    {.what = "a PKCS #7 or CMS message that is not SignedData",
     .way_forward = "take out what it holds first: `openssl cms` has -decrypt, -EncryptedData_decrypt and -data_out",
     .has_outline = [](const Clues& in) { return in.members == "D0" && is_content_info(in.object); }},
    {.what = "a private key of ssh.com (SSH2)",
     .way_forward = "`puttygen FILE -O private-openssh -o KEY` converts it",
     .has_label = [](std::string_view label) { return label == "SSH2 ENCRYPTED PRIVATE KEY"; }},
    {.what = "a private key of Dropbear",
     .way_forward =
         "`dropbearconvert dropbear openssh FILE KEY` converts it, and `dropbearkey -y -f FILE` gives its public key",
     .has_outline = [](const Clues& in) { return is_dropbear_key(in.bytes); }},
    {.what = "a key blob of Windows CNG",
     .way_forward = export_again,
     .has_outline = [](const Clues& in) { return is_cng_blob(in.bytes); },
     .public_key = public_key_in_cng},
    {.what = "a key blob of Windows CryptoAPI",
     .way_forward = "`openssl pkey -inform MSBLOB -in FILE` converts it, with `-pubin` for a public key; FILE must be "
                    "binary, so undo any base64 or hex first",
     .has_outline = [](const Clues& in) { return is_cryptoapi_blob(in, "RSA") || is_cryptoapi_blob(in, "DSS"); }},
    {.what = "a private key of Windows in a PVK file",
     .way_forward = "`openssl pkey -inform PVK -provider legacy -provider default -in FILE` converts it",
     .has_outline =
         [](const Clues& in) {
             return starts_with(in, {"\x1e\xf1\xb5\xb0\0\0\0\0", 8});
         }},
    {.what = "a PGP key",
     .way_forward = "`gpg --import FILE` takes it in, `gpg --list-keys` shows its fingerprint, and "
                    "`gpg --export-ssh-key 'FINGERPRINT!'` gives its public key for OpenSSH",
     .has_label = [](std::string_view label) { return label.starts_with("PGP") && has_part(label, "KEY"); },
     .has_outline = is_pgp_packet,
     .is_unmistakable = false},
    {.what = "a PGP message or signature",
     .way_forward = "it holds no key, so ask its sender for that",
     .has_label = [](std::string_view label) { return label.starts_with("PGP"); }},
    {.what = "a Java key store of an unknown version",
     .way_forward = "`keytool -importkeystore -srckeystore FILE -destkeystore NEW.p12` makes it PKCS #12",
     .has_outline =
         [](const Clues& in) { return starts_with(in, "\xfe\xed\xfe\xed") || starts_with(in, "\xce\xce\xce\xce"); },
     .is_unmistakable = false},
};

/// Their outlines can pass for one of our types, which would give findings that mislead.
constexpr std::string_view labels_of_other_objects[] = {
    "TSS2 PRIVATE KEY",
    "TSS2 KEY BLOB",
    "TSS KEY BLOB",
    "TPM2 PRIVATE KEY",
    "PKCS#11 PROVIDER URI",
    "ENCRYPTED COSIGN PRIVATE KEY",
    "ENCRYPTED SIGSTORE PRIVATE KEY",
    "ATTRIBUTE CERTIFICATE",
    "CERTIFICATE PAIR",
    "OCSP REQUEST",
    "OCSP RESPONSE",
    "SSL SESSION PARAMETERS",
    "ECHCONFIG",
    "SRP VERIFIER",
};

template <class Test, class Input>
const NotCovered* find_kind(Test NotCovered::*test, const Input& input) noexcept {
    for (const NotCovered& kind : not_covered_kinds)
        if (kind.*test != nullptr && (kind.*test)(input)) return &kind;
    return nullptr;
}

/// Numbers that do not pass as a public key may be secrets in the wrong place, and are not shown.
std::string way_forward_as_jwk(const KeyNumbers& key) {
    const Judgement found =
        judge(types::SubjectPublicKeyInfo, public_der(key), {}, {.suspicion = Suspicion::may_be_secret});
    const auto error = std::ranges::find(found.findings, Severity::error, &Finding::severity);
    if (error != found.findings.end()) return "its public key would be refused too: " + error->message;
    const std::optional<SecretBytes> jwk = jwk_text(key);
    return fmt::format("it reads the public key if you save it as this JWK: {}", as_text(jwk.value()));
}

}  // namespace

const NotCovered* not_covered_label(std::string_view label) noexcept {
    return find_kind(&NotCovered::has_label, label);
}

const NotCovered* not_covered_outline(const Clues& clues) noexcept {
    return find_kind(&NotCovered::has_outline, clues);
}

Finding not_covered(const NotCovered& kind, ByteView input) {
    const std::optional<KeyNumbers> key = kind.public_key != nullptr ? kind.public_key(input) : std::nullopt;
    return fault(not_covered_rule, "this is {}, which pkixkey does not read; {}", kind.what,
                 key ? way_forward_as_jwk(*key) : std::string(kind.way_forward));
}

bool names_other_object(std::string_view label) noexcept {
    return std::ranges::any_of(labels_of_other_objects,
                               [&](std::string_view other) { return same_label(other, label); });
}

Finding not_covered_object(std::string_view label) {
    return fault(
        not_covered_rule,
        "the block is labelled {}, which is a kind of object that pkixkey does not read; export its public key "
        "with the software that made it, or give --type if the label is wrong",
        label);
}

}  // namespace pkixkey::io
