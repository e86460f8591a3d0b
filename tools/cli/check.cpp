#include "survey.hpp"

namespace pkixkey::cli {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class Check final : public Survey {
    void declare(Parser& parser) override {
        Survey::declare(parser);
        parser.examples(R"(  pkixkey check key.pem /etc/ssl/certs
  pkixkey check --json --profile rfc5480 --allow-curve P-256,P-384 bundle.pem
  pkixkey check --issuer ca.pem cert.der
  pkixkey check --curve P-256 --type ecdsa-signature - < signature.der)");
    }

    void append_summary(Buffer& out, const Tally& tally) const override {
        append(out, "{} in {}: {} ok, {} refused ({}, {})", counted(tally.objects, "object"),
               counted(tally.files, "file"), tally.objects - tally.refused, tally.refused,
               counted(tally.errors, "error"), counted(tally.warnings, "warning"));
        if (tally.unreadable_files > 0) append(out, "; {} could not be read", counted(tally.unreadable_files, "file"));
        out += '\n';
    }
};

}  // namespace

std::unique_ptr<Command> make_check() {
    return std::make_unique<Check>();
}

}  // namespace pkixkey::cli
