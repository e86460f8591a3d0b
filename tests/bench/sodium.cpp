// libsodium reads no DER, so it gets the bare point, and has no part in the grading.
#include <sodium.h>

#include <stdexcept>

#include "contest.hpp"

void contest::enter_rows() {
    if (sodium_init() < 0) throw std::runtime_error("libsodium does not start");
    decoding("ed25519", [](const Input& der) {
        return crypto_core_ed25519_is_valid_point(der.data() + der.size() - crypto_core_ed25519_BYTES) == 1;
    });
}

std::optional<contest::Input> contest::read_spki(const Input& /*der*/) {
    throw std::runtime_error("libsodium reads no DER");
}

std::optional<contest::Input> contest::read_pkcs8(const Input& der) {
    return read_spki(der);
}
