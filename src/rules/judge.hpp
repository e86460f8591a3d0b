// The one entry to decoding and checking: DER of a known type in, a judgement out.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "pkixkey/value.hpp"

namespace pkixkey {

/// The short names of the object types: "spki", "pkcs8" and so on.
std::span<const std::string_view> short_type_names() noexcept;

/// Whether this is a short name, or the name of a type in the modules.
bool is_type_name(std::string_view type) noexcept;

struct Judgement {
    bool ok = false;
    /// The decoded structure, wherever the input has one. Unless `ok`, it has not passed its checks.
    std::optional<Value> tree;
    std::string_view algorithm;  ///< empty if the object has none, or an unknown one
    std::string_view curve;      ///< empty if the object has none, or one without a name
    std::vector<Finding> findings;
};

/// Throws only std::bad_alloc.
Judgement judge(std::string_view type, ByteView der, const Options& options);

}  // namespace pkixkey
