// Searches a text in one pass. Every finder sees every place, apart from the octets of a key that has been found.
#pragma once

#include <map>
#include <vector>

#include "formats/scan/lead_search.hpp"
#include "formats/splitter.hpp"

namespace pkixkey::io {

class Scanner final : public Splitter {
public:
    /// The most layers of base64, hex or escapes that are searched.
    static constexpr unsigned most_layers = 8;

    /// Reads a text in which the finders have found nothing as one value; null if it is none.
    using LastReading = std::unique_ptr<Splitter> (*)(Text& text, const Reading& reading);

    /// Only with a last reading does it give what its finders have held back.
    Scanner(Reader::Source source, Reading reading, LastReading last_reading = nullptr);

    std::optional<Find> next() override;
    /// After the last find: whether the text had nothing besides its finds, white space and quotes.
    bool had_only_finds() { return stands_alone(position_); }

    // The rest is for the finders.

    Text& text() noexcept { return text_; }
    const Reading& reading() const noexcept { return reading_; }
    /// The end of what the last find has taken. No other find starts before it.
    Offset taken_until() const noexcept { return taken_until_; }

    /// The find comes out when the search has reached its start.
    void give(Find find);
    /// For a mention, such as a BEGIN line in a manual. It comes out only if the text has no find at all.
    void hold_back(Find find);
    /// The finds of a splitter come out next. It calls take() or let_go() before it ends.
    void open(std::unique_ptr<Splitter> splitter) noexcept { inner_ = std::move(splitter); }

    /// These octets are a key's own, and the search goes on after them.
    void take(Range range) noexcept;
    /// The same for octets further on.
    void take_later(Range range);
    /// A finder has read up to here and found nothing. The search goes on in as much of that as is still at hand.
    void let_go(Offset end) noexcept;

    /// Whether nothing but finds, white space and quotes stands before an offset.
    bool stands_alone(Offset offset);
    /// Counts octets that a finder has read without taking them. Past a limit the search ends with an error, so that
    /// its time grows in proportion to the text.
    void spend(std::size_t octets) noexcept { spent_ += octets; }

private:
    /// Goes on to the next lead, and asks its finders.
    void search();
    void ask(std::uint64_t matches);
    void move_to(Offset offset) noexcept;
    void try_last_reading();
    void finish();
    std::optional<Find> due_find();

    Text text_;
    Reading reading_;
    LastReading last_reading_;
    LeadSearch leads_;
    std::vector<std::unique_ptr<Finder>> finders_;

    Offset position_ = 0, taken_until_ = 0;
    /// The ends of the ranges of take_later(), by their starts.
    std::map<Offset, Offset> taken_later_;
    std::multimap<Offset, Find> finds_;
    std::vector<Find> held_back_;
    std::unique_ptr<Splitter> inner_;

    /// Up to here there are only finds and blanks.
    Offset alone_until_ = 0;
    bool has_other_text_ = false;
    bool has_find_ = false;
    bool has_tried_last_reading_ = false;
    bool has_ended_ = false;
    std::uint64_t spent_ = 0;
};

}  // namespace pkixkey::io
