#include "der/ber_to_der.hpp"

#include <algorithm>
#include <bit>

#include "der/work_limit.hpp"

namespace pkixkey::der {
namespace {

using enum Severity;
constexpr Rule cut_short{"der.cut-short", error, "X.690 8.1.1", "Every element is as long as it says."};
constexpr Rule left_over{"der.left-over", error, "X.690 8.1.1", "Nothing follows the end of a value."};
constexpr Rule bad_tag{"der.tag", error, "X.690 8.1.2", "A tag is in its shortest form, and fits its type."};
constexpr Rule bad_length{"der.length", error, "X.690 8.1.3, 10.1", "A length is definite and in its shortest form."};
constexpr Rule constructed_string{"der.constructed-string", error, "X.690 10.2", "A string is in one piece."};
constexpr Rule bad_boolean{"der.boolean", error, "X.690 8.2, 11.1", "A BOOLEAN is the octet 00 or FF."};
constexpr Rule bad_integer{"der.integer", error, "X.690 8.3", "An INTEGER is neither empty nor padded."};
constexpr Rule bad_bits{"der.bit-string", error, "X.690 8.6, 11.2",
                        "A BIT STRING has at most 7 unused bits, all zero."};
constexpr Rule bad_null{"der.null", error, "X.690 8.8", "A NULL is empty."};
constexpr Rule bad_oid{"der.oid", error, "X.690 8.19", "Each arc of an OID is complete and not padded."};
constexpr Rule bad_time{"der.time", error, "X.690 11.7, 11.8", "A time is a date that exists, with seconds, in UTC."};
constexpr Rule set_order{"der.set-order", error, "X.690 10.3, 11.6", "The members of a SET are sorted."};
constexpr Rule allowed_ber{"der.ber", warning, "X.690 10", "Input that may be BER is better written as DER."};
constexpr Rule nesting{"limit.nesting", error, "pkixkey limits", "Values are nested at most 32 deep."};

// Inside an element above `largest_copied` octets, members of these sizes are first tested with is_der() and copied.
// Their own members are not tested again, so the work stays linear. For smaller members the test would save no time.
constexpr std::size_t smallest_copied = 16, largest_copied = 4096;

// For the work limit: moving, copying or sorting this many octets counts as one element.
constexpr std::size_t moved_per_element = 2048, copied_per_element = 128, sorted_per_element = 64;

bool is_string(Tag tag) noexcept {
    return tag == tag::bit_string || tag == tag::octet_string || tag == 7 || tag == 12 ||
           (tag >= 18 && tag <= 30 && tag != 29);
}

/// A Place that is worked out only if the finding gets listed, since its path takes a walk from the start of the input.
struct Spot {
    const GateSettings& settings;
    ByteView input;
    std::size_t at;

    operator Place() const {
        const auto& [offset, path] = settings.start;
        return {offset + at, settings.path_at ? settings.path_at(input, at) : path};
    }
};

class Normalizer {
public:
    Normalizer(ByteView input, const GateSettings& settings) : input_(input), settings_(settings) {}

    std::optional<Gated> run() {
        // Growing by steps would take twice the memory. A definite length can be longer than an indefinite one.
        constexpr std::size_t longer_lengths = 256;
        out().reserve(input_.size() + longer_lengths);
        result_.input_size = input_.size();
        if (!element(input_.size(), settings_.levels)) return std::nullopt;
        if (valid_ && is_padding(input_.subspan(at_)) && settings_.start.offset == 0) {
            // Unlike any other repair, this one leaves signed bytes as they are.
            fail(left_over, at_,
                 fmt::format("{} octet(s) of padding follow the end of the value; {}", input_.size() - at_,
                             repair_hint));
        } else if (at_ < input_.size()) {
            fail(left_over, at_, fmt::format("{} octet(s) follow the end of the value", input_.size() - at_));
        }
        return valid_ ? std::optional(std::move(result_)) : std::nullopt;
    }

    bool implicit(Tag universal, const Element& found) {
        const Header header = read_header(input_);
        at_ = header.size;
        implicit_tag_ = found.tag;
        if (!found.constructed()) {
            primitive(universal, 0, found.contents());
        } else {
            constructed_contents(universal, 0, header, input_.size(), settings_.levels + 1);
        }
        return valid_;
    }

    void not_der(const Rule& rule, std::size_t at, std::string_view message) {
        ++settings_.report.ber_forms;
        if (!settings_.ber) {
            settings_.report.mendable(rule, place(at), "{}", message);
        } else if (!std::exchange(warned_, true)) {
            settings_.report.mendable(allowed_ber, place(at), "this is BER and not DER: {}", message);
        }
    }

private:
    Spot place(std::size_t at) const noexcept { return {settings_, input_, at}; }

