// What a check reports, and the rules behind it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "pkixkey/bytes.hpp"

namespace pkixkey {

/// A broken MUST is an error, and refuses the object. A broken SHOULD, or a weak but legal choice, is a warning.
enum class Severity { warning, error };

/// One fault of one object. It never holds a secret.
struct Finding {
    std::string_view rule;  ///< "family.name"; stable across releases
    Severity severity = Severity::error;
    std::size_t offset = 0;   ///< octets from the start of the object
    std::string path;         ///< the member at fault, by the schema's names; empty for the whole object
    std::string message;      ///< what was found and what is required; the wording may change
    std::string_view source;  ///< the document and section that ask for it
};

/// Says what is legal here but refused by some other software, and names the command that changes it. It is no finding,
/// and refuses nothing.
struct Note {
    std::string_view note;  ///< "family.name"; stable across releases
    std::string message;    ///< the wording may change
};

/// A finding as the command prints it: "error: MESSAGE [RULE, SOURCE]", and its place on a second line if it has one.
/// Control characters are written as \xNN. The wording may change.
PKIXKEY_API std::string to_text(const Finding& finding);

struct RuleDescription {
    std::string_view id;
    Severity severity = Severity::error;  ///< in the default profile
    bool depends_on_profile = false;      ///< whether another profile gives it another severity
    std::string_view source;
    std::string_view summary;
};

/// Every rule, sorted by id.
PKIXKEY_API std::vector<RuleDescription> rules();

}  // namespace pkixkey
