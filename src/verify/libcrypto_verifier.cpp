#include "verify/libcrypto_verifier.hpp"

#include <openssl/objects.h>
#include <openssl/rsa.h>

#include "core/failure.hpp"
#include "der/outline.hpp"
#include "math/libcrypto.hpp"
#include "math/numbers.hpp"
#include "pkixkey/openssl.hpp"
#include "rules/facts.hpp"
#include "rules/rsa/padding.hpp"

namespace pkixkey::verify {
namespace {

using codec::Node;
using Digest = math::Owned<EVP_MD, EVP_MD_free>;
using DigestContext = math::Owned<EVP_MD_CTX, EVP_MD_CTX_free>;

/// Ends a verification that can give no answer.
struct Obstacle {
    std::string reason;
};

/// The algorithms whose hash libcrypto 3.0 cannot look up. It knows the others, also those of a user's module.
constexpr std::pair<const codec::Oid*, const char*> hashes_of_signatures[] = {
    {&oid::sha512_224WithRSAEncryption, "SHA512-224"},
    {&oid::sha512_256WithRSAEncryption, "SHA512-256"},
    {&oid::id_dsa_with_sha384, "SHA384"},
    {&oid::id_dsa_with_sha512, "SHA512"},
    {&oid::id_dsa_with_sha3_224, "SHA3-224"},
    {&oid::id_dsa_with_sha3_256, "SHA3-256"},
    {&oid::id_dsa_with_sha3_384, "SHA3-384"},
    {&oid::id_dsa_with_sha3_512, "SHA3-512"},
    {&oid::id_ecdsa_with_sha3_224, "SHA3-224"},
    {&oid::id_ecdsa_with_sha3_256, "SHA3-256"},
    {&oid::id_ecdsa_with_sha3_384, "SHA3-384"},
    {&oid::id_ecdsa_with_sha3_512, "SHA3-512"},
    {&oid::id_ecdsa_with_shake128, "SHAKE128"},
    {&oid::id_ecdsa_with_shake256, "SHAKE256"},
};

int number_of_oid(const codec::Oid& oid) {
    return OBJ_txt2nid(std::string(oid.dotted).c_str());
}

class Verification {
public:
    Verification(const PublicKey& key, const Node& identifier)
        : algorithm_(*codec::algorithm_of(identifier)),
          parameters_(codec::parameters_of(identifier)),
          name_(algorithm_.name),
          key_(hand_over(key)) {
        if (const std::optional<RsaKey> rsa = key.rsa()) require_usual_sizes(*rsa);
        if (const std::optional<DsaParameters> group = key.dsa_parameters()) require_usual_sizes(group->parts());
    }

    bool verifies(ByteView message, ByteView signature) {
        if (key_is("RSA") || key_is("RSA-PSS")) return verifies_rsa(message, signature);
        if (key_is("EC") || key_is("DSA")) return verifies_r_and_s(message, signature);
        // Ed25519, ML-DSA and their like have one OID for key and signature, and hash the message themselves.
        if (!key_is(std::string(algorithm_.oid->dotted).c_str())) lacks(fmt::format("{} with this key", name_));
        const DigestContext context(math::required(EVP_MD_CTX_new()));
        expect(EVP_DigestVerifyInit_ex(context.get(), nullptr, nullptr, nullptr, nullptr, key_.get(), nullptr));
        return is_yes(
            EVP_DigestVerify(context.get(), signature.data(), signature.size(), message.data(), message.size()));
    }

private:
    static EvpPkey hand_over(const PublicKey& key) {
        Result<EvpPkey> handed = to_openssl(key);
        if (handed) return *std::move(handed);
        throw_if_out_of_memory(handed.findings());
        throw Obstacle{handed.findings().front().message};
    }

    /// Past its limits, libcrypto calls every signature wrong.
    void require_usual_sizes(const RsaKey& key) const {
        const std::size_t bits = math::bit_length(key.modulus);
        if (bits > OPENSSL_RSA_MAX_MODULUS_BITS)
            lacks(fmt::format("RSA with over {} bits", OPENSSL_RSA_MAX_MODULUS_BITS));
        constexpr std::size_t short_modulus_bits = 3072, exponent_bits = 64;
        if (bits > short_modulus_bits && math::bit_length(key.exponent) > exponent_bits)
            lacks("RSA with so long an exponent for a modulus of this size");
    }

    void require_usual_sizes(const DsaParameters::Parts& group) const {
        const std::size_t bits = math::bit_length(group.q);
        if (bits != 160 && bits != 224 && bits != 256) lacks(fmt::format("DSA with a q of {} bits", bits));
    }

