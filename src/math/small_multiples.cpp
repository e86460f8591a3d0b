#include "math/small_multiples.hpp"

#include "math/numbers.hpp"

namespace pkixkey::math {
namespace {

constexpr std::size_t slot_count = 2 * SmallMultiples::count;
/// The bits of a slot that hold k, and those of a mark that pick its first slot.
constexpr std::uint64_t low_bits_mask = slot_count - 1;

}  // namespace

SmallMultiples::SmallMultiples(const Group& group) : group_(group), slots_(slot_count) {
    std::uint64_t k = 0;
    for (const std::uint64_t mark : group.curve().marks_of_multiples(group.base(), count)) {
        auto at = static_cast<std::size_t>(mark & low_bits_mask);
        while (slots_[at] != 0) at = (at + 1) % slot_count;
        slots_[at] = (mark & ~low_bits_mask) | ++k;
    }
}

bool SmallMultiples::has(ByteView x) const {
    const Curve& curve = group_.curve();
    const std::uint64_t mark = curve.mark_of(x);
    for (auto at = static_cast<std::size_t>(mark & low_bits_mask); slots_[at] != 0; at = (at + 1) % slot_count) {
        if ((slots_[at] ^ mark) > low_bits_mask) continue;
        const std::optional<Bytes> point = curve.multiply(from_unsigned(slots_[at] & low_bits_mask), group_.base());
        if (point && std::is_eq(compare(ByteView(*point).subspan(1, curve.element_octets()), x))) return true;
    }
    return false;
}

}  // namespace pkixkey::math