    bool fail(const Rule& rule, std::size_t at, std::string_view message) {
        settings_.report(rule, place(at), "{}", message);
        return valid_ = false;
    }

    std::string name(Tag tag) const { return settings_.discreet && !is_universal(tag) ? "element" : tag_name(tag); }

    std::optional<Header> header(std::size_t limit) {
        if (!spend(settings_.report, 1)) {
            valid_ = false;
            return std::nullopt;
        }
        const std::size_t start = at_;
        const Header found = read_header(input_.subspan(start, limit - start));
        if (found.fault == Header::Fault::cut_short) {
            fail(cut_short, start, "the data ends where a tag and a length must follow");
        } else if (found.fault == Header::Fault::bad_tag || (found.fault == Header::Fault::none && found.tag == 0)) {
            fail(bad_tag, start, "the tag is zero, too large, or longer than its number needs");
        } else if (found.fault == Header::Fault::bad_length || (found.indefinite && !found.constructed)) {
            fail(bad_length, start, "the length is not one that this element can have, even in BER");
        } else if (found.length > limit - start - found.size) {
            fail(cut_short, start,
                 settings_.discreet ? "an element claims more octets than remain"
                                    : fmt::format("the {} claims {} octets but only {} remain", name(found.tag),
                                                  found.length, limit - start - found.size));
        } else {
            if (found.indefinite || !found.shortest_length)
                not_der(bad_length, start,
                        fmt::format("the length of the {} is {}, but DER requires the shortest definite form",
                                    name(found.tag), found.indefinite ? "indefinite" : "padded"));
            at_ += found.size;
            return found;
        }
        return std::nullopt;
    }

    /// Calls `each` with the limit of the contents until they end.
    template <class Each>
    bool for_each_inside(const Header& outer, std::size_t limit, unsigned levels, Each each) {
        if (levels == 0)
            return fail(nesting, at_,
                        fmt::format("values are nested more than {} deep", settings_.report.limit(&Limits::nesting)));
        if (!outer.indefinite) limit = at_ + outer.length;
        while (outer.indefinite || at_ < limit) {
            if (outer.indefinite && limit - at_ >= 2 && input_[at_] == 0 && input_[at_ + 1] == 0) {
                at_ += 2;
                break;
            }
            if (!each(limit)) return false;
        }
        return true;
    }

    bool element(std::size_t limit, unsigned levels) {
        const std::size_t start = at_, out_start = out().size(), first_offset = result_.offsets.size();
        const std::optional<Header> found = header(limit);
        if (!found) return false;
        remember(start);
        remember(at_);
        if (found->constructed) {
            if (!constructed_contents(found->tag, start, *found, limit, levels)) return false;
        } else {
            primitive(found->tag, start, input_.subspan(at_, found->length));
            at_ += found->length;
        }
        // Putting the header in front moves the contents.
        if (!spend(settings_.report, (out().size() - out_start) / moved_per_element)) return valid_ = false;
        const std::size_t added = insert_header(out_start, found->tag, found->constructed && !is_string(found->tag));
        for (std::size_t entry = first_offset + 1; entry < result_.offsets.size(); ++entry)
            result_.offsets[entry].first += static_cast<std::uint32_t>(added);
        return true;
    }

    /// Takes an element such as a CRL entry the quick way, if it is DER.
    bool copy_der(std::size_t limit, unsigned levels) {
        const Header found = read_header(input_.subspan(at_, limit - at_));
        if (found.fault != Header::Fault::none || found.length < smallest_copied || found.length > largest_copied ||
            found.length > limit - at_ - found.size)
            return false;
        const ByteView encoding = input_.subspan(at_, found.size + found.length);
        if (!is_der(encoding, levels)) return false;
        copied_ += encoding.size();
        if (!spend(settings_.report, copied_ / copied_per_element)) return false;
        copied_ %= copied_per_element;
        remember(at_);
        out().insert(out().end(), encoding.begin(), encoding.end());
        at_ += encoding.size();
        return true;
    }

    bool constructed_contents(Tag tag, std::size_t start, const Header& outer, std::size_t limit, unsigned levels) {
        const std::size_t out_start = out().size();
        if (is_string(tag)) {
            not_der(constructed_string, start,
                    fmt::format("the {} is in pieces, but DER requires one{}", name(tag), implicit_hint(start)));
            if (tag == tag::bit_string) out().push_back(0);
            if (!pieces(tag, out_start, outer, limit, levels)) return false;
            if (is_time(tag) && !is_der_time(tag, ByteView(out()).subspan(out_start))) mend_time(tag, start, out_start);
            return true;
        }
        if (is_universal(tag) && !is_structure(tag))
            return fail(
                bad_tag, start,
                fmt::format("the {} is marked as constructed, which it cannot be{}", name(tag), implicit_hint(start)));
        const bool is_large = outer.indefinite ? limit - at_ > largest_copied : outer.length > largest_copied;
        const auto each = [&](std::size_t end) {
            return (is_large && copy_der(end, levels - 1)) || element(end, levels - 1);
        };
        if (!for_each_inside(outer, limit, levels, each)) return false;
        if (tag == tag::set && valid_) sort_set(start, out_start);
        return true;
    }

