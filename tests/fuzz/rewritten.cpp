#include <fmt/core.h>

#include "core/octets.hpp"
#include "fuzz/expect.hpp"
#include "fuzz/planted.hpp"
#include "pkixkey/rewrite.hpp"

namespace pkixkey::test {
namespace {

/// Whether `after` is the document with something else in the place of each faulty key, and nothing else changed.
bool differs_only_in_faulty_keys(const PlantedDocument& document, std::string_view after) {
    const std::string_view before = document.text;
    std::vector<std::string_view> kept;
    std::size_t from = 0;
    for (const PlantedKey& key : document.keys)
        if (key.is_faulty) {
            kept.push_back(before.substr(from, key.begin - from));
            from = key.end;
        }
    kept.push_back(before.substr(from));
    if (kept.size() == 1) return after == before;
    if (!after.starts_with(kept.front()) || !after.ends_with(kept.back())) return false;
    after = after.substr(kept.front().size(), after.size() - kept.front().size() - kept.back().size());
    for (const std::string_view part : std::span(kept).subspan(1, kept.size() - 2)) {
        const std::size_t at = after.find(part);
        if (at == std::string_view::npos) return false;
        after.remove_prefix(at + part.size());
    }
    return true;
}

}  // namespace

void run_rewritten(ByteView choices) {
    const auto demand = [](bool holds, std::string_view what, const PlantedDocument& document,
                           const Result<Converted>& result) {
        if (!holds)
            throw Violation(fmt::format("{}{}\n{}\nbecame\n{}", what, describe(result.findings()), document.text,
                                        result ? as_text(result->bytes) : ""));
    };
    const PlantedDocument sound = plant_keys(choices);
    for (const bool repair : {false, true}) {
        const Result<Converted> same = rewrite(as_bytes(sound.text), {.repair = repair});
        demand(same && as_text(same->bytes) == sound.text, "a sound document comes back as it is", sound, same);
    }

    const PlantedDocument faulty = plant_keys(choices, true);
    const Result<Converted> mended = rewrite(as_bytes(faulty.text), {.repair = true});
    demand(mended && differs_only_in_faulty_keys(faulty, as_text(mended->bytes)), "only the faulty keys change", faulty,
           mended);
    Reader reader(mended->bytes);
    for (const PlantedKey& planted : faulty.keys) {
        const Result<Value> found = check(reader.next().value()).result;
        demand(found && found.findings().empty() && found->encode() == planted.key, "each key is sound afterwards",
               faulty, mended);
    }
}

}  // namespace pkixkey::test
