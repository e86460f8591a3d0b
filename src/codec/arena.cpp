#include "codec/arena.hpp"

#include <algorithm>

__thread pkixkey_arena* pkixkey_current_arena = nullptr;

void* pkixkey_arena_grow(pkixkey_arena* arena, std::size_t size) {
    return static_cast<pkixkey::codec::Arena*>(arena)->grow(size);
}

namespace pkixkey::codec {

/// The head of a block on the heap. It remembers the state of the block before it.
struct alignas(8) Arena::Block {
    Block* previous;
    char* previous_next;
    char* previous_end;
    std::uint32_t total;  ///< of this block and all before it
    std::uint32_t small;  ///< the same, without those that hold one large piece
};

void* Arena::grow(std::size_t size) noexcept {
    // One object can take a CRL of the largest size in large pieces, and in small ones all that 1 MiB of tiny elements
    // expands to.
    constexpr std::size_t budget = std::size_t{512} << 20, small_budget = std::size_t{160} << 20;
    constexpr std::size_t smallest = 992, largest_step = std::size_t{1} << 20;
    const Block last = blocks_ == nullptr ? Block{} : *blocks_;
    const std::size_t taken = (size + PKIXKEY_ARENA_GAP + 7) & ~std::size_t{7};
    const std::size_t room = std::max(taken, std::clamp(std::size_t{4} * last.total, smallest, largest_step));
    const std::size_t total = last.total + room, small = last.small + (room <= largest_step ? room : 0);
    over_budget_ = size > budget || total > budget || small > small_budget;
    void* memory = over_budget_ ? nullptr : operator new(sizeof(Block) + room, std::nothrow);
    if (memory == nullptr) {
        exhausted_ = true;
        return nullptr;
    }
    blocks_ =
        new (memory) Block{blocks_, next, end, static_cast<std::uint32_t>(total), static_cast<std::uint32_t>(small)};
    char* start = reinterpret_cast<char*>(blocks_ + 1);
    next = start + taken;
    end = start + room;
    PKIXKEY_POISON(start + size, room - size);
    return start;
}

void Arena::throw_bad_alloc() {
    throw std::bad_alloc();
}

void Arena::free_blocks() noexcept {
    while (blocks_ != nullptr) {
        const Block block = *blocks_;
        char* const start = reinterpret_cast<char*>(blocks_ + 1);
        wipe_used(start, next);
        PKIXKEY_UNPOISON(start, static_cast<std::size_t>(end - start));
        operator delete(blocks_);
        blocks_ = block.previous;
        next = block.previous_next;
        end = block.previous_end;
    }
}

}  // namespace pkixkey::codec
