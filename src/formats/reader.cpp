#include "pkixkey/reader.hpp"

#include <algorithm>
#include <new>

#include "core/failure.hpp"
#include "formats/file_finding.hpp"
#include "formats/file_reader.hpp"
#include "formats/text/stream.hpp"

namespace pkixkey {
namespace io {
namespace {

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
    io::Keyring keyring;
    std::unique_ptr<io::Splitter> finds;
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
            state_->finds =
                io::read_file(source_ ? std::move(source_) : io::memory_source(memory_), state_->keyring, limits_);
        }
        std::optional<io::Find> find = state_->finds->next();
        if (!find) {
            state_.reset();
            return std::nullopt;
        }
        ended_ = false;
        return std::move(find->block);
    } catch (const std::bad_alloc&) {
        state_.reset();
        return io::block_without_memory();
    } catch (const Failure& failure) {
        state_.reset();
        return io::block_of_failure(failure);
    }
}

}  // namespace pkixkey
