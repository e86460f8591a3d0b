// A file is an archive, objects in binary, or text. All that is not one of the first two is searched as text.
#include "formats/archive.hpp"
#include "formats/binary.hpp"
#include "formats/container.hpp"
#include "formats/file_finding.hpp"
#include "formats/notation.hpp"
#include "formats/scan/binary_der_finder.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"
#include "formats/text/verbatim.hpp"
#include "formats/whole_digits.hpp"

namespace pkixkey::io {
namespace {

Find guess_of(Block block) {
    block.is_guess = true;
    return {std::move(block)};
}

class TextSearch final : public Splitter {
public:
    TextSearch(Reader::Source source, Reading reading) noexcept
        : file_(std::move(source)), reading_(std::move(reading)) {}

    std::optional<Find> next() override {
        if (!scanner_) {
            const Encoding encoding = encoding_of(head_of(file_));
            reading_.is_wide = encoding.unit > 1;
            scanner_.emplace(narrowed(file_, encoding), reading_);
        }
        return scanner_->next();
    }

private:
    Stream file_;
    Reading reading_;
    std::optional<Scanner> scanner_;
};

/// A binary file that starts with no object. If no key is found in it, it may be one value, such as a raw point.
class BinarySearch final : public Splitter {
public:
    BinarySearch(Stream& file, const Reading& reading, bool has_lines)
        : whole_(reading.limits),
          search_(std::make_unique<Scanner>(
              [this, &file](std::span<std::uint8_t> room) {
                  const std::size_t size = std::min(file.read(room), room.size());
                  whole_.append(room.first(size));
                  return size;
              },
              reading)),
          layer_(reading.layer),
          has_lines_(has_lines) {
        if (!has_lines) search_ = without_lone_der(std::move(search_));
    }

    std::optional<Find> next() override {
        std::optional<Find> find = search_->next();
        if (find && !has_lines_) find->block.line = 0;
        if (std::exchange(has_given_, true) || find) return find;
        const Range range{0, whole_.size()};
        Block block{.is_guess = true};
        whole_.finish(block);
        return Find{std::move(block), {Wrapping::verbatim, range, range, true, layer_}};
    }

private:
    ObjectBuffer whole_;
    std::unique_ptr<Splitter> search_;
    std::shared_ptr<const Site> layer_;
    bool has_lines_;
    bool has_given_ = false;
};

class FileSplitter final : public Splitter {
public:
    FileSplitter(Reader::Source source, Reading reading) noexcept
        : file_(std::move(source)), reading_(std::move(reading)) {}

    std::optional<Find> next() override {
        if (std::exchange(has_started_, true)) return objects_ ? objects_->next() : std::nullopt;
        const ByteView head = head_of(file_);
        if (std::optional<Block> archive = refuse_archive(head)) return guess_of(std::move(*archive));
        const Encoding encoding = encoding_of(head);
        if (encoding.is_binary()) {
            const bool has_lines = is_mostly_text(head);
            objects_ = starts_with_object(file_) ? split_binary(file_, reading_)
                                                 : std::make_unique<BinarySearch>(file_, reading_, has_lines);
            return objects_->next();
        }
        reading_.is_wide = encoding.unit > 1;
        auto scanner = std::make_unique<Scanner>(narrowed(file_, encoding), reading_, split_whole_digits);
        Scanner& text = *scanner;
        objects_ = std::move(scanner);
        if (std::optional<Find> first = text.next()) return first;
        return guess_of(refusal(is_blank(text.text()) ? empty_file() : no_object()));
    }

private:
    static bool is_blank(Text& text) {
        if (!text.has_start()) return false;
        Cursor cursor(text, 0);
        while (is_space(cursor.here())) cursor.advance();
        return cursor.here() == Text::end;
    }

    Stream file_;
    Reading reading_;
    std::unique_ptr<Splitter> objects_;
    bool has_started_ = false;
};

/// Gives the members of each container in its place, and names the notation of each binary key that has one.
class ContainerOpener final : public Splitter {
public:
    ContainerOpener(Reader::Source source, const Reading& reading)
        : file_(std::move(source), reading), reading_(reading) {}

    std::optional<Find> next() override {
        std::optional<Find> find = members_ ? members_->next() : std::nullopt;
        if (!find) {
            find = file_.next();
            members_ = find ? split_container(find->block, reading_) : nullptr;
            if (members_) find = members_->next();
        }
        if (find) name_notation(find->block);
        return find;
    }

private:
    FileSplitter file_;
    Reading reading_;
    std::unique_ptr<Splitter> members_;
};

}  // namespace

std::unique_ptr<Splitter> split_file(Reader::Source source, const Reading& reading) {
    return std::make_unique<ContainerOpener>(std::move(source), reading);
}

std::unique_ptr<Splitter> split_decoded_file(Reader::Source source, const Reading& reading) {
    return std::make_unique<FileSplitter>(std::move(source), reading);
}

std::unique_ptr<Splitter> search_text(Reader::Source source, const Reading& reading) {
    return std::make_unique<TextSearch>(std::move(source), reading);
}

}  // namespace pkixkey::io
