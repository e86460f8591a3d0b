#include "formats/scan/layer.hpp"

#include "formats/scan/binary_der_finder.hpp"

namespace pkixkey::io {

Layer::Layer(Scanner& scanner, Wrapping wrapping, Offset start, bool is_doubtful)
    : scanner(scanner),
      site_(std::make_shared<Site>(Site{wrapping, {start, start}, {start, start}, false, scanner.reading().layer})),
      line_(scanner.text().line_of(start)) {
    const auto source = [this](std::span<std::uint8_t> room) {
        const std::size_t size = decode(room);
        site_->whole.end = site_->body.end = end();
        this->scanner.text().pass(end());
        return size;
    };
    inner_ = search_text(source, scanner.reading().inside(site_, line_));
    if (is_doubtful) inner_ = without_lone_der(std::move(inner_));
}

std::optional<Find> Layer::next() {
    std::optional<Find> find = inner_->next();
    // The lines of a text in base64 are not those of the file.
    if (find && site_->wrapping == Wrapping::base64) find->block.line = line_;
    has_find_ |= find.has_value();
    if (!find) has_find_ ? scanner.take(site_->whole) : give_up();
    return find;
}

}  // namespace pkixkey::io
