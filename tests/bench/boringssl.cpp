#include <openssl/bytestring.h>
#include <openssl/ec_key.h>
#include <openssl/ecdsa.h>
#include <openssl/evp.h>
#include <openssl/x509.h>

#include "contest.hpp"

namespace {

using contest::Input;

template <class T, T* (*parse)(CBS*)>
bssl::UniquePtr<T> parsed(const Input& der) {
    CBS rest;
    CBS_init(&rest, der.data(), der.size());
    bssl::UniquePtr<T> value(parse(&rest));
    return CBS_len(&rest) == 0 ? std::move(value) : nullptr;
}

template <class T, T* (*parse)(CBS*)>
constexpr auto accepts = [](const Input& der) { return parsed<T, parse>(der) != nullptr; };

/// This also compares the public key with the scalar.
EC_KEY* parse_private_key(CBS* der) {
    return EC_KEY_parse_private_key(der, nullptr);
}

bool accepts_certificate(const Input& der) {
    const std::uint8_t* at = der.data();
    const bssl::UniquePtr<X509> certificate(d2i_X509(nullptr, &at, std::ssize(der)));
    return certificate != nullptr && bssl::UniquePtr<EVP_PKEY>(X509_get_pubkey(certificate.get())) != nullptr;
}

std::size_t encode(const bssl::UniquePtr<EVP_PKEY>& key) {
    constexpr std::size_t enough = 128;
    bssl::ScopedCBB der;
    const bool written = CBB_init(der.get(), enough) == 1 && EVP_marshal_public_key(der.get(), key.get()) == 1;
    return written ? CBB_len(der.get()) : 0;
}

std::optional<Input> public_der(const bssl::UniquePtr<EVP_PKEY>& key) {
    if (key == nullptr) return std::nullopt;
    bssl::ScopedCBB der;
    if (CBB_init(der.get(), 0) != 1 || EVP_marshal_public_key(der.get(), key.get()) != 1) return Input();
    return Input(CBB_data(der.get()), CBB_data(der.get()) + CBB_len(der.get()));
}

}  // namespace

// BoringSSL reads no public key with its curve spelled out.
void contest::enter_rows() {
    for (const char* row : {"p256", "p384", "p521", "compressed", "rsa"})
        decoding(row, accepts<EVP_PKEY, EVP_parse_public_key>);
    decoding("signature", accepts<ECDSA_SIG, ECDSA_SIG_parse>);
    decoding("private", accepts<EC_KEY, parse_private_key>);
    decoding("root", accepts_certificate);
    encoding(parsed<EVP_PKEY, EVP_parse_public_key>, encode);
}

std::optional<Input> contest::read_spki(const Input& der) {
    return public_der(parsed<EVP_PKEY, EVP_parse_public_key>(der));
}

// The parser itself checks the numbers of the key.
std::optional<Input> contest::read_pkcs8(const Input& der) {
    return public_der(parsed<EVP_PKEY, EVP_parse_private_key>(der));
}
