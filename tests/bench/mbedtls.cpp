#include <mbedtls/pk.h>

#include <array>
#include <memory>

#include "contest.hpp"

namespace {

using contest::Input;

struct Key {
    Key() { mbedtls_pk_init(&context); }
    Key(const Key&) = delete;
    Key& operator=(const Key&) = delete;
    ~Key() { mbedtls_pk_free(&context); }

    bool read_public(const Input& der) {
        // Unlike mbedtls_pk_parse_public_key, this tries no other format first. It does not write to its input.
        auto* at = const_cast<std::uint8_t*>(der.data());
        return mbedtls_pk_parse_subpubkey(&at, at + der.size(), &context) == 0;
    }

    bool read_private(const Input& der) {
        return mbedtls_pk_parse_key(&context, der.data(), der.size(), nullptr, 0) == 0 &&
               mbedtls_pk_check_pair(&context, &context) == 0;
    }

    Input public_der() {
        // The DER ends at the end of the room.
        std::array<std::uint8_t, 4096> room;
        return {room.end() - std::max(mbedtls_pk_write_pubkey_der(&context, room.data(), room.size()), 0), room.end()};
    }

    mbedtls_pk_context context{};
};

std::unique_ptr<Key> decode(const Input& der) {
    auto key = std::make_unique<Key>();
    key->read_public(der);
    return key;
}

std::size_t encode(const std::unique_ptr<Key>& key) {
    std::array<std::uint8_t, 128> der;
    return static_cast<std::size_t>(mbedtls_pk_write_pubkey_der(&key->context, der.data(), der.size()));
}

}  // namespace

// Mbed TLS 2 refuses the compressed and the spelled-out keys, and reads a signature only to verify it.
void contest::enter_rows() {
    for (const char* row : {"p256", "p384", "p521", "rsa"})
        decoding(row, [](const Input& der) { return Key().read_public(der); });
    decoding("private", [](const Input& der) { return Key().read_private(der); });
    encoding(decode, encode);
}

std::optional<Input> contest::read_spki(const Input& der) {
    Key key;
    auto* at = const_cast<std::uint8_t*>(der.data());
    const bool is_read =
        mbedtls_pk_parse_subpubkey(&at, at + der.size(), &key.context) == 0 && at == der.data() + der.size();
    return is_read ? std::optional(key.public_der()) : std::nullopt;
}

// This call does not tell where the key ended.
std::optional<Input> contest::read_pkcs8(const Input& der) {
    Key key;
    return key.read_private(der) ? std::optional(key.public_der()) : std::nullopt;
}
