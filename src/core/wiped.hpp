// Containers that may grow while they hold a secret.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "pkixkey/bytes.hpp"

namespace pkixkey {

template <class T>
struct WipingAllocator {
    using value_type = T;

    WipingAllocator() = default;
    template <class U>
    WipingAllocator(const WipingAllocator<U>& /*other*/) noexcept {}

    T* allocate(std::size_t count) { return std::allocator<T>().allocate(count); }
    void deallocate(T* block, std::size_t count) noexcept {
        wipe({reinterpret_cast<std::uint8_t*>(block), count * sizeof(T)});
        std::allocator<T>().deallocate(block, count);
    }
    bool operator==(const WipingAllocator& /*other*/) const = default;
};

using WipedBytes = std::vector<std::uint8_t, WipingAllocator<std::uint8_t>>;

/// For a large buffer, which WipedBytes would move and clear octet by octet.
inline void enlarge(SecretBytes& buffer, std::size_t size) {
    SecretBytes larger(size);
    std::copy_n(buffer.data(), buffer.size(), larger.data());
    buffer = std::move(larger);
}

}  // namespace pkixkey
