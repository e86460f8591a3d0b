#include "survey.hpp"

#include <algorithm>

#include "progress.hpp"
#include "workers.hpp"

namespace pkixkey::cli {

class Survey::Run final : Search {
public:
    explicit Run(const Survey& survey) : Search(survey.settings_), survey_(survey), workers_(survey.jobs()) {}

    /// If it throws, it has first printed what came before the cause.
    const Tally& check_all() {
        try {
            for (const std::string& path : survey_.paths_) add_path(path);
        } catch (...) {
            if (!has_failed_task_) catch_up();
            throw;
        }
        catch_up();
        tally_.files = counts();
        return tally_;
    }

private:
    void add_path(const std::string& path) {
        if (!search(path))
            add({std::make_shared<std::string>(path), 0,
                 unreadable_block("input.empty", "the folder holds no key or certificate file")});
    }

    /// Prints all that has been read.
    void catch_up() {
        hand_over();
        workers_.finish_all();
        standard_output().flush();
    }

    struct Item {
        std::shared_ptr<const std::string> file;
        std::size_t index;
        Block block;
    };

    /// Enough objects to be worth a change of thread.
    class Batch final : public Workers::Task {
    public:
        explicit Batch(Run& run) noexcept : run_(run) {}

        void work() override try {
            for (const Item& item : items) {
                const Verdict found = run_.survey_.settings_.check(item.block, *item.file);
                run_.print(text_, {*item.file, item.index, item.block.line}, found, static_cast<bool>(found.result));
                whole_size_ = text_.size();
                tally_.refused += found.result ? 0 : 1;
                tally_.count(found.result.findings());
            }
        } catch (...) {
            text_.resize(whole_size_);
            failure_ = std::current_exception();
        }

        void finish() override {
            run_.tally_.objects += items.size();
            run_.tally_.refused += tally_.refused;
            run_.tally_.errors += tally_.errors;
            run_.tally_.warnings += tally_.warnings;
            standard_output().write(text_);
            run_.has_failed_task_ = failure_ != nullptr;
            if (failure_) std::rethrow_exception(failure_);
            if (run_.progress_.is_due())
                show_status(fmt::format("checked {}, refused {}", run_.tally_.objects, run_.tally_.refused));
        }

        std::vector<Item> items;

    private:
        Run& run_;
        Buffer text_;
        std::size_t whole_size_ = 0;  ///< of the text on the objects that are done
        std::exception_ptr failure_;
        Tally tally_;
    };

    void print(Buffer& out, const Origin& origin, const Verdict& found, bool is_ok) const {
        if (is_ok && !survey_.prints_passed()) return;
        if (survey_.is_json_)
            append_json_outcome(out += '{', origin, found, is_ok);
        else
            append_outcome(out, origin, found, standard_output().has_colour());
        survey_.append_details(out, found);
        if (survey_.is_json_) out += "}\n";
    }

    void add_block(const FileName& file, std::size_t index, Block block) override {
        add({file, index, std::move(block)});
    }
    void before_waiting() override { catch_up(); }

    /// Its line is that of an object without a type, which passes unless the finding is an error.
    void add_skipped(const std::string& path, const Finding& finding) override {
        catch_up();
        tally_.count({&finding, 1});
        const bool is_ok = finding.severity != Severity::error;
        if (is_ok && !survey_.prints_passed()) return;
        Buffer out;
        print(out, {path}, {.type = {}, .algorithm = {}, .curve = {}, .result = Result<Value>({finding})}, is_ok);
        standard_output().write(out);
    }

    void add_unreadable(const std::string& path, std::size_t index, const Unreadable& problem) override {
        if (survey_.is_json_)
            add({std::make_shared<std::string>(path), index, unreadable_block("input.unreadable", problem.what())});
        catch_up();
        complain(problem.what());
    }

    void add(Item item) {
        if (!batch_) batch_ = std::make_unique<Batch>(*this);
        batch_->octets += item.block.bytes.size();
        batch_->items.push_back(std::move(item));
        if (is_full_batch(batch_->items.size(), batch_->octets, added_++, survey_.jobs())) hand_over();
    }

    void hand_over() {
        if (batch_) workers_.add(std::move(batch_));
    }

    const Survey& survey_;
    Tally tally_;
    Progress progress_;
    bool has_failed_task_ = false;
    std::size_t added_ = 0;
    std::unique_ptr<Batch> batch_;
    Workers workers_;
};

void Survey::declare(Parser& parser) {
    parser.words("FILE", paths_, "Files, folders, or - for standard input", true);
    parser.flag("--json", is_json_, "Print one line of JSON for each object");
    parser.number("-j,--jobs", 1, Workers::most_jobs, jobs_, "Check on this many threads; the output keeps its order");
    settings_.declare(parser);
}

Status Survey::run() {
    settings_.prepare();
    if (lists_octets()) settings_.list_octets();
    Run run(*this);
    const Tally& tally = run.check_all();
    erase_status();
    Buffer summary;
    if (!is_json_) append_summary(summary, tally);
    standard_output().write(summary);
    return tally.files.unreadable > 0         ? Status::cannot_run
           : tally.refused + tally.errors > 0 ? Status::error_found
                                              : Status::ok;
}

}  // namespace pkixkey::cli
