// The owner of asn1c's structures. They all live in an arena, which wipes and frees them at once, so no path through
// asn1c can leak a block or leave a secret behind.
#pragma once

#include <array>
#include <cstring>
#include <new>
#include <type_traits>

#include "codec/arena_hooks.h"
#include "pkixkey/bytes.hpp"

struct asn_codec_ctx_s;

namespace pkixkey::codec {

class Arena : private pkixkey_arena {
public:
    // NOLINTNEXTLINE(bugprone-*): `first_` is not read before it is written, and clearing it would cost every decode.
    Arena() noexcept : pkixkey_arena() {
        next = first_.data();
        end = next + (separate_blocks ? 0 : first_.size());
    }
    Arena(const Arena&) = delete;
    Arena& operator=(const Arena&) = delete;
    ~Arena() { clear(); }

    /// Wipes and frees everything.
    void clear() noexcept {
        if (blocks_ != nullptr) free_blocks();
        wipe_used(first_.data(), next);
        next = first_.data();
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
        if constexpr (!separate_blocks) next = static_cast<char*>(take(size));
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

    /// Calls asn1c with its allocations in this arena. asn1c reports a failed one like bad input, so it is told apart
    /// here.
    template <class Call>
    auto run(Call call) {
        pkixkey_current_arena = this;
        const auto result = call();
        if (exhausted_) throw_bad_alloc();
        return result;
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

    // Under AddressSanitizer each allocation is a block of its own, so that an overrun shows.
#if defined(__SANITIZE_ADDRESS__)
    static constexpr bool separate_blocks = true;
#elif defined(__has_feature)
    static constexpr bool separate_blocks = __has_feature(address_sanitizer);
#else
    static constexpr bool separate_blocks = false;
#endif

    void wipe_used(char* start, const char* used) const noexcept {
        if (is_public_) return;
        std::memset(start, 0, static_cast<std::size_t>(used - start));
        asm volatile("" : : "r"(start) : "memory");
    }
    void* grow(std::size_t size) noexcept;
    [[noreturn, gnu::noinline]] static void throw_bad_alloc();
    void free_blocks() noexcept;

    Block* blocks_ = nullptr;
    bool exhausted_ = false, over_budget_ = false, is_public_ = false;
    // As large as keeps a Document within the size that malloc serves fastest.
    alignas(8) std::array<char, 872> first_;
};

}  // namespace pkixkey::codec
