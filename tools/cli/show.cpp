// Prints the decoded structure as a tree, or as JSON.
#include "escape.hpp"
#include "hex_rows.hpp"
#include "survey.hpp"

namespace pkixkey::cli {
namespace {

using Kind = Value::Kind;

bool is_container(Kind kind) noexcept {
    return kind == Kind::sequence || kind == Kind::choice || kind == Kind::list;
}

/// An INTEGER that any JSON reader holds exactly.
std::optional<std::int64_t> small_number(const Tree& value) noexcept {
    constexpr std::int64_t bound = std::int64_t{1} << 53;
    const std::optional<std::int64_t> number = value.number();
    return number && -bound < *number && *number < bound ? number : std::nullopt;
}

std::string names_of_bits(const Tree& value) {
    std::string names;
    for (const std::string_view name : value.bit_labels()) (names += names.empty() ? "" : ", ") += name;
    return names;
}

class TreePrinter {
public:
    explicit TreePrinter(bool shows_secrets) noexcept : shows_secrets_(shows_secrets) {}

    void append_tree(Buffer& out, const Tree& value, std::string_view name, std::size_t depth) const {
        out.append(2 * depth, ' ');
        append_coloured(out, name, Colour::cyan, standard_output().has_colour());
        const std::vector<Tree> children = value.children();
        if (children.empty()) append_leaf(out += ':', value, depth);
        out += '\n';
        for (std::size_t i = 0; i < children.size(); ++i) {
            std::string child_name(children[i].member_name());
            if (value.kind() == Kind::list) child_name = fmt::format("[{}]", i);
            append_tree(out, children[i], child_name.empty() ? children[i].type_name() : child_name, depth + 1);
        }
    }

    void append_leaf(Buffer& out, const Tree& value, std::size_t depth) const {
        const Kind kind = value.kind();
        const std::string_view label = value.label();
        const std::optional<std::int64_t> number = small_number(value);
        if (value.size() > 0)
            append(out, " ({} items, checked but too many to list)", value.size());
        else if (is_container(kind))
            out += " (empty)";
        else if (hides(value))
            append(out, " ({} octets hidden; --secrets shows them)", value.contents().size());
        else if (kind == Kind::null)
            out += " NULL";
        else if (kind == Kind::boolean)
            out += number == 0 ? " FALSE" : " TRUE";
        else if (const std::optional<std::string_view> text = value.text())
            append_printable(out += ' ', *text);
        else if (kind != Kind::oid && !number)
            append_octets(out, value, depth);
        else if (const std::string digits = number ? std::to_string(*number) : value.dotted(); label.empty())
            append(out, " {}", digits);
        else
            append(out, " {} ({})", label, digits);
    }

    static void append_octets(Buffer& out, const Tree& value, std::size_t depth) {
        constexpr std::size_t octets_per_line = 32;
        ByteView octets = value.contents();
        const bool is_integer = value.kind() == Kind::integer;
        if (is_integer && octets[0] >= 0x80) out += " negative, in two's complement:";
        if (is_integer && octets[0] == 0) octets = octets.subspan(1);
        if (const std::string names = names_of_bits(value); !names.empty()) append(out, " {};", names);
        if (!octets.empty() && octets.size() <= octets_per_line)
            append_hex(out += is_integer ? " 0x" : " ", octets);
        else
            append(out, " ({} octets)", octets.size());
        if (value.unused_bits() > 0) append(out, " ({} unused bits)", value.unused_bits());
        for (std::size_t at = 0; octets.size() > octets_per_line && at < octets.size(); at += octets_per_line)
            append_hex((out += '\n').append(2 * depth + 2, ' '),
                       octets.subspan(at, std::min(octets_per_line, octets.size() - at)));
    }

    void append_json_value(Buffer& out, const Tree& value) const {
        const std::vector<Tree> children = value.children();
        if (!is_container(value.kind()))
            return children.empty() ? append_json_leaf(out, value) : append_json_value(out, children[0]);
        if (children.empty() && value.size() > 0) return append(out, R"({{"items":{}}})", value.size());
        const bool is_list = value.kind() == Kind::list;
        out += is_list ? '[' : '{';
        for (std::size_t i = 0; i < children.size(); ++i) {
            if (i > 0) out += ',';
            // Members after an extension marker have no name.
            const std::string_view name = children[i].member_name();
            if (!is_list) append(out, R"("{}":)", name.empty() ? std::to_string(i) : std::string(name));
            append_json_value(out, children[i]);
        }
        out += is_list ? ']' : '}';
    }

    void append_json_leaf(Buffer& out, const Tree& value) const {
        const Kind kind = value.kind();
        const std::optional<std::int64_t> number = small_number(value);
        if (hides(value)) {
            out += R"("hidden")";
        } else if (kind == Kind::null) {
            out += "null";
        } else if (kind == Kind::boolean) {
            out += number == 0 ? "false" : "true";
        } else if (const std::optional<std::string_view> text = value.text()) {
            append_json(out += R"({"text":)", *text);
            out += '}';
        } else if (number) {
            append(out, "{}", *number);
        } else if (kind == Kind::oid) {
            append(out, R"({{"oid":"{}","name":)", value.dotted());
            append_json_or_null(out, value.label());
            out += '}';
        } else if (kind == Kind::bit_string) {
            append_hex(out += R"({"hex":")", value.contents());
            append(out, R"(","unused":{}}})", value.unused_bits());
        } else {
            append_hex(out += '"', value.contents());
            out += '"';
        }
    }

private:
    bool hides(const Tree& value) const noexcept { return !shows_secrets_ && value.is_secret(); }

    bool shows_secrets_;
};

class Show final : public Survey {
    void declare(Parser& parser) override {
        Survey::declare(parser);
        parser.flag("--secrets", shows_secrets_, "Print private keys too");
        parser.flag("--hex", shows_hex_, "Print the octets beside the schema's names, also of a damaged object");
        parser.examples(R"(  pkixkey show cert.pem
  pkixkey show --json --passin env:PASSWORD key.p8
  pkixkey show --hex damaged.der
  pkixkey show --secrets key.pem)");
    }

    bool lists_octets() const noexcept override { return shows_hex_; }

    void append_details(Buffer& out, const Verdict& found) const override {
        if (shows_hex_ && !is_json()) return append_hex_rows(out, found.octets, shows_secrets_);
        if (shows_hex_) append_json_hex_rows(out += ',', found.octets, shows_secrets_);
        if (is_json()) out += R"(,"value":)";
        if (!found.tree)
            out += is_json() ? "null" : "";
        else if (is_json())
            TreePrinter(shows_secrets_).append_json_value(out, *found.tree);
        else
            TreePrinter(shows_secrets_).append_tree(out, *found.tree, found.tree->type_name(), 1);
    }

    bool shows_secrets_ = false, shows_hex_ = false;
};

}  // namespace

std::unique_ptr<Command> make_show() {
    return std::make_unique<Show>();
}

}  // namespace pkixkey::cli
