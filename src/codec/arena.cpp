#include "codec/arena.hpp"

#include <algorithm>

__thread pkixkey_arena* pkixkey_current_arena = nullptr;

void* pkixkey_arena_grow(pkixkey_arena* arena, std::size_t size) {
    return static_cast<pkixkey::codec::Arena*>(arena)->grow(size);
}

namespace pkixkey::codec {

/// The head of a block on the heap. It remembers the state of the block before it.
struct Arena::Block {
    Block* previous;
    char* previous_next;
    char* previous_end;
    std::size_t total;  ///< of this block and all before it
};

void* Arena::grow(std::size_t size) noexcept {
    // The most that one object can take: a CRL of the largest size, and all that 1 MiB of tiny elements expands to.
    constexpr std::size_t budget = std::size_t{512} << 20;
    constexpr std::size_t smallest = 992, largest_step = std::size_t{1} << 20;
    const std::size_t total = blocks_ == nullptr ? 0 : blocks_->total;
    const std::size_t taken = separate_blocks ? size : (size + 7) & ~std::size_t{7};
    const std::size_t room = separate_blocks ? size : std::max(taken, std::clamp(2 * total, smallest, largest_step));
    void* memory = size > budget || total + room > budget ? nullptr : operator new(sizeof(Block) + room, std::nothrow);
    if (memory == nullptr) {
        exhausted_ = true;
        return nullptr;
    }
    blocks_ = new (memory) Block{blocks_, next, end, total + room};
    char* start = reinterpret_cast<char*>(blocks_ + 1);
    next = start + taken;
    end = start + room;
    return start;
}

void Arena::free_blocks() noexcept {
    while (blocks_ != nullptr) {
        const Block block = *blocks_;
        wipe_used(reinterpret_cast<char*>(blocks_ + 1), next);
        operator delete(blocks_);
        blocks_ = block.previous;
        next = block.previous_next;
        end = block.previous_end;
    }
}

}  // namespace pkixkey::codec