    bool verifies_rsa(ByteView message, ByteView signature) {
        const bool is_pss = parameters_ != nullptr && parameters_->is(types::RSASSA_PSS_params);
        const Digest hash =
            is_pss ? named_hash(parameters_->find(member::hashAlgorithm)) : hash_of_algorithm(NID_rsaEncryption);
        start();
        expect(EVP_PKEY_CTX_set_rsa_padding(context_.get(), is_pss ? RSA_PKCS1_PSS_PADDING : RSA_PKCS1_PADDING));
        expect(EVP_PKEY_CTX_set_signature_md(context_.get(), hash.get()));
        if (is_pss) {
            const Node* mask = parameters_->find(member::maskGenAlgorithm);
            if (mask != nullptr && codec::algorithm_of(*mask)->oid != &oid::id_mgf1)
                lacks("PSS with another mask than MGF1");
            const Digest mask_hash = named_hash(mask != nullptr ? codec::parameters_of(*mask) : nullptr);
            expect(EVP_PKEY_CTX_set_rsa_mgf1_md(context_.get(), mask_hash.get()));
            expect(EVP_PKEY_CTX_set_rsa_pss_saltlen(context_.get(), static_cast<int>(salt_length(*parameters_))));
        }
        return verifies_hash(*hash, message, signature);
    }

    bool verifies_r_and_s(ByteView message, ByteView signature) {
        const der::Outline value(signature);
        if (value.letter() == '0' || value.members().size() > 2) lacks("ECDSA values with more than r and s");
        const bool names_hash = parameters_ != nullptr && parameters_->is(types::HashAlgorithm);
        const Digest hash =
            names_hash ? named_hash(parameters_) : hash_of_algorithm(key_is("EC") ? NID_X9_62_id_ecPublicKey : NID_dsa);
        start();
        return verifies_hash(*hash, message, signature);
    }

    Digest fetch(const std::string& name) const {
        Digest hash(EVP_MD_fetch(nullptr, name.c_str(), nullptr));
        if (!hash) lacks(fmt::format("the hash of {}", name_));
        return hash;
    }

    /// Null stands for SHA-1.
    Digest named_hash(const Node* identifier) const {
        return fetch(std::string(hash_or_default(identifier)->oid->dotted));
    }

    /// `key_type` tells ECDSA from SM2, and PKCS #1 v1.5 from other paddings.
    Digest hash_of_algorithm(int key_type) const {
        for (const auto& [signature, hash] : hashes_of_signatures)
            if (signature == algorithm_.oid) return fetch(hash);
        int hash = NID_undef, signer = NID_undef;
        if (OBJ_find_sigid_algs(number_of_oid(*algorithm_.oid), &hash, &signer) != 1 || hash == NID_undef ||
            signer != key_type)
            lacks(name_);
        return fetch(OBJ_nid2sn(hash));
    }

    void start() {
        context_.reset(EVP_PKEY_CTX_new_from_pkey(nullptr, key_.get(), nullptr));
        expect(context_ ? EVP_PKEY_verify_init(context_.get()) : 0);
    }

    bool verifies_hash(const EVP_MD& hash, ByteView message, ByteView signature) const {
        std::array<std::uint8_t, EVP_MAX_MD_SIZE> digest{};
        const DigestContext context(math::required(EVP_MD_CTX_new()));
        expect(EVP_DigestInit_ex(context.get(), &hash, nullptr));
        expect(EVP_DigestUpdate(context.get(), message.data(), message.size()));
        // RFC 8692 takes 256 bits of SHAKE128, and 512 of SHAKE256.
        unsigned size = EVP_MD_is_a(&hash, "SHAKE128") != 0 ? 32 : 64;
        const bool is_shake = (EVP_MD_get_flags(&hash) & EVP_MD_FLAG_XOF) != 0;
        expect(is_shake ? EVP_DigestFinalXOF(context.get(), digest.data(), size)
                        : EVP_DigestFinal_ex(context.get(), digest.data(), &size));
        return is_yes(EVP_PKEY_verify(context_.get(), signature.data(), signature.size(), digest.data(), size));
    }

    bool key_is(const char* type) const noexcept { return EVP_PKEY_is_a(key_.get(), type) != 0; }

    bool is_yes(int status) const {
        if (status != 1) use_.require_memory();
        return status == 1;
    }

    void expect(int status) const {
        if (status <= 0) lacks(fmt::format("{} with this key", name_));
    }

    [[noreturn]] void lacks(std::string_view what) const {
        use_.require_memory();
        throw Obstacle{fmt::format("this libcrypto does not offer {}", what)};
    }

    const codec::Object& algorithm_;
    const Node* parameters_;
    std::string_view name_;
    math::LibcryptoUse use_{name_};
    EvpPkey key_;
    math::Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context_;
};

}  // namespace

Answer ask_libcrypto(const PublicKey& key, const Node& algorithm, ByteView message, ByteView signature) {
    try {
        return {Verification(key, algorithm).verifies(message, signature)};
    } catch (Obstacle& obstacle) {
        return {false, std::move(obstacle.reason)};
    }
}

}  // namespace pkixkey::verify
