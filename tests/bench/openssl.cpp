// EC_KEY is deprecated, but it is OpenSSL's fastest way to a private key.
#undef OPENSSL_NO_DEPRECATED
#define OPENSSL_SUPPRESS_DEPRECATED
#include <openssl/ec.h>
#include <openssl/evp.h>
#include <openssl/x509.h>

#include <memory>

#include "contest.hpp"

namespace {

using contest::Input;
using Key = std::unique_ptr<EVP_PKEY, decltype(&EVP_PKEY_free)>;

Key public_key(const Input& der) {
    const std::uint8_t* at = der.data();
    return {d2i_PUBKEY(nullptr, &at, std::ssize(der)), EVP_PKEY_free};
}

bool accepts_signature(const Input& der) {
    const std::uint8_t* at = der.data();
    const std::unique_ptr<ECDSA_SIG, decltype(&ECDSA_SIG_free)> value(d2i_ECDSA_SIG(nullptr, &at, std::ssize(der)),
                                                                      ECDSA_SIG_free);
    return value != nullptr;
}

bool passes_check(const Key& key, int (*check)(EVP_PKEY_CTX*)) {
    const std::unique_ptr<EVP_PKEY_CTX, decltype(&EVP_PKEY_CTX_free)> context(
        key ? EVP_PKEY_CTX_new_from_pkey(nullptr, key.get(), nullptr) : nullptr, EVP_PKEY_CTX_free);
    return context != nullptr && check(context.get()) == 1;
}

template <int type, auto decode, auto check>
bool passes(const Input& der) {
    const std::uint8_t* at = der.data();
    return passes_check(Key(decode(type, nullptr, &at, std::ssize(der)), EVP_PKEY_free), check);
}

/// One multiplication, and a comparison with the public key.
bool accepts_ec_private_key(const Input& der) {
    const std::uint8_t* at = der.data();
    const std::unique_ptr<EC_KEY, decltype(&EC_KEY_free)> key(d2i_ECPrivateKey(nullptr, &at, std::ssize(der)),
                                                              EC_KEY_free);
    if (key == nullptr) return false;
    const EC_GROUP* group = EC_KEY_get0_group(key.get());
    const std::unique_ptr<EC_POINT, decltype(&EC_POINT_free)> point(EC_POINT_new(group), EC_POINT_free);
    return EC_POINT_mul(group, point.get(), EC_KEY_get0_private_key(key.get()), nullptr, nullptr, nullptr) == 1 &&
           EC_POINT_cmp(group, point.get(), EC_KEY_get0_public_key(key.get()), nullptr) == 0;
}

std::size_t encode(const Key& key) {
    std::uint8_t* der = nullptr;
    const int size = i2d_PUBKEY(key.get(), &der);
    OPENSSL_free(der);
    return static_cast<std::size_t>(size);
}

Input public_der(const Key& key) {
    Input der(static_cast<std::size_t>(std::max(i2d_PUBKEY(key.get(), nullptr), 0)));
    if (std::uint8_t* at = der.data(); !der.empty()) i2d_PUBKEY(key.get(), &at);
    return der;
}

}  // namespace

void contest::enter_rows() {
    for (const char* row : {"p256", "p384", "p521", "compressed", "rsa", "spelled-out"})
        decoding(row, [](const Input& der) { return public_key(der) != nullptr; });
    decoding("signature", accepts_signature);
    decoding("private", accepts_ec_private_key);
    decoding("rsa-private", passes<EVP_PKEY_RSA, d2i_PrivateKey, EVP_PKEY_check>);
    first_sight(passes<EVP_PKEY_EC, d2i_KeyParams, EVP_PKEY_param_check>);
    encoding(public_key, encode);
}

std::optional<Input> contest::read_spki(const Input& der) {
    const std::uint8_t* at = der.data();
    const Key key(d2i_PUBKEY(nullptr, &at, std::ssize(der)), EVP_PKEY_free);
    return key != nullptr && at == der.data() + der.size() ? std::optional(public_der(key)) : std::nullopt;
}

std::optional<Input> contest::read_pkcs8(const Input& der) {
    const std::uint8_t* at = der.data();
    const std::unique_ptr<PKCS8_PRIV_KEY_INFO, decltype(&PKCS8_PRIV_KEY_INFO_free)> package(
        d2i_PKCS8_PRIV_KEY_INFO(nullptr, &at, std::ssize(der)), PKCS8_PRIV_KEY_INFO_free);
    if (package == nullptr || at != der.data() + der.size()) return std::nullopt;
    const Key key(EVP_PKCS82PKEY(package.get()), EVP_PKEY_free);
    return passes_check(key, EVP_PKEY_check) ? std::optional(public_der(key)) : std::nullopt;
}
