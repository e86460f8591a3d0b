#include "rules/listed_number.hpp"

#include "der/outline.hpp"
#include "math/numbers.hpp"

namespace pkixkey {

bool is_rsa_key(const Facts& facts) noexcept {
    return facts.algorithm != nullptr && facts.algorithm->has(codec::Field::value, types::RSAPublicKey);
}

bool is_group_key(const Facts& facts) noexcept {
    const codec::Type* key = facts.algorithm != nullptr ? facts.algorithm->type(codec::Field::value) : nullptr;
    return key != nullptr && key->kind == codec::Kind::integer;
}

ByteView listed_number_of(ByteView key, const Facts& facts) noexcept {
    if (facts.domain) return math::trimmed(key.subspan(1, facts.domain.group->curve().element_octets()));
    if (is_rsa_key(facts)) return math::trimmed(der::Outline(key)[0].contents());
    if (is_group_key(facts)) return math::trimmed(der::Outline(key).contents());
    return facts.algorithm->oid->is_curve ? math::trimmed(key) : key;
}

}  // namespace pkixkey
