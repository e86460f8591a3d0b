// The inventory as a report: the totals, and then what needs action.
#include <algorithm>
#include <map>
#include <set>

#include "escape.hpp"
#include "findings.hpp"
#include "inventory/reports.hpp"

namespace pkixkey::cli::inventory {
namespace {

constexpr std::size_t most_places_shown = 10;

std::string so_many(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void append_totals(Buffer& out, const Keys& keys, const SearchCounts& counts, std::size_t keyless) {
    std::size_t places = 0;
    for (const Key& key : keys.all()) places += key.places.size();
    append(out, "{} in {}; {} searched", so_many(keys.all().size(), "key"), so_many(places, "place"),
           so_many(counts.searched, "file"));
    if (keyless > 0) append(out, "; {} gave no key", so_many(keyless, "object"));
    if (counts.skipped > 0) append(out, "; {} skipped", counts.skipped);
    if (counts.excluded > 0) append(out, "; {} excluded", counts.excluded);
    if (counts.unreadable > 0) append(out, "; {} could not be read", counts.unreadable);
    out += '\n';
}

void append_kinds(Buffer& out, const Keys& keys) {
    struct Row {
        const Key* first = nullptr;
        std::size_t keys = 0, private_keys = 0;
    };
    std::map<std::tuple<std::string_view, unsigned, std::string_view>, Row> rows;
    std::size_t post_quantum = 0;
    for (const Key& key : keys.all()) {
        Row& row = rows.try_emplace({key.algorithm, key.bits.value_or(0), key.curve}, Row{&key}).first->second;
        ++row.keys;
        row.private_keys += key.has_private_key() ? 1 : 0;
        post_quantum += key.is_post_quantum ? 1 : 0;
    }
    append(out, "\n{:>8} {:>8}  algorithm and size\n", "keys", "private");
    for (const auto& [order, row] : rows)
        append(out, "{:>8} {:>8}  {}{}\n", row.keys, row.private_keys, row.first->kind(),
               row.first->is_post_quantum ? " (post-quantum)" : "");
    append(out, "\nPost-quantum: {} of {} ({}%)\n", post_quantum, so_many(keys.all().size(), "key"),
           100 * post_quantum / keys.all().size());
}

void append_place(Buffer& out, const Place& place) {
    append_origin(out += "    ", {*place.file, place.index, place.line}, standard_output().has_colour());
    out += place.type.empty() ? "key" : place.type;
    if (place.subject) append_printable(out += ", ", place.subject->empty() ? "no subject" : *place.subject);
    if (!place.not_after.empty()) append(out, ", until {}", place.not_after.substr(0, place.not_after.find('T')));
    out += '\n';
}

template <class Test>
void append_places(Buffer& out, const Key& key, Test is_shown) {
    std::size_t count = 0;
    for (const Place& place : key.places)
        if (is_shown(place) && ++count <= most_places_shown) append_place(out, place);
    if (count > most_places_shown) append(out, "    and {} more, which --json lists\n", count - most_places_shown);
}

void append_faults(Buffer& out, const Key& key) {
    for (const Finding& finding : key.findings) {
        const bool is_error = finding.severity == Severity::error;
        append_coloured(out += "    ", is_error ? "error" : "warning", is_error ? Colour::red : Colour::magenta,
                        standard_output().has_colour());
        append_printable(out += ": ", finding.message);
        append(out, " [{}]\n", finding.rule);
    }
    append_places(out, key, [](const Place& /*place*/) { return true; });
}

void append_private_key(Buffer& out, const Key& key) {
    append_places(out, key, [](const Place& place) { return place.is_private; });
    append_places(out, key, [](const Place& place) { return place.is_certificate(); });
    if (std::ranges::none_of(key.places, &Place::is_certificate)) out += "    no certificate has this key\n";
}

void append_subjects(Buffer& out, const Key& key) {
    std::set<std::string_view> seen;
    append_places(out, key, [&](const Place& place) { return place.subject && seen.insert(*place.subject).second; });
}

bool has_several_subjects(const Key& key) {
    const auto first = std::ranges::find_if(key.places, [](const Place& place) { return place.subject.has_value(); });
    return std::any_of(first, key.places.end(),
                       [&](const Place& place) { return place.subject && place.subject != first->subject; });
}

struct Section {
    std::string_view title;
    bool (*has)(const Key& key);
    void (*append_details)(Buffer& out, const Key& key);
};

constexpr Section sections[] = {
    {"Refused keys", [](const Key& key) { return key.has_error(); }, append_faults},
    {"Weak keys, and others with a warning", [](const Key& key) { return !key.has_error() && !key.findings.empty(); },
     append_faults},
    {"Private keys, and their certificates", [](const Key& key) { return key.has_private_key(); }, append_private_key},
    {"Keys under several subjects", has_several_subjects, append_subjects},
};

}  // namespace

void print_for_people(const Keys& keys, const SearchCounts& counts, std::size_t keyless) {
    Buffer out;
    append_totals(out, keys, counts, keyless);
    if (!keys.all().empty()) append_kinds(out, keys);
    for (const Section& section : sections) {
        const auto count = std::ranges::count_if(keys.all(), section.has);
        if (count == 0) continue;
        append_coloured(out += '\n', fmt::format("{}: {}", section.title, count), Colour::bold,
                        standard_output().has_colour());
        out += '\n';
        for (const Key& key : keys.all()) {
            if (!section.has(key)) continue;
            append(out, "  {}  {}\n", key.sha256, key.kind());
            section.append_details(out, key);
            standard_output().write(out);
            out.clear();
        }
    }
    standard_output().write(out);
}

}  // namespace pkixkey::cli::inventory
