// The one entry to decoding and checking: DER of a known type in, a judgement out.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "pkixkey/value.hpp"

namespace pkixkey {

class Report;
namespace codec {
struct Type;
}

/// The short names of the object types: "spki", "pkcs8" and so on.
std::span<const std::string_view> short_type_names() noexcept;

/// The type with this short name, or with this name in the modules.
const codec::Type* find_type(std::string_view type) noexcept;

inline bool is_type_name(std::string_view type) noexcept {
    return find_type(type) != nullptr;
}

/// Whether a signature covers the values of a type, so that nothing in them may change.
bool is_signed_type(const codec::Type& type) noexcept;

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

/// Decodes into the document, checks, and fills in its facts. Gives the root wherever the input has the structure of
/// its type. Throws only std::bad_alloc.
const codec::Node* judge_into(detail::Document& document, const codec::Type& type, ByteView der, Report& report);

}  // namespace pkixkey
