// A file of OpenSSH public keys, read a line at a time.
#include <deque>

#include "core/ascii.hpp"
#include "formats/file_finding.hpp"
#include "formats/ssh/line.hpp"
#include "formats/ssh/read.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr std::size_t longest_ssh_line = 65536;

bool is_ssh_comment(std::string_view line) noexcept {
    return line.empty() || line.starts_with('#');
}

bool is_ssh_key_line(std::string_view line) noexcept {
    if (is_ssh_comment(line)) return false;
    return starts_with_ssh_type(line) || !split_ssh_line(line).type.empty() ||
           (has_ssh_digits(line) && has_open_ssh_quote(line));
}

/// Whether a line has what is left of a key: a word that is too long for prose, or the start of one.
bool may_be_damaged_key(std::string_view line) noexcept {
    constexpr std::size_t telling_digits = 32;
    std::size_t run = 0;
    for (const char c : line)
        if (run = is_alphanumeric(c) || c == '+' || c == '/' ? run + 1 : 0; run == telling_digits) return true;
    return has_part(line, "AAAA");
}

class SshLineSplitter final : public Splitter {
public:
    SshLineSplitter(Stream& file, const Reading& reading) : file_(file), reading_(reading), line_(reading.line) {}

    std::optional<Block> next() override {
        // The last block waits, since text after it may add a warning.
        while (blocks_.size() < 2 && !rest_ && read_line()) continue;
        if (blocks_.size() == 1) warn_of_prose(blocks_.back());
        if (blocks_.empty()) return rest_ ? rest_->next() : std::nullopt;
        Block block = std::move(blocks_.front());
        blocks_.pop_front();
        return block;
    }

private:
    /// Up to the line end, or one octet more than the limit.
    std::string_view peek_line() {
        for (std::size_t seen = 0;;) {
            const std::string_view text = as_text(at_most(file_.peek(seen + 1), longest_ssh_line + 1));
            const std::size_t end = text.find_first_of("\r\n", seen);
            if (end != std::string_view::npos || text.size() == seen) return text.substr(0, end);
            seen = text.size();
        }
    }

    void skip_line() {
        while (const std::size_t size = peek_line().size()) file_.skip(size);
        if (file_.at(0) == '\r' && file_.at(1) == '\r' && file_.at(2) == '\n') file_.skip(1);
        if (file_.at(0) == '\r') file_.skip(1);
        if (file_.at(0) == '\n') file_.skip(1);
        ++line_;
    }

    bool read_line() {
        if (file_.peek().empty()) return false;
        const std::string_view whole = peek_line(), line = without_blanks(whole);
        if (whole.size() > longest_ssh_line) {
            add(refusal(fault(text_limit_rule, "the line has more than {} octets", longest_ssh_line), line_));
        } else if (has_pem_marker(line) && !is_ssh_comment(line) && !is_ssh_key_line(line)) {
            text_.emplace(file_, line_);
            rest_ = pem_format.split_file({.text = &*text_}, reading_);
            return false;
        } else if (is_ssh_key_line(line) || (!is_ssh_comment(line) && may_be_damaged_key(line))) {
            add(notation_block(openssh_notation, as_bytes(line), line_, reading_.limits));
        } else if (!is_ssh_comment(line)) {
            if (first_prose_ == 0) first_prose_ = line_;
            last_prose_ = line_;
        }
        skip_line();
        return true;
    }

    std::string take_prose() {
        const std::size_t first = std::exchange(first_prose_, 0);
        return first == last_prose_ ? fmt::format("line {} holds no key", first)
                                    : fmt::format("lines {} to {} hold no key", first, last_prose_);
    }

    /// Text above and below the keys may be a mail around them. Between them it takes the place of a key.
    void add(Block block) {
        if (first_prose_ != 0 && !blocks_.empty()) {
            const std::size_t line = first_prose_;
            blocks_.push_back(refusal(fault(ssh_rule, "{}; a comment starts with #", take_prose()), line));
        }
        warn_of_prose(block);
        blocks_.push_back(std::move(block));
    }

    void warn_of_prose(Block& block) {
        if (first_prose_ != 0)
            block.findings.push_back(fault(ssh_unread_rule, "{}; a comment starts with #", take_prose()));
    }

    Stream& file_;
    Reading reading_;
    std::size_t line_;
    std::size_t first_prose_ = 0, last_prose_ = 0;
    std::deque<Block> blocks_;
    /// From a PEM block on, the file is read as PEM.
    std::optional<Text> text_;
    std::unique_ptr<Splitter> rest_;
};

}  // namespace

std::unique_ptr<Splitter> split_ssh_lines(const FileStart& file, const Reading& reading) {
    if (!file.verbatim_head) return nullptr;
    for (std::string_view rest = as_text(*file.verbatim_head); !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
        if (is_ssh_key_line(without_blanks(line))) return std::make_unique<SshLineSplitter>(*file.verbatim, reading);
        if (has_pem_marker(line)) break;
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
    return nullptr;
}

}  // namespace pkixkey::io