    bool pieces(Tag tag, std::size_t out_start, const Header& outer, std::size_t limit, unsigned levels) {
        return for_each_inside(outer, limit, levels, [&](std::size_t end) {
            const std::size_t start = at_;
            const std::optional<Header> piece = header(end);
            if (!piece) return false;
            if (piece->tag != (tag == tag::bit_string ? tag : tag::octet_string))
                return fail(constructed_string, start, fmt::format("a piece of the {} has another type", name(tag)));
            if (piece->constructed) return pieces(tag, out_start, *piece, end, levels - 1);
            if (tag == tag::bit_string && out()[out_start] != 0)
                return fail(bad_bits, start, "only the last piece of a BIT STRING may have unused bits");
            const std::size_t piece_start = out().size();
            primitive(piece->tag, start, input_.subspan(at_, piece->length));
            at_ += piece->length;
            if (tag == tag::bit_string && valid_) {
                out()[out_start] = out()[piece_start];
                out().erase(out().begin() + static_cast<std::ptrdiff_t>(piece_start));
            }
            return true;
        });
    }

    void primitive(Tag tag, std::size_t start, ByteView contents) {
        out().insert(out().end(), contents.begin(), contents.end());
        if (is_der_primitive(tag, contents)) return;
        if (tag == tag::boolean && contents.size() == 1) {
            not_der(bad_boolean, start, "TRUE is written as another octet than FF, which DER requires");
            out().back() = 0xff;
        } else if (tag == tag::bit_string && contents.size() > 1 && contents[0] < 8) {
            not_der(bad_bits, start, "the unused bits of the BIT STRING are set, but DER requires zeros");
            out().back() &= static_cast<std::uint8_t>(0xff << contents[0]);
        } else if (is_time(tag)) {
            mend_time(tag, start, out().size() - contents.size());
        } else if (tag == tag::boolean) {
            fail(bad_boolean, start, "a BOOLEAN must have exactly one octet");
        } else if (tag == tag::bit_string) {
            fail(bad_bits, start,
                 "a BIT STRING must start with its count of unused bits: 0 to 7, and 0 if it is empty");
        } else if (tag == tag::integer && !contents.empty() && implicit_tag_ == 0) {
            padded_integer(start, contents);
        } else if (tag == tag::integer || tag == tag::enumerated) {
            fail(bad_integer, start,
                 contents.empty() ? "the INTEGER is empty but must have at least one octet"
                                  : "the INTEGER starts with a needless 00 or FF octet, which must be left out");
        } else if (tag == tag::null) {
            fail(bad_null, start, "the NULL has contents but must be empty");
        } else if (is_structure(tag)) {
            fail(bad_tag, start, fmt::format("the {} is marked as primitive, which it cannot be", name(tag)));
        } else {
            fail(bad_oid, start,
                 contents.empty() || contents.back() >= 0x80
                     ? "the OID is empty or ends in the middle of an arc"
                     : "an arc of the OID starts with a needless 80 octet, which must be left out");
        }
    }

    void padded_integer(std::size_t start, ByteView contents) {
        if (settings_.report.takes_padded_integers) return;
        valid_ = false;
        if (contents[0] == 0) {
            settings_.report.mendable(bad_integer, place(start),
                                      "the INTEGER starts with a needless 00 octet, which must be left out");
        } else {
            fail(bad_integer, start,
                 fmt::format("the INTEGER starts with a needless FF octet, which must be left out{}",
                             settings_.report.is_signed ? ""
                                                        : "; if it is r, s or a modulus, it lacks its leading 00, and "
                                                          "`pkixkey convert --repair` mends this"));
        }
    }

