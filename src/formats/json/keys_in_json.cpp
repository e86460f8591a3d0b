#include "formats/json/keys_in_json.hpp"

#include "formats/detect_type.hpp"
#include "formats/file_finding.hpp"
#include "formats/jwk/read.hpp"
#include "formats/key_numbers.hpp"
#include "formats/object_start.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

bool is_string(const Json* value) noexcept {
    return value != nullptr && value->kind == Json::Kind::string && value->is_whole;
}

bool is_jwk_set(const Json& list) {
    return list.kind == Json::Kind::array && list.has_name("keys") &&
           std::ranges::any_of(list.children, [](const Json& item) { return is_jwk(item, true); });
}

/// A manual shortens the numbers of a JWK, and a program has words or templates in their place.
bool is_placeholder(std::string_view number) noexcept {
    return has_part(number, "..") || has_part(number, "…") || number.find_first_of("<${%") != std::string_view::npos;
}

/// In a file that starts as JSON, every JWK is meant as one. In other text it must have a number.
bool is_mention(const Json& jwk, bool is_in_json_file) {
    constexpr std::size_t telling_digits = 16;
    bool has_number = false, has_placeholder = false;
    for (const std::string_view name : {"n", "x", "d", "pub", "priv"}) {
        const Json* member = jwk.find(name);
        if (!is_string(member)) continue;
        has_placeholder |= is_placeholder(member->text);
        has_number |= !is_placeholder(member->text) && member->text.size() >= telling_digits;
    }
    return !has_number && (has_placeholder || (!is_in_json_file && jwk.find("x5c") == nullptr));
}

/// The octets of a string that is the base64 of a SEQUENCE.
SecretBytes der_in(const Json& string) {
    constexpr std::size_t shortest = 8;
    if (!string.text.starts_with('M') || string.text.size() < shortest) return {};
    return decode_base64(as_text(unescaped_json(string.text))).value_or(SecretBytes());
}

class KeySearch {
public:
    KeySearch(const JsonPiece& piece, Scanner& scanner) noexcept : piece_(piece), scanner_(scanner) {}

    /// The finds get their lines last, since counting lines may move the text that the values point into.
    KeysInJson run() {
        found_.has_key = visit(piece_.parsed.root, piece_.starts_file);
        for (auto& [find, line_at, is_mention] : finds_) {
            find.block.line = scanner_.text().line_of(line_at);
            is_mention ? scanner_.hold_back(std::move(find)) : scanner_.give(std::move(find));
        }
        return found_;
    }

private:
    struct Pending {
        Find find;
        Offset line_at;
        bool is_mention;
    };

    void add(Block block, Site site, bool is_mention = false) {
        const Offset start = site.whole.begin;
        finds_.push_back({{std::move(block), std::move(site)}, start, is_mention});
    }

    /// Whether the value holds a key.
    bool visit(const Json& value, bool is_expected) {
        if (value.text.data() == nullptr || piece_.offset_of(value.text.data()) >= piece_.end) return false;
        if (value.kind == Json::Kind::string) return value.is_whole && visit_string(value);
        const bool is_key = is_jwk(value, is_expected), is_set = is_jwk_set(value);
        const std::size_t first = finds_.size();
        bool has_key = is_key && add_jwk(value);
        const Json* bare_key = vault_ed25519_key(value);
        for (const Json& child : value.children) {
            if (is_key && value.is_whole && child.has_name("x5c")) {
                pass_over_certificates(child);
            } else if (&child == bare_key) {
                has_key = add_bare_ed25519_key(child);
            } else {
                has_key |= visit(child, is_set);
                if (is_set && (has_key || piece_.is_in_json_file) && !is_jwk(child, true)) add_stranger(child);
            }
        }
        found_.has_cut_set |= is_set && has_key && !value.is_whole;
        if (has_key && !is_key) add_repeated_member(value, first);
        return has_key;
    }

