#include "formats/scan/lead_search.hpp"

#include <cstring>
#include <utility>

#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr unsigned bits_per_place = 16, last_place = bits_per_place * (Lead::longest - 1);
constexpr std::uint64_t no_lead = ~std::uint64_t{0} << last_place, long_word_bit = std::uint64_t{1} << bits_per_place;
constexpr std::uint32_t no_long_word = std::uint32_t{1} << 31, before_long_word = no_long_word >> LeadSearch::long_word;

/// For each octet, the places in which it cannot stand.
class Mismatches {
public:
    Mismatches() noexcept {
        leads.fill(~std::uint64_t{0});
        for (std::size_t finder = 0; finder < finder_table().size(); ++finder) {
            for (const Lead& lead : finder_table()[finder]->leads) add(finder, lead);
            if (finder_table()[finder]->looks_at_long_words) add_slot({finder, LeadSearch::long_word, long_word_bit});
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

private:
    void add_slot(const LeadSearch::Slot& slot) noexcept { slots_.at(slot_count_++) = slot; }

    void add(std::size_t finder, const Lead& lead) noexcept {
        const std::uint64_t bit = std::uint64_t{1} << lead_count_++ % bits_per_place;
        add_slot({finder, lead.size(), bit});
        // A short lead ends in the last place too.
        const std::size_t unused = Lead::longest - lead.size();
        for (std::size_t place = 0; place < Lead::longest; ++place) {
            const std::string_view list = place < unused ? Lead::any : lead.places[place - unused];
            for (std::size_t octet = 0; octet < leads.size(); ++octet)
                if (list == Lead::any || is_one_of(static_cast<int>(octet), list))
                    leads[octet] &= ~(bit << bits_per_place * place);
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
    while (next != end) {
        const std::uint8_t octet = *next++;
        leads = leads << bits_per_place | table.leads[octet];
        word = word << 1 | table.word[octet];
        if (leads < no_lead) break;
        if (word < no_long_word &&
            !(std::cmp_greater_equal(next - octets.data(), long_word) && is_ruler({next - long_word, next})))
            break;
    }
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
    return ~leads_ >> last_place | (word_ < no_long_word ? long_word_bit : 0);
}

std::span<const LeadSearch::Slot> LeadSearch::slots() noexcept {
    return mismatches().slots();
}

}  // namespace pkixkey::io
