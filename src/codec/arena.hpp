// The owner of asn1c's structures. They all live in an arena, which wipes and frees them at once, so no path through
// asn1c can leak a block or leave a secret behind.
#pragma once

#include <array>
#include <cstring>
#include <new>
#include <type_traits>
#include <utility>

#include "codec/arena_hooks.h"
#include "pkixkey/bytes.hpp"

struct asn_codec_ctx_s;

namespace pkixkey::codec {

class Arena : private pkixkey_arena {
public:
    // NOLINTNEXTLINE(bugprone-*): `first_` is not read before it is written, and clearing it would cost every decode.
    Arena() noexcept : pkixkey_arena() {
        next = first_.data();
        end = next + first_.size();
        PKIXKEY_POISON(first_.data(), first_.size());
    }
    Arena(const Arena&) = delete;
    Arena& operator=(const Arena&) = delete;
    ~Arena() {
        clear();
        PKIXKEY_UNPOISON(first_.data(), first_.size());
    }

    /// Wipes and frees everything.
    void clear() noexcept {
        if (blocks_ != nullptr) free_blocks();
        wipe_used(first_.data(), next);
        next = first_.data();
        PKIXKEY_POISON(first_.data(), first_.size());
    }

    /// Spares the wiping, for an object that has passed as something public.
    void declare_public() noexcept { is_public_ = true; }

    void* take(std::size_t size) {
        void* block = pkixkey_arena_take(this, size);
        if (block == nullptr) [[unlikely]]
            throw_bad_alloc();
        return block;
    }

    /// Gets room in one block, where it would otherwise take several growing ones.
    void reserve(std::size_t size) {
        next = static_cast<char*>(take(size));
        PKIXKEY_POISON(next, size);
    }

    void* zeroed(std::size_t size) { return std::memset(take(size), 0, size); }

    template <class T>
    T& make(const T& value) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= 8);
        return *new (take(sizeof(T))) T(value);
    }

    std::span<std::uint8_t> copy(ByteView bytes) {
        auto* block = static_cast<std::uint8_t*>(take(bytes.size()));
        if (!bytes.empty()) std::memcpy(block, bytes.data(), bytes.size());
        return {block, bytes.size()};
    }

    /// Runs work that calls asn1c, with asn1c's allocations in this arena.
    template <class Work>
    auto run(Work work) {
        const Current current(this);
        const auto result = work();
        throw_if_exhausted();
        return result;
    }

    /// asn1c reports a failed allocation like bad input. This tells them apart.
    void throw_if_exhausted() const {
        if (exhausted_) throw_bad_alloc();
    }

    /// For one of asn1c's decoders, which finds the arena by it.
    asn_codec_ctx_s* decoder_context() noexcept {
        return reinterpret_cast<asn_codec_ctx_s*>(static_cast<pkixkey_arena*>(this));
    }

    /// Whether an allocation failed because the object took too much, and not for a lack of memory.
    bool is_over_budget() const noexcept { return over_budget_; }

private:
    friend void* ::pkixkey_arena_grow(pkixkey_arena* arena, std::size_t size);
    struct Block;

    /// Makes an arena the thread's current one while it lasts.
    struct Current {
        explicit Current(pkixkey_arena* arena) noexcept : outer(std::exchange(variable, arena)) {}
        Current(const Current&) = delete;
        Current& operator=(const Current&) = delete;
        ~Current() { variable = outer; }

        pkixkey_arena*& variable = pkixkey_current_arena;
        pkixkey_arena* outer;
    };

    void wipe_used(char* start, const char* used) const noexcept {
        if (is_public_) return;
        PKIXKEY_UNPOISON(start, static_cast<std::size_t>(used - start));
        std::memset(start, 0, static_cast<std::size_t>(used - start));
        asm volatile("" : : "r"(start) : "memory");
    }
    void* grow(std::size_t size) noexcept;
    [[noreturn]] PKIXKEY_NOINLINE static void throw_bad_alloc();
    void free_blocks() noexcept;

    Block* blocks_ = nullptr;
    bool exhausted_ = false, over_budget_ = false, is_public_ = false;
    // As large as keeps a Document within the size that malloc serves fastest.
    alignas(8) std::array<char, 872> first_;
};

}  // namespace pkixkey::codec
