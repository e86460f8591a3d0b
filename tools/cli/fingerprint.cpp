#include <algorithm>

#include "escape.hpp"
#include "key_reports.hpp"
#include "search.hpp"

namespace pkixkey::cli {
namespace {

class FingerprintRun final : Search {
public:
    FingerprintRun(const Settings& settings, bool is_json) noexcept
        : Search(settings), settings_(settings), is_json_(is_json) {}

    Status print_all(std::span<const std::string> paths) {
        for (const std::string& path : paths) {
            const std::size_t before = answers_;
            search(path);
            if (answers_ > before) continue;
            report_no_key(path);
            answer(Status::error_found);
        }
        return status_;
    }

private:
    void add_block(const FileName& file, std::size_t index, Block block) override {
        add_object({*file, index, block.line}, settings_.check(block, *file));
    }

    void add_skipped(const std::string& path, const Finding& finding) override {
        report_findings({path}, {&finding, 1});
        if (finding.severity == Severity::error) answer(Status::error_found);
    }

    void before_waiting() override { standard_output().flush(); }

    void add_object(const Origin& origin, const Verdict& found) {
        report_findings(origin, found.result.findings());
        report_assumptions(origin, found.notes);
        if (!found.result) return answer(Status::error_found);
        const Result<Fingerprints> prints = fingerprints_of(*found.result);
        if (says_no_key(prints.findings())) return;
        report_findings(origin, prints.findings());
        if (prints) standard_output().write(is_json_ ? as_json(origin, *prints) : as_lines(origin, found, *prints));
        answer(prints ? Status::ok : Status::error_found);
    }

    static Buffer as_json(const Origin& origin, const Fingerprints& prints) {
        Buffer out;
        append_json(out += R"({"file":)", origin.file);
        append(out, R"(,"index":{},"sha256":"{}","key_identifier":"{}")", origin.index, prints.sha256,
               prints.key_identifier);
        append_json_or_null(out += R"(,"jwk":)", prints.jwk.value_or(""));
        append_json_or_null(out += R"(,"openssh":)", prints.openssh.value_or(""));
        return out += "}\n";
    }

    static Buffer as_lines(const Origin& origin, const Verdict& found, const Fingerprints& prints) {
        Buffer out;
        append_origin(out, origin, standard_output().has_colour());
        append_printable(out, found.type);
        for (const std::string_view name : {found.algorithm, found.curve})
            if (!name.empty()) append_printable(out += ", ", name);
        append(out, "\n    sha256          {}\n    key_identifier  {}\n", prints.sha256, prints.key_identifier);
        if (prints.jwk) append(out, "    jwk             {}\n", *prints.jwk);
        if (prints.openssh) append(out, "    openssh         {}\n", *prints.openssh);
        return out;
    }

    void add_unreadable(const std::string& /*path*/, std::size_t /*index*/, const Unreadable& problem) override {
        standard_output().flush();
        complain(problem.what());
        answer(Status::cannot_run);
    }

    void answer(Status status) noexcept {
        ++answers_;
        status_ = std::max(status_, status);
    }

    const Settings& settings_;
    bool is_json_;
    /// The keys, refused objects and unreadable files so far.
    std::size_t answers_ = 0;
    Status status_ = Status::ok;
};

class Fingerprint final : public Command {
    void declare(Parser& parser) override {
        parser.words("FILE", paths_, "Files, folders, or - for standard input", true);
        parser.flag("--json", is_json_, "Print one line of JSON for each key");
        settings_.declare(parser);
        parser.examples(R"(  pkixkey fingerprint key.pem cert.pem
  pkixkey fingerprint --json id_ed25519.pub | jq -r .openssh)");
    }

    Status run() override {
        settings_.prepare();
        return FingerprintRun(settings_, is_json_).print_all(paths_);
    }

    Settings settings_;
    std::vector<std::string> paths_;
    bool is_json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_fingerprint() {
    return std::make_unique<Fingerprint>();
}

}  // namespace pkixkey::cli
