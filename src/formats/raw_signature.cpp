// An ECDSA value as r and s side by side, as WebCrypto, JOSE and PKCS #11 have it.
#include "formats/file_finding.hpp"
#include "formats/notation.hpp"
#include "pkixkey/signature.hpp"
#include "rules/object_types.hpp"

namespace pkixkey::io {
namespace {

Translation r_and_s_as_der(ByteView r_and_s, const Options& options) {
    Options lenient = options;
    lenient.warnings_as_errors = false;
    const Result<EcdsaSignature> signature = EcdsaSignature::from_fixed_width(r_and_s, lenient);
    if (!signature) return {&types::ECDSA_Signature, {}, {signature.findings().begin(), signature.findings().end()}};
    // Without a curve, the two halves of a private key would pass too.
    const Suspicion suspicion = signature->fixed_width() ? Suspicion::none : Suspicion::may_be_secret;
    return {&types::ECDSA_Signature, SecretBytes(signature->encode()), {}, suspicion};
}

Result<SecretBytes> write_r_and_s(const Value& value) {
    const std::optional<EcdsaSignature> signature = EcdsaSignature::from(value);
    if (!signature)
        return Result<SecretBytes>(
            {cannot_convert(fmt::format("only an ecdsa-signature can become a raw-signature, and this is {}",
                                        usual_name_of(*detail::Access::node(value).type)))});
    const std::optional<Bytes> r_and_s = signature->fixed_width();
    if (!r_and_s)
        return Result<SecretBytes>(
            {cannot_convert("the width of r and s is that of the curve's order; name the curve with --curve")});
    std::vector<Finding> losses;
    if (const EcdsaSignature::Parts parts = signature->parts(); parts.a || parts.y || parts.full_r)
        losses.push_back(
            dropped("the value says more about the point R, but a raw signature has place for r and s alone"));
    return {SecretBytes(*r_and_s), std::move(losses)};
}

}  // namespace

// Nothing marks r and s, so no input resembles them.
extern constexpr Notation raw_signature_notation{
    .name = "raw-signature", .translate = r_and_s_as_der, .write = write_r_and_s};

}  // namespace pkixkey::io
