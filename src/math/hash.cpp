#include "math/hash.hpp"

#include <openssl/evp.h>

#include <array>

#include "math/libcrypto.hpp"

namespace pkixkey::math {

Bytes digest(Hash hash, ByteView message) {
    constexpr std::array algorithms{&EVP_sha1,   &EVP_sha224,     &EVP_sha256,    &EVP_sha384,
                                    &EVP_sha512, &EVP_sha512_224, &EVP_sha512_256};
    const EVP_MD* algorithm = algorithms[static_cast<std::size_t>(hash)]();
    const LibcryptoUse use(EVP_MD_get0_name(algorithm));
    Bytes result(EVP_MAX_MD_SIZE);
    unsigned size = 0;
    use.require(EVP_Digest(message.data(), message.size(), result.data(), &size, algorithm, nullptr) == 1);
    result.resize(size);
    return result;
}

}  // namespace pkixkey::math
