#include "formats/json/json.hpp"

#include <algorithm>

#include "core/ascii.hpp"
#include "core/report.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr std::string_view escape_letters = "\"\\/bfnrt", escaped_characters = "\"\\/\b\f\n\r\t";
constexpr std::size_t unicode_escape_size = 6;

/// The code unit of a \u escape at the start of a text, or -1.
int unicode_escape(std::string_view text) noexcept {
    if (text.size() < unicode_escape_size || !text.starts_with("\\u")) return -1;
    int unit = 0;
    for (const char digit : text.substr(2, 4)) {
        if (hex_value(digit) < 0) return -1;
        unit = unit << 4 | hex_value(digit);
    }
    return unit;
}

/// A character past the basic plane is escaped as two surrogates, each of which has become three octets. This makes
/// them the four of UTF-8, so that both spellings of a name are equal.
void join_last_surrogates(SecretBytes& text) {
    if (text.size() < 6) return;
    const std::span<std::uint8_t> pair = std::span(text).last(6);
    if (pair[0] != 0xed || pair[1] >> 4 != 0xa || pair[3] != 0xed || pair[4] >> 4 != 0xb) return;
    const int code =
        0x10000 + ((pair[1] & 0xf) << 16 | (pair[2] & 0x3f) << 10 | (pair[4] & 0xf) << 6 | (pair[5] & 0x3f));
    pair[0] = static_cast<std::uint8_t>(0xf0 | code >> 18);
    for (std::size_t at = 1; at < 4; ++at) pair[at] = static_cast<std::uint8_t>(0x80 | (code >> (18 - 6 * at) & 0x3f));
    text.resize(text.size() - 2);
}

class JsonParser {
public:
    JsonParser(std::string_view text, std::size_t& allowance) noexcept : rest_(text), allowance_(allowance) {}

    bool value(Json& json, unsigned level) {
        skip_blanks();
        if (allowance_ == 0) return exceed("it has more than 200,000 values");
        if (level > most_json_levels) return exceed("it is nested more than 64 levels deep");
        --allowance_;
        const char* start = rest_.data();
        if (rest_.starts_with('"')) {
            json.kind = Json::Kind::string;
            return json.is_whole = string(json.text);
        }
        json.is_whole = rest_.starts_with('{') || rest_.starts_with('[') ? container(json, level) : scalar(json);
        json.text = {start, rest_.data()};
        return json.is_whole;
    }

    std::optional<JsonFault> fault;

private:
    void skip_blanks() noexcept {
        while (const std::size_t size = blank_size(rest_)) rest_.remove_prefix(size);
    }

    /// `seen` is how far into the token the fault lies.
    bool fail(std::string_view cause, std::size_t seen = 0) noexcept {
        const bool is_cut = rest_.size() - seen <= unicode_escape_size;
        fault = JsonFault{rest_.data(), rest_.empty() ? "the text is cut off" : cause, false, is_cut};
        return false;
    }

    bool exceed(std::string_view limit) noexcept {
        fault = JsonFault{rest_.data(), limit, true};
        return false;
    }

    bool take(std::string_view word) noexcept {
        if (!rest_.starts_with(word)) return false;
        rest_.remove_prefix(word.size());
        return true;
    }

    bool take_mark(std::string_view mark) noexcept {
        skip_blanks();
        return take(mark);
    }

    bool take_digits() noexcept {
        const std::size_t size = rest_.size();
        while (!rest_.empty() && is_digit(rest_[0])) rest_.remove_prefix(1);
        return rest_.size() < size;
    }

    bool number() noexcept {
        take("-");
        if (!take("0") && !take_digits()) return false;
        if (take(".") && !take_digits()) return false;
        if (!take("e") && !take("E")) return true;
        if (!take("+")) take("-");
        return take_digits();
    }

    bool scalar(Json& json) noexcept {
        if (take("null")) return true;
        json.kind = Json::Kind::scalar;
        return take("true") || take("false") || number() ||
               fail("a value must come here, and a string needs double quotes");
    }

