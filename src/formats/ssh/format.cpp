// The entry of OpenSSH in the table of formats.
#include "formats/file_finding.hpp"
#include "formats/key_numbers.hpp"
#include "formats/ssh/among_pem.hpp"
#include "formats/ssh/line.hpp"
#include "formats/ssh/read.hpp"
#include "formats/ssh/write.hpp"
#include "formats/text/digits.hpp"

namespace pkixkey::io {
namespace {

/// A key that came in PEM, in base64 or as octets.
std::unique_ptr<Splitter> mark_ssh_block(Block& block, const Reading& /*reading*/) {
    if (!block.notation.empty() || block.bytes.empty() || !block.dek_info.empty()) return nullptr;
    if (starts_like_ssh_key(block.bytes) || as_text(block.bytes).starts_with(ssh_private_magic)) {
        block.notation = openssh_notation.name;
        return only_block(std::move(block));
    }
    if (block.label != "OPENSSH PRIVATE KEY" && block.label != rfc4716_label) return nullptr;
    block.bytes = SecretBytes();
    block.findings.push_back(
        fault(ssh_rule, "the block is labelled {}, but does not start as such a key does", block.label));
    return only_block(std::move(block));
}

Result<SecretBytes> write_ssh_line(const Value& value) {
    const auto key = detail::Access::beside<PublicKey>(value, detail::Access::node(value));
    const std::optional<Bytes> blob = openssh_blob(key);
    if (!blob)
        return Result<SecretBytes>({cannot_convert(fmt::format(
            "OpenSSH has RSA, DSA, P-256, P-384, P-521 and Ed25519 keys, but this key is {}", kind_of_key(key)))});
    Bytes digits;
    append_base64(*blob, digits);
    const ByteView type = as_bytes(ssh_type_in(*blob));
    return {concatenated({type, as_bytes(" "), digits, as_bytes("\n")}), losses_in_numbers(value, "an OpenSSH key")};
}

}  // namespace

extern const RuleList ssh_rules{&ssh_rule, &ssh_unread_rule};
extern constexpr Format openssh_format{
    .split_file = split_ssh_lines, .split_block = mark_ssh_block, .in_text = {'-', take_ssh_key}};
extern constexpr Notation openssh_notation{.name = "openssh",
                                           .translate = translate_ssh,
                                           .written_from = &types::SubjectPublicKeyInfo,
                                           .write = write_ssh_line,
                                           .is_text = true};

}  // namespace pkixkey::io
