#include "formats/ssh/read.hpp"

#include "core/failure.hpp"
#include "formats/ssh/key_types.hpp"
#include "formats/ssh/line.hpp"
#include "formats/text/verbatim.hpp"
#include "math/numbers.hpp"

namespace pkixkey::io {
namespace {

[[noreturn]] void refuse_ssh(const std::string& message) {
    throw Failure(ssh_rule, message);
}

/// Takes the fields of RFC 4251 5, one after another. Each is named for the message that says it is missing.
class SshFields {
public:
    SshFields(ByteView octets, std::vector<NumberFault>& faults) noexcept : rest_(octets), faults_(faults) {}

    std::size_t word(std::string_view name) {
        std::size_t value = 0;
        for (const std::uint8_t octet : take(4, name)) value = value << 8 | octet;
        return value;
    }

    ByteView string(std::string_view name) { return take(word(name), name); }

    SecretBytes number(std::string_view name) {
        const ByteView written = string(name), least = math::trimmed(written);
        const std::size_t right_size = least.size() + (!least.empty() && least[0] >= 0x80 ? 1 : 0);
        if (written.size() != right_size) {
            const bool lacks = written.size() < right_size;
            faults_.push_back(
                {fault(ssh_rule, "{} {}", name,
                       lacks ? "lacks its 00 in front, and so is negative" : "has a needless 00 in front"),
                 fmt::format("{} in front of {}", lacks ? "added the 00" : "removed the needless 00", name)});
        }
        return SecretBytes(least);
    }

    SshFields inner(std::string_view name) { return {string(name), faults_}; }
    ByteView rest() const noexcept { return rest_; }

    void finish() const {
        if (!rest_.empty()) refuse_ssh(fmt::format("{} octets follow the last field of the key", rest_.size()));
    }

private:
    ByteView take(std::size_t count, std::string_view name) {
        if (count > rest_.size())
            refuse_ssh(
                fmt::format("the key is cut off within {}; copy it again, and keep a public key on one line", name));
        const ByteView part = rest_.first(count);
        rest_ = rest_.subspan(count);
        return part;
    }

