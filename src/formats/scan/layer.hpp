// A text inside another, such as the base64 of a PEM file or JSON in a string. It is searched like a file.
#pragma once

#include "formats/scan/scanner.hpp"

namespace pkixkey::io {

class Layer : public Splitter {
public:
    /// What is doubtful may be binary data that only starts like a text.
    Layer(Scanner& scanner, Wrapping wrapping, Offset start, bool is_doubtful = false);

    std::optional<Find> next() final;

protected:
    /// Gives more of the inner text, as a Reader::Source does.
    virtual std::size_t decode(std::span<std::uint8_t> room) = 0;
    /// How far decode() has come in the outer text.
    virtual Offset end() const noexcept = 0;
    /// Called if the inner text held no key.
    virtual void give_up() { scanner.take({site_->whole.begin, end()}); }

    Scanner& scanner;

private:
    std::shared_ptr<Site> site_;
    std::size_t line_;
    std::unique_ptr<Splitter> inner_;
    bool has_find_ = false;
};

}  // namespace pkixkey::io
