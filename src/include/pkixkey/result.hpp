// The outcome of decoding or building a value.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "pkixkey/finding.hpp"
#include "pkixkey/kept.hpp"

namespace pkixkey {

namespace detail {
PKIXKEY_API std::span<const Finding> out_of_memory() noexcept;
PKIXKEY_API Kept<std::span<const Finding>> keep(std::span<const Finding> findings) noexcept;
}  // namespace detail

/// A value that passed its checks, with any warnings; or no value, and at least one error.
/// Bad input never throws, and neither does a lack of memory: that is the error `limit.memory`.
template <class T>
class [[nodiscard]] Result {
public:
    Result(T value, std::vector<Finding> warnings) noexcept
        : value_(std::move(value)), findings_(std::move(warnings)) {}
    /// A failure. With no findings, it stands for a lack of memory.
    explicit Result(std::vector<Finding> findings) noexcept : findings_(std::move(findings)) {}

    explicit operator bool() const noexcept { return value_.has_value(); }

    /// The value. Asking a failure for it throws std::bad_optional_access.
    const T& operator*() const& { return value_.value(); }
    T operator*() && { return std::move(value_).value(); }
    /// What it reaches lasts only as long as this result: to loop over a part of a temporary, write `(*result).part`.
    const T* operator->() const { return &value_.value(); }

    /// The findings, which live as long as this result.
    std::span<const Finding> findings() const& noexcept {
        return value_ || !findings_.empty() ? std::span<const Finding>(findings_) : detail::out_of_memory();
    }
    /// Of a temporary, a copy.
    Kept<std::span<const Finding>> findings() const&& noexcept { return detail::keep(findings()); }

private:
    std::optional<T> value_;
    std::vector<Finding> findings_;
};

}  // namespace pkixkey
