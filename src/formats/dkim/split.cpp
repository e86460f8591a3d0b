// Finds DKIM records: bare, or as the quoted strings of a zone file and of what dig, host and nslookup print.
#include "core/ascii.hpp"
#include "formats/dkim/record.hpp"
#include "formats/file_finding.hpp"
#include "formats/key_numbers.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {

namespace {

bool starts_with_tag(std::string_view text) noexcept {
    return !text.empty() && is_letter(text[0]) && without_blanks(text.substr(1, 4)).starts_with('=');
}

bool has_dkim_version(std::string_view record) noexcept {
    const std::string_view version = dkim_tag(record, "v").value_or("");
    return version.starts_with("DKIM") || version.starts_with("dkim");
}

/// A word processor makes double quotes curly.
WipedBytes with_straight_quotes(std::string_view text) {
    WipedBytes plain;
    plain.reserve(text.size());
    while (!text.empty()) {
        const bool is_curly = text.starts_with("\xe2\x80\x9c") || text.starts_with("\xe2\x80\x9d");
        plain.push_back(static_cast<std::uint8_t>(is_curly ? '"' : text[0]));
        text.remove_prefix(is_curly ? 3 : 1);
    }
    return plain;
}

class DkimSplitter final : public Splitter {
public:
    DkimSplitter(std::string_view text, const Reading& reading)
        : text_(with_straight_quotes(text)),
          rest_(as_text(text_)),
          lines_(rest_, reading.line),
          limits_(reading.limits) {}

    std::optional<Block> next() override {
        while (!rest_.empty()) {
            const char* start = rest_.data();
            if (rest_[0] != '"' && !(starts_word_ && starts_with_tag(rest_))) {
                pass_over();
                continue;
            }
            record_.clear();
            has_key_tag_ = false;
            scanned_ = 0;
            const bool is_quoted = rest_[0] == '"';
            is_quoted ? read_strings() : read_bare_lines();
            if (is_dkim(std::exchange(has_dkim_owner_, false), is_quoted))
                return notation_block(dkim_notation, record_, lines_.line_of(start), limits_);
        }
        return std::nullopt;
    }

    std::size_t octets_read() const noexcept { return text_.size() - rest_.size(); }

private:
    std::string_view first_line() const noexcept { return rest_.substr(0, rest_.find_first_of("\r\n")); }

    /// One character between the records, or a comment.
    void pass_over() noexcept {
        const char c = rest_[0];
        has_dkim_owner_ |= rest_.starts_with("._domainkey");
        if (c == '(' || c == ')') is_in_brackets_ = c == '(';
        if (c == '\n' && !is_in_brackets_) has_dkim_owner_ = false;
        starts_word_ = !is_alphanumeric(c) && c != '_';
        rest_.remove_prefix(c == ';' || c == '#' ? first_line().size() : 1);
    }

    /// Copies up to one of `stops`, and undoes the escapes of RFC 1035 5.1.
    void copy_until(std::string_view stops) {
        while (!rest_.empty() && !has_part(stops, rest_.substr(0, 1))) {
            int value = as_bytes(rest_)[0];
            std::size_t size = 1;
            if (value == '\\' && rest_.size() > 3 && std::ranges::all_of(rest_.substr(1, 3), is_digit)) {
                value = (rest_[1] - '0') * 100 + (rest_[2] - '0') * 10 + (rest_[3] - '0');
                size = 4;
            } else if (value == '\\' && rest_.size() > 1) {
                value = as_bytes(rest_)[1];
                size = 2;
            }
            record_.push_back(static_cast<std::uint8_t>(value));
            rest_.remove_prefix(size);
        }
    }

    /// Each part of the record is searched once, however many lines it has.
    bool has_key_tag() noexcept {
        const std::string_view fresh = as_text(record_).substr(scanned_);
        scanned_ = record_.size();
        return has_key_tag_ |= dkim_tag(fresh, "p").has_value();
    }

    /// For text on a later line.
    bool starts_other_record(std::string_view text) noexcept {
        return starts_with_tag(text) && (text[0] == 'v' || ((text[0] == 'k' || text[0] == 'p') && has_key_tag()));
    }

    void read_strings() {
        for (;;) {
            rest_.remove_prefix(1);
            copy_until("\"");
            if (rest_.empty()) return;
            rest_.remove_prefix(1);
            bool is_later_line = false;
            while (blank_size(rest_) > 0 || rest_.starts_with(';') || rest_.starts_with('(')) {
                is_later_line |= rest_[0] == '\n' || rest_[0] == '\r';
                for (std::size_t left = std::max<std::size_t>(blank_size(rest_), 1); left > 0; --left) pass_blank();
            }
            if (!rest_.starts_with('"') || (is_later_line && starts_other_record(rest_.substr(1)))) return;
        }
    }

    void pass_blank() noexcept {
        const bool had_owner = has_dkim_owner_;
        pass_over();
        has_dkim_owner_ = had_owner;
    }

