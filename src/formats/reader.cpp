#include "pkixkey/reader.hpp"

#include <algorithm>
#include <new>

#include "core/failure.hpp"
#include "encryption/decrypt.hpp"
#include "encryption/kdf_parameters.hpp"
#include "formats/container.hpp"
#include "formats/detect_type.hpp"
#include "formats/file_finding.hpp"
#include "formats/keyring.hpp"
#include "formats/text/stream.hpp"

namespace pkixkey {
namespace io {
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

/// It allocates nothing.
Block block_without_memory() noexcept {
    return {.label = std::string(lack_of_memory)};
}

Block block_of_failure(const Failure& failure) noexcept {
    try {
        return refusal(failure.finding());
    } catch (const std::bad_alloc&) {
        return block_without_memory();
    }
}

}  // namespace

}  // namespace io

struct Reader::State {
    /// check() may run on any thread and more than once, so the key derivation of a file is counted here.
    std::optional<Block> next_counted(const Limits& limits) {
        std::optional<io::Find> find = splitter->next();
        if (!find) return std::nullopt;
        std::optional<Block> block = std::move(find->block);
        block->earlier_iterations = keyring.iterations;
        const std::uint64_t total = keyring.iterations + io::iterations_to_decrypt(*block, limits);
        if (!io::check_file_iterations(total, limits)) keyring.iterations = total;
        return block;
    }

    io::Keyring keyring;
    std::unique_ptr<io::Splitter> splitter;
    std::optional<Block> ahead;
};

Reader::Reader(ByteView file, const Limits& limits) noexcept : memory_(file), limits_(limits) {}
Reader::Reader(Source source, const Limits& limits) noexcept : source_(std::move(source)), limits_(limits) {}
Reader::Reader(Reader&& other) noexcept = default;
Reader& Reader::operator=(Reader&& other) noexcept = default;
Reader::~Reader() = default;

void Reader::set_password(std::function<std::optional<SecretBytes>()> password) noexcept {
    password_ = std::move(password);
}

std::optional<Block> Reader::next() {
    // An exception leaves the stages in the middle of a step, so only a whole block lets the reader go on.
    if (std::exchange(ended_, true)) return std::nullopt;
    try {
        if (!state_) {
            state_ = std::make_unique<State>();
            state_->keyring = io::Keyring(std::move(password_));
            state_->splitter = io::split_file(source_ ? std::move(source_) : io::memory_source(memory_),
                                              {.limits = limits_, .keyring = &state_->keyring});
        }
        std::optional<Block> block = state_->ahead ? std::exchange(state_->ahead, {}) : state_->next_counted(limits_);
        if (!block) {
            state_.reset();
            return block;
        }
        if (io::is_curve(*block)) {
            state_->ahead = state_->next_counted(limits_);
            block->belongs_to_next = state_->ahead && io::is_private_key(*state_->ahead);
            if (block->belongs_to_next) state_->ahead->ec_parameters = block->bytes;
        }
        ended_ = false;
        return block;
    } catch (const std::bad_alloc&) {
        state_.reset();
        return io::block_without_memory();
    } catch (const Failure& failure) {
        state_.reset();
        return io::block_of_failure(failure);
    }
}

}  // namespace pkixkey
