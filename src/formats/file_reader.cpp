#include "formats/file_reader.hpp"

#include "encryption/decrypt.hpp"
#include "encryption/kdf_parameters.hpp"
#include "formats/container.hpp"
#include "formats/detect_type.hpp"

namespace pkixkey::io {
namespace {

bool is_curve(const Block& block) noexcept {
    // The quick answer for a key or certificate.
    if (der::Outline(block.bytes)[0].letter() == 'S') return false;
    const Clues clues(block.bytes, {});
    return block.dek_info.empty() && block.container.empty() && clues.object.letter() != 'N' &&
           clues.object.encoding().size() == block.bytes.size() && fit_as_ec_parameters(clues) == Fit::likely;
}

bool is_private_key(const Block& block) noexcept {
    const ObjectType* type = detect_type(Clues(block.bytes, block.label)).type;
    return !block.dek_info.empty() ||
           (type != nullptr && (type->is_private() || type->is(types::EncryptedPrivateKeyInfo)));
}

/// What check() will spend on a block. Only one that starts with the OID of a scheme is looked at.
std::uint64_t iterations_to_decrypt(const Block& block, const Limits& limits) {
    if (!block.dek_info.empty()) return 1;
    const codec::Oid* scheme = leading_oid(ByteView(block.bytes).subspan(der::read_header(block.bytes).size));
    if (scheme == nullptr || sets::KeyEncryptionAlgorithms.find(*scheme) == nullptr) return 0;
    // A repair takes away any padding, and then decrypts.
    return read_locked_pkcs8(der::Outline(block.bytes).encoding(), limits).iterations();
}

class FileReader final : public Splitter {
public:
    FileReader(Reader::Source source, Keyring& keyring, const Limits& limits)
        : finds_(split_file(std::move(source), {.limits = limits, .keyring = &keyring})),
          keyring_(keyring),
          limits_(limits) {}

    std::optional<Find> next() override {
        std::optional<Find> find = ahead_ ? std::exchange(ahead_, std::nullopt) : next_counted();
        if (!find || !is_curve(find->block)) return find;
        ahead_ = next_counted();
        find->block.belongs_to_next = ahead_ && is_private_key(ahead_->block);
        if (ahead_ && find->block.belongs_to_next) ahead_->block.ec_parameters = find->block.bytes;
        return find;
    }

private:
    /// check() may run on any thread and more than once, so the key derivation of a file is counted here.
    std::optional<Find> next_counted() {
        std::optional<Find> find = finds_->next();
        if (!find) return find;
        find->block.earlier_iterations = keyring_.iterations;
        const std::uint64_t total = keyring_.iterations + iterations_to_decrypt(find->block, limits_);
        if (!check_file_iterations(total, limits_)) keyring_.iterations = total;
        return find;
    }

    std::unique_ptr<Splitter> finds_;
    Keyring& keyring_;
    Limits limits_;
    std::optional<Find> ahead_;
};

}  // namespace

std::unique_ptr<Splitter> read_file(Reader::Source source, Keyring& keyring, const Limits& limits) {
    return std::make_unique<FileReader>(std::move(source), keyring, limits);
}

}  // namespace pkixkey::io
