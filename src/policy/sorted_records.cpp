#include "policy/sorted_records.hpp"

#include <algorithm>
#include <cstring>

#include "policy/mistake.hpp"

namespace pkixkey::policy {
namespace {

/// The last octet of a record says where badkeys has the key from.
constexpr std::size_t hash_octets = 15;

bool has_lower_hash(const std::uint8_t* one, const std::uint8_t* other) noexcept {
    return std::memcmp(one, other, hash_octets) < 0;
}

}  // namespace

SortedRecords::SortedRecords(LineFile& file) {
    constexpr std::size_t octets_at_once = 65536;
    const std::string path = file.path();
    const std::size_t kept = file.can_seek() ? records_in_page : 1;
    io::Stream& octets = file.octets();
    for (ByteView more = octets.peek(octets_at_once); !more.empty(); more = octets.peek(octets_at_once)) {
        if (more.size() < sizeof(Record))
            mistake(path,
                    "this is no text, and no blocklist.dat of badkeys either, which has records of {} octets; "
                    "unpack it if it is compressed",
                    sizeof(Record));
        const std::size_t whole = more.size() - more.size() % sizeof(Record);
        const std::uint8_t* before = last_.data();
        for (const std::uint8_t* at = more.data(); at != more.data() + whole; before = at, at += sizeof(Record)) {
            if (has_lower_hash(at, before))
                mistake(path,
                        "this is no text, and no blocklist.dat of badkeys either: record {} is out of order; "
                        "unpack it if it is compressed",
                        count_ + 1);
            if (count_++ % kept == 0) std::memcpy(index_.emplace_back().data(), at, sizeof(Record));
        }
        std::memcpy(last_.data(), before, sizeof(Record));
        octets.skip(whole);
    }
    if (kept != 1) file_ = std::make_unique<OpenFile>(file.release());
}

bool SortedRecords::contains(const DigestSet::Digest& digest) const {
    const auto is_below = [](const auto& one, const auto& other) { return has_lower_hash(one.data(), other.data()); };
    if (!file_) return std::binary_search(index_.begin(), index_.end(), digest, is_below);
    const auto after = std::upper_bound(index_.begin(), index_.end(), digest, is_below);
    if (after == index_.begin()) return false;
    const std::vector<Record> page = read_page(static_cast<std::size_t>(after - index_.begin()) - 1);
    return std::binary_search(page.begin(), page.end(), digest, is_below);
}

std::vector<SortedRecords::Record> SortedRecords::read_page(std::size_t page) const {
    // With the first record of the next page, both ends show that this is still the same list.
    const std::size_t first = page * records_in_page;
    std::vector<Record> records(std::min(records_in_page + 1, count_ - first));
    const std::span room(reinterpret_cast<std::uint8_t*>(records.data()), records.size() * sizeof(Record));
    OpenFile& file = *file_;
    const std::scoped_lock lock(reading_);
    if (file.read_at(first * sizeof(Record), room) != room.size() || records.front() != index_[page] ||
        records.back() != (page + 1 < index_.size() ? index_[page + 1] : last_))
        mistake(file.path(), "the blocklist has been written over since it was opened; read the policy again");
    return records;
}

}  // namespace pkixkey::policy
