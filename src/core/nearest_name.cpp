#include "core/nearest_name.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "core/ascii.hpp"

namespace pkixkey {
namespace {

/// The fewest characters to add, drop, change or swap with their neighbour, in any case.
std::size_t edits_between(std::string_view one, std::string_view other) {
    const auto same = [&](std::size_t i, std::size_t j) { return to_upper(one[i - 1]) == to_upper(other[j - 1]); };
    std::vector<std::size_t> before_last(other.size() + 1), last(other.size() + 1), row(other.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t i = 1; i <= one.size(); ++i) {
        std::swap(before_last, last);
        std::swap(last, row);
        row[0] = i;
        for (std::size_t j = 1; j <= other.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (same(i, j) ? 0 : 1)});
            if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) row[j] = std::min(row[j], before_last[j - 2] + 1);
        }
    }
    return row.back();
}

}  // namespace

NearestName::NearestName(std::string_view given) noexcept
    : given_(given), edits_(std::clamp<std::size_t>(given.size() / 3, 1, 4) + 1) {}

void NearestName::consider(std::string_view known) {
    if (std::max(known.size(), given_.size()) - std::min(known.size(), given_.size()) >= edits_) return;
    if (const std::size_t edits = edits_between(given_, known); edits < edits_) {
        nearest_ = known;
        edits_ = edits;
    }
}

std::string NearestName::suggestion(std::string_view fallback) const {
    return nearest_.empty() ? std::string(fallback) : "; did you mean \"" + std::string(nearest_) + "\"?";
}

}  // namespace pkixkey
