#include "findings.hpp"
#include "input.hpp"
#include "io/stream.hpp"
#include "settings.hpp"

namespace pkixkey::cli {
namespace {

bool holds_secret(const Value& value) {
    return value.is_secret() || std::ranges::any_of(value.children(), holds_secret);
}

class Convert final : public Command {
    void declare(Parser& parser) override {
        parser.text("FILE", "", path_, "A file, or - for standard input", true);
        parser.choice("--outform", {"pem", "der"}, outform_, "The form to write; pem if omitted");
        parser.text("-o,--output", "FILE", output_,
                    "Replace this file, whole or not at all; standard output if omitted");
        settings_.declare(parser);
        parser.examples("  pkixkey convert --outform der -o key.der key.pem\n  pkixkey convert pasted.txt");
    }

    Status run() override {
        settings_.prepare();
        InputFile file(path_);
        bool ok = true;
        for (std::size_t index = 0; const std::optional<Block> block = file.reader().next(); ++index) {
            const io::Examination found = settings_.examine(*block, path_);
            Buffer findings;
            append_findings(findings, {path_, index, block->line}, found.findings, standard_error().has_colour());
            standard_error().write(findings);
            ok &= found.ok;
            if (ok) add(found.type, *found.tree);
        }
        if (!ok) return Status::error_found;
        if (output_ == "-")
            standard_output().write(converted_);
        else
            write_file(output_, io::as_bytes(converted_), is_private_);
        return Status::ok;
    }

    void add(std::string_view type, const Value& value) {
        SecretBytes der;
        value.encode().swap(der);
        converted_ += io::as_text(outform_ == "der" ? der : to_pem(type, der));
        is_private_ |= holds_secret(value);
    }

    Settings settings_;
    std::string path_;
    std::string outform_ = "pem";
    std::string output_ = "-";
    Buffer converted_;
    bool is_private_ = false;
};

}  // namespace

std::unique_ptr<Command> make_convert() {
    return std::make_unique<Convert>();
}

}  // namespace pkixkey::cli
