// Finds what a misspelt name was meant to be.
#pragma once

#include <string>
#include <string_view>

namespace pkixkey {

class NearestName {
public:
    explicit NearestName(std::string_view given) noexcept;

    /// The name must last as long as this object.
    void consider(std::string_view known);
    /// `; did you mean "NAME"?`, or else `fallback` if no name is near.
    std::string suggestion(std::string_view fallback = {}) const;

private:
    std::string_view given_, nearest_;
    /// A name is near if it takes fewer edits than this.
    std::size_t edits_;
};

}  // namespace pkixkey
