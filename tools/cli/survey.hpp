// What `check` and `show` share: every object of every file, checked and printed in order.
#pragma once

#include "findings.hpp"
#include "search.hpp"

namespace pkixkey::cli {

struct Tally {
    SearchCounts files;
    std::size_t objects = 0;
    std::size_t refused = 0;
    std::size_t errors = 0;
    std::size_t warnings = 0;

    void count(std::span<const Finding> findings) noexcept {
        for (const Finding& finding : findings) ++(finding.severity == Severity::error ? errors : warnings);
    }
};

class Survey : public Command {
public:
    void declare(Parser& parser) override;
    Status run() override;

protected:
    /// Whether an object that has passed is printed at all.
    virtual bool prints_passed() const noexcept { return true; }
    virtual bool lists_octets() const noexcept { return false; }
    /// Adds to an object's JSON members, or to its lines of text. It is called from any thread.
    virtual void append_details(Buffer& /*out*/, const Verdict& /*found*/) const {}
    /// Adds to the end of the text.
    virtual void append_summary(Buffer& /*out*/, const Tally& /*tally*/) const {}

    bool is_json() const noexcept { return is_json_; }

private:
    class Run;

    std::size_t jobs() const noexcept { return static_cast<std::size_t>(jobs_); }

    Settings settings_;
    std::vector<std::string> paths_;
    std::uint64_t jobs_ = 1;
    bool is_json_ = false;
};

}  // namespace pkixkey::cli
