// The objects of the files and folders on a command line, for the subcommands that take any number of them.
#pragma once

#include <memory>

#include "folder.hpp"
#include "settings.hpp"

namespace pkixkey::cli {

struct SearchCounts {
    /// The files that gave an object, and all that were read.
    std::size_t key_files = 0, searched = 0;
    std::size_t skipped = 0, excluded = 0, unreadable = 0;
    bool has_folder = false;
};

/// A subcommand derives from it, and takes what it finds.
class Search : private FolderVisitor {
public:
    /// The objects of one file share its name.
    using FileName = std::shared_ptr<const std::string>;

    explicit Search(const Settings& settings) noexcept : settings_(settings) {}

    /// False for a folder that has no object and nothing unreadable. A file always gives a block.
    bool search(const std::string& path);
    const SearchCounts& counts() const noexcept { return counts_; }

protected:
    virtual void add_block(const FileName& file, std::size_t index, Block block) = 0;
    /// The finding is `input.skipped`, and an error if the policy denies that. It is left out if the policy ignores it.
    virtual void add_skipped(const std::string& path, const Finding& finding) = 0;
    virtual void add_unreadable(const std::string& path, std::size_t index, const Unreadable& problem) = 0;
    /// A pipe or a terminal has nothing to read yet.
    virtual void before_waiting() = 0;

private:
    void file(const std::string& path) final;
    void skipped(const std::string& path, std::string reason) final;
    void excluded() final { ++counts_.excluded; }
    void unreadable(const std::string& path, const Unreadable& problem) final;

    /// In a file that need not hold a key, a guess is no object.
    void read(const std::string& path, bool must_hold_object);

    const Settings& settings_;
    SearchCounts counts_;
};

}  // namespace pkixkey::cli
