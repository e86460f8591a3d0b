// What the syntax of JSON adds to the search: where a JWK starts and ends, and which members put a key in doubt.
#pragma once

#include "formats/json/json.hpp"
#include "formats/scan/scanner.hpp"

namespace pkixkey::io {

/// The start of a text, parsed as JSON. Its views last until the next look at the text.
struct JsonPiece {
    Offset start;
    std::string_view text;
    ParsedJson parsed;
    /// What starts here or later is left for the next piece.
    Offset end;
    /// The file starts with it, or with a list of such values.
    bool starts_file;
    /// The file starts as JSON.
    bool is_in_json_file;

    Offset offset_of(const char* place) const noexcept { return start + static_cast<Offset>(place - text.data()); }
    Range range_of(std::string_view part) const noexcept {
        return {offset_of(part.data()), offset_of(part.data()) + part.size()};
    }
};

struct KeysInJson {
    /// It has a JWK or the base64 of an object.
    bool has_key = false;
    /// The parser stopped within a JWK that is no mere mention, or within a set of such.
    bool has_cut_jwk = false, has_cut_set = false;
};

/// Gives the scanner the JWKs of a piece. The strings are left to the other finders.
KeysInJson give_keys_in_json(const JsonPiece& piece, Scanner& scanner);

}  // namespace pkixkey::io
