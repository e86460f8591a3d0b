// The first step: an encrypted block goes on as its plaintext.
#include "encryption/decrypt.hpp"
#include "encryption/kdf_parameters.hpp"
#include "formats/detect_type.hpp"
#include "pipeline/pipeline.hpp"

namespace pkixkey::io {
namespace {

bool is_encrypted_pkcs8(const Object& object) noexcept {
    const ObjectType& encrypted = traits_of(types::EncryptedPrivateKeyInfo);
    const Clues clues(object.der, object.label);
    if (entry_with_label(object.label) != &encrypted) return encrypted.fit(clues) == Fit::likely;
    // The label is believed for a damaged block, but not for one that is plainly something else.
    const Detection found = detect_type(clues);
    return found.type == &encrypted || (found.type == nullptr && found.not_covered == nullptr);
}

void take_plaintext(Object& object, Locked locked, const PasswordSource& password) {
    Decrypted key = decrypt_key(std::move(locked), password);
    object.was_encrypted = true;
    object.add(std::move(key.findings));
    if (key.note) object.notes.push_back(*std::move(key.note));
    object.continue_with(std::move(key.plaintext));
}

}  // namespace

void decrypt(Object& object, const Block& block, const Opening& opening, const Limits& limits) {
    object.was_encrypted = block.was_encrypted;
    if (!block.dek_info.empty()) take_plaintext(object, read_locked_pem(object.der, block.dek_info), opening.password);
    if (!object.ok() || !is_encrypted_pkcs8(object)) return;
    if (object.type_name.empty()) {
        object.type_name = traits_of(types::OneAsymmetricKey).name;
    } else if (const auto wanted = object_type_named(object.type_name);
               !wanted || !wanted->is(types::OneAsymmetricKey)) {
        return;
    }
    check_label(object, traits_of(types::EncryptedPrivateKeyInfo));
    object.label = {};
    Locked locked = read_locked_pkcs8(object.der, limits);
    // The Reader cannot count what hides under a DEK-Info header, so only the first key of a file may do that.
    const bool is_uncounted = !block.dek_info.empty() && block.earlier_iterations > 0;
    const std::uint64_t earlier = is_uncounted ? Limits{}.file_iterations : block.earlier_iterations;
    if (const auto excess = check_file_iterations(earlier + locked.iterations(), limits); excess && locked.scheme)
        locked.findings.push_back(*excess);
    take_plaintext(object, std::move(locked), opening.password);
}

}  // namespace pkixkey::io
