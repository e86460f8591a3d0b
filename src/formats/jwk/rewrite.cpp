#include "formats/jwk/rewrite.hpp"

#include "core/failure.hpp"
#include "formats/json/json.hpp"
#include "formats/jwk/key_types.hpp"

namespace pkixkey::io {
namespace {

bool is_secret_member(const Json& member) {
    return is_secret_jwk_member(as_text(unescaped_json(member.name)));
}

class JwkEditor {
public:
    explicit JwkEditor(std::string_view text) noexcept : text_(text) {}

    /// A number that the old JWK leaves out, as one with d alone does, stays out.
    void replace_numbers(const Json& old, const Json& fresh) {
        for (const Json& member : fresh.children) {
            const Json* was = old.find(member.name);
            // A key service has its own names for some types and curves.
            if (was == nullptr || member.has_name("kty") || member.has_name("crv")) continue;
            for (std::size_t index = 0; index < std::min(was->children.size(), member.children.size()); ++index)
                replace_numbers(was->children[index], member.children[index]);
            if (member.kind == Json::Kind::string && as_text(unescaped_json(was->text)) != member.text)
                edits.push_back({{offset_of(was->text.data()), offset_of(was->text.data()) + was->text.size()},
                                 SecretBytes(as_bytes(member.text))});
        }
    }

    /// Each goes with the comma before it, or with the one after it if it comes first.
    void remove_secrets(const Json& old) {
        bool follows_kept = false;
        for (std::size_t index = 0; index < old.children.size(); ++index) {
            const Json& member = old.children[index];
            if (!is_secret_member(member)) {
                follows_kept = true;
            } else if (follows_kept) {
                edits.push_back({{end_of(old.children[index - 1]), end_of(member)}, {}});
            } else {
                edits.push_back(
                    {{offset_of(member.name.data()) - 1, offset_of(old.children.at(index + 1).name.data()) - 1}, {}});
            }
        }
    }

    std::vector<Edit> edits;

private:
    Offset offset_of(const char* place) const noexcept { return static_cast<Offset>(place - text_.data()); }
    Offset end_of(const Json& value) const noexcept {
        return offset_of(value.text.data()) + value.text.size() + (value.kind == Json::Kind::string ? 1 : 0);
    }

    std::string_view text_;
};

}  // namespace

std::optional<Rewriting> rewrite_jwk(ByteView written, const Value& value) {
    const Result<SecretBytes> text = jwk_notation.write(value);
    throw_if_out_of_memory(text.findings());
    if (!text) return std::nullopt;
    std::size_t allowance = 2 * most_json_values;
    const Json old = parse_json(as_text(written), allowance).root, fresh = parse_json(as_text(*text), allowance).root;
    JwkEditor editor(as_text(written));
    editor.replace_numbers(old, fresh);
    if (std::ranges::none_of(fresh.children, is_secret_member)) editor.remove_secrets(old);
    return Rewriting{.edits = std::move(editor.edits)};
}

}  // namespace pkixkey::io
