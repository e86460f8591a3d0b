// What an accessor gives in place of a view when it is called on a temporary.
#pragma once

#include "pkixkey/api.hpp"

#include <memory>
#include <span>
#include <utility>

namespace pkixkey {

/// A span or string_view that keeps what it shows alive, so that `for (auto& f : decode(der).findings())` is safe.
template <class View>
class Kept : public View {
public:
    Kept(View view = {}, std::shared_ptr<const void> owner = {}) noexcept : View(view), owner_(std::move(owner)) {}

private:
    std::shared_ptr<const void> owner_;
};

}  // namespace pkixkey

/// As for the view itself, an algorithm gives an iterator into a temporary. It is good until the end of the expression.
template <class View>
inline constexpr bool std::ranges::enable_borrowed_range<pkixkey::Kept<View>> = true;
