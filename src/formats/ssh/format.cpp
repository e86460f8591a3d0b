// The entry of OpenSSH in the table of notations.
#include "formats/file_finding.hpp"
#include "formats/key_numbers.hpp"
#include "formats/ssh/line.hpp"
#include "formats/ssh/private_file.hpp"
#include "formats/ssh/read.hpp"
#include "formats/ssh/text_faults.hpp"
#include "formats/ssh/write.hpp"
#include "formats/text/digits.hpp"

namespace pkixkey::io {
namespace {

/// A key that came in PEM, in base64 or as octets.
bool starts_like_ssh(ByteView start) noexcept {
    return (starts_like_ssh_key(start) && !is_dropbear_key(start)) || as_text(start).starts_with(ssh_private_magic);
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

std::optional<Rewriting> rewrite_ssh(ByteView written, const Value& value) {
    const bool was_private = as_text(written).starts_with(ssh_private_magic);
    if (was_private != detail::Access::node(value).type->is(types::OneAsymmetricKey)) return std::nullopt;
    if (was_private) {
        std::optional<SecretBytes> file = ssh_private_octets(value, written);
        return file ? std::optional(Rewriting{*std::move(file)}) : std::nullopt;
    }
    const std::optional<KeyNumbers> numbers = numbers_of_value(value);
    const std::optional<WipedBytes> blob = numbers ? openssh_fields(*numbers) : std::nullopt;
    return blob ? std::optional(Rewriting{SecretBytes(*blob)}) : std::nullopt;
}

}  // namespace

extern const RuleList ssh_rules{&ssh_rule, &ssh_unread_rule, &ssh_text_rule};
extern constexpr Notation openssh_notation{.name = "openssh",
                                           .starts = starts_like_ssh,
                                           .is_whole = is_whole_ssh_key,
                                           .labels = {"OPENSSH PRIVATE KEY", rfc4716_label},
                                           .label_rule = &ssh_rule,
                                           .translate = translate_ssh,
                                           .bare_key = bare_ssh_key,
                                           .written_from = &types::SubjectPublicKeyInfo,
                                           .write = write_ssh_line,
                                           .is_text = true,
                                           .rewrite = rewrite_ssh,
                                           .check_pem = check_ssh_private_text};

}  // namespace pkixkey::io
