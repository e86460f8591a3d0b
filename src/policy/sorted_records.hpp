// The blocklist.dat of badkeys: sorted records of 16 octets, whose first 15 are the start of a SHA-256.
#pragma once

#include <mutex>

#include "core/digest_set.hpp"
#include "policy/text_file.hpp"

namespace pkixkey::policy {

/// The records stay in the file. Memory holds the first of every 256, so that a search reads one page.
class SortedRecords {
public:
    /// Reads through a file of which nothing has been taken, and keeps it open. It throws a mistake() unless the
    /// records are whole and sorted, since a search would miss keys otherwise.
    explicit SortedRecords(LineFile& file);

    /// Safe from any thread. It throws a mistake() if the file has been written over.
    bool contains(const DigestSet::Digest& digest) const;

private:
    using Record = std::array<std::uint8_t, 16>;
    static constexpr std::size_t records_in_page = 256;

    std::vector<Record> read_page(std::size_t page) const;

    /// The first record of each page. Of a pipe, which cannot be read again, all of them.
    std::vector<Record> index_;
    Record last_ = {};
    std::size_t count_ = 0;
    std::unique_ptr<OpenFile> file_;
    mutable std::mutex reading_;
};

}  // namespace pkixkey::policy
