// Keys on curves in Weierstrass form. Their classes are in values/ec, and their test inputs in fuzz/ec.
#include "rules/ec/canonical.hpp"
#include "rules/ec/curve.hpp"
#include "rules/ec/private_key.hpp"
#include "rules/ec/public_key.hpp"
#include "rules/key_family.hpp"

namespace pkixkey {

extern const PartTypes ec_parts;

extern constexpr KeyFamily ec_family{
    .has = [](const codec::Object& algorithm) { return algorithm.has(codec::Field::value, types::ECPoint); },
    .check_public =
        [](const codec::Node& key, Facts& facts, Report& report) {
            check_ec_key(codec::parameters_of(key[member::algorithm]), key[member::subjectPublicKey], facts, report);
        },
    .check_private = check_ec_key_in_pkcs8,
    .derive_public = derive_ec_public_key,
    // SEC 1 keeps its restricted and supplemented algorithms for public keys, and check_private says so.
    .has_private =
        [](const codec::Object& algorithm) {
            return holds_ec_private_keys(algorithm) ||
                   algorithm.has(codec::Field::parameters, types::ECPKRestrictions) ||
                   algorithm.has(codec::Field::parameters, types::ECPKSupplements);
        },
    // NULL stands in place of the parameters, or of the curve in SEC 1's longer ones.
    .inherits =
        [](const codec::Object& /*algorithm*/, const der::Outline& parameters) {
            return parameters.letter() == 'N' || parameters[0].letter() == 'N';
        },
    .check_inheritance = check_curve_passed_on,
    .not_inherited = &curve_not_inherited,
    .canonical = canonical_ec_key,
    .related_keys = negated_ec_key,
    .parts = &ec_parts,
};

}  // namespace pkixkey
