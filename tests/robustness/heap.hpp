// Stands in for operator new and for libcrypto's allocator, to make them fail and to look into what is freed.
#pragma once

#include <cstddef>
#include <span>

#include "pkixkey/bytes.hpp"

namespace pkixkey::test {

struct HeapPlan {
    std::size_t first_failure = SIZE_MAX;  ///< counted from 0
    bool fails_for_good = false;           ///< every later allocation fails too
    std::span<const Bytes> secrets = {};
};

struct HeapRecord {
    std::size_t allocations = 0;
    std::ptrdiff_t kept_blocks = 0;  ///< allocated and not freed
    std::size_t unwiped_blocks = 0;  ///< freed with a secret in them
};

/// For one thread.
void start_watching(const HeapPlan& plan) noexcept;
HeapRecord stop_watching() noexcept;

}  // namespace pkixkey::test
