#include "formats/ssh/line.hpp"

#include <array>

#include "core/ascii.hpp"
#include "formats/ssh/key_types.hpp"
#include "formats/text/digits.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr std::size_t ssh_length_size = 4;

/// Takes a word. As in sshd, it goes on within double quotes, where \" stands for one.
std::string_view take_ssh_word(std::string_view& rest) noexcept {
    rest = without_blanks(rest);
    std::size_t size = 0;
    for (bool is_quoted = false; size < rest.size() && (is_quoted || blank_size(rest.substr(size)) == 0); ++size) {
        if (rest.substr(size).starts_with("\\\"")) {
            ++size;
        } else if (rest[size] == '"') {
            is_quoted = !is_quoted;
        }
    }
    const std::string_view word = rest.substr(0, size);
    rest.remove_prefix(size);
    return word;
}

bool starts_like_ssh_digits(std::string_view digits) noexcept {
    if (!digits.starts_with("AAAA")) return false;
    std::array<std::uint8_t, 12> start{};
    std::uint8_t* out = start.data();
    Base64(Base64::Dialect::pem).feed(at_most(as_bytes(digits), start.size()), out);
    return starts_like_ssh_key({start.data(), out});
}

bool is_ssh_type(std::string_view word) noexcept {
    return std::ranges::count(ssh_key_types, word, &SshKeyType::name) > 0 ||
           (word.ends_with("@openssh.com") && (word.starts_with("sk-") || has_part(word, "-cert-")));
}

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> names) noexcept {
    const auto same_letter = [](char one, char other) { return to_upper(one) == to_upper(other); };
    return std::ranges::any_of(names, [&](std::string_view name) {
        return std::ranges::equal(text.substr(0, name.size()), name, same_letter);
    });
}

/// No line of prose or of a program starts so.
bool starts_with_sshd_option(std::string_view line) noexcept {
    return starts_with_any(line, {"from=", "command=\"", "environment=\"",
                                  "permitopen=", "permitlisten=", "principals=", "tunnel=", "expiry-time=", "restrict,",
                                  "no-pty", "no-agent-", "no-port-", "no-x11-", "no-user-rc"});
}

/// The strings of a key, as far as they are whole. `rest` is what follows them.
struct SshStrings {
    std::size_t count = 0, last_size = 0;
    ByteView rest;
};

SshStrings ssh_strings_in(ByteView blob) noexcept {
    SshStrings strings{0, 0, blob};
    while (strings.rest.size() >= ssh_length_size) {
        std::size_t size = 0;
        for (const std::uint8_t octet : strings.rest.first(ssh_length_size)) size = size << 8 | octet;
        if (size > strings.rest.size() - ssh_length_size) break;
        strings = {strings.count + 1, size, strings.rest.subspan(ssh_length_size + size)};
    }
    return strings;
}

const SshKeyType* ssh_key_type_in(ByteView blob) noexcept {
    const auto* type = std::ranges::find(ssh_key_types, ssh_type_in(blob), &SshKeyType::name);
    return type != std::end(ssh_key_types) ? type : nullptr;
}

}  // namespace

SshLine split_ssh_line(std::string_view line) noexcept {
    SshLine parts;
    for (std::string_view rest = line; !without_blanks(rest).empty(); ++parts.words_before) {
        const std::string_view word = take_ssh_word(rest);
        if (!starts_like_ssh_digits(word)) {
            parts.type = word;
            continue;
        }
        if (!parts.type.empty()) {
            --parts.words_before;
            parts.before = without_blanks({line.data(), parts.type.data()});
        }
        parts.digits = word;
        parts.comment = rest;
        return parts;
    }
    return {};
}

bool SshLine::has_stray_words() const noexcept {
    // known_hosts has a marker before the host names, and allowed_signers has options after the principals.
    std::string_view second = before;
    take_ssh_word(second);
    const bool has_two_fields =
        before.starts_with('@') ||
        starts_with_any(without_blanks(second), {"cert-authority", "namespaces=", "valid-after=", "valid-before="});
    return words_before > (has_two_fields ? 2U : 1U);
}

