#include "grade/baseline.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "grade/lists.hpp"
#include "input.hpp"
#include "settings.hpp"

namespace pkixkey::cli::grading {

Baseline::Baseline(const std::string& path, std::string_view type) {
    const Buffer text = InputFile(path).read_rest();
    const auto refuse = [&](std::string_view cause) {
        return Failure(fmt::format("--baseline: {} is no report of `pkixkey grade --json`: {}", path, cause));
    };
    if (text.empty()) throw refuse("it is empty");
    if (text.find('\0') != Buffer::npos) throw refuse("it is binary or in UTF-16; save it as UTF-8");
    try {
        const auto report = nlohmann::json::parse(text.begin(), text.end());
        if (const std::string graded = report.at("type");
            find_object_type(graded).value_or(TypeDescription{}).name != type_option(std::string(type), "--type").name)
            throw Failure(fmt::format("--baseline: {} is a report on the type {}, not {}", path, graded, type));
        for (const auto& [name, list] : fault_lists) {
            // The reports of pkixkey 1.0 lack this list.
            if (list == &fuzz::Grade::misread && !report.contains(name)) continue;
            for (const nlohmann::json& item : report.at(std::string(name)).get_ref<const nlohmann::json::array_t&>())
                known_.emplace(name, item.at(item.contains("rule") ? "rule" : "kind").get<std::string>());
        }
    } catch (const nlohmann::json::parse_error& fault) {
        // Its own message would quote the file, which may be a key that was named by mistake.
        throw refuse(fmt::format("it is not JSON at octet {}", fault.byte));
    } catch (const nlohmann::json::exception&) {
        throw refuse("its type, one of its lists, or the rule or kind of an item is missing");
    }
}

std::set<Baseline::Fault> Baseline::new_faults(const fuzz::Grade& grade) const {
    std::set<Fault> faults;
    for (const auto& [name, list] : fault_lists)
        for (const fuzz::Input& input : grade.*list)
            if (Fault fault{name, input.rule.empty() ? input.kind : std::string(input.rule)}; !known_.contains(fault))
                faults.insert(std::move(fault));
    return faults;
}

}  // namespace pkixkey::cli::grading