    bool add_jwk(const Json& jwk) {
        const bool is_only_mentioned = is_mention(jwk, piece_.is_in_json_file);
        found_.has_cut_jwk |= !jwk.is_whole && !is_only_mentioned;
        if (!jwk.is_whole) return !is_only_mentioned;
        scanner_.spend(jwk.text.size());
        const Range range = piece_.range_of(jwk.text);
        add(notation_block(jwk_notation, as_bytes(jwk.text), 0, scanner_.reading().limits),
            {Wrapping::verbatim, range, range}, is_only_mentioned);
        return !is_only_mentioned;
    }

    /// An item of a JWK set that is no JWK. Its translation says what it lacks.
    void add_stranger(const Json& item) {
        if (!item.is_whole) return;
        const std::string_view written = item.kind == Json::Kind::string ? "\"\"" : item.text;
        add(notation_block(jwk_notation, as_bytes(written), 0, scanner_.reading().limits),
            {.whole = piece_.range_of(item.text)});
    }

    /// They describe the key of their JWK, and the first is compared with it.
    void pass_over_certificates(const Json& list) {
        for (const Json& certificate : list.children)
            if (is_string(&certificate)) scanner_.take_later(piece_.range_of(certificate.text));
    }

    /// It comes before the keys that it puts in doubt, since some commands read only the first.
    void add_repeated_member(const Json& object, std::size_t first) {
        const Json* member = object.repeated_member();
        if (member == nullptr) return;
        const Offset start = piece_.offset_of(object.text.data());
        Find find{{.findings = {repeated_member_finding(*member)}, .notation = jwk_notation.name},
                  {.whole = {start, start}}};
        finds_.insert(finds_.begin() + static_cast<std::ptrdiff_t>(first),
                      {std::move(find), piece_.offset_of(member->name.data()), false});
    }

    /// The transit engine of HashiCorp Vault gives its other public keys as PEM, but this one as bare octets.
    static const Json* vault_ed25519_key(const Json& version) {
        const Json *name = version.find("name"), *key = version.find("public_key");
        if (!is_string(key) || !is_string(name) || name->text != "ed25519") return nullptr;
        constexpr std::size_t longest_bare_key = 56;
        const SecretBytes digits = unescaped_json(key->text);
        return digits.size() <= longest_bare_key && count_base64_digits(as_text(digits)) >= longest_bare_key / 2
                   ? key
                   : nullptr;
    }

    bool add_bare_ed25519_key(const Json& string) {
        const KeyType& type = *key_type_named("Ed25519");
        const std::optional<SecretBytes> key = decode_base64(as_text(unescaped_json(string.text)));
        add(key && key->size() == type.octets
                ? Block{.bytes = public_der(type.blank().add(Number::public_key, *key))}
                : refusal(fault(json_rule, "an Ed25519 key must be the base64 of {} octets", type.octets)),
            {.whole = piece_.range_of(string.text)});
        return true;
    }

    /// A reply that has a key may be signed too, so a signature counts only in a file without any other object.
    bool visit_string(const Json& string) {
        SecretBytes der = der_in(string);
        if (der.empty()) return false;
        if (starts_like_object(der)) return true;
        const ObjectType* type =
            piece_.is_in_json_file && starts_with_whole_der(der) ? detect_type(Clues(der, {})).type : nullptr;
        const Range range = piece_.range_of(string.text);
        if (type != nullptr && type->is(types::ECDSA_Signature))
            add({.bytes = std::move(der)}, {Wrapping::base64, range, range}, true);
        return false;
    }

    const JsonPiece& piece_;
    Scanner& scanner_;
    std::vector<Pending> finds_;
    KeysInJson found_;
};

}  // namespace

KeysInJson give_keys_in_json(const JsonPiece& piece, Scanner& scanner) {
    return KeySearch(piece, scanner).run();
}

}  // namespace pkixkey::io
