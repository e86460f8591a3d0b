// A file that has nothing but PEM goes to other software as it is. So there the form of its text matters.
#pragma once

#include "formats/pem/body.hpp"
#include "formats/scan/scanner.hpp"

namespace pkixkey::io {

/// How a block starts. It is taken before its base64 is read, since the text then moves on.
struct PemOpening {
    PemOpening(Scanner& scanner, const Boundary& begin);

    /// No find comes before it.
    bool is_first;
    /// What RFC 7468 does not allow there; empty if all is in order.
    std::string_view fault;
};

/// For a sound block before which nothing but other blocks stands: adds the note `text.form`, or what its notation has
/// to say.
void check_text_form(Find& find, const PemOpening& opening, const PemBody& body, Scanner& scanner);

}  // namespace pkixkey::io
