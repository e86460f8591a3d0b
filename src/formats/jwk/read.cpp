#include "formats/jwk/read.hpp"

#include "core/ascii.hpp"
#include "core/failure.hpp"
#include "formats/jwk/key_types.hpp"
#include "formats/jwk/purpose.hpp"
#include "formats/jwk/rules.hpp"
#include "formats/text/verbatim.hpp"
#include "math/numbers.hpp"
#include "math/rsa_recovery.hpp"

namespace pkixkey::io {
namespace {

using MemberNames = std::initializer_list<std::string_view>;

/// The first of these members that an object has; empty if it has none.
std::string_view first_present(const Json& object, MemberNames names) {
    for (const std::string_view name : names)
        if (object.find(name) != nullptr) return name;
    return {};
}

void refuse_repeated_members(const Json& value) {
    if (const Json* member = value.repeated_member())
        throw Failure(json_rule, repeated_member_finding(*member).message);
    for (const Json& child : value.children) refuse_repeated_members(child);
}

class JwkReader {
public:
    JwkReader(const Json& jwk, const Options& options) noexcept : jwk_(jwk), options_(options) {}

    Translation read() {
        const JwkType& type = jwk_type();
        const KeyType& key_type = key_type_in(type);
        const KeyNumbers key = numbers(type, key_type);
        check_jwk_purpose(jwk_, key_type.name);
        const std::vector<Finding> warnings = check_jwk_certificate(jwk_, key, options_);
        Translation result = translate_numbers(key, faults_, options_);
        result.findings.insert(result.findings.end(), warnings.begin(), warnings.end());
        if (!loose_member_.empty())
            result.findings.push_back(fault(jwk_base64_rule,
                                            "\"{}\" has padding, white space, '+' or '/', which base64url does not; "
                                            "`pkixkey convert --to jwk` writes the key without",
                                            loose_member_));
        std::string extras;
        for (const std::string_view name : {"kid", "use", "key_ops", "keyOps", "alg", "x5c", "x5u"})
            if (jwk_.find(name) != nullptr && name != type.type_member) (extras += extras.empty() ? "" : ", ") += name;
        if (!extras.empty()) result.left_out = "only the key is written, without these members of the JWK: " + extras;
        result.has_more_than_key =
            !std::ranges::all_of(jwk_.children, [&](const Json& member) { return is_part_of_key(member, type); });
        return result;
    }

    SecretBytes bare_key() {
        const JwkType& type = jwk_type();
        return translate_numbers(numbers(type, key_type_in(type)), {}, options_).der;
    }

private:
    static bool is_part_of_key(const Json& member, const JwkType& type) {
        const SecretBytes written = unescaped_json(member.name);
        const std::string_view name = as_text(written);
        return name == "kty" || name == type.type_member || is_secret_jwk_member(name) ||
               std::ranges::count(type.public_members, name, &JwkMember::name) > 0;
    }

    static SecretBytes string(const Json& holder, std::string_view name) {
        const Json* member = holder.find(name);
        if (member == nullptr) throw Failure(jwk_member_rule, fmt::format("the JWK lacks the member \"{}\"", name));
        if (member->kind != Json::Kind::string)
            throw Failure(jwk_member_rule, fmt::format("the member \"{}\" must be a string", name));
        return unescaped_json(member->text);
    }

    SecretBytes octets(const Json& holder, std::string_view name) {
        const SecretBytes digits = string(holder, name);
        std::optional<SecretBytes> value = decode_base64(as_text(digits));
        if (!value || value->empty())
            throw Failure(jwk_member_rule,
                          fmt::format("the member \"{}\" {}", name,
                                      value ? "is empty" : "is not base64url: a character is wrong, lost or added"));
        if (!std::ranges::all_of(digits, [](int c) { return is_alphanumeric(c) || c == '-' || c == '_'; }))
            loose_member_ = name;
        return std::move(*value);
    }

    const JwkType& jwk_type() const {
        const SecretBytes written = string(jwk_, "kty");
        std::string_view kty = as_text(written);
        // Azure Key Vault marks a key that a hardware module holds.
        if (kty.ends_with("-HSM")) kty.remove_suffix(4);
        if (kty == "oct")
            throw Failure(not_covered_rule,
                          "this JWK is a symmetric key, which pkixkey does not read; it has no structure to check");
        std::string known;
        for (const JwkType& type : jwk_types()) {
            if (type.kty == kty) return type;
            (known += known.empty() ? "" : ", ") += type.kty;
        }
        throw Failure(not_covered_rule, fmt::format("the kty of this JWK is {}, but pkixkey reads only {}",
                                                    shown_word(as_text(written)), known));
    }

    const KeyType& key_type_in(const JwkType& type) const {
        if (type.type_member.empty()) return *key_type_named(type.key_types.front());
        const SecretBytes written = string(jwk_, type.type_member);
        const std::string_view name = as_text(written);
        // Azure Key Vault had its own names for this curve before RFC 8812.
        const KeyType* named = key_type_named(name == "P-256K" || name == "SECP256K1" ? "secp256k1" : name);
        const JwkType* right = jwk_type_for(named);
        if (right == nullptr || right->type_member != type.type_member)
            throw Failure(jwk_member_rule, fmt::format("the {} is {}, but must be one of {}", type.type_member,
                                                       shown_word(name), jwk_key_type_names(type.type_member)));
        if (right != &type)
            throw Failure(jwk_conflict_rule, fmt::format("the kty is {}, but a key on {} has the kty {}", type.kty,
                                                         named->name, right->kty));
        return *named;
    }

