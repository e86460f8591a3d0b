// A JSON file: a JWK, a JWK set, or a service's reply that has keys somewhere in it.
#include "core/report.hpp"
#include "formats/file_finding.hpp"
#include "formats/json/search.hpp"
#include "formats/key_numbers.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

Block bare_ed25519_block(std::string_view written) {
    const KeyType& curve = *key_type_named("Ed25519");
    const std::optional<SecretBytes> key = decode_base64(as_text(unescaped_json(written)));
    if (!key || key->size() != curve.octets)
        return refusal(fault(json_rule, "an Ed25519 key must be the base64 of {} octets", curve.octets));
    return {.bytes = public_der(curve.blank().add(Number::public_key, *key))};
}

/// The text stays in the buffer of its stream, which is not read again.
class JsonSplitter final : public Splitter {
public:
    JsonSplitter(std::vector<JsonFind> finds, const Reading& reading) : finds_(std::move(finds)), reading_(reading) {}

    std::optional<Block> next() override {
        for (;;) {
            if (std::optional<Block> block = inner_ ? inner_->next() : std::nullopt) {
                // An escaped line end in a string is none of the file.
                if (const JsonFind& find = finds_[taken_ - 1];
                    find.kind != JsonFind::Kind::pem && find.kind != JsonFind::Kind::lines)
                    block->line = find.line;
                return block;
            }
            if (taken_ == finds_.size()) return std::nullopt;
            inner_ = open(finds_[taken_++]);
        }
    }

private:
    std::unique_ptr<Splitter> open(const JsonFind& find) {
        if (find.finding) return only_block({.findings = {*find.finding}, .notation = jwk_notation.name});
        if (find.kind == JsonFind::Kind::jwk)
            return only_block(notation_block(jwk_notation, as_bytes(find.text), find.line, reading_.limits));
        if (find.kind == JsonFind::Kind::ed25519) return only_block(bare_ed25519_block(find.text));
        ByteView text = as_bytes(find.text);
        if (find.kind == JsonFind::Kind::notation) text = plain_ = unescaped_json(find.text);
        Reading inner = reading_.one_layer_down();
        inner.line = find.line;
        return split_file(memory_source(text), inner);
    }

    std::vector<JsonFind> finds_;
    std::size_t taken_ = 0;
    Reading reading_;
    SecretBytes plain_;
    std::unique_ptr<Splitter> inner_;
};

std::unique_ptr<Splitter> split_json(const FileStart& file, const Reading& reading) {
    constexpr unsigned most_layers = 3;
    if (file.verbatim == nullptr || reading.depth >= most_layers) return nullptr;
    const bool has_key = file.verbatim_head && may_have_json_key(as_text(*file.verbatim_head));
    // Without a head, all has arrived up to a PEM marker. Either way more of the file would not change the answer.
    const ByteView start = file.verbatim_head ? *file.verbatim_head : file.verbatim->peek();
    if (!has_key && !starts_like_json(as_text(start))) return nullptr;
    const std::string_view text = as_text(at_most(file.verbatim->peek(most_text_octets + 1), most_text_octets + 1));
    if (text.size() > most_text_octets) {
        // The reader of PEM has no such limit, and finds the JWKs between its blocks.
        if (!starts_like_json(text) || !speaks_of_jwk(text) || has_pem_marker(text)) return nullptr;
        return only_block({.findings = {fault(text_limit_rule, "the JSON has more than {} octets", most_text_octets)},
                           .notation = jwk_notation.name});
    }
    std::vector<JsonFind> finds = search_json(text, reading.line);
    return finds.empty() ? nullptr : std::make_unique<JsonSplitter>(std::move(finds), reading);
}

}  // namespace

extern const RuleList json_rules{&json_rule};
extern constexpr Format json_format{.split_file = split_json};

}  // namespace pkixkey::io
