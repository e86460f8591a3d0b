#include "encryption/decrypt.hpp"

#include "codec/decode.hpp"
#include "core/ascii.hpp"
#include "der/outline.hpp"
#include "encryption/kdf_parameters.hpp"
#include "encryption/key_derivation.hpp"

namespace pkixkey::io {
namespace {

using codec::Node;

constexpr std::string_view encrypt_again =
    "encrypt it again with PBES2 and PBKDF2: `openssl pkcs8 -topk8 -v2 aes-256-cbc -in FILE`";

/// One wrong password in 256 gives the right padding. A damaged key must still reach its checks.
bool is_plausible(ByteView plaintext) noexcept {
    const der::Outline object(plaintext);
    if (object.letter() != 'S') return false;
    const bool has_version = object[0].letter() == 'I' && object[0].encoding().size() == 3;
    return has_version || (object.is_tiled() && object.encoding().size() == plaintext.size());
}

Locked unread_scheme(std::string_view scheme, std::string_view way_forward) {
    return {.findings = {fault(not_covered_rule, "this is encrypted with {}, which pkixkey does not read; {}", scheme,
                               way_forward)}};
}

Note note_on(const EncryptionScheme& scheme) {
    const bool is_usual = scheme.is_pbes2 && scheme.cipher.name.starts_with("AES");
    return {encryption_note,
            fmt::format("the key is encrypted, and has {}{}; `pkixkey convert --passin SOURCE {}", scheme.describe(),
                        scheme.cipher.provider == Provider::legacy
                            ? ", whose cipher OpenSSL 3 and Node 20 do not load by default"
                            : "",
                        is_usual ? "FILE` writes it without a password"
                                 : "--passout SOURCE FILE` writes it under PBES2 with AES-256")};
}

void take_ciphertext(Locked& locked, EncryptionScheme scheme, ByteView ciphertext) {
    const std::size_t block = std::max<std::size_t>(scheme.cipher.block_size, 1);
    if (ciphertext.empty() || ciphertext.size() % block != 0)
        return locked.findings.push_back(
            fault(bad_encryption, "the ciphertext has {} octets but must be whole blocks of {}: a part of it was lost",
                  ciphertext.size(), block));
    locked.scheme = std::move(scheme);
    locked.ciphertext.assign(ciphertext.begin(), ciphertext.end());
}

}  // namespace

extern const RuleList decrypt_rules{&no_password, &wrong_password};

std::optional<SecretBytes> Locked::unlock(ByteView password) const {
    const EncryptionScheme& how = scheme.value();
    for (const SecretBytes& spelling : how.spell(password)) {
        const KeyAndIv derived = how.derive(spelling);
        std::optional<SecretBytes> plaintext = how.cipher.decrypt(derived.key, derived.iv, ciphertext);
        if (plaintext && is_plausible(*plaintext)) return plaintext;
    }
    return std::nullopt;
}

Locked read_locked(const Node& algorithm, const Node& ciphertext, std::vector<Finding> faults, const Limits& limits,
                   std::string_view way_forward) {
    if (const Node* unknown = first_unknown_oid(algorithm))
        return unread_scheme(codec::describe_oid(unknown->contents()), way_forward);
    Locked locked{.findings = std::move(faults)};
    if (has_error(locked.findings)) return locked;
    const Options options{.limits = limits};
    Report report(options);
    std::optional<EncryptionScheme> scheme = read_scheme(algorithm, report);
    std::ranges::move(report.take(), std::back_inserter(locked.findings));
    if (scheme) take_ciphertext(locked, *std::move(scheme), ciphertext.contents());
    return locked;
}

Locked read_locked_pkcs8(ByteView der, const Limits& limits) {
    // What wraps a private key may be BER, as the key may.
    const Options lenient{.ber = true, .limits = limits};
    Report report(lenient);
    codec::Arena arena;
    const Node* root = codec::decode(types::EncryptedPrivateKeyInfo, der, arena, report);
    if (root == nullptr) return {.findings = report.take()};
    return read_locked((*root)[member::encryptionAlgorithm], (*root)[member::encryptedData], report.take(), limits,
                       encrypt_again);
}

Locked read_locked_pem(ByteView ciphertext, std::string_view dek_info) {
    const std::string_view name = dek_info.substr(0, dek_info.find(','));
    const std::string_view digits = dek_info.substr(std::min(name.size() + 1, dek_info.size()));
    const std::optional<Cipher> cipher = Cipher::named(name);
    if (!cipher || cipher->block_size == 0) return unread_scheme(name, encrypt_again);
    if (digits.size() != 2 * cipher->block_size || std::ranges::any_of(digits, [](char c) { return hex_value(c) < 0; }))
        return {.findings = {fault(bad_encryption, "the IV in the DEK-Info header must be {} hex digits for {}",
                                   2 * cipher->block_size, name)}};
    SecretBytes iv;
    for (std::size_t at = 0; at < digits.size(); at += 2)
        iv.push_back(static_cast<std::uint8_t>(hex_value(digits[at]) * 16 + hex_value(digits[at + 1])));
    const auto derive = [iv, size = cipher->key_size](ByteView password) {
        constexpr std::size_t salt_size = 8;
        return KeyAndIv{pbkdf1(*Digest::with_oid(&oid::md5), password, ByteView(iv).first(salt_size), 1, size), iv};
    };
    Locked locked;
    take_ciphertext(locked,
                    {*cipher, 1, spellings_of, derive, "the key derivation of a DEK-Info header (MD5, 1 iteration)"},
                    ciphertext);
    return locked;
}

Decrypted decrypt_key(Locked key, const PasswordSource& source) {
    Decrypted result{.findings = std::move(key.findings)};
    if (has_error(result.findings)) return result;
    const EncryptionScheme& scheme = key.scheme.value();
    if (const std::optional<SecretBytes> password = source ? source() : std::nullopt; !password) {
        result.findings.push_back(fault(no_password, "the key is encrypted, and no password was given; {}; it has {}",
                                        give_passin, scheme.describe()));
    } else if (std::optional<SecretBytes> plaintext = key.unlock(*password)) {
        result.plaintext = *std::move(plaintext);
        result.note = note_on(scheme);
    } else {
        result.findings.push_back(fault(
            wrong_password, "the password is wrong, or the encrypted key is damaged; it has {}", scheme.describe()));
    }
    return result;
}

}  // namespace pkixkey::io
