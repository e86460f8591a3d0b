#include "escape.hpp"
#include "findings.hpp"
#include "input.hpp"
#include "password.hpp"
#include "pkixkey/rewrite.hpp"
#include "settings.hpp"
#include "write_file.hpp"

namespace pkixkey::cli {
namespace {

constexpr const char* examples = R"(  pkixkey convert --outform der -o key.der key.pem
  pkixkey convert --to spki cert.pem
  pkixkey convert --to jwk key.pem
  pkixkey convert --to spki --curve P-256 point.hex
  pkixkey convert --params named --point compressed public.pem
  pkixkey convert --repair -o key.pem key.pem
  pkixkey convert --repair --outform same config.yaml
  pkixkey convert --to openssh-private -o id_ed25519 key.pem
  pkixkey convert --passout env:PASSWORD -o encrypted.pem key.pem
  pkixkey convert --to raw-signature --curve P-256 -o signature.raw signature.der)";

bool is_raw(std::string_view name) noexcept {
    const std::optional<TypeDescription> type = find_object_type(name);
    return type && !type->is_der && !type->is_text;
}

bool is_text_notation(std::string_view name) noexcept {
    const std::optional<TypeDescription> type = find_object_type(name);
    return type && type->is_text;
}

class Convert final : public Command {
    void declare(Parser& parser) override {
        parser.text("FILE", "", path_, "A file, or - for standard input", true);
        parser.choice("--outform", {"pem", "der", "same"}, outform_,
                      "The form to write, pem if omitted; same keeps all of the file but the changed objects");
        parser.text("-o,--output", "FILE", output_,
                    "Replace this file, whole or not at all; standard output if omitted");
        parser.text("--to", "T", to_,
                    "spki, pkcs8, ec-private-key, rsa-private-key, dsa-private-key, rsa-public-key, ec-parameters, "
                    "dsa-parameters, dh-parameters, pkcs3-parameters, ecdsa-signature, raw-point, raw-private, "
                    "raw-signature or rsa-modulus; or, as text, jwk, openssh or openssh-private");
        parser.choice("--params", {"named", "explicit"}, params_, "Give the curve by its name, or spell it out");
        parser.choice("--point", {"compressed", "uncompressed"}, point_, "The form of the public key and base point");
        parser.choice("--private-form", {"seed", "expanded", "both"}, private_form_,
                      "What an ML-DSA or ML-KEM private key holds");
        parser.flag("--low-s", changes_.low_s, "Give an ECDSA value the lower of s and n - s");
        parser.flag("--repair", changes_.repair, "Mend the faults that have exactly one right answer");
        parser.password("--passout", passout_, "Write encrypted PKCS #8; the password is given as for --passin");
        settings_.declare(parser);
        parser.examples(examples);
    }

    Status run() override {
        prepare();
        InputFile file(path_);
        is_in_place_ = output_ != "-" && file.is_at(output_);
        if (!is_in_place_ && outform_ != "same")
            return convert_objects(file.reader()) ? write_output() : Status::error_found;

        const Buffer contents = file.read_rest();
        const Layout layout = layout_of(as_bytes(contents));
        const bool names_form = !to_.empty() || !outform_.empty() || !passout_.empty();
        if (outform_ == "same" || (!names_form && layout != Layout::objects)) {
            if (!rewrite_file(as_bytes(contents))) return Status::error_found;
            return is_in_place_ && converted_ == contents ? Status::ok : write_output();
        }
        Reader reader(as_bytes(contents));
        if (!convert_objects(reader)) return Status::error_found;
        if (layout == Layout::document) refuse_to_lose("the other text in it", true);
        return write_output();
    }

    bool convert_objects(Reader& reader) {
        settings_.give_password(reader, path_);
        bool ok = settings_.issuer_faults().empty();
        std::string_view left_behind;
        for (std::size_t index = 0; const std::optional<Block> block = reader.next(); ++index) {
            Result<Converted> result = convert(*block, changes_, settings_.opening(path_), settings_.options());
            if (const std::optional<Opening> second = settings_.second_opening(result.findings()))
                result = convert(*block, changes_, *second, settings_.options());
            report({path_, index, block->line}, result);
            ok &= static_cast<bool>(result);
            if (ok) add(*result);
            if (ok && left_behind.empty()) left_behind = result->left_behind;
            if (!block->container.empty()) container_ = block->container;
        }
        if (!ok) return false;
        if (!texts_.empty()) converted_ += as_text(ByteView(join_texts(to_, texts_)));
        if (!container_.empty() && is_in_place_)
            throw Failure(
                fmt::format("-o {}: pkixkey writes no {} container, so this one would be lost; name another file",
                            output_, container_));
        if (!left_behind.empty()) refuse_to_lose(left_behind, false);
        return report_container();
    }

    bool rewrite_file(ByteView contents) {
        Buffer reports;
        std::size_t reported = 0;
        const Listener listener = [&](std::size_t index, const Block& block, const Result<Converted>& result) {
            append_report(reports, {path_, index, block.line}, result);
            reported += result.findings().size();
        };
        Result<Converted> result = rewrite(contents, changes_, settings_.opening(path_), settings_.options(), listener);
        if (const std::optional<Opening> second = settings_.second_opening(result.findings())) {
            reports.clear();
            reported = 0;
            result = rewrite(contents, changes_, *second, settings_.options(), listener);
        }
        // An error on the file as a whole comes alone.
        if (result.findings().size() != reported) append_report(reports, {path_}, result);
        standard_error().write(reports);
        if (!result || !settings_.issuer_faults().empty()) return false;
        const bool wants_private_key =
            !passout_.empty() || find_object_type(to_).value_or(TypeDescription{}).is_private;
        if (wants_private_key && !result->is_private)
            throw Failure(
                fmt::format("{}: {} holds no private key", passout_.empty() ? "--to " + to_ : "--passout", path_));
        if (!result->left_behind.empty()) refuse_to_lose(result->left_behind, false);
        is_private_ = result->is_private;
        converted_ = as_text(ByteView(result->bytes));
        return true;
    }

