#include "formats/ssh/private_file.hpp"

#include "core/failure.hpp"
#include "formats/file_finding.hpp"
#include "formats/key_numbers.hpp"
#include "formats/pem_labels.hpp"
#include "formats/ssh/line.hpp"
#include "formats/ssh/read.hpp"
#include "formats/ssh/write.hpp"
#include "values/parts.hpp"

namespace pkixkey::io {
namespace {

Result<SecretBytes> write_ssh_private(const Value& key) {
    const std::optional<SecretBytes> octets = ssh_private_octets(key, {});
    if (!octets)
        return Result<SecretBytes>(
            {cannot_convert(fmt::format("OpenSSH has private keys of RSA with two primes, DSA, P-256, P-384, P-521 and "
                                        "Ed25519, but this {} key is none of them",
                                        detail::Access::facts(key).algorithm->name))});
    return {ssh_private_text(*octets), losses_in_numbers(key, "an OpenSSH key")};
}

std::optional<Rewriting> rewrite_ssh_private(ByteView written, const Value& key) {
    const std::optional<SecretBytes> octets =
        as_text(written).starts_with(ssh_private_magic) ? ssh_private_octets(key, written) : std::nullopt;
    return octets ? std::optional(Rewriting{ssh_private_text(*octets)}) : std::nullopt;
}

}  // namespace

std::optional<SecretBytes> ssh_private_octets(const Value& key, ByteView old) {
    constexpr std::size_t block_size = 8, check_size = 4;
    const std::optional<KeyNumbers> numbers = numbers_of_value(key);
    const std::optional<WipedBytes> fields = numbers ? openssh_fields(*numbers) : std::nullopt;
    if (!fields) return std::nullopt;
    const Result<PublicKey> public_key = values::derive_public_key(key, {});
    throw_if_out_of_memory(public_key.findings());
    const std::optional<Bytes> blob = public_key ? openssh_blob(*public_key) : std::nullopt;
    if (!blob) return std::nullopt;

    // The check numbers only tell a wrong passphrase, so without one they need not be random.
    const SshPrivateExtras extras =
        old.empty() ? SshPrivateExtras{ByteView(*blob).last(check_size), {}} : ssh_private_extras(old);
    WipedBytes section;
    for (const ByteView part : {extras.check, extras.check, ByteView(*fields)})
        section.insert(section.end(), part.begin(), part.end());
    put_ssh_string(extras.comment, section);
    for (std::uint8_t padding = 1; section.size() % block_size != 0; ++padding) section.push_back(padding);

    WipedBytes file(ssh_private_magic.begin(), ssh_private_magic.end());
    for (const std::string_view cipher_and_derivation : {"none", "none", ""})
        put_ssh_string(as_bytes(cipher_and_derivation), file);
    file.insert(file.end(), {0, 0, 0, 1});
    put_ssh_string(*blob, file);
    put_ssh_string(section, file);
    return SecretBytes(file);
}

SecretBytes ssh_private_text(ByteView octets) {
    constexpr std::size_t line_width = 70;
    return pem_text(ssh_private_label, octets, line_width);
}

extern constexpr Notation openssh_private_notation{.name = "openssh-private",
                                                   .written_from = &types::OneAsymmetricKey,
                                                   .write = write_ssh_private,
                                                   .is_private = true,
                                                   .is_text = true,
                                                   .rewrite = rewrite_ssh_private};

}  // namespace pkixkey::io
