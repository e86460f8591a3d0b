#include "formats/dkim/record.hpp"

#include <set>

#include "core/ascii.hpp"
#include "core/failure.hpp"
#include "formats/key_numbers.hpp"
#include "formats/text/verbatim.hpp"
#include "rules/secrecy.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {
namespace {

constexpr Rule dkim_rule{"input.dkim", Severity::error, "RFC 6376 3.2, 3.3, 3.6.1; RFC 8463 4",
                         "A DKIM record is a list of tags, whose p is a public key of the type that k names."};
constexpr Rule dkim_revoked{"input.dkim-revoked", Severity::error, "RFC 6376 3.6.1",
                            "The p of a DKIM record is not empty, which would revoke the key."};

struct DkimTag {
    std::string_view name, value;
    bool has_value;
};

DkimTag take_dkim_tag(std::string_view& rest) noexcept {
    const std::string_view tag = rest.substr(0, rest.find(';'));
    rest.remove_prefix(std::min(tag.size() + 1, rest.size()));
    const std::size_t sign = tag.find('=');
    if (sign == std::string_view::npos) return {without_blanks(tag), {}, false};
    return {without_blanks(tag.substr(0, sign)), without_blanks(tag.substr(sign + 1)), true};
}

void check_dkim_tags(std::string_view record) {
    std::set<std::string_view> names;
    while (!without_blanks(record).empty()) {
        const DkimTag tag = take_dkim_tag(record);
        const bool is_name = !tag.name.empty() && is_letter(tag.name[0]) &&
                             std::ranges::all_of(tag.name, [](char c) { return is_alphanumeric(c) || c == '_'; });
        if (!tag.has_value || !is_name)
            throw Failure(dkim_rule, fmt::format("part {} of the DKIM record is not NAME=VALUE", names.size() + 1));
        if (tag.name == "v" && tag.value != "DKIM1")
            throw Failure(dkim_rule, "the tag v must be DKIM1, with a semicolon after it");
        if (tag.name == "v" && !names.empty()) throw Failure(dkim_rule, "v=DKIM1 must be the first tag of the record");
        if (!names.insert(tag.name).second)
            throw Failure(dkim_rule, fmt::format("the tag {} is given twice", shown_word(tag.name)));
    }
}

SecretBytes dkim_key_octets(std::string_view record) {
    const std::optional<std::string_view> digits = dkim_tag(record, "p");
    if (!digits) throw Failure(dkim_rule, "the DKIM record has no tag p; a semicolon must stand before it");
    if (digits->empty()) throw Failure(dkim_revoked, "the p of the DKIM record is empty, so its key has been revoked");
    std::optional<SecretBytes> octets = decode_base64(*digits);
    if (!octets || octets->empty() || digits->find_first_of("-_") != std::string_view::npos)
        throw Failure(dkim_rule, "the p of the DKIM record is not base64: a character is wrong, lost or added");
    return std::move(*octets);
}

const codec::Object* rsa_algorithm_in(const Clues& key) noexcept {
    const codec::Object* algorithm = member_of(sets::PublicKeyAlgorithms, key.object[0]);
    return algorithm != nullptr && algorithm->has(codec::Field::value, types::RSAPublicKey) ? algorithm : nullptr;
}

/// RFC 6376 asks for an RSAPublicKey, but its own example and nearly all records have a SubjectPublicKeyInfo.
const codec::Type& dkim_rsa_type(const Clues& clues) {
    if (clues.object.letter() == 'S' && !clues.object.is_tiled() &&
        clues.object.encoding().size() == clues.bytes.size())
        throw Failure(dkim_rule,
                      "the key in p is cut off or damaged; a long record is split into strings, and all are needed");
    if (clues.members.starts_with('I')) return types::RSAPublicKey;
    const codec::Object* algorithm = rsa_algorithm_in(clues);
    if (algorithm == nullptr)
        throw Failure(dkim_rule,
                      "the record is for an RSA key, but p holds none; an Ed25519 key needs k=ed25519 and its bare 32 "
                      "octets");
    if (algorithm->oid != &oid::rsaEncryption)
        throw Failure(dkim_rule,
                      fmt::format("the key in p is restricted to {}, but DKIM signs with PKCS #1 v1.5, which "
                                  "needs an rsaEncryption key",
                                  algorithm->name));
    return types::SubjectPublicKeyInfo;
}

Translation translate_dkim(ByteView text, const Options& options) {
    const std::string_view record = as_text(text), type = dkim_tag(record, "k").value_or("rsa");
    check_dkim_tags(record);
    SecretBytes octets = dkim_key_octets(record);
    const KeyType& curve = *key_type_named("Ed25519");
    const Clues clues(octets, {});
    if (octets.size() != curve.octets && suspicion_of(clues) == Suspicion::private_key)
        throw Failure(dkim_rule, "the p of the DKIM record is a private key; if it was published, replace the key");
    Translation result;
    if (type == "rsa") {
        result = {&dkim_rsa_type(clues), octets};
    } else if (type != "ed25519") {
        throw Failure(dkim_rule, fmt::format("the tag k is {}, but must be rsa or ed25519", shown_word(type)));
    } else if (octets.size() != curve.octets) {
        throw Failure(dkim_rule, fmt::format("with k=ed25519, p must be the bare 32 octets of the key, without DER "
                                             "around them, but it has {}",
                                             octets.size()));
    } else {
        result = translate_numbers(curve.blank().add(Number::public_key, octets), {}, options);
    }
    if (dkim_tag(record, "h") || dkim_tag(record, "s") || dkim_tag(record, "t"))
        result.left_out = "only the key is written, without the tags h, s and t that restrict it";
    for (std::string_view rest = record; !without_blanks(rest).empty();)
        if (const std::string_view name = take_dkim_tag(rest).name; name != "v" && name != "k" && name != "p")
            result.has_more_than_key = true;
    return result;
}

SecretBytes bare_dkim_key(ByteView text) {
    SecretBytes octets = dkim_key_octets(as_text(text));
    const KeyType& curve = *key_type_named("Ed25519");
    return octets.size() == curve.octets ? public_der(curve.blank().add(Number::public_key, octets)) : octets;
}

/// The octets of p, in the form that they had.
std::optional<Rewriting> rewrite_dkim(ByteView written, const Value& value) {
    if (!detail::Access::node(value).type->is(types::SubjectPublicKeyInfo)) return std::nullopt;
    const bool is_whole_info = dkim_tag(as_text(written), "k").value_or("rsa") == "rsa" &&
                               !Clues(dkim_key_octets(as_text(written)), {}).members.starts_with('I');
    const SecretBytes info = value.encode_secret();
    // The contents of the BIT STRING start with the count of unused bits.
    return Rewriting{is_whole_info ? info : SecretBytes(der::Outline(info)[1].contents().subspan(1))};
}

}  // namespace

extern const RuleList dkim_rules{&dkim_rule, &dkim_revoked};

std::optional<std::string_view> dkim_tag(std::string_view record, std::string_view name) noexcept {
    while (!record.empty())
        if (const DkimTag tag = take_dkim_tag(record); tag.has_value && tag.name == name) return tag.value;
    return std::nullopt;
}

bool has_rsa_key_digits(std::string_view digits) {
    constexpr std::size_t telling_digits = 32;
    const std::optional<SecretBytes> start = decode_base64(digits.substr(0, telling_digits));
    const Clues clues(start ? ByteView(*start) : ByteView(), {});
    return digits.size() > telling_digits && digits.starts_with("MI") &&
           (clues.members == "I" || rsa_algorithm_in(clues) != nullptr);
}

extern constexpr Notation dkim_notation{
    .name = "dkim", .translate = translate_dkim, .bare_key = bare_dkim_key, .is_text = true, .rewrite = rewrite_dkim};

}  // namespace pkixkey::io