    /// Only writing over the input loses anything.
    void refuse_to_lose(std::string_view what, bool same_keeps_it) const {
        if (!is_in_place_) return;
        throw Failure(fmt::format("-o {}: this is the input, and {} would be lost; name another file{}", output_, what,
                                  same_keeps_it ? ", or give --outform same" : ""));
    }

    /// Says once what is lost with a container. False if it has no member for what was asked.
    bool report_container() const {
        if (container_.empty()) return true;
        if (converted_.empty() || (!passout_.empty() && !is_private_)) {
            const std::string message =
                fmt::format("the {} container holds {}", container_,
                            passout_.empty() ? "nothing that can become " + to_ : "no private key for --passout");
            report({path_}, Result<Converted>(unreadable_block("input.conversion", message).findings));
            return false;
        }
        const std::string note = fmt::format(
            "the members are written without their {} container, and so without any names, attributes, message or "
            "signatures in it",
            container_);
        report({path_}, {Converted{.notes = {note}}, {}});
        return true;
    }

    Status write_output() const {
        if (output_ == "-") {
            standard_output().write(converted_);
            return Status::ok;
        }
        const Written written =
            write_file(output_, as_bytes(converted_), {.is_private = is_private_, .is_in_place = is_in_place_});
        if (written.leaves_hard_links && !passout_.empty())
            complain(
                fmt::format("warning: {} is encrypted, but another hard link still holds what it held before, "
                            "which may be a plaintext key",
                            output_));
        return Status::ok;
    }

    void refuse_output_over_settings() const {
        std::vector<std::string> paths = settings_.files();
        if (passout_.starts_with("file:")) paths.push_back(passout_.substr(std::string_view("file:").size()));
        for (const std::string& path : paths)
            if (output_ != "-" && is_same_file(path, output_))
                throw Failure(
                    fmt::format("-o {}: this call reads a password, policy, blocklist or issuer from that file, which "
                                "would be lost; name another file",
                                output_));
    }

    void prepare() {
        const std::optional<TypeDescription> target = find_object_type(to_);
        if (!to_.empty() && !target)
            throw Failure(fmt::format("--to: no type is called \"{}\"; see `pkixkey convert --help`", to_));
        if (is_raw(to_) && outform_ == "pem")
            throw Failure(fmt::format("--outform pem: a {} has no PEM form; it is written as plain octets", to_));
        if (!passout_.empty() && target && target->name != "pkcs8")
            throw Failure(fmt::format("--passout writes pkcs8, so it does not go with --to {}", to_));
        settings_.prepare();
        refuse_output_over_settings();
        changes_.to = to_;
        if (!params_.empty()) changes_.curve = params_ == "named" ? CurveForm::named : CurveForm::specified;
        if (!private_form_.empty())
            changes_.private_form = private_form_ == "seed"   ? PrivateForm::seed
                                    : private_form_ == "both" ? PrivateForm::both
                                                              : PrivateForm::expanded;
        if (!point_.empty()) changes_.point = point_ == "compressed" ? PointForm::compressed : PointForm::uncompressed;
        if (passout_.empty()) return;
        password_ = password_from(passout_, "--passout");
        // An empty variable or file must not pass for a password.
        if (password_.empty()) throw Failure("--passout: the password is empty");
        changes_.password = password_;
    }

    void append_report(Buffer& text, const Origin& origin, const Result<Converted>& result) const {
        const bool has_colour = standard_error().has_colour();
        append_findings(text, origin, settings_.issuer_faults(), has_colour);
        for (const Finding& finding : result.findings())
            if (!settings_.follows_from_issuer(finding)) append_findings(text, origin, {&finding, 1}, has_colour);
        if (!result) return;
        for (const std::string& note : result->notes) append_note(text, origin, {{}, note}, has_colour);
    }

    void report(const Origin& origin, const Result<Converted>& result) const {
        Buffer text;
        append_report(text, origin, result);
        standard_error().write(text);
    }

    void add(const Converted& object) {
        if (object.bytes.empty()) return;
        is_private_ |= object.is_private;
        if (is_text_notation(object.type) && find_object_type(object.type)->is_private && !texts_.empty())
            throw Failure(fmt::format("--to {}: the file has several keys, and such a file holds one", to_));
        if (is_text_notation(object.type)) return texts_.push_back(object.bytes);
        if (is_raw(object.type) && !converted_.empty())
            throw Failure(
                fmt::format("--to {}: the file has several objects, and nothing would mark where one ends", to_));
        const bool is_binary = outform_ == "der" || is_raw(object.type);
        converted_ += as_text(ByteView(is_binary ? object.bytes : to_pem(object.type, object.bytes)));
    }

    Settings settings_;
    std::string path_, to_, params_, point_, private_form_, passout_, outform_;
    std::string output_ = "-";
    SecretBytes password_;
    Changes changes_;
    Buffer converted_;
    std::vector<SecretBytes> texts_;
    std::string_view container_;
    bool is_private_ = false, is_in_place_ = false;
};

}  // namespace

std::unique_ptr<Command> make_convert() {
    return std::make_unique<Convert>();
}

}  // namespace pkixkey::cli
