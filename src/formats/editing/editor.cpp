#include "formats/editing/editor.hpp"

#include "formats/editing/spelling.hpp"
#include "formats/pem/boundary.hpp"

namespace pkixkey::io {
namespace {

/// A URL or a web form has other characters for the spaces of a label.
Edit label_edit(Text& text, Range boundary, std::string_view old_label, std::string_view label) {
    for (const std::string_view space : {" ", "%20", "%2520", "+"}) {
        const auto spelled = [space](std::string_view words) {
            std::string result;
            for (const char& c : words) result += c == ' ' ? space : std::string_view(&c, 1);
            return result;
        };
        const std::string old = spelled(old_label);
        if (const std::size_t at = text.part(boundary).rfind(old); at != std::string_view::npos)
            return {{boundary.begin + at, boundary.begin + at + old.size()}, SecretBytes(as_bytes(spelled(label)))};
    }
    cannot_write_back("its PEM label is spelt in an unusual way");
}

}  // namespace

Level& FileEditor::level_of(const Site& site) {
    const Site* layer = site.layer.get();
    if (const auto open = layers_.find(layer); open != layers_.end()) return *open->second.level;
    OpenLayer opened{site.layer, nullptr, 0};
    if (layer == nullptr) {
        opened.level = std::make_unique<Level>(SecretBytes(file_));
    } else {
        opened.level = std::make_unique<Level>(read_spelling(level_of(*layer).text(), *layer)->octets());
        opened.depth = layers_.at(layer->layer.get()).depth + 1;
    }
    return *layers_.emplace(layer, std::move(opened)).first->second.level;
}

void FileEditor::replace(const Site& site, ByteView octets, std::string_view label) {
    if (site.wrapping == Wrapping::none) cannot_write_back("it has no place of its own in the file");
    if (site.wrapping == Wrapping::verbatim) return add(site, {site.body, SecretBytes(octets)});
    if (site.wrapping == Wrapping::pem) return replace_pem(site, octets, label);
    add(site, read_spelling(level_of(site).text(), site)->respell(octets));
}

void FileEditor::replace_pem(const Site& site, ByteView octets, std::string_view label) {
    Text& text = level_of(site).text();
    const Edit body = read_spelling(text, site)->respell(octets);
    const std::optional<Boundary> begin = boundary_at(text, site.whole.begin, false),
                                  end = boundary_at(text, site.body.end, true);
    if (!begin || !end) cannot_write_back("its PEM boundaries are spelt in an unusual way");
    // The headers of an encrypted block describe its old ciphertext.
    if (const Range headers{begin->range.end, body.range.begin};
        text.part(headers).find("DEK-Info") != std::string_view::npos)
        add(site, {headers, SecretBytes(as_bytes(text.part({body.range.end, site.body.end})))});
    add(site, body);
    if (label.empty()) return;
    add(site, label_edit(text, begin->range, begin->label, label));
    add(site, label_edit(text, end->range, end->label, label));
}

void FileEditor::close(const OpenLayer& layer) {
    if (!layer.level->is_changed()) return;
    const std::unique_ptr<Spelling> spelling = read_spelling(level_of(*layer.site).text(), *layer.site);
    for (Edit& edit : spelling->carry(*layer.level)) add(*layer.site, std::move(edit));
}

SecretBytes FileEditor::finish() {
    std::vector<const OpenLayer*> layers;
    for (const auto& [site, layer] : layers_)
        if (site != nullptr) layers.push_back(&layer);
    std::ranges::sort(layers, std::greater(), &OpenLayer::depth);
    for (const OpenLayer* layer : layers) close(*layer);
    return level_of({}).changed_octets();
}

}  // namespace pkixkey::io