    /// Reports a time that is not DER, which the output has from `out_start` on. If it is BER, it becomes DER there.
    void mend_time(Tag tag, std::size_t start, std::size_t out_start) {
        const std::optional<std::string> der = time_as_der(tag, ByteView(out()).subspan(out_start));
        const std::string_view form = tag == tag::utc_time
                                          ? "YYMMDDHHMMSSZ"
                                          : "YYYYMMDDHHMMSSZ, with any fraction of a second as .5 and not as .50 or ,5";
        if (!der) {
            fail(bad_time, start,
                 fmt::format("the {} must be a date and time that exist, in the form {}", name(tag), form));
            return;
        }
        const std::string message = fmt::format("the {} is not in the form that DER requires: {}", name(tag), form);
        if (implicit_tag_ != 0) {
            // asn1c reads this element from the input, and would write it back as it is.
            fail(bad_time, start, message);
            return;
        }
        not_der(bad_time, start, message);
        out().resize(out_start);
        out().insert(out().end(), der->begin(), der->end());
    }

    /// A constructed element under an IMPLICIT tag was most likely meant as an EXPLICIT one.
    std::string implicit_hint(std::size_t start) const {
        if (implicit_tag_ < tag::long_form || start != 0) return {};
        return fmt::format("; its tag {} is IMPLICIT, so it replaces the tag of the value and does not wrap it",
                           tag_name(implicit_tag_));
    }

    void sort_set(std::size_t start, std::size_t out_start) {
        const std::span<std::uint8_t> written = std::span(out()).subspan(out_start);
        if (is_der_set(written)) return;
        not_der(set_order, start, "the members of the SET are not sorted, which DER requires");
        if (!spend(settings_.report, written.size() / sorted_per_element)) valid_ = false;
        if (!valid_) return;
        const WipedBytes unsorted(written.begin(), written.end());
        std::vector<ByteView> elements;
        for (const std::uint8_t* at = unsorted.data(); at != unsorted.data() + unsorted.size();
             at += elements.back().size())
            elements.push_back(gated_element(at).encoding());
        std::ranges::sort(elements, precedes);
        auto to = written.begin();
        for (const ByteView sorted : elements) to = std::ranges::copy(sorted, to).out;
    }

    std::size_t insert_header(std::size_t position, Tag tag, bool constructed) {
        std::array<std::uint8_t, 16> octets{static_cast<std::uint8_t>(tag | (constructed ? tag::constructed_bit : 0))};
        std::size_t size = 1;
        for (int shift = 22; tag > 0xff && shift >= 8; shift -= 7)
            if (tag >> shift != 0)
                octets[size++] = static_cast<std::uint8_t>((tag >> shift & 0x7f) | (shift > 8 ? 0x80 : 0));
        const std::size_t length = out().size() - position;
        const std::size_t length_octets =
            length < 0x80 ? 1 : (static_cast<std::size_t>(std::bit_width(length)) + 7) / 8;
        if (length >= 0x80) octets[size++] = static_cast<std::uint8_t>(0x80 | length_octets);
        for (std::size_t left = length_octets; left > 0; --left)
            octets[size++] = static_cast<std::uint8_t>(length >> 8 * (left - 1));
        out().insert(out().begin() + static_cast<std::ptrdiff_t>(position), octets.data(), octets.data() + size);
        return size;
    }

    void remember(std::size_t input_offset) {
        // Past this many, in a huge CRL, offsets count on from the last one known.
        constexpr std::size_t most_offsets = std::size_t{1} << 20;
        if (result_.offsets.size() < most_offsets) result_.offsets.emplace_back(out().size(), input_offset);
    }

    WipedBytes& out() noexcept { return result_.der; }

    ByteView input_;
    const GateSettings& settings_;
    std::size_t at_ = 0;
    std::size_t copied_ = 0;  ///< octets that are not yet counted as work
    Tag implicit_tag_ = 0;    ///< of the whole input, in implicit()
    Gated result_;
    bool valid_ = true;
    bool warned_ = false;
};

}  // namespace

extern const RuleList gate_rules{&cut_short,   &left_over,   &bad_tag,     &bad_length, &constructed_string,
                                 &bad_boolean, &bad_integer, &bad_bits,    &bad_null,   &bad_oid,
                                 &bad_time,    &set_order,   &allowed_ber, &nesting};

std::size_t Gated::input_offset(std::size_t offset) const noexcept {
    const auto known =
        std::ranges::upper_bound(offsets, offset, {}, [](auto entry) -> std::size_t { return entry.first; }) - 1;
    // DER can be the longer form: an empty BIT STRING in pieces gains an octet.
    return std::min(known->second + (offset - known->first), input_size - 1);
}

std::optional<Gated> to_der(ByteView input, const GateSettings& settings) {
    return Normalizer(input, settings).run();
}

bool check_implicit(Tag universal, const Element& element, const GateSettings& settings) {
    return Normalizer(element.encoding(), settings).implicit(universal, element);
}

void report_unsorted_set(const GateSettings& settings) {
    Normalizer({}, settings).not_der(set_order, 0, "the members of the SET OF are not sorted, which DER requires");
}

}  // namespace pkixkey::der
