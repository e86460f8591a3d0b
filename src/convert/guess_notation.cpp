// Nothing marks r and s side by side, so they are assumed only where the caller asks for an ECDSA value and the input
// is nothing else.
#include "convert/conversion.hpp"
#include "formats/detect_type.hpp"
#include "formats/notation.hpp"
#include "pkixkey/signature.hpp"
#include "rules/secrecy.hpp"

namespace pkixkey::converting {

std::string_view guess_notation(const Block& block, Conversion& conversion) {
    const Options& options = conversion.lenient;
    const std::optional<ObjectType> target = object_type_named(conversion.changes.to);
    const bool wants_ecdsa = conversion.changes.low_s || (target && target->schema == &types::ECDSA_Signature);
    if (!wants_ecdsa || !block.label.empty() || block.bytes.empty() || !block.notation.empty()) return {};
    const Clues clues(block.bytes, {});
    if (suspicion_of(clues) == Suspicion::private_key) return {};

    const bool knows_curve = !options.curve.empty() || (options.issuer != nullptr && options.issuer->ec_parameters());
    const bool fits = knows_curve && EcdsaSignature::from_fixed_width(block.bytes, options);
    if (fits && EcdsaSignature::decode(block.bytes, options))
        conversion.refuse(
            "these octets are an ECDSA value both as DER and as r and s side by side; say which with --type "
            "ecdsa-signature or --type raw-signature");
    if (fits && io::raw_point_notation.fit(block.bytes, options) == Fit::likely)
        conversion.refuse(
            "these octets are sound both as x and y of a point and as r and s; say which with --type raw-point or "
            "--type raw-signature");
    if (!fits && io::detect_type(clues).is_anything()) return {};
    if (!knows_curve)
        conversion.refuse("the input is not an ECDSA value in DER; to read it as r and s side by side, give --curve");
    return io::raw_signature_notation.name;
}

}  // namespace pkixkey::converting
