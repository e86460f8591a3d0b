// The table of finders. Each knows one way in which a key can stand in a text.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <string_view>

#include "formats/text/text.hpp"

namespace pkixkey::io {

class Scanner;

/// One to four characters at which a finder is asked. Each view lists what may stand in its place.
struct Lead {
    static constexpr std::size_t longest = 4;
    /// In place of a list: any character.
    static constexpr std::string_view any = "any";

    std::array<std::string_view, longest> places;

    constexpr std::size_t size() const noexcept {
        return static_cast<std::size_t>(
            std::ranges::count_if(places, [](std::string_view list) { return !list.empty(); }));
    }
};

/// A finder is made when one of its leads first occurs in a text, and lasts as long as that text is searched.
class Finder {
public:
    explicit Finder(Scanner& scanner) noexcept;
    Finder(const Finder&) = delete;
    Finder& operator=(const Finder&) = delete;
    virtual ~Finder() = default;

    /// Looks at a place where one of its leads may start, and tells the scanner what it finds.
    virtual void look(Offset at) = 0;

protected:
    Scanner& scanner;
    Text& text;
};

struct FinderEntry {
    std::span<const Lead> leads;
    std::unique_ptr<Finder> (*make)(Scanner& scanner);
    /// It is also asked at each word that is long and could be base64.
    bool looks_at_long_words = false;
};

template <class Kind>
std::unique_ptr<Finder> make_finder(Scanner& scanner) {
    return std::make_unique<Kind>(scanner);
}

std::span<const FinderEntry* const> finder_table() noexcept;

}  // namespace pkixkey::io