std::string_view type_on_ssh_line(std::string_view line) noexcept {
    const SshLine parts = split_ssh_line(line);
    const bool has_options = starts_with_sshd_option(line);
    // Quotes or escapes at the digits show that the key is a value in some other file.
    const bool is_plain = parts.digits.find_first_of("\"'`\\%&<,;)]}\v\f") == std::string_view::npos;
    if (parts.has_key()) return is_plain && (has_options || !parts.has_stray_words()) ? parts.type : std::string_view();
    std::string_view rest = line;
    if (const std::string_view first = take_ssh_word(rest); is_ssh_type(first)) return first;
    if (!has_options || !has_open_ssh_quote(line)) return {};
    const std::string_view before = line.substr(0, line.find(" AAAA"));
    return before.substr(before.find_last_of(" \t") + 1);
}

std::size_t start_of_joined_key(std::string_view line) noexcept {
    const SshLine first = split_ssh_line(line);
    if (!first.has_key() || !first.before.empty()) return std::string_view::npos;
    const std::string_view digits(first.digits.data(), line.data() + line.size());
    std::size_t start = std::string_view::npos;
    for (const SshKeyType& type : ssh_key_types) {
        const std::size_t at = digits.find(type.name);
        const std::string_view after = at == std::string_view::npos ? "" : digits.substr(at + type.name.size());
        if (!after.empty() && is_space(after[0]) && starts_like_ssh_digits(without_blanks(after)))
            start = std::min(start, at);
    }
    if (start == std::string_view::npos) return start;
    // Between the two keys stands the comment of the first, and perhaps the options of the second.
    const std::string_view between =
        start > first.digits.size() ? digits.substr(first.digits.size(), start - first.digits.size()) : "";
    const bool ends_in_blank = !between.empty() && is_space(between.back());
    const bool may_have_options = between.find_first_of("=,\"") != std::string_view::npos || has_part(between, "no-") ||
                                  has_part(between, "restrict") || has_part(between, "-authority") ||
                                  has_part(between, "-required");
    return may_have_options && ends_in_blank ? std::string_view::npos
                                             : static_cast<std::size_t>(digits.data() - line.data()) + start;
}

bool is_whole_ssh_key(ByteView blob) noexcept {
    const SshStrings strings = ssh_strings_in(blob);
    const SshKeyType* type = ssh_key_type_in(blob);
    return strings.rest.empty() && strings.count > (type != nullptr ? type->public_fields.size() : 1);
}

bool is_dropbear_key(ByteView blob) noexcept {
    const SshKeyType* type = ssh_key_type_in(blob);
    if (type == nullptr) return false;
    const SshStrings strings = ssh_strings_in(blob);
    // An Ed25519 key has no further field, but the private key in front of the public one.
    const bool has_pair = type->private_fields.back().form == SshField::Form::key_pair &&
                          strings.last_size == 2 * key_type_named(type->key_type)->octets;
    constexpr std::size_t shortest_secret = 16;
    return strings.rest.empty() &&
           (has_pair || (strings.count > 1 + type->public_fields.size() && strings.last_size >= shortest_secret));
}

bool starts_like_ssh_key(ByteView blob) noexcept {
    if (blob.size() < ssh_length_size || !as_text(blob).starts_with({"\0\0\0", 3})) return false;
    const std::string_view name = as_text(blob.subspan(ssh_length_size));
    return name.starts_with("ssh-") || name.starts_with("ecdsa") || name.starts_with("sk-");
}

std::string_view ssh_type_in(ByteView blob) noexcept {
    return starts_like_ssh_key(blob) ? as_text(blob).substr(ssh_length_size, blob[ssh_length_size - 1]) : "";
}

bool has_ssh_digits(std::string_view text) noexcept {
    constexpr std::string_view start = "AAAA";
    for (std::size_t at = text.find(start); at != std::string_view::npos; at = text.find(start, at + 1))
        if (at > 0 && is_space(text[at - 1]) && starts_like_ssh_digits(text.substr(at))) return true;
    return false;
}

bool has_open_ssh_quote(std::string_view line) noexcept {
    const std::string_view word = take_ssh_word(line);
    std::size_t quotes = 0;
    for (std::size_t at = 0; at < word.size(); ++at)
        quotes += word[at] == '"' && (at == 0 || word[at - 1] != '\\') ? 1 : 0;
    return quotes % 2 != 0;
}

}  // namespace pkixkey::io
