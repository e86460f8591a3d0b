// The parts of curves, keys and signatures, where they stand alone.
#include "rules/dispatch.hpp"
#include "rules/ec/curve.hpp"
#include "rules/ec/field.hpp"
#include "rules/ec/lone_point.hpp"
#include "rules/policy.hpp"
#include "rules/signature.hpp"

namespace pkixkey {
namespace {

using codec::Node;

void check_bare_curve(const Node& specified, Facts& facts, Report& report) {
    facts.domain = check_written_curve(specified, report);
    if (facts.domain) admit_domain(facts.domain, specified, report);
}

void check_bare_field(const Node& parameters, Facts& /*facts*/, Report& report) {
    if (const auto field = read_field(parameters, report)) test_field(*field, parameters, report);
}

void check_bare_pentanomial(const Node& pentanomial, Report& report) {
    check_pentanomial(pentanomial, 0, report);
}

}  // namespace

extern const PartTypes ec_parts{
    {&types::EcpkParameters, check_ec_parameters},
    {&types::SpecifiedCurve, check_bare_curve},
    {&types::ECParameters_RFC3279, check_bare_curve},
    {&types::Prime_p, check_bare_field},
    {&types::Characteristic_two, check_bare_field},
    {&types::Pentanomial, without_facts<check_bare_pentanomial>, "field"},
    {&types::ECPoint, check_bare_point},
    {&types::ECDSA_Sig_Value, check_ecdsa_signature},
    {&types::ECDSA_Sig_Value_RFC3279, check_ecdsa_signature},
    {&types::ECDSA_Full_R, check_ecdsa_signature},
    {&types::Curve, nullptr, "field"},
    {&types::FieldElement, nullptr, "field"},
    {&types::Trinomial, nullptr, "field"},
    {&types::NamedMultiples, nullptr, "key"},
    {&types::SpecifiedMultiples, nullptr, "key"},
    {&types::CurveDomain, nullptr, "module"},
};

}  // namespace pkixkey
