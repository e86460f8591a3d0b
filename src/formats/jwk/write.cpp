#include "formats/jwk/write.hpp"

#include <map>

#include "core/octets.hpp"
#include "formats/jwk/key_types.hpp"
#include "formats/text/digits.hpp"

namespace pkixkey::io {
namespace {

/// A JSON object whose members come out in the order of their names.
class JwkObject {
public:
    void word(std::string_view name, std::string_view value) { string(name, as_bytes(value)); }
    void octets(std::string_view name, ByteView value) {
        SecretBytes digits;
        digits.reserve(value.size() / 3 * 4 + 4);
        append_base64(value, digits);
        while (!digits.empty() && digits.back() == '=') digits.pop_back();
        std::ranges::replace(digits, '+', '-');
        std::ranges::replace(digits, '/', '_');
        string(name, digits);
    }
    void json(std::string_view name, SecretBytes text) { members_[name] = std::move(text); }

    SecretBytes text() const {
        SecretBytes all;
        for (const auto& [name, value] : members_)
            all = concatenated({all, as_bytes(all.empty() ? "{\"" : ",\""), as_bytes(name), as_bytes("\":"), value});
        return concatenated({all, as_bytes("}")});
    }

private:
    void string(std::string_view name, ByteView value) {
        json(name, concatenated({as_bytes("\""), value, as_bytes("\"")}));
    }

    std::map<std::string_view, SecretBytes> members_;
};

SecretBytes other_primes_text(const KeyNumbers& key) {
    SecretBytes list;
    for (std::size_t index = 0; index < key.all(Number::other_prime).size(); ++index) {
        JwkObject item;
        for (const JwkMember& member : jwk_other_prime) item.octets(member.name, key.all(member.number)[index]);
        list = concatenated({list, as_bytes(index == 0 ? "[" : ","), item.text()});
    }
    return concatenated({list, as_bytes("]")});
}

}  // namespace

std::optional<SecretBytes> jwk_text(const KeyNumbers& key) {
    const KeyType* key_type = key_type_of(key);
    const JwkType* type = jwk_type_for(key_type);
    if (type == nullptr) return std::nullopt;
    JwkObject jwk;
    jwk.word("kty", type->kty);
    if (!type->type_member.empty()) jwk.word(type->type_member, key_type->name);
    for (const JwkMember& member : type->public_members) jwk.octets(member.name, key[member.number]);
    if (!key.is_private()) return jwk.text();
    jwk.octets(type->secret.name, key[type->secret.number]);
    for (const JwkMember& member : type->further_secrets) jwk.octets(member.name, key[member.number]);
    if (key.has(Number::other_prime)) jwk.json("oth", other_primes_text(key));
    return jwk.text();
}

std::optional<SecretBytes> canonical_jwk(const PublicKey& key) {
    return jwk_text(numbers_of_key(key));
}

}  // namespace pkixkey::io
