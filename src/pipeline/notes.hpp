// What is legal in an object, but is refused by some other software.
#pragma once

#include "pipeline/pipeline.hpp"

namespace pkixkey::io {

/// Those on the text, the encryption and the type, and then those on a value that has passed.
std::vector<Note> notes_on(const Block& block, const Object& object, const Judgement& found);

}  // namespace pkixkey::io