    bool string(std::string_view& contents) noexcept {
        for (std::size_t at = 1; at < rest_.size(); ++at) {
            const char c = rest_[at];
            if (c == '"') {
                contents = rest_.substr(1, at - 1);
                rest_.remove_prefix(at + 1);
                return true;
            }
            if (c == '\n' || c == '\r') return fail("a string is not closed on its line");
            if (static_cast<unsigned char>(c) < ' ') return fail("a string holds a control character");
            if (c != '\\' || ++at == rest_.size()) continue;
            if (!has_part(escape_letters, rest_.substr(at, 1)) && unicode_escape(rest_.substr(at - 1)) < 0)
                return fail("a string holds an escape that JSON does not have", at);
        }
        return fail("the text is cut off within a string", rest_.size());
    }

    bool member_name(std::string_view& name) noexcept {
        skip_blanks();
        if (!rest_.starts_with('"')) return fail("the name of a member must come here, in double quotes");
        return string(name) && (take_mark(":") || fail("a colon must follow the name of a member"));
    }

    bool container(Json& json, unsigned level) {
        const bool is_object = rest_[0] == '{';
        json.kind = is_object ? Json::Kind::object : Json::Kind::array;
        rest_.remove_prefix(1);
        const std::string_view closing = is_object ? "}" : "]";
        if (take_mark(closing)) return true;
        for (;;) {
            std::string_view name;
            if (is_object && !member_name(name)) return false;
            if (!value(json.children.emplace_back(Json{.name = name}), level + 1)) return false;
            if (take_mark(closing)) return true;
            if (!take(",")) return fail("a comma or a closing bracket is missing");
            skip_blanks();
            if (rest_.starts_with(closing)) return fail("a comma stands before a closing bracket");
        }
    }

    std::string_view rest_;
    std::size_t& allowance_;
};

}  // namespace

bool Json::has_name(std::string_view plain) const {
    return has_part(name, "\\") ? as_text(unescaped_json(name)) == plain : name == plain;
}

const Json* Json::find(std::string_view member) const {
    if (kind != Kind::object) return nullptr;
    for (const Json& child : children)
        if (child.has_name(member)) return child.kind == Kind::null ? nullptr : &child;
    return nullptr;
}

const Json* Json::repeated_member() const {
    if (kind != Kind::object) return nullptr;
    std::vector<SecretBytes> names;
    std::vector<std::pair<std::string_view, const Json*>> sorted;
    for (const Json& child : children)
        sorted.emplace_back(as_text(names.emplace_back(unescaped_json(child.name))), &child);
    std::ranges::sort(sorted);
    for (std::size_t index = 1; index < sorted.size(); ++index)
        if (sorted[index].first == sorted[index - 1].first) return sorted[index].second;
    return nullptr;
}

ParsedJson parse_json(std::string_view text, std::size_t& allowance) {
    JsonParser parser(text, allowance);
    ParsedJson parsed;
    parser.value(parsed.root, 1);
    parsed.fault = parser.fault;
    return parsed;
}

SecretBytes unescaped_json(std::string_view written) {
    SecretBytes plain;
    plain.reserve(written.size());
    const auto put = [&](int octet) { plain.push_back(static_cast<std::uint8_t>(octet)); };
    for (std::size_t at = 0; at < written.size(); ++at) {
        if (written[at] != '\\') {
            put(written[at]);
        } else if (const int unit = unicode_escape(written.substr(at)); unit < 0) {
            put(escaped_characters[escape_letters.find(written[++at])]);
        } else {
            at += unicode_escape_size - 1;
            const int tail = unit >= 0x800 ? 2 : unit >= 0x80 ? 1 : 0;
            put((tail == 2 ? 0xe0 : tail == 1 ? 0xc0 : 0) | unit >> 6 * tail);
            for (int place = tail; place-- > 0;) put(0x80 | (unit >> 6 * place & 0x3f));
        }
        join_last_surrogates(plain);
    }
    return plain;
}

Finding json_finding(const JsonFault& at, std::size_t line) {
    return at.is_limit ? fault(text_limit_rule, "the JSON on line {} is not read: {}", line, at.cause)
                       : fault(json_rule, "the JSON is damaged on line {}: {}", line, at.cause);
}

Finding repeated_member_finding(const Json& member) {
    return fault(json_rule, "the member {} is given twice, and programs differ on which one counts; remove one",
                 shown_word(as_text(unescaped_json(member.name))));
}

}  // namespace pkixkey::io