    /// Without any zeros in front.
    SecretBytes integer(const Json& holder, std::string_view name) {
        SecretBytes number = octets(holder, name);
        const ByteView least = math::trimmed(number);
        if (least.empty() || least.size() == number.size()) return number;
        faults_.push_back({fault(jwk_width_rule, "\"{}\" starts with 00, but must have no zeros in front", name),
                           fmt::format("removed the zeros in front of \"{}\"", name)});
        return SecretBytes(least);
    }

    SecretBytes value_of(const JwkMember& member, const KeyType& type, std::size_t width) {
        if (member.form == JwkMember::Form::integer) return integer(jwk_, member.name);
        SecretBytes number = octets(jwk_, member.name);
        if (number.size() == width) return number;
        Finding finding = fault(jwk_width_rule, "\"{}\" has {} octets, but must have {} for {}", member.name,
                                number.size(), width, type.name);
        if (member.form == JwkMember::Form::octets || math::trimmed(number).size() > width)
            throw Failure(jwk_width_rule, finding.message);
        faults_.push_back({std::move(finding),
                           fmt::format("wrote \"{}\" in {} octets instead of {}", member.name, width, number.size())});
        return at_width(number, width);
    }

    KeyNumbers numbers(const JwkType& type, const KeyType& key_type) {
        for (const std::string_view name : type.foreign_members)
            if (jwk_.find(name) != nullptr)
                throw Failure(
                    jwk_conflict_rule,
                    fmt::format("the kty is {}, but the member \"{}\" belongs to another key type", type.kty, name));
        KeyNumbers key = key_type.blank();
        for (const JwkMember& member : type.public_members)
            key.add(member.number, value_of(member, key_type, key_type.octets));

        const auto is_present = [&](const JwkMember& member) { return jwk_.find(member.name) != nullptr; };
        const bool has_further = std::ranges::any_of(type.further_secrets, is_present) || jwk_.find("oth") != nullptr;
        if (!has_further && !is_present(type.secret)) return key;
        const SecretBytes secret = value_of(type.secret, key_type, key_type.private_octets);
        if (type.secret.number == Number::d && !has_further) return with_recovered_primes(std::move(key), secret);
        key.add(type.secret.number, secret);
        for (const JwkMember& member : type.further_secrets) key.add(member.number, integer(jwk_, member.name));
        if (const Json* others = jwk_.find("oth")) add_other_primes(*others, key);
        return key;
    }

    void add_other_primes(const Json& others, KeyNumbers& key) {
        if (others.kind != Json::Kind::array || others.children.empty())
            throw Failure(jwk_member_rule, "the member \"oth\" must be a list of one or more further primes");
        for (const Json& other : others.children)
            for (const JwkMember& member : jwk_other_prime) key.add(member.number, integer(other, member.name));
    }

    /// RFC 7518 6.3.2 lets a private key have d alone.
    KeyNumbers with_recovered_primes(KeyNumbers key, ByteView d) const {
        // A modulus past the limit stays a public key, which the rules refuse for its size.
        if (math::bit_length(key[Number::n]) > Report(options_).limit(&Limits::modulus_bits)) return key;
        const std::optional<std::array<SecretBytes, 2>> primes =
            math::recover_rsa_primes(key[Number::n], key[Number::e], d);
        if (!primes)
            throw Failure(jwk_conflict_rule,
                          "the JWK has no \"p\" and \"q\", and they do not follow from \"n\", \"e\" and \"d\": either "
                          "\"d\" is another key's, or the key has more than two primes or a huge exponent");
        key.add(Number::d, d).add(Number::p, (*primes)[0]).add(Number::q, (*primes)[1]);
        return key;
    }

    const Json& jwk_;
    const Options& options_;
    std::vector<NumberFault> faults_;
    std::string_view loose_member_;
};

}  // namespace

extern const RuleList jwk_rules{&jwk_member_rule, &jwk_width_rule, &jwk_base64_rule, &jwk_conflict_rule};

bool is_jwk(const Json& value, bool is_expected) {
    // A JSON schema has the same names, but objects for their values.
    const auto has = [&](std::string_view name) {
        const Json* member = value.find(name);
        return member != nullptr && member->kind != Json::Kind::object;
    };
    if (has("kty"))
        return is_expected || !first_present(value, {"n", "e", "x", "y", "d", "k", "x5c", "pub", "priv"}).empty();
    const Json* modulus = value.find("n");
    constexpr std::size_t shortest_modulus = 64;
    const Json* algorithm = value.find("alg");
    if (algorithm != nullptr && algorithm->text.starts_with("ML-DSA-") && has("pub")) return true;
    return (has("crv") && has("x")) || (modulus != nullptr && modulus->text.size() >= shortest_modulus && has("e"));
}

Translation translate_jwk(ByteView text, const Options& options) {
    std::size_t allowance = most_json_values;
    const ParsedJson parsed = parse_json(as_text(text), allowance);
    if (parsed.fault) return {.findings = {json_finding(*parsed.fault, 1)}};
    if (parsed.root.kind != Json::Kind::object)
        throw Failure(jwk_member_rule, "each item of a JWK set must be an object");
    refuse_repeated_members(parsed.root);
    return JwkReader(parsed.root, options).read();
}

SecretBytes bare_jwk_key(ByteView text) {
    std::size_t allowance = most_json_values;
    const ParsedJson parsed = parse_json(as_text(text), allowance);
    const Options options;
    return JwkReader(parsed.root, options).bare_key();
}

}  // namespace pkixkey::io
