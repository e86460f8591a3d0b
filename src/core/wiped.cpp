#include "core/wiped.hpp"

#include <openssl/crypto.h>

namespace pkixkey {

void wipe(std::span<std::uint8_t> secret) noexcept {
    if (!secret.empty()) OPENSSL_cleanse(secret.data(), secret.size());
}

}  // namespace pkixkey