    /// Takes the quotes between two strings, which stay when a split record is copied without its outer ones.
    bool take_joint() noexcept {
        if (rest_.empty() || !is_quote(rest_[0])) return false;
        std::string_view next = rest_.substr(1);
        while (const std::size_t size = blank_size(next)) next.remove_prefix(size);
        if (!next.starts_with(rest_[0]) || starts_other_record(next.substr(1))) return false;
        rest_ = next.substr(1);
        return true;
    }

    /// A line goes on with the record if it is a tag, or one word of base64.
    void read_bare_lines() {
        for (;;) {
            copy_until("\r\n\"'`<");
            if (take_joint()) continue;
            std::string_view after = rest_;
            if (after.starts_with('\r')) after.remove_prefix(1);
            if (after.starts_with('\n')) after.remove_prefix(1);
            if (after.size() == rest_.size()) return;
            const std::string_view line = without_blanks(after.substr(0, after.find_first_of("\r\n")));
            const std::string_view word = line.substr(0, line.find(';'));
            const bool is_base64 = word.find_first_of(" \t\"") == std::string_view::npos && !has_part(word, "v=DKIM");
            if (line.empty() || line[0] == '#' || starts_other_record(line) || !(starts_with_tag(line) || is_base64))
                return;
            rest_ = after;
        }
    }

    /// Only the tag p is needed. But "p=MI..." without quotes or other tags is any variable with base64 in it.
    bool is_dkim(bool has_owner, bool is_quoted) const noexcept {
        const std::string_view record = as_text(record_), type = dkim_tag(record, "k").value_or("");
        if (has_dkim_version(record)) return true;
        const std::optional<std::string_view> key = dkim_tag(record, "p");
        if (!key) return false;
        if (has_owner || type == "rsa" || type == "ed25519") return true;
        return key->starts_with("MI") && has_key_digits(*key) && starts_with_tag(record) &&
               (is_quoted || has_part(record, ";"));
    }

    WipedBytes text_;
    std::string_view rest_;
    LineCounter lines_;
    Limits limits_;
    WipedBytes record_;
    std::size_t scanned_ = 0;
    bool has_key_tag_ = false;
    bool has_dkim_owner_ = false;
    bool is_in_brackets_ = false;
    bool starts_word_ = true;
};

std::unique_ptr<Splitter> split_dkim(const FileStart& file, const Reading& reading) {
    if (!file.verbatim_head) return nullptr;
    // Prose names the version too, so there the record must have its key.
    const std::string_view head = as_text(*file.verbatim_head);
    const bool starts_file = without_blanks(head).starts_with("v=DKIM") || without_blanks(head).starts_with("\"v=DKIM");
    if (!has_part(head, "=")) return nullptr;
    DkimSplitter trial(head, reading);
    std::optional<Block> record = trial.next();
    while (record && !starts_file && !has_part(as_text(record->bytes), "p=")) record = trial.next();
    if (!record) return nullptr;
    const std::string_view text = as_text(at_most(file.verbatim->peek(most_text_octets + 1), most_text_octets + 1));
    // The reader of PEM finds the records between its blocks.
    if (has_pem_marker(text)) return nullptr;
    if (text.size() > most_text_octets)
        return only_block(
            refusal(fault(text_limit_rule, "the file of DKIM records has more than {} octets", most_text_octets)));
    return std::make_unique<DkimSplitter>(text, reading);
}

/// For any text, at the sign of "v=DKIM1".
std::optional<Block> take_dkim_record(Text& text, const Limits& limits) {
    constexpr std::string_view version = "=DKIM1";
    constexpr std::size_t longest_record = 8192;
    const auto has_at = [&](std::size_t at, std::string_view part) {
        return text.at(at) == part[0] && as_text(text.peek(at + part.size())).substr(at).starts_with(part);
    };
    if (text.at(1) != 'D' || !has_at(0, version)) return std::nullopt;
    std::size_t size = version.size();
    while (size < longest_record && text.at(size) != Stream::end && !has_at(size, "--") && !has_at(size + 1, version))
        ++size;
    const std::string_view rest = as_text(text.peek(size).first(size));
    // What stood before the sign has been passed. A quote on the same line shows that a string was open.
    const std::string_view start = has_part(rest.substr(0, rest.find('\n')), "\"") ? "\"v" : "v";
    const SecretBytes whole = concatenated({as_bytes(start), as_bytes(rest)});
    DkimSplitter records(as_text(whole), {.limits = limits, .line = text.line()});
    std::optional<Block> block = records.next();
    if (!block || !has_key_digits(as_text(block->bytes))) return std::nullopt;
    text.skip(records.octets_read() - start.size());
    return block;
}

}  // namespace

extern constexpr Format dkim_format{.split_file = split_dkim, .in_text = {'=', take_dkim_record}};
extern constexpr Notation dkim_notation{.name = "dkim", .translate = translate_dkim, .is_text = true};

}  // namespace pkixkey::io
