#include "survey.hpp"

namespace pkixkey::cli {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class Check final : public Survey {
    void declare(Parser& parser) override {
        Survey::declare(parser);
        parser.flag("-q,--quiet", is_quiet_, "Print only the objects that are refused, and no summary");
        parser.examples(R"(  pkixkey check key.pem /etc/ssl/certs
  pkixkey check --json --profile rfc5480 --allow-curve P-256,P-384 bundle.pem
  pkixkey check --quiet --policy policy.toml requests/
  pkixkey check --hidden --exclude node_modules --deny input.skipped .
  pkixkey check --issuer ca.pem cert.der
  pkixkey check --curve P-256 --type ecdsa-signature - < signature.der)");
    }

    bool prints_passed() const noexcept override { return !is_quiet_; }

    void append_summary(Buffer& out, const Tally& tally) const override {
        if (is_quiet_) return;
        append(out, "{} in {}: {} ok, {} refused ({}, {})", counted(tally.objects, "object"),
               counted(tally.files.key_files, "file"), tally.objects - tally.refused, tally.refused,
               counted(tally.errors, "error"), counted(tally.warnings, "warning"));
        const SearchCounts& files = tally.files;
        if (files.has_folder) append(out, "; {} searched", counted(files.searched, "file"));
        if (files.skipped > 0) append(out, ", {} skipped", files.skipped);
        if (files.excluded > 0) append(out, ", {} excluded", files.excluded);
        if (files.unreadable > 0) append(out, "; {} could not be read", counted(files.unreadable, "file"));
        out += '\n';
    }

    bool is_quiet_ = false;
};

}  // namespace

std::unique_ptr<Command> make_check() {
    return std::make_unique<Check>();
}

}  // namespace pkixkey::cli
