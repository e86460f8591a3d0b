#include "formats/file_finding.hpp"

namespace pkixkey::io {
namespace {

constexpr Rule is_empty{"input.empty", Severity::error, input_source, "A file holds more than white space."};
constexpr Rule only_text{"input.no-object", Severity::error, input_source,
                         "A text file holds an object in a form that is read."};
// The library opens no file, so these two are for its callers to report.
constexpr Rule unreadable{"input.unreadable", Severity::error, input_source, "A file can be opened and read."};
constexpr Rule skipped{"input.skipped", Severity::warning, input_source,
                       "A folder has no archive, compressed file or hidden folder, which are not searched."};
constexpr Rule has_no_place{"input.dropped", Severity::warning, convert_source,
                            "The new form keeps the attributes, restrictions and encryption of the old one."};

}  // namespace

extern const RuleList file_rules{&is_empty,        &only_text,    &unreadable,      &skipped,
                                 &conversion_rule, &has_no_place, &not_covered_rule};

Finding empty_file() {
    return fault(is_empty, "the file is empty; check that the command that wrote it succeeded");
}

Finding empty_block() {
    return fault(is_empty, "the input is empty");
}

Finding no_object() {
    return fault(only_text,
                 "the file is text, but holds no PEM block, no key in base64 or in a notation such as JWK or OpenSSH, "
                 "and is not one value in hex; "
                 "a PEM block starts with five dashes and BEGIN");
}

Finding cannot_convert(std::string_view message) {
    return fault(conversion_rule, "{}", message);
}

Finding dropped(std::string_view message) {
    return fault(has_no_place, "{}", message);
}

}  // namespace pkixkey::io
