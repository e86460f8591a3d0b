// A strict parser for JSON (RFC 8259) that only points into the text, and whose faults never quote it.
// nlohmann-json cannot serve here, not even by SAX: its lexer copies each token into a std::vector whose allocator is
// fixed, and each error quotes that token in a std::string, so a private JWK would stay in freed memory.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/rule.hpp"
#include "pkixkey/finding.hpp"

namespace pkixkey::io {

inline constexpr unsigned most_json_levels = 64;
inline constexpr std::size_t most_json_values = 200'000;

inline constexpr Rule json_rule{"input.json", Severity::error, "RFC 8259; RFC 7517 4",
                                "JSON that holds a key is well formed, and no object in it has a member twice."};

/// It lasts as long as its text.
struct Json {
    enum class Kind { null, scalar, string, array, object };

    Kind kind = Kind::null;
    /// False if a fault stopped the parser within it.
    bool is_whole = false;
    /// Both as they are written. A name or a string stands without its quotes, but with its escapes.
    std::string_view name = {}, text = {};
    std::vector<Json> children = {};

    bool has_name(std::string_view plain) const;
    /// The first member of this name. One whose value is null counts as absent.
    const Json* find(std::string_view member) const;
    /// A member whose name an earlier one has.
    const Json* repeated_member() const;
};

struct JsonFault {
    /// The start of the token at fault.
    const char* place;
    std::string_view cause;
    bool is_limit = false;
    /// More text after the end could mend it.
    bool is_cut = false;
};

struct ParsedJson {
    /// After a fault, it has what came before that.
    Json root;
    std::optional<JsonFault> fault;
};

/// Reads the value at the start of `text`, and counts its values off `allowance`.
ParsedJson parse_json(std::string_view text, std::size_t& allowance);

/// What a name or a string stands for.
SecretBytes unescaped_json(std::string_view written);

Finding json_finding(const JsonFault& fault, std::size_t line);
Finding repeated_member_finding(const Json& member);

}  // namespace pkixkey::io
