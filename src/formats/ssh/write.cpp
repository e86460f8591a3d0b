#include "formats/ssh/write.hpp"

#include "core/octets.hpp"
#include "formats/ssh/key_types.hpp"
#include "math/numbers.hpp"

namespace pkixkey::io {
namespace {

void put_ssh_field(const SshField& field, const SshKeyType& type, const KeyNumbers& key, WipedBytes& blob) {
    const ByteView value = key[field.number];
    if (field.form == SshField::Form::mpint) {
        const ByteView least = math::trimmed(value);
        put_ssh_string(at_width(least, least.size() + (!least.empty() && least[0] >= 0x80 ? 1 : 0)), blob);
    } else if (field.form == SshField::Form::key_pair) {
        put_ssh_string(concatenated({value, key[Number::public_key]}), blob);
    } else {
        put_ssh_string(field.form == SshField::Form::curve_name ? as_bytes(type.curve_identifier()) : value, blob);
    }
}

}  // namespace

void put_ssh_string(ByteView contents, WipedBytes& blob) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) blob.push_back(static_cast<std::uint8_t>(contents.size() >> shift));
    blob.insert(blob.end(), contents.begin(), contents.end());
}

std::optional<WipedBytes> openssh_fields(const KeyNumbers& key) {
    const KeyType* key_type = key_type_of(key);
    for (const SshKeyType& type : ssh_key_types) {
        if (key_type == nullptr || type.key_type != key_type->name || !type.is_in_openssh) continue;
        if (key.has(Number::other_prime)) break;
        WipedBytes blob;
        put_ssh_string(as_bytes(type.name), blob);
        for (const SshField& field : key.is_private() ? type.private_fields : type.public_fields)
            put_ssh_field(field, type, key, blob);
        return blob;
    }
    return std::nullopt;
}

std::optional<Bytes> openssh_blob(const PublicKey& key) {
    const std::optional<WipedBytes> blob = openssh_fields(numbers_of_key(key));
    return blob ? std::optional(Bytes(blob->begin(), blob->end())) : std::nullopt;
}

}  // namespace pkixkey::io
