#include <algorithm>

#include "escape.hpp"
#include "input.hpp"
#include "key_reports.hpp"
#include "settings.hpp"

namespace pkixkey::cli {
namespace {

struct FileOfKeys {
    struct Key {
        Origin origin;
        KeyIdentity identity;
        /// Only the first key of a file keeps its value.
        std::optional<Value> value = {};
        std::string_view notation = {};
    };

    /// Empty if the first key is refused, or if there is none.
    std::vector<Key> keys;

    const Key* find(const KeyIdentity& identity) const noexcept {
        const auto found = std::ranges::find(keys, identity, &Key::identity);
        return found != keys.end() ? &*found : nullptr;
    }
};

/// The first key that the most files hold somewhere. The others are compared with it, so that the file that is out of
/// order is named wherever it stands on the command line.
const FileOfKeys::Key& commonest_first_key(const std::vector<FileOfKeys>& files) {
    const FileOfKeys::Key* best = nullptr;
    std::ptrdiff_t most = 0;
    for (const FileOfKeys& candidate : files) {
        const KeyIdentity& identity = candidate.keys.front().identity;
        if (best != nullptr && best->identity == identity) continue;
        const auto holds_it = [&](const FileOfKeys& file) { return file.find(identity) != nullptr; };
        if (const std::ptrdiff_t count = std::ranges::count_if(files, holds_it); count > most) {
            most = count;
            best = &candidate.keys.front();
        }
    }
    return *best;
}

void append_difference(Buffer& out, const FileOfKeys& file, const FileOfKeys::Key& wanted) {
    const bool has_colour = standard_output().has_colour();
    append_origin(out, file.keys.front().origin, has_colour);
    append_coloured(out, "differs", Colour::red, has_colour);
    append_printable(out += ": the first key is not that of ", wanted.origin.file);
    if (const FileOfKeys::Key* later = file.find(wanted.identity))
        append(out, ", but key {} of {} is: the file is in the wrong order", later - file.keys.data() + 1,
               file.keys.size());
    out += '\n';
}

/// Software that compares the octets takes two such forms for different keys.
void append_form_differences(Buffer& out, const FileOfKeys::Key& key, const FileOfKeys::Key& first) {
    std::vector<FormDifference> differences = differences_in_form(key.value.value(), first.value.value());
    const auto written = [](std::string_view notation) {
        return notation.empty() ? "DER" : fmt::format("the notation {}", notation);
    };
    if (key.notation != first.notation) differences.push_back({written(key.notation), written(first.notation)});
    for (const auto& [here, there] : differences) {
        append_origin(out, key.origin, standard_output().has_colour());
        append_printable(out, fmt::format("has {}, where {} has {}", here, first.origin.file, there));
        out += '\n';
    }
}

class Match final : public Command {
    void declare(Parser& parser) override {
        parser.words("FILE", paths_, "Two or more files; - is standard input", true);
        settings_.declare(parser);
        parser.examples(R"(  pkixkey match key.pem fullchain.pem
  pkixkey match --passin env:PASSWORD key.p8 request.csr cert.der)");
    }

    Status run() override {
        if (paths_.size() < 2) throw Failure("match needs at least two files; see `pkixkey match --help`");
        settings_.prepare();
        std::vector<FileOfKeys> files;
        for (const std::string& path : paths_) files.push_back(read(path));
        if (std::ranges::any_of(files, [](const FileOfKeys& file) { return file.keys.empty(); }))
            return Status::error_found;

        const FileOfKeys::Key& wanted = commonest_first_key(files);
        Buffer out;
        for (const FileOfKeys& file : files)
            if (file.keys.front().identity != wanted.identity) append_difference(out, file, wanted);
        const bool is_same = out.empty();
        if (is_same) append(out, "the same key in {} files: sha256 {}\n", files.size(), wanted.identity.sha256());
        for (std::size_t index = 1; is_same && index < files.size(); ++index)
            append_form_differences(out, files[index].keys.front(), files.front().keys.front());
        standard_output().write(out);
        return is_same ? Status::ok : Status::error_found;
    }

    /// What follows the first key can only explain a difference, so it gets no prompt and no findings.
    FileOfKeys read(const std::string& path) const {
        FileOfKeys found;
        InputFile file(path);
        settings_.give_password(file.reader(), path);
        for (std::size_t index = 0; const std::optional<Block> block = file.reader().next(); ++index) {
            const bool is_first = found.keys.empty();
            const Origin origin{path, index, block->line};
            const Verdict verdict = settings_.check(*block, path, is_first);
            const Result<Value>& object = verdict.result;
            if (is_first) report_assumptions(origin, verdict.notes);
            if (is_first) report_findings(origin, object.findings());
            if (!object && is_first) return found;
            if (!object) continue;
            const Result<KeyIdentity> identity = KeyIdentity::of(*object);
            if (identity)
                found.keys.push_back(
                    {origin, *identity, is_first ? std::optional(*object) : std::nullopt, block->notation});
            if (identity || !is_first || says_no_key(identity.findings())) continue;
            report_findings(origin, identity.findings());
            return found;
        }
        if (found.keys.empty()) report_no_key(path);
        return found;
    }

    Settings settings_;
    std::vector<std::string> paths_;
};

}  // namespace

std::unique_ptr<Command> make_match() {
    return std::make_unique<Match>();
}

}  // namespace pkixkey::cli
