#include "core/failure.hpp"

#include <algorithm>
#include <new>

#include "pkixkey/result.hpp"

namespace pkixkey {

void throw_if_out_of_memory(std::span<const Finding> findings) {
    if (std::ranges::count(findings, detail::out_of_memory().front().rule, &Finding::rule) > 0) throw std::bad_alloc();
}

std::vector<Finding> findings_of_exception() {
    try {
        try {
            throw;
        } catch (const Failure& failure) {
            return {failure.finding()};
        }
    } catch (const std::bad_alloc&) {
        return {};
    }
}

}  // namespace pkixkey
