// The last step of a conversion whose object stays where it stands in its file.
#pragma once

#include "convert/conversion.hpp"

namespace pkixkey::converting {

/// `value` is the input, checked and mended. It sets Conversion::replacement if the object has changed.
Converted change_in_place(const Block& block, const io::Object& input, const Value& value, Target target,
                          Conversion& conversion);

}  // namespace pkixkey::converting
