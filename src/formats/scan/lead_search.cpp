#include "formats/scan/lead_search.hpp"

#include <bit>
#include <cstring>
#include <utility>

#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr unsigned bits_per_place = 16, last_place = bits_per_place * (Lead::longest - 1);
constexpr unsigned long_word_index = bits_per_place;
constexpr std::uint64_t no_lead = ~std::uint64_t{0} << last_place;
constexpr std::uint32_t no_long_word = std::uint32_t{1} << 31, before_long_word = no_long_word >> LeadSearch::long_word;

/// For each octet, the places in which it cannot stand.
class Mismatches {
public:
    Mismatches() noexcept {
        leads.fill(~std::uint64_t{0});
        for (std::size_t finder = 0; finder < finder_table().size(); ++finder) {
            for (const Lead& lead : finder_table()[finder]->leads) add(finder, lead);
            if (finder_table()[finder]->looks_at_long_words) add_slot({finder, LeadSearch::long_word}, long_word_index);
        }
        for (std::size_t octet = 0; octet < word.size(); ++octet) {
            const int c = static_cast<int>(octet);
            // A digit may be escaped, and sshd passes over two control characters.
            const bool is_in_word = is_base64_digit(c) || is_one_of(c, "\\%\v\f");
            word[octet] = (is_alphanumeric(c) ? before_long_word : 0) | (is_in_word ? 0 : ~(2 * before_long_word - 1));
        }
    }

    std::span<const LeadSearch::Slot> slots() const noexcept { return std::span(slots_).first(slot_count_); }

    std::array<std::uint64_t, 256> leads{};
    std::array<std::uint32_t, 256> word{};
    /// The slots that share each bit of a place, and then those of a long word.
    std::array<std::uint64_t, bits_per_place + 1> slots_of_bit{};

private:
    void add_slot(const LeadSearch::Slot& slot, std::size_t bit_index) noexcept {
        slots_.at(slot_count_) = slot;
        slots_of_bit[bit_index] |= std::uint64_t{1} << slot_count_++;
    }

    void add(std::size_t finder, const Lead& lead) noexcept {
        const std::size_t bit_index = lead_count_++ % bits_per_place;
        const std::uint64_t bit = std::uint64_t{1} << bit_index;
        add_slot({finder, lead.size()}, bit_index);
        // A short lead ends in the last place too.
        const std::size_t unused = Lead::longest - lead.size();
        for (std::size_t place = 0; place < Lead::longest; ++place) {
            const std::string_view list = place < unused ? Lead::any : lead.places[place - unused];
            const std::uint64_t others = ~(bit << bits_per_place * place);
            if (list == Lead::any) {
                for (std::uint64_t& places : leads) places &= others;
            } else {
                for (const std::uint8_t octet : as_bytes(list)) leads[octet] &= others;
            }
        }
    }

    std::array<LeadSearch::Slot, 64> slots_{};
    std::size_t slot_count_ = 0, lead_count_ = 0;
};

const Mismatches& mismatches() noexcept {
    static const Mismatches table;
    return table;
}

}  // namespace

void LeadSearch::restart() noexcept {
    const Mismatches& table = mismatches();
    for (std::size_t place = 0; place < Lead::longest; ++place) leads_ = leads_ << bits_per_place | table.leads[' '];
    word_ = table.word[' '];
}

std::size_t LeadSearch::feed(ByteView octets) noexcept {
    const Mismatches& table = mismatches();
    std::uint64_t leads = leads_;
    std::uint32_t word = word_;
    const std::uint8_t *next = octets.data(), *const end = next + octets.size();
    const auto next_ends_lead = [&]() PKIXKEY_ALWAYS_INLINE {
        const std::uint8_t octet = *next++;
        leads = leads << bits_per_place | table.leads[octet];
        word = word << 1 | table.word[octet];
        return leads < no_lead || (word < no_long_word && !(std::cmp_greater_equal(next - octets.data(), long_word) &&
                                                            is_ruler({next - long_word, next})));
    };
    bool has_lead = false;
    // Four octets for each test of the end.
    while (!has_lead && end - next >= 4) {
        // NOLINTNEXTLINE(misc-redundant-expression): each call takes the next octet.
        has_lead = next_ends_lead() || next_ends_lead() || next_ends_lead() || next_ends_lead();
    }
    while (!has_lead && next != end) has_lead = next_ends_lead();
    leads_ = leads;
    word_ = word;
    return static_cast<std::size_t>(next - octets.data());
}

bool LeadSearch::is_ruler(ByteView word) noexcept {
    constexpr std::size_t telling_size = 8;
    return word.size() > telling_size && !is_alphanumeric(word[0]) &&
           std::memcmp(word.data(), word.data() + 1, telling_size) == 0;
}

std::uint64_t LeadSearch::matches() const noexcept {
    const auto& slots_of_bit = mismatches().slots_of_bit;
    std::uint64_t found = word_ < no_long_word ? slots_of_bit[long_word_index] : 0;
    for (std::uint64_t bits = ~leads_ >> last_place; bits != 0; bits &= bits - 1)
        found |= slots_of_bit[static_cast<std::size_t>(std::countr_zero(bits))];
    return found;
}

std::span<const LeadSearch::Slot> LeadSearch::slots() noexcept {
    return mismatches().slots();
}

}  // namespace pkixkey::io
