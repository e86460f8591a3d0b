// The targets for the text reader and for decryption.
#include <fmt/core.h>

#include "fuzz/encrypted.hpp"
#include "fuzz/properties.hpp"
#include "fuzz/targets.hpp"
#include "pkixkey/rewrite.hpp"
#include "rules/judge.hpp"
#include "support/types.hpp"

namespace pkixkey::test {
namespace {

constexpr std::array<std::uint8_t, 4> password{'o', 'p', 'e', 'n'};
const Opening with_password{.password = [] { return SecretBytes(password); }, .lists_octets = true};
constexpr Options options{.limits = fuzzing_limits};

std::vector<Block> blocks_of(Reader reader) {
    std::vector<Block> blocks;
    while (std::optional<Block> block = reader.next()) blocks.push_back(std::move(*block));
    return blocks;
}

bool same_block(const Block& left, const Block& right) {
    return left.bytes == right.bytes && left.label == right.label && left.dek_info == right.dek_info &&
           left.line == right.line && left.ec_parameters == right.ec_parameters &&
           left.belongs_to_next == right.belongs_to_next && describe(left.findings) == describe(right.findings);
}

std::string pem(std::string_view type, ByteView der) {
    const SecretBytes text = to_pem(type, der);
    return {text.begin(), text.end()};
}

std::string replaced(std::string_view text, char old, std::string_view replacement) {
    std::string result;
    for (const char character : text) result += character == old ? replacement : std::string_view(&character, 1);
    return result;
}

std::string new_block(fuzz::Random& random) {
    constexpr std::array foreign{"-----BEGIN OPENSSH PRIVATE KEY-----\nAAAA\n-----END OPENSSH PRIVATE KEY-----\n",
                                 "ssh-ed25519 AAAAC3NzaC1l me\n", "{\"kty\":\"EC\",\"crv\":\"P-256\"}\n",
                                 "-----BEGIN PGP PUBLIC KEY BLOCK-----\n", "Subject: CN=caf\xe9\n"};
    const std::string_view type = random.pick(short_type_names());
    const Bytes der = fuzz::generate(type, random.next()).value();
    std::string text = pem(type, der);
    const std::size_t body = text.find('\n') + 1;
    switch (random.below(12)) {
        case 0:
            return {der.begin(), der.end()};
        case 1:
            return hex(der, random.pick(std::array{"", ":", " ", ", 0x"}));
        case 2:
            return text.substr(body, text.find("-----", body) - body);
        case 3:
            return fmt::format("{{\"key\": \"{}\"}}", replaced(text, '\n', "\\n"));
        case 4:
            return replaced(text, '\n', random.pick(std::array{"\r\n", " ", "", "\n    ", "\xc2\xa0"}));
        case 5:
            return pem("EncryptedPrivateKeyInfo", new_encrypted_key(random));
        case 6:
            return random.pick(foreign);
        case 7:
            return pem("ec-parameters", fuzz::generate("ec-parameters", random.below(4)).value()) +
                   pem("ec-private-key", fuzz::generate("ec-private-key", random.next()).value());
        case 8: {
            const Bytes key = fuzz::generate("ec-private-key", random.next()).value();
            const Bytes block = pem_under_dek_info(key, password, random);
            return {block.begin(), block.end()};
        }
        default:
            return text;
    }
}

}  // namespace

Bytes new_text(fuzz::Random& random) {
    std::string text;
    for (std::size_t left = random.between(1, 3); left > 0; --left) text += new_block(random);
    Bytes file;
    const std::size_t encoding = random.below(8);
    for (const char character : text) {
        if (encoding == 0) file.push_back(0);
        file.push_back(static_cast<std::uint8_t>(character));
        if (encoding == 1) file.push_back(0);
    }
    return file;
}

Bytes new_encrypted_key(fuzz::Random& random) {
    const Bytes key = fuzz::generate("pkcs8", random.next()).value();
    return under_pbes2(key, password, random);
}

void run_checks_alone(ByteView input) {
    for (const Block& block : blocks_of(Reader(input))) {
        const Verdict verdict = check(block, with_password, options);
        expect_orderly(verdict.result.findings(), static_cast<bool>(verdict.result), input.size());
    }
}

void run_text(ByteView input) {
    const std::vector<Block> blocks = blocks_of(Reader(input));
    expect(!blocks.empty(), "every file gives a block");
    ByteView left = input;
    const auto trickle = [&](std::span<std::uint8_t> buffer) {
        const std::size_t count = std::min({buffer.size(), left.size(), 1 + (input.size() + left.size()) % 13});
        std::copy_n(left.begin(), count, buffer.begin());
        left = left.subspan(count);
        return count;
    };
    expect(std::ranges::equal(blocks, blocks_of(Reader(trickle)), same_block),
           "a stream gives the blocks that memory gives");

    for (const Block& block : blocks) {
        expect(!block.bytes.empty() || !block.findings.empty(), "a block has bytes or says why not");
        const Verdict verdict = check(block, with_password, options);
        expect_orderly(verdict.result.findings(), static_cast<bool>(verdict.result), input.size());
        if (!verdict.result) continue;
        const Bytes der = verdict.result->encode();
        const std::vector<Block> again = blocks_of(Reader(to_pem(verdict.type, der)));
        expect(again.size() == 1 && again[0].bytes == der && again[0].findings.empty(),
               "what to_pem() writes is read back");
        expect_value(convert(block, {}, with_password, options), "convert takes what check takes");
    }
    if (const Result<Converted> same = rewrite(input, {}, with_password, options))
        expect(codec::same(same->bytes, input), "rewriting without a change gives the file back");
    if (const Result<Converted> mended = rewrite(input, {.repair = true}, with_password, options))
        expect_value(rewrite(mended->bytes, {}, with_password, options), "a mended file passes");
    std::ignore = layout_of(input);
    Reader chain(input);
    const Result<PublicKey> issuer = read_issuer(chain, options);
    expect_orderly(issuer.findings(), static_cast<bool>(issuer), input.size());
}

void run_decrypt(ByteView input) {
    const Block block{.bytes = SecretBytes(input), .label = "ENCRYPTED PRIVATE KEY"};
    const Verdict opened = check(block, with_password, options), closed = check(block, {}, options);
    expect_orderly(opened.result.findings(), static_cast<bool>(opened.result), input.size());
    expect_orderly(closed.result.findings(), static_cast<bool>(closed.result), input.size());
    if (mentions(closed.result.findings(), "input.password-missing")) {
        expect(!closed.result && !mentions(opened.result.findings(), "input.password-missing"),
               "a password is used once it is given");
    } else {
        expect(describe(closed.result.findings()) == describe(opened.result.findings()),
               "only an encrypted key needs the password");
    }

    // Mutations of a ciphertext give noise. This brings every input to what follows decryption.
    const Verdict plain = check({.bytes = block.bytes, .label = "EC PRIVATE KEY"}, with_password, options);
    fuzz::Random random(input.size());
    const Verdict decrypted =
        check(Reader(pem_under_dek_info(input, password, random)).next().value(), with_password, options);
    expect_orderly(decrypted.result.findings(), static_cast<bool>(decrypted.result), input.size());
    if (decrypted.result)
        expect(plain.result && plain.result->encode() == decrypted.result->encode(), "decryption gives the plaintext",
               plain.result.findings());
    if (plain.result && plain.type == "ec-private-key" && plain.result.findings().empty())
        expect_value(decrypted.result, "a sound key decrypts");
}

}  // namespace pkixkey::test
