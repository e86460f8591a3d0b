// DSA, Diffie-Hellman and KEA keys. Their classes are in values/dlog, and their test inputs in fuzz/dlog.
#include "rules/dlog/canonical.hpp"
#include "rules/dlog/prime_group.hpp"
#include "rules/dlog/private_key.hpp"
#include "rules/dlog/related_keys.hpp"
#include "rules/key_family.hpp"

namespace pkixkey {

extern const PartTypes dlog_parts{
    {&types::ValidationParms, without_facts<check_dh_validation>},
    {&types::DSAPublicKey, nullptr, "group"},
    {&types::DHPublicKey, nullptr, "group"},
    {&types::DSAPrivateValue, nullptr, "group"},
    {&types::DHPrivateValue, nullptr, "group"},
};

extern constexpr KeyFamily dlog_family{
    .has =
        [](const codec::Object& algorithm) {
            return algorithm.has(codec::Field::value, types::DSAPublicKey) ||
                   algorithm.has(codec::Field::value, types::DHPublicKey);
        },
    .check_public =
        [](const codec::Node& key, Facts& facts, Report& report) {
            check_group_key(key[member::algorithm], key[member::subjectPublicKey].child(), facts, report);
        },
    .check_private = check_group_key_in_pkcs8,
    .derive_public = derive_group_public_key,
    .has_private =
        [](const codec::Object& algorithm) {
            return algorithm.has(codec::Field::private_key, types::DSAPrivateValue) ||
                   algorithm.has(codec::Field::private_key, types::DHPrivateValue);
        },
    .inherits =
        [](const codec::Object& algorithm, const der::Outline& parameters) {
            return algorithm.has(codec::Field::parameters, types::Dss_Parms) && parameters.letter() != 'S';
        },
    .check_inheritance = check_group_passed_on,
    .not_inherited = &group_not_inherited,
    .canonical = canonical_group_key,
    .related_keys = related_group_keys,
    .parts = &dlog_parts,
};

extern const PartTypes kea_parts{
    {&types::KEA_Parms_Id, without_facts<check_kea_identifier>},
};

// A KEA key only names its group, by a hash.
extern constexpr KeyFamily kea_family{
    .has = [](const codec::Object& algorithm) { return algorithm.has(codec::Field::parameters, types::KEA_Parms_Id); },
    .check_public =
        [](const codec::Node& key, Facts& facts, Report& report) {
            check_parts_of_key(key, facts, report);
            if (!key[member::subjectPublicKey].faulty) check_kea_key(key[member::subjectPublicKey], report);
        },
    .form_only = true,
    .canonical = canonical_kea_key,
    .parts = &kea_parts,
};

}  // namespace pkixkey
