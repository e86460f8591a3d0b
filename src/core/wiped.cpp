#include "core/wiped.hpp"

#include <cstring>

namespace pkixkey {

void wipe(std::span<std::uint8_t> secret) noexcept {
    if (secret.empty()) return;
    // Several times as fast as OPENSSL_cleanse(). The compiler must take it that the zeros are read.
    std::memset(secret.data(), 0, secret.size());
    asm volatile("" : : "r"(secret.data()) : "memory");
}

}  // namespace pkixkey
