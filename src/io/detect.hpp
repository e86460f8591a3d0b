// Tells the type of an object by its outline. A fault inside the object does not change the answer.
#pragma once

#include <optional>
#include <string_view>

#include "io/foreign.hpp"

namespace pkixkey::io {

/// At most one member is set.
struct Detection {
    std::string_view type = {};
    std::optional<Foreign> foreign = {};
    /// The types that fit equally well, as a list for a message.
    std::string_view candidates = {};
};

/// The label decides only where the content cannot.
Detection detect(ByteView bytes, std::string_view label);

/// The start of the object is enough.
bool is_crl(ByteView bytes) noexcept;

bool is_ec_parameters(ByteView bytes) noexcept;

}  // namespace pkixkey::io