    ByteView rest_;
    std::vector<NumberFault>& faults_;
};

const SshKeyType& ssh_type_named(std::string_view name) {
    const auto* type = std::ranges::find(ssh_key_types, name, &SshKeyType::name);
    if (type != std::end(ssh_key_types)) return *type;
    if (name.ends_with("-cert-v01@openssh.com"))
        throw Failure(not_covered_rule,
                      "this is an OpenSSH certificate, which pkixkey does not read; check the public key that was "
                      "signed, whose fingerprint `ssh-keygen -L -f FILE` shows");
    if (name.starts_with("sk-"))
        throw Failure(not_covered_rule,
                      "this is the OpenSSH key of a FIDO security key, which pkixkey does not read: it is bound to an "
                      "application, and has no other form; `ssh-keygen -l -f FILE` reads it and shows its fingerprint");
    throw Failure(not_covered_rule,
                  fmt::format("the type of this SSH key is {}, but pkixkey reads RSA, DSA, ECDSA on the "
                              "NIST curves, Ed25519 and Ed448",
                              shown_word(name)));
}

SecretBytes secret_of_ssh_pair(ByteView pair, const KeyNumbers& key, std::size_t size) {
    if (pair.size() != 2 * size)
        refuse_ssh(fmt::format("the private key has {} octets, but must have {}", pair.size(), 2 * size));
    if (!codec::same(pair.last(size), key[Number::public_key])) refuse_ssh("the file has two public keys that differ");
    return SecretBytes(pair.first(size));
}

KeyNumbers read_ssh_numbers(const SshKeyType& type, std::span<const SshField> wanted, SshFields& fields) {
    const KeyType& key_type = *key_type_named(type.key_type);
    KeyNumbers key = key_type.blank();
    for (const auto& [number, description, form] : wanted) {
        if (form == SshField::Form::mpint) {
            key.add(number,
                    at_width(fields.number(description), number == Number::private_key ? key_type.private_octets : 0));
        } else if (form == SshField::Form::string) {
            key.add(number, fields.string(description));
        } else if (form == SshField::Form::key_pair) {
            key.add(number, secret_of_ssh_pair(fields.string(description), key, key_type.private_octets));
        } else if (const std::string_view curve = as_text(fields.string(description));
                   curve != type.curve_identifier()) {
            refuse_ssh(fmt::format("the key's type is {}, but its curve is {}", type.name, shown_word(curve)));
        }
    }
    return key;
}

KeyNumbers read_ssh_blob(SshFields fields) {
    const SshKeyType& type = ssh_type_named(as_text(fields.string("its type")));
    KeyNumbers key = read_ssh_numbers(type, type.public_fields, fields);
    fields.finish();
    return key;
}

KeyNumbers read_ssh_private_section(SshFields fields, const KeyNumbers& public_key, SshPrivateExtras& extras) {
    constexpr std::size_t block_size = 8, check_size = 4;
    const ByteView whole = fields.rest();
    if (fields.rest().size() % block_size != 0) refuse_ssh("the private part of the file is not padded to 8 octets");
    const std::size_t check = fields.word("its check numbers");
    if (fields.word("its check numbers") != check) refuse_ssh("the two check numbers differ, so the file is damaged");
    const auto* type = std::ranges::find(ssh_key_types, as_text(fields.string("its type")), &SshKeyType::name);
    if (type == std::end(ssh_key_types)) refuse_ssh("the private key has another type than the public key");
    KeyNumbers key = read_ssh_numbers(*type, type->private_fields, fields);
    if (!same_public_key(key, public_key)) refuse_ssh("the file has two public keys that differ");
    extras = {whole.first(check_size), fields.string("the comment")};
    for (std::size_t index = 0; index < fields.rest().size(); ++index)
        if (fields.rest()[index] != index + 1) refuse_ssh("the padding after the private key is not 1, 2, 3 and so on");
    return key;
}

/// What a private key file has in the clear.
struct SshHeader {
    std::string_view cipher, kdf;
    ByteView kdf_options;
    KeyNumbers public_key;
};

SshHeader read_ssh_header(SshFields& fields) {
    const std::string_view cipher = as_text(fields.string("its header")), kdf = as_text(fields.string("its header"));
    const ByteView kdf_options = fields.string("its header");
    if (fields.word("its header") != 1) refuse_ssh("the file must hold exactly one key");
    return {cipher, kdf, kdf_options, read_ssh_blob(fields.inner("the public key"))};
}

KeyNumbers read_ssh_private_file(SshFields fields, SshPrivateExtras& extras) {
    const auto [cipher, kdf, kdf_options, public_key] = read_ssh_header(fields);
    if (cipher != "none")
        throw Failure(
            not_covered_rule,
            "this is an OpenSSH private key with a passphrase, which pkixkey does not decrypt; "
            "`ssh-keygen -p -N '' -f COPY` takes the passphrase off a copy with mode 600 and LF line ends, and "
            "`ssh-keygen -e -f FILE` gives the public key");
    if (kdf != "none" || !kdf_options.empty()) refuse_ssh("the key has no cipher, but names a key derivation");
    const SshFields section = fields.inner("the private part");
    fields.finish();
    return read_ssh_private_section(section, public_key, extras);
}

/// RFC 5656 3.1 allows a compressed point.
Translation translate_ssh_numbers(const KeyNumbers& key, std::span<const NumberFault> faults, const Options& options) {
    Translation result = translate_numbers(key, faults, options);
    const ByteView point = key.curve != nullptr ? key[Number::public_key] : ByteView();
    if (!point.empty() && (point[0] == 2 || point[0] == 3))
        result.findings.push_back(
            fault(ssh_text_rule, "the point is compressed, so OpenSSH does not take the key; {}", in_place_hint));
    return result;
}

void check_ssh_words(const SshLine& line, std::string_view type) {
    // sshd also takes the names of RSA's signature algorithms here.
    const bool is_rsa_alias = type == "ssh-rsa" && (line.type == "rsa-sha2-256" || line.type == "rsa-sha2-512");
    if (line.type != type && !is_rsa_alias)
        refuse_ssh(fmt::format("the base64 holds a key of the type {}, but the word before it is not that", type));
    if (line.has_stray_words())
        refuse_ssh(
            "several words stand before the key's type; options and host names have commas between them, and a "
            "space only within double quotes");
}

Translation translate_ssh_line(std::string_view text, const Options& options) {
    const SshLine line = split_ssh_line(text);
    if (!line.has_key() && has_open_ssh_quote(text))
        refuse_ssh("a double quote in the options is not closed, so sshd finds no key on this line");
    if (!line.has_key())
        refuse_ssh(
            "the line holds no key, which is a type such as ssh-ed25519 and then base64 that starts with AAAA, "
            "both outside quotes and on one line");
    const std::optional<SecretBytes> blob = decode_base64(line.digits);
    if (!blob || line.digits.find_first_of("-_") != std::string_view::npos)
        refuse_ssh(
            "the base64 of the key has a wrong character, or one too many or too few; copy it again, and keep it "
            "on one line");
    std::vector<NumberFault> faults;
    const KeyNumbers key = read_ssh_blob({*blob, faults});
    check_ssh_words(line, ssh_type_in(*blob));
    Translation result = translate_ssh_numbers(key, faults, options);
    if (has_ssh_digits(line.comment))
        result.findings.push_back(
            fault(ssh_unread_rule,
                  "the comment holds another key, which OpenSSH does not see; a line end is missing before it"));
    result.has_comment = !without_blanks(line.comment).empty();
    if (!line.before.empty()) result.left_out = "only the key is written, without the options or host names before it";
    return result;
}

}  // namespace

Translation translate_ssh(ByteView input, const Options& options) {
    std::vector<NumberFault> faults;
    const bool is_private = as_text(input).starts_with(ssh_private_magic);
    if (!is_private && !starts_like_ssh_key(input)) return translate_ssh_line(as_text(input), options);
    SshPrivateExtras extras;
    const KeyNumbers key = is_private ? read_ssh_private_file({input.subspan(ssh_private_magic.size()), faults}, extras)
                                      : read_ssh_blob({input, faults});
    return translate_ssh_numbers(key, faults, options);
}

SshPrivateExtras ssh_private_extras(ByteView file) {
    std::vector<NumberFault> faults;
    SshPrivateExtras extras;
    read_ssh_private_file({file.subspan(ssh_private_magic.size()), faults}, extras);
    return extras;
}

SecretBytes bare_ssh_key(ByteView input) {
    std::vector<NumberFault> faults;
    if (as_text(input).starts_with(ssh_private_magic)) {
        SshFields fields(input.subspan(ssh_private_magic.size()), faults);
        try {
            SshPrivateExtras extras;
            return translate_numbers(read_ssh_private_file(fields, extras), {}, {}).der;
        } catch (const Failure&) {
            return public_der(read_ssh_header(fields).public_key);
        }
    }
    if (starts_like_ssh_key(input)) return public_der(read_ssh_blob({input, faults}));
    const SecretBytes blob = decode_base64(split_ssh_line(as_text(input)).digits).value_or(SecretBytes());
    return public_der(read_ssh_blob({blob, faults}));
}

}  // namespace pkixkey::io
