// The family input, and the limits on files.
#include <openssl/evp.h>

#include "formats/file_finding.hpp"
#include "pkixkey/convert.hpp"
#include "rules/table.hpp"
#include "support/bare_libcrypto.hpp"

using namespace test_der;
using namespace pkixkey;

namespace samples {
namespace {

Bytes base64(const Bytes& bytes) {
    Bytes digits(bytes.size() * 2 + 4);
    digits.resize(
        static_cast<std::size_t>(EVP_EncodeBlock(digits.data(), bytes.data(), static_cast<int>(bytes.size()))));
    return digits;
}

Bytes marker(std::string_view word, std::string_view label) {
    return text(fmt::format("-----{} {}-----\n", word, label));
}

Bytes pem(std::string_view label, const Bytes& object, std::string_view headers = {}) {
    return join({marker("BEGIN", label), text(headers), base64(object), text("\n"), marker("END", label)});
}

/// All the findings on all the objects of a file.
Outcome read(const Bytes& file, const char* password = nullptr, const Limits& limits = {}) {
    Opening opening;
    if (password != nullptr) opening.password = [=] { return SecretBytes(text(password)); };
    Outcome all{true};
    Reader reader(file, limits);
    while (const std::optional<Block> block = reader.next()) {
        const Outcome one = outcome(check(*block, opening, {.limits = limits}).result);
        all.ok &= one.ok;
        all.findings.insert(all.findings.end(), one.findings.begin(), one.findings.end());
    }
    return all;
}

/// PKCS #8 under PBES2 with the password "right", five iterations and AES-128. `stated` follows iterationCount.
Bytes encrypted(const Bytes& stated = {}) {
    const Bytes plaintext = pkcs8(), salt(8, 1), iv(16, 2);
    Bytes key(16), ciphertext(plaintext.size() / 16 * 16 + 16);
    PKCS5_PBKDF2_HMAC_SHA1("right", -1, salt.data(), 8, 5, 16, key.data());
    EVP_CIPHER_CTX* cipher = EVP_CIPHER_CTX_new();
    int written = 0;
    EVP_EncryptInit(cipher, EVP_aes_128_cbc(), key.data(), iv.data());
    EVP_EncryptUpdate(cipher, ciphertext.data(), &written, plaintext.data(), static_cast<int>(plaintext.size()));
    EVP_EncryptFinal(cipher, ciphertext.data() + written, &written);
    EVP_CIPHER_CTX_free(cipher);
    const Bytes kdf = identifier("1.2.840.113549.1.5.12", sequence({octets(salt), integer(5), stated}));
    const Bytes scheme = identifier("2.16.840.1.101.3.4.1.2", octets(iv));
    return sequence({identifier("1.2.840.113549.1.5.13", sequence({kdf, scheme})), octets(ciphertext)});
}

void add_text_rows(Table& row) {
    const Bytes key = ec_key(), block = pem("PUBLIC KEY", key),
                begun = join({marker("BEGIN", "PUBLIC KEY"), base64(key)});
    const auto file = [&](std::string_view rule, const Bytes& broken, const Bytes& near) {
        row(rule, "", read(broken), read(near));
    };
    const auto ended = [&](std::string_view rest, std::string_view label) {
        return join({begun, text(rest), marker("END", label)});
    };
    file("input.empty", text(" \n"), block);
    file("input.no-object", text("Here is my key!\n"), join({text("Here is my key!\n"), block}));
    file("input.cut-off", begun, block);
    file("input.end-label", ended("\n", "CERTIFICATE"), ended("\n", "PUBLIC KEY"));
    file("input.base64", ended("*\n", "PUBLIC KEY"), ended(" \n", "PUBLIC KEY"));
    file("input.hex", text(to_hex(key).append("0")), text(to_hex(key)));
    file("input.label", pem("CERTIFICATE", key), block);
    file("input.dek-info", pem("EC PRIVATE KEY", private_key(), "Proc-Type: 4,ENCRYPTED\n\n"),
         pem("EC PRIVATE KEY", private_key()));
    file("input.binary-in-text", join({block, Signed{}.certificate()}), join({block, block}));
    file("input.left-over", join({key, Bytes(300, 0xfe)}), join({key, key}));
    file("input.undetected", sequence({null(), null()}), key);
    const Bytes large_pair = sequence({odd_number(2048), odd_number(2047)});
    file("input.ambiguous", large_pair, pem("RSA PUBLIC KEY", large_pair));
    file("input.not-covered", pem("TSS2 PRIVATE KEY", sequence({null()})), block);
    file("input.trust-settings", pem("TRUSTED CERTIFICATE", join({Signed{}.certificate(), sequence({sequence({})})})),
         pem("CERTIFICATE", Signed{}.certificate()));
    const auto after = [](std::string_view curve) {
        return join({pem("EC PARAMETERS", named(curve)), pem("EC PRIVATE KEY", private_key())});
    };
    file("input.other-curve", after("P-384"), after("P-256"));
    row("limit.block", "", read(block, nullptr, {.object_octets = key.size() - 1}),
        read(block, nullptr, {.object_octets = key.size()}));
    const auto key_only = [](const Bytes& der) {
        return outcome(check({.bytes = SecretBytes(der)}, {"certificate"}, {.key_only = true}).result);
    };
    row("input.key-not-found", "", key_only(sequence({sequence({integer(1)})})), key_only(Signed{}.certificate()));
    // The library opens no file, so its caller makes this finding from the list of rules.
    const std::vector<RuleDescription> all = rules();
    const RuleDescription& rule = *std::ranges::find(all, "input.unreadable", &RuleDescription::id);
    const Finding unreadable{rule.id, rule.severity, 0, {}, "no such file", rule.source};
    row("input.unreadable", "", outcome(check(Block{.findings = {unreadable}}).result), read(block));
    const RuleDescription& skip = *std::ranges::find(all, "input.skipped", &RuleDescription::id);
    const Finding skipped{skip.id, skip.severity, 0, {}, "an archive", skip.source};
    row("input.skipped", "", outcome(check(Block{.bytes = SecretBytes(key), .findings = {skipped}}).result),
        read(block));
}

void add_password_rows(Table& row) {
    const Outcome opened = read(encrypted(), "right");
    row("input.password-missing", "", read(encrypted()), opened);
    row("input.password-wrong", "", read(encrypted(), "wrong"), opened);
    row("input.encryption", "keyLength", read(encrypted(integer(32)), "right"), read(encrypted(integer(16)), "right"));
    row("limit.iterations", "iterationCount", read(encrypted(), "right", {.pbkdf2_iterations = 4}),
        read(encrypted(), "right", {.pbkdf2_iterations = 5}));
    const Bytes locked = encrypted();
    const auto without_algorithms = [&] {
        const BareLibcrypto bare;
        return read(locked, "right");
    };
    row("limit.libcrypto", "", without_algorithms(), opened);
    const auto encrypt = [](std::string_view type, const Bytes& key) {
        return outcome(encrypt_pkcs8(*Value::decode(type, key), text("right")));
    };
    row("input.not-pkcs8", "", encrypt("ec-private-key", private_key()), encrypt("pkcs8", pkcs8()));
}

Outcome issuer_from(Reader reader) {
    return outcome(read_issuer(reader));
}

Bytes chain(std::size_t length) {
    Bytes file;
    for (std::size_t link = 0; link < length; ++link)
        file = join({file, Signed{.issuer = std::to_string(link + 1), .subject = std::to_string(link)}.certificate()});
    return file;
}

}  // namespace

void add_file_rows(Table& row) {
    add_text_rows(row);
    add_password_rows(row);

    row("input.issuer", "", issuer_from(Reader(Signed{}.crl())), issuer_from(Reader(chain(1))));
    row("limit.chain", "", issuer_from(Reader(chain(33))), issuer_from(Reader(chain(32))));
    const auto exhausted = [](std::span<std::uint8_t>) -> std::size_t { throw std::bad_alloc(); };
    row("limit.memory", "", issuer_from(Reader(exhausted)), issuer_from(Reader(chain(1))));

    const auto to = [](std::string_view type, const Bytes& input) {
        return outcome(convert({.bytes = SecretBytes(input)}, {.to = type}));
    };
    row("input.conversion", "", to("pkcs8", ec_key()), to("pkcs8", private_key()));
    row("input.dropped", "", to("raw-point", spki(id::ecdh, named(), point(2))), to("raw-point", ec_key()));
}

}  // namespace samples
