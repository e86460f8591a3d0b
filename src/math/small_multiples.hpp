// The first multiples of a base point, whose scalars anyone can find.
#pragma once

#include <vector>

#include "math/group.hpp"

namespace pkixkey::math {

/// It takes 1 MiB. The group is over a prime field, has an order above 2^18, and outlives it.
class SmallMultiples {
public:
    static constexpr std::size_t count = std::size_t{1} << 16;

    explicit SmallMultiples(const Group& group);

    /// Whether this is the x of kG and of -kG, for a k from 1 to `count`.
    bool has(ByteView x) const;

private:
    const Group& group_;
    /// A hash table with linear probing. The low bits of a slot are k, and the rest those of the mark of its x.
    std::vector<std::uint64_t> slots_;
};

}  // namespace pkixkey::math
