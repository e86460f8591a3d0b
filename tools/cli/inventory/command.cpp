// `pkixkey inventory`: gathers the keys of all files, and then prints each once.
#include <algorithm>

#include "escape.hpp"
#include "inventory/reports.hpp"
#include "inventory/sighting.hpp"
#include "key_reports.hpp"
#include "progress.hpp"
#include "workers.hpp"

namespace pkixkey::cli {
namespace inventory {
namespace {

class Gathering final : public Search {
public:
    Gathering(const Settings& settings, std::size_t jobs)
        : Search(settings), settings_(settings), jobs_(jobs), workers_(jobs) {}

    void gather(std::span<const std::string> paths) {
        for (const std::string& path : paths) {
            if (search(path)) continue;
            before_waiting();
            report_no_key(path);
            has_error_ = true;
        }
        before_waiting();
        if (progress_.has_begun()) show_status("looking for shared primes");
        keys.find_shared_primes();
        erase_status();
    }

    Status status() const noexcept {
        if (counts().unreadable > 0) return Status::cannot_run;
        return has_error_ || std::ranges::any_of(keys.all(), &Key::has_error) ? Status::error_found : Status::ok;
    }

    Keys keys;
    std::size_t keyless = 0;

private:
    struct Object {
        FileName file;
        std::size_t index;
        Block block;
        Sighting sighting = {};
    };

    /// Enough objects to be worth a change of thread.
    struct Batch final : Workers::Task {
        explicit Batch(Gathering& run) noexcept : run(run) {}

        void work() override {
            for (Object& object : objects)
                object.sighting = look_at(object.block, object.file, object.index, run.settings_);
        }

        void finish() override {
            for (Object& object : objects) run.take(object);
        }

        Gathering& run;
        std::vector<Object> objects;
    };

    void take(Object& object) {
        ++taken_;
        if (progress_.is_due()) show_status(fmt::format("checked {}, distinct keys {}", taken_, keys.all().size()));
        const Origin origin{*object.file, object.index, object.block.line};
        report_assumptions(origin, object.sighting.notes);
        if (object.sighting.key) return keys.add(*std::move(object.sighting.key));
        const bool is_refused = report(origin, object.sighting.findings);
        if (object.block.belongs_to_next) return;
        ++keyless;
        if (is_refused) return;
        Buffer line;
        append_origin(line, origin, standard_error().has_colour());
        append_printable(line += "note: this ", object.sighting.type);
        standard_error().write(line += " holds no key\n");
    }

    /// Gives whether there is an error among them.
    bool report(const Origin& origin, std::span<const Finding> findings) {
        report_findings(origin, findings);
        const bool is_refused = std::ranges::count(findings, Severity::error, &Finding::severity) > 0;
        has_error_ |= is_refused;
        return is_refused;
    }

    void add_block(const FileName& file, std::size_t index, Block block) override {
        if (!batch_) batch_ = std::make_unique<Batch>(*this);
        batch_->octets += block.bytes.size();
        batch_->objects.push_back({file, index, std::move(block)});
        if (is_full_batch(batch_->objects.size(), batch_->octets, added_++, jobs_)) workers_.add(std::move(batch_));
    }

    void add_skipped(const std::string& path, const Finding& finding) override {
        before_waiting();
        report({path}, {&finding, 1});
    }

    void add_unreadable(const std::string& /*path*/, std::size_t /*index*/, const Unreadable& problem) override {
        before_waiting();
        complain(problem.what());
    }

    void before_waiting() override {
        if (batch_) workers_.add(std::move(batch_));
        workers_.finish_all();
    }

    const Settings& settings_;
    std::size_t jobs_, added_ = 0, taken_ = 0;
    bool has_error_ = false;
    Progress progress_;
    std::unique_ptr<Batch> batch_;
    Workers workers_;
};

class Inventory final : public Command {
    void declare(Parser& parser) override {
        parser.words("FILE", paths_, "Files, folders, or - for standard input", true);
        parser.flag("--json", is_json_, "Print one line of JSON for each distinct key");
        parser.flag("--cbom", is_cbom_, "Print a CycloneDX 1.6 document");
        parser.number("-j,--jobs", 1, Workers::most_jobs, jobs_,
                      "Check on this many threads; the output stays the same");
        settings_.declare(parser);
        parser.examples(R"(  pkixkey inventory /etc/ssl /srv
  pkixkey inventory --cbom --hidden . > cbom.json
  pkixkey inventory --json leaked/ | jq -r .sha256 >> blocked.txt)");
    }

    Status run() override {
        if (is_json_ && is_cbom_) throw Failure("give either --json or --cbom");
        settings_.prepare();
        Gathering found(settings_, static_cast<std::size_t>(jobs_));
        found.gather(paths_);
        if (is_json_)
            print_json_lines(found.keys);
        else if (is_cbom_)
            print_cbom(found.keys);
        else
            print_for_people(found.keys, found.counts(), found.keyless);
        return found.status();
    }

    Settings settings_;
    std::vector<std::string> paths_;
    std::uint64_t jobs_ = 1;
    bool is_json_ = false, is_cbom_ = false;
};

}  // namespace
}  // namespace inventory

std::unique_ptr<Command> make_inventory() {
    return std::make_unique<inventory::Inventory>();
}

}  // namespace pkixkey::cli
