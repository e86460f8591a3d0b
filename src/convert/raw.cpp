// Points and ECDSA values without DER around them, as WebCrypto, JOSE and PKCS #11 have them.
#include "convert/job.hpp"
#include "io/detect.hpp"
#include "io/lend.hpp"
#include "pkixkey/signature.hpp"

namespace pkixkey::conversion {
namespace {

bool knows_curve(const Options& options) noexcept {
    return !options.curve.empty() || (options.issuer != nullptr && options.issuer->ec_parameters());
}

/// Nothing marks r and s, so they are assumed only where the caller asks for an ECDSA value and the input is no other.
bool is_raw_signature(const Block& block, Job& job) {
    if (find_type(job.changes.to) != &types::ECDSA_Signature || !block.label.empty()) return false;
    const bool fits = knows_curve(job.options) && EcdsaSignature::from_fixed_width(block.bytes, job.lenient);
    if (fits && EcdsaSignature::decode(block.bytes, job.lenient))
        job.refuse(
            "these octets are an ECDSA value both as DER and as r and s side by side; say which with --type "
            "ecdsa-signature or --type raw-signature");
    if (fits) return true;
    const io::Detection found = io::detect(block.bytes, {});
    if (!found.type.empty() || found.foreign || !found.candidates.empty()) return false;
    if (!knows_curve(job.options))
        job.refuse("the input is not an ECDSA value in DER; to read it as r and s side by side, give --curve");
    return true;
}

io::Opened open_signature(const Block& block, Job& job) {
    const Result<EcdsaSignature> signature = EcdsaSignature::from_fixed_width(block.bytes, job.lenient);
    io::Opened opened{.type = "ecdsa-signature", .findings = block.findings};
    opened.places.emplace();
    if (signature) {
        opened.replace(SecretBytes(signature->encode()));
    } else {
        for (Finding finding : signature.findings()) {
            finding.offset = 0;  // of DER that the input does not have
            finding.path.clear();
            opened.findings.push_back(std::move(finding));
        }
    }
    return opened;
}

io::Opened open_point(const Block& block, Job& job) {
    io::Opened opened{.der = block.bytes, .findings = block.findings};
    if (!io::lend_curve_to_point(opened, job.options.curve))
        job.refuse("a raw point does not say its curve; give the name of one with --curve");
    return opened;
}

}  // namespace

io::Opened open(const Block& block, const Opening& opening, Job& job) {
    const bool is_named_raw = opening.type == raw_point || opening.type == raw_signature;
    if (block.bytes.empty()) return io::open_block(block, {}, job.options);
    if (is_named_raw && !block.dek_info.empty())
        job.refuse(fmt::format("the block is encrypted, so it is no {}", opening.type));
    if (opening.type == raw_point) return open_point(block, job);
    if (opening.type == raw_signature || (opening.type.empty() && is_raw_signature(block, job)))
        return open_signature(block, job);
    return io::open_block(block, opening, job.options);
}

Bytes raw_point_of(const PublicKey& key, Job& job) {
    if (!key.ec_parameters())
        job.refuse(fmt::format("a raw point comes from an EC key, but this key is {}", key.algorithm()));
    if (key.algorithm() != oid::id_ecPublicKey.name)
        job.drop(
            fmt::format("the key is {}, but a raw point has no place for what that says of its use", key.algorithm()));
    return key.raw().key;
}

Bytes raw_signature_of(const Value& value, Job& job) {
    const std::optional<EcdsaSignature> signature = EcdsaSignature::from(value);
    if (!signature)
        job.refuse(fmt::format("only an ecdsa-signature can become a raw-signature, and this is {}", type_of(value)));
    std::optional<Bytes> r_and_s = signature->fixed_width();
    if (!r_and_s) job.refuse("the width of r and s is that of the curve's order; name the curve with --curve");
    if (const EcdsaSignature::Parts parts = signature->parts(); parts.a || parts.y || parts.full_r)
        job.drop("the value says more about the point R, but a raw signature has place for r and s alone");
    return *std::move(r_and_s);
}

}  // namespace pkixkey::conversion
