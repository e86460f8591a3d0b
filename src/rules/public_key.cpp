#include "rules/public_key.hpp"

#include "rules/key_family.hpp"
#include "rules/policy.hpp"

namespace pkixkey {

PKIXKEY_HOT void check_public_key(const codec::Node& key, Facts& facts, Report& report) {
    const codec::Node& identifier = key[member::algorithm];
    facts.key = &key;
    facts.algorithm = codec::algorithm_of(identifier);
    if (facts.algorithm == nullptr) return;
    admit_key_algorithm(*facts.algorithm, *identifier.child(), report);
    const KeyFamily& family = family_of(*facts.algorithm);
    facts.form_only = family.form_only;
    family.check_public(key, facts, report);
}

}  // namespace pkixkey
