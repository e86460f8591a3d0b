#include "encryption/key_derivation.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>
#include <openssl/hmac.h>

#include <algorithm>
#include <string>

#include "encryption/octet_arguments.hpp"
#include "schema_names.hpp"

namespace pkixkey::io {
namespace {

constexpr Digest digest_entries[] = {
    {"MD2", &oid::md2, nullptr, 16, Provider::legacy},
    {"MD5", &oid::md5, nullptr, 16},
    {"SHA1", &oid::id_sha1, &oid::id_hmacWithSHA1, 20},
    {"SHA224", &oid::id_sha224, &oid::id_hmacWithSHA224, 28},
    {"SHA256", &oid::id_sha256, &oid::id_hmacWithSHA256, 32},
    {"SHA384", &oid::id_sha384, &oid::id_hmacWithSHA384, 48},
    {"SHA512", &oid::id_sha512, &oid::id_hmacWithSHA512, 64},
    {"SHA512-224", &oid::id_sha512_224, &oid::id_hmacWithSHA512_224, 28},
    {"SHA512-256", &oid::id_sha512_256, &oid::id_hmacWithSHA512_256, 32},
};

/// The scope of a construction over a hash.
struct DigestUse {
    DigestUse(const char* construction, const Digest& digest)
        : what(std::string(construction) + " with " + digest.name),
          use(what),
          fetched(use.required(EVP_MD_fetch(context_of(digest.provider, use), digest.name, nullptr))) {}

    std::string what;
    math::LibcryptoUse use;
    math::Owned<EVP_MD, EVP_MD_free> fetched;
};

const char* characters_of(ByteView password) noexcept {
    return reinterpret_cast<const char*>(start_of(password));
}

/// Hashes a message, and then its digest again and again.
class IteratedHash {
public:
    IteratedHash(const char* construction, const Digest& digest, unsigned iterations)
        : hash_(construction, digest), context_(math::required(EVP_MD_CTX_new())), iterations_(iterations) {}

    std::size_t block_size() const noexcept {
        return static_cast<std::size_t>(EVP_MD_get_block_size(hash_.fetched.get()));
    }

    /// `out` has the size of a digest.
    void run(std::initializer_list<ByteView> message, std::span<std::uint8_t> out) {
        run_once(message, out);
        for (unsigned done = 1; done < iterations_; ++done) run_once({out}, out);
    }

private:
    void run_once(std::initializer_list<ByteView> message, std::span<std::uint8_t> out) {
        hash_.use.require(EVP_DigestInit_ex(context_.get(), hash_.fetched.get(), nullptr) == 1);
        for (const ByteView part : message)
            hash_.use.require(EVP_DigestUpdate(context_.get(), start_of(part), part.size()) == 1);
        hash_.use.require(EVP_DigestFinal_ex(context_.get(), out.data(), nullptr) == 1);
    }

    DigestUse hash_;
    math::Owned<EVP_MD_CTX, EVP_MD_CTX_free> context_;
    unsigned iterations_;
};

/// Repeats the octets until they fill whole blocks.
SecretBytes repeated_to_blocks(ByteView octets, std::size_t block_size) {
    SecretBytes blocks((octets.size() + block_size - 1) / block_size * block_size);
    for (std::size_t at = 0; at < blocks.size(); ++at) blocks[at] = octets[at % octets.size()];
    return blocks;
}

/// Adds `term` and 1 to each block of that size, as big-endian numbers that wrap around.
void add_to_each_block(std::span<std::uint8_t> blocks, ByteView term) noexcept {
    for (; !blocks.empty(); blocks = blocks.subspan(term.size())) {
        unsigned sum = 1;
        for (std::size_t at = term.size(); at-- > 0; sum >>= 8) {
            sum += unsigned{blocks[at]} + term[at];
            blocks[at] = static_cast<std::uint8_t>(sum);
        }
    }
}

}  // namespace

std::string Digest::describe(std::string_view derivation, unsigned iterations) const {
    return fmt::format("{} ({}, {} iteration{})", derivation, name, iterations, iterations == 1 ? "" : "s");
}

const Digest* Digest::with_oid(const codec::Oid* oid) noexcept {
    for (const Digest& digest : digest_entries)
        if (oid != nullptr && (oid == digest.oid || oid == digest.hmac_oid)) return &digest;
    return nullptr;
}

// libcrypto's own PBKDF1 stops at one digest, and its EVP_BytesToKey() takes no salt but one of 8 octets.
SecretBytes pbkdf1(const Digest& digest, ByteView password, ByteView salt, unsigned iterations, std::size_t size) {
    IteratedHash hash("key derivation", digest, iterations);
    SecretBytes key(size + digest.size);
    ByteView last;
    for (std::size_t at = 0; at < size; at += digest.size) {
        const std::span<std::uint8_t> next = std::span(key).subspan(at, digest.size);
        hash.run({last, password, salt}, next);
        last = next;
    }
    key.resize(size);
    return key;
}

SecretBytes pbkdf2(const Digest& digest, ByteView password, ByteView salt, unsigned iterations, std::size_t size) {
    const DigestUse hash("PBKDF2", digest);
    SecretBytes key(size);
    hash.use.require(PKCS5_PBKDF2_HMAC(characters_of(password), size_of(password), start_of(salt), size_of(salt),
                                       static_cast<int>(iterations), hash.fetched.get(), size_of(key),
                                       key.data()) == 1);
    return key;
}

// libcrypto's PKCS12KDF frees its copies of the password and the key without wiping them.
SecretBytes pkcs12_kdf(const Digest& digest, Pkcs12Purpose purpose, ByteView password, ByteView salt,
                       unsigned iterations, std::size_t size) {
    IteratedHash hash("the key derivation of PKCS #12", digest, iterations);
    const Bytes diversifier(hash.block_size(), static_cast<std::uint8_t>(purpose));
    SecretBytes salt_blocks = repeated_to_blocks(salt, hash.block_size());
    SecretBytes password_blocks = repeated_to_blocks(password, hash.block_size());
    SecretBytes key(size + digest.size);
    for (std::size_t at = 0; at < size; at += digest.size) {
        const std::span<std::uint8_t> next = std::span(key).subspan(at, digest.size);
        hash.run({diversifier, salt_blocks, password_blocks}, next);
        const SecretBytes term = repeated_to_blocks(next, hash.block_size());
        add_to_each_block(salt_blocks, term);
        add_to_each_block(password_blocks, term);
    }
    key.resize(size);
    return key;
}

SecretBytes scrypt(const ScryptCosts& costs, ByteView password, ByteView salt, std::size_t size) {
    const math::LibcryptoUse use("scrypt");
    SecretBytes key(size);
    use.require(EVP_PBE_scrypt(characters_of(password), password.size(), start_of(salt), salt.size(), costs.n, costs.r,
                               costs.p, SIZE_MAX, key.data(), key.size()) == 1);
    return key;
}

SecretBytes hmac(const Digest& digest, ByteView key, ByteView message) {
    const DigestUse hash("HMAC", digest);
    SecretBytes mac(digest.size);
    hash.use.required(
        HMAC(hash.fetched.get(), start_of(key), size_of(key), start_of(message), message.size(), mac.data(), nullptr));
    return mac;
}

}  // namespace pkixkey::io
