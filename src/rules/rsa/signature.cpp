#include "rules/rsa/signature.hpp"

#include "math/numbers.hpp"

namespace pkixkey {
namespace {

using enum Severity;

constexpr Rule rsa_length{"signature.rsa-length", error, "RFC 8017 8.1.2, 8.2.2",
                          "An RSA signature is as long as the signer's modulus."};
constexpr Rule rsa_range{"signature.rsa-range", error, "RFC 8017 5.2.2",
                         "An RSA signature is below the signer's modulus."};

}  // namespace

extern const RuleList rsa_signature_rules{&rsa_length, &rsa_range};

void check_rsa_signature(const codec::Object& /*algorithm*/, const codec::Node& bits, const Facts* signer,
                         Report& report) {
    const codec::Node* key = signer != nullptr ? (*signer->key)[member::subjectPublicKey].child() : nullptr;
    if (key == nullptr) return;
    const ByteView modulus = (*key)[member::modulus].magnitude();
    if (bits.size != modulus.size()) {
        report(rsa_length, bits, "the signature has {} octets but must have {}, as the signer's modulus does",
               bits.size, modulus.size());
    } else if (std::is_gteq(math::compare(bits.contents(), modulus))) {
        report(rsa_range, bits,
               "the signature must be below the signer's modulus, and is not; another key may have made it");
    }
}

}  // namespace pkixkey
