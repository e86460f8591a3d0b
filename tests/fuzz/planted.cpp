#include "fuzz/planted.hpp"

#include <fmt/core.h>

#include "core/octets.hpp"
#include "der/outline.hpp"
#include "fuzz/expect.hpp"
#include "fuzz/random.hpp"
#include "pkixkey/convert.hpp"
#include "pkixkey/fuzz.hpp"
#include "support/notations.hpp"

namespace pkixkey::test {
namespace {

using namespace notations;
using Text = std::string;

class Choices {
public:
    explicit Choices(ByteView octets) noexcept : octets_(octets), random(fuzz::hash_of(octets)) {}

    std::size_t below(std::size_t bound) noexcept {
        if (octets_.empty()) return random.below(bound);
        const std::size_t choice = octets_[0] % bound;
        octets_ = octets_.subspan(1);
        return choice;
    }

    template <class T>
    T pick(std::initializer_list<T> list) {
        return std::data(list)[below(list.size())];
    }

    Text noise(std::size_t size) { return Text(as_text(random.bytes(size))); }

private:
    ByteView octets_;
    fuzz::Random random;
};

Text with(std::string_view text, std::string_view from, std::string_view to) {
    Text result;
    for (std::size_t at = text.find(from); at != Text::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

Text in_lines(std::string_view digits, std::size_t width, std::string_view line_end) {
    Text lines;
    for (std::size_t at = 0; at < digits.size(); at += width)
        lines.append(at > 0 ? line_end : "").append(digits.substr(at, width));
    return lines;
}

Text in_url(Text text) {
    for (const char c : std::string_view("%\n \"+,:={}"))
        text = with(text, Text(1, c), fmt::format("%{:02X}", static_cast<int>(c)));
    return text;
}

/// As a web server writes the body of a request.
Text in_log(const Text& text) {
    return '"' + with(with(text, "\\", "\\x5C"), "\"", "\\x22") + '"';
}

Text der_element(char tag, const Text& contents) {
    const std::size_t size = contents.size();
    const Text length = size < 128   ? Text{static_cast<char>(size)}
                        : size < 256 ? Text{'\x81', static_cast<char>(size)}
                                     : Text{'\x82', static_cast<char>(size >> 8), static_cast<char>(size)};
    return tag + length + contents;
}

/// A public key in each notation. An empty member is one that it cannot have.
struct Spellings {
    Text der, jwk, openssh, dkim = {}, xml = {}, cose = {};
};

Text written_as(const Text& der, std::string_view notation) {
    const Text text(as_text(convert({.bytes = SecretBytes(as_bytes(der))}, {.to = notation})->bytes));
    return text.substr(0, text.size() - 1);
}

/// With `is_faulty`, the modulus has the wrong number of zeros in front.
Spellings rsa_spellings(const Text& sound, bool is_faulty) {
    const der::Outline key(as_bytes(sound)), numbers(key[1].contents().subspan(1));
    const Text n(as_text(numbers[0].contents().subspan(1))), e(as_text(numbers[1].contents()));
    const Text integer = is_faulty ? n : '\0' + n;
    const Text pair = der_element('\x30', der_element('\2', integer) + der_element('\2', e));
    const Text der = der_element('\x30', Text(as_text(key[0].encoding())) + der_element('\3', '\0' + pair));
    return {der, R"({"kid":"}","kty":"RSA")" + jwk_member("n", is_faulty ? '\0' + n : n) + jwk_member("e", e) + '}',
            ssh_line(ssh_strings({"ssh-rsa", e, integer})), "v=DKIM1; k=rsa; p=" + padded_base64(der) + ';',
            is_faulty ? ""
                      : fmt::format("<RSAKeyValue><Modulus>{}</Modulus><Exponent>{}</Exponent></RSAKeyValue>",
                                    padded_base64(n), padded_base64(e))};
}

const std::vector<Spellings>& sound_keys() {
    static const std::vector<Spellings> keys = [] {
        std::vector<Spellings> made;
        for (const char* algorithm : {"rsaEncryption", "id-ecPublicKey", "id-Ed25519"})
            for (std::uint64_t seed = 0, count = 0; count < 2; ++seed) {
                const fuzz::Scope scope{{"P-256", "Ed25519"}, {algorithm}};
                const Text drawn(as_text(fuzz::generate("spki", seed, scope).value()));
                // Through a JWK, so that the key has its plainest form.
                const Result<Converted> jwk = convert({.bytes = SecretBytes(as_bytes(drawn))}, {.to = "jwk"});
                if (!jwk || !jwk.findings().empty()) continue;
                const Text der(as_text(convert(Reader(jwk->bytes).next().value(), {})->bytes));
                const bool is_rsa = algorithm[0] == 'r';
                if (is_rsa && der.size() != 294) continue;
                Spellings& key =
                    made.emplace_back(is_rsa ? rsa_spellings(der, false)
                                             : Spellings{der, written_as(der, "jwk"), written_as(der, "openssh")});
                if (der.size() == 44) key.dkim = "k=ed25519; p=" + padded_base64(der.substr(12));
                if (der.size() == 91)
                    key.cose =
                        "\xa5\1\2\3\x26\x20\1\x21\x58\x20" + der.substr(27, 32) + "\x22\x58\x20" + der.substr(59);
                ++count;
            }
        return made;
    }();
    return keys;
}

/// A key as text. It may be put into a string if it is one line.
struct Wrapped {
    Text text;
    bool needs_own_lines = false;
};

class Planter {
public:
    Planter(ByteView choices, bool has_faulty_keys) : choices_(choices), has_faulty_keys_(has_faulty_keys) {}

    PlantedDocument plant() {
        line_end_ = choices_.pick({"\n", "\n", "\r\n"});
        for (std::size_t left = 1 + choices_.below(5); left > 0; --left) {
            for (std::size_t lines = choices_.below(3); lines > 0; --lines) add(other_line() + '\n');
            plant_key();
        }
        if (choices_.below(2) == 0) add(other_line());
        return std::move(document_);
    }

private:
    void add(const Text& text) { document_.text += with(text, "\n", line_end_); }

    void plant_key() {
        const Spellings& sound = sound_keys()[choices_.below(sound_keys().size())];
        const bool is_faulty = has_faulty_keys_ && !sound.xml.empty() && choices_.below(2) == 0;
        Wrapped wrapped = wrap(is_faulty ? rsa_spellings(sound.der, true) : sound);
        const std::size_t layers = choices_.pick({0U, 0U, 0U, 1U, 1U, 2U, 3U});
        for (std::size_t layer = 0; layer < layers; ++layer)
            wrapped = in_base64(choices_.pick({"", "", "Bag Attributes\n    friendlyName: cl\xc3\xa9\n"}) +
                                wrapped.text + choices_.pick({"", "\n"}));
        const auto [before, after] =
            wrapped.needs_own_lines
                ? choices_.pick<std::pair<Text, Text>>({{"", ""}, {"key: |\n", ""}, {"<Key>\n", "\n</Key>"}})
                : choices_.pick<std::pair<Text, Text>>({{"", ""},
                                                        {"  - ", ""},
                                                        {"SERVICE_KEY=", ""},
                                                        {"tls.key: '", "'"},
                                                        {"<ds:Value>", "</ds:Value><Id>7</Id>"},
                                                        {"12:00:01 INFO got ", " from a client"},
                                                        {"const key = `", "`;"}});
        add(before);
        const auto line = static_cast<std::size_t>(std::ranges::count(document_.text, '\n')) + 1;
        const std::size_t begin = document_.text.size();
        add(wrapped.text);
        document_.keys.push_back({{sound.der.begin(), sound.der.end()}, line, begin, document_.text.size(), is_faulty});
        // Nothing else tells the end of wrapped base64 from the start of more.
        const bool may_be_first_line = layers > 0 && wrapped.text.size() <= 1024 && !wrapped.text.ends_with('=');
        const bool may_go_on = after.empty() && (may_be_first_line || wrapped.text.find('\n') != Text::npos);
        add(after + (may_go_on ? "\n\n" : "\n"));
    }

    Wrapped wrap(const Spellings& key) {
        const auto as_string = [](const Text& text) {
            return '"' + with(with(with(with(text, "\\", "\\\\"), "\"", "\\\""), "\n", "\\n"), "/", "\\/") + '"';
        };
        const Text pem =
            "-----BEGIN PUBLIC KEY-----\n" + in_lines(padded_base64(key.der), 64, "\n") + "\n-----END PUBLIC KEY-----";
        switch (choices_.below(14)) {
            case 0:
                return {pem, true};
            case 1: {
                const Text mark =
                    choices_.pick({"# ", "// ", "//", " * ", "-- ", "; ", "> ", "    ", "12:00:01 app | "});
                return {mark + with(pem, "\n", '\n' + mark), true};
            }
            case 2:
                return {
                    choices_.pick({as_string(pem), as_string(pem), in_log(as_string(pem)), with(pem, "\n", "#012")})};
            case 3: {
                const Text once = in_url(choices_.pick({pem, pem, key.jwk, key.openssh}));
                return {choices_.pick({once, in_url(once)})};
            }
            case 4:
                return {key.jwk};
            case 5:
                return {with(key.jwk, ",", ",\n  "), true};
            case 6:
                return {choices_.pick({as_string(key.jwk), as_string(as_string(key.jwk)), in_log(key.jwk),
                                       '"' + with(key.jwk, "\"", "&quot;") + '"',
                                       '"' + with(key.jwk, "\"", "\"\"") + '"'})};
            case 7:
                return {choices_.pick({"", "restrict,command=\"a #1\" ", "host.example "}) +
                            with(key.openssh, " ", choices_.pick({" ", "\t", "  "})) +
                            choices_.pick({"", " me@home", " ----END"}),
                        true};
            case 8:
                return {choices_.pick({key.openssh, as_string(key.openssh + " me\n")})};
            case 9:
                if (!key.dkim.empty()) return {choices_.pick({key.dkim, '"' + in_lines(key.dkim, 255, "\" \"") + '"'})};
                return {base64url(key.cose)};
            case 10:
                if (!key.xml.empty()) return {key.xml};
                [[fallthrough]];
            default:
                return in_base64(key.der);
        }
    }

    Wrapped in_base64(const Text& octets) {
        switch (choices_.below(5)) {
            case 0:
                return {base64url(octets)};
            case 1:
                return {in_lines(padded_base64(octets), choices_.pick({64U, 76U}), choices_.pick({"\n", "\n  "})),
                        true};
            default:
                return {padded_base64(octets)};
        }
    }

    /// Text that looks a little like a key.
    Text other_line() {
        const Text noise = choices_.noise(choices_.pick({16U, 32U, 48U, 64U, 300U}));
        return choices_.pick<Text>({
            "The quick answer is in the next section",
            "MAX_UPLOAD_SIZE_IN_MEGABYTES_PER_USER=10",
            "TOKEN=" + padded_base64(noise),
            "session: " + base64url(R"({"alg":"none"})") + '.' +
                base64url(R"({"sub":"a user of the service, with a long name"})") + '.' + base64url(noise),
            "<img src=\"data:image/png;base64," + padded_base64("\x89PNG\r\n\x1a\n" + noise) + "\">",
            "A key starts with `-----BEGIN RSA PRIVATE KEY-----`, and ends with `-----END RSA PRIVATE KEY-----`.",
            "Paste a line such as ssh-rsa AAAAB3NzaC1yc2EAAAADAQAB... here, or MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8A...",
            "A record has the form \"v=DKIM1; k=rsa; p=KEY\".",
            R"(policy = {"kty": "EC", "key_size": 256, "exportable": True})",
            "if (ready) { count--; } // ---------- end ----------",
            "# " + sound_keys().back().openssh,
            "",
        });
    }

    Choices choices_;
    bool has_faulty_keys_;
    const char* line_end_ = "\n";
    PlantedDocument document_;
};

}  // namespace

PlantedDocument plant_keys(ByteView choices, bool has_faulty_keys) {
    return Planter(choices, has_faulty_keys).plant();
}

void run_planted(ByteView choices) {
    const PlantedDocument document = plant_keys(choices);
    ByteView left = as_bytes(document.text);
    const std::size_t piece = choices.size() % 2 == 0 ? SIZE_MAX : 1 + choices.size() % 61;
    Reader reader([&](std::span<std::uint8_t> room) {
        const ByteView part = at_most(left, std::min(room.size(), piece));
        left = left.subspan(part.size());
        return static_cast<std::size_t>(std::ranges::copy(part, room.begin()).out - room.begin());
    });
    const auto demand = [&](bool holds, std::string_view what, std::size_t line, std::span<const Finding> findings) {
        if (!holds) throw Violation(fmt::format("{} on line {}{}\n{}", what, line, describe(findings), document.text));
    };
    for (const PlantedKey& planted : document.keys) {
        const std::optional<Block> block = reader.next();
        demand(block && block->line == planted.line && !block->is_guess, "a key is found", planted.line,
               block ? block->findings : std::vector<Finding>());
        const Result<Value> found = check(block.value()).result;
        demand(found && found.findings().empty() && found->encode() == planted.key, "the key is whole", planted.line,
               found.findings());
    }
    const std::optional<Block> more = reader.next();
    demand(!more, "nothing else is found", more ? more->line : 0, {});
}

}  // namespace pkixkey::test
