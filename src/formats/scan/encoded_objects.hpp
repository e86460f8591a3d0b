// The binary objects in a run of base64 that has no PEM boundaries.
#pragma once

#include "formats/scan/scanner.hpp"
#include "formats/text/gap.hpp"

namespace pkixkey::io {

struct RunStart {
    Offset offset;
    Margin margin;
    /// Nothing stands before it in the text, so that all words after it are taken for base64.
    bool stands_alone;
    /// It follows a character that base64 has too, as in a path. So what follows the object need not belong to it.
    bool is_inside_word;
    /// The first object is whole DER, but of no kind that is searched for.
    bool is_guess = false;
};

std::unique_ptr<Splitter> split_encoded_objects(Scanner& scanner, RunStart start);

}  // namespace pkixkey::io
