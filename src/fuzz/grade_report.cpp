// A Grade as text. Values with one cause form a group, which is shown by its smallest file.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "pkixkey/finding.hpp"
#include "pkixkey/fuzz.hpp"

namespace pkixkey::fuzz {
namespace {

using Inputs = std::vector<const Input*>;

struct InputGroup {
    std::string name;
    Inputs inputs;
};

Inputs pointers_to(const std::vector<Input>& inputs) {
    Inputs pointers;
    for (const Input& input : inputs) pointers.push_back(&input);
    return pointers;
}

/// The largest group first.
std::vector<InputGroup> grouped(const Inputs& inputs, std::string (*name_of)(const Input&)) {
    std::map<std::string, Inputs> by_name;
    for (const Input* input : inputs) by_name[name_of(*input)].push_back(input);
    std::vector<InputGroup> groups;
    groups.reserve(by_name.size());
    for (auto& [name, members] : by_name) groups.push_back({name, std::move(members)});
    std::ranges::stable_sort(groups, std::greater(), [](const InputGroup& group) { return group.inputs.size(); });
    return groups;
}

/// Takes out the largest group of values that share a trait which no accepted value has. Only the outermost such trait
/// of a value can name a group, since the inner ones may come with it.
std::optional<InputGroup> take_by_trait(Inputs& refused, const std::set<std::string_view>& supported) {
    std::map<std::string_view, std::size_t> counts;
    for (const Input* input : refused) {
        const auto outermost =
            std::ranges::find_if(input->traits, [&](const std::string& trait) { return !supported.contains(trait); });
        if (outermost != input->traits.end()) counts.emplace(*outermost, 0);
    }
    if (counts.empty()) return std::nullopt;
    for (const Input* input : refused)
        for (const std::string& trait : input->traits)
            if (const auto found = counts.find(trait); found != counts.end()) ++found->second;
    const std::string_view best =
        std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
    InputGroup group{std::string(best), {}};
    for (const Input* input : std::exchange(refused, {}))
        (std::ranges::count(input->traits, best) != 0 ? group.inputs : refused).push_back(input);
    return group;
}

class GradeText {
public:
    GradeText(const Grade& grade, std::string_view folder) : grade_(grade), folder_(folder) {
        if (!folder_.empty() && folder_.back() != '/') folder_ += '/';
    }

    std::string write() && {
        write_misread();
        write_accepted();
        write_refused();
        write_failures("Crashed", grade_.crashed);
        write_failures("Timed out", grade_.timed_out);
        write_summary();
        return std::move(text_);
    }

private:
    template <class... Args>
    void line(fmt::format_string<Args...> format, Args&&... args) {
        (text_ += fmt::format(format, std::forward<Args>(args)...)) += '\n';
    }

    /// Of all the values that the parser got.
    template <class Predicate>
    std::size_t count_of(Predicate matches) const {
        std::size_t count = 0;
        for (const std::vector<Input>* list :
             {&grade_.refused_sound, &grade_.accepted_broken, &grade_.crashed, &grade_.timed_out,
              &grade_.accepted_sound, &grade_.refused_broken, &grade_.misread})
            count += static_cast<std::size_t>(std::ranges::count_if(*list, matches));
        return count;
    }

    void write_smallest(const Inputs& inputs) {
        const Input& input = *std::ranges::min(inputs, {}, [](const Input* each) { return each->bytes.size(); });
        line("    smallest: {}{} ({} octets, {})", folder_, input.file, input.bytes.size(), input.kind);
        if (!input.rule.empty())
            line("    change:   {}{}{}", input.change, input.path.empty() ? "" : ", at ", input.path);
        if (!input.remark.empty()) line("    parser:   {}", input.remark);
    }

    void write_misread() {
        if (grade_.misread.empty()) return;
        line("Accepted, but read as another key\n");
        for (const InputGroup& group :
             grouped(pointers_to(grade_.misread), [](const Input& input) { return input.kind; })) {
            line("  {}: {}, and {} read right", group.name, group.inputs.size(),
                 std::ranges::count(grade_.accepted_sound, group.name, &Input::kind));
            write_smallest(group.inputs);
            line("");
        }
    }

    void write_accepted() {
        if (grade_.accepted_broken.empty()) return;
        line("Accepted, although broken\n");
        const std::vector<RuleDescription> described = rules();
        const auto rule_of = [](const Input& input) { return std::string(input.rule); };
        for (const InputGroup& group : grouped(pointers_to(grade_.accepted_broken), rule_of)) {
            line("  {}: {} of {}", group.name, group.inputs.size(),
                 count_of([&](const Input& input) { return input.rule == group.name; }));
            if (const auto rule = std::ranges::find(described, group.name, &RuleDescription::id);
                rule != described.end())
                line("    rule:     {}\n    source:   {}", rule->summary, rule->source);
            write_smallest(group.inputs);
            line("");
        }
    }

    void write_refused() {
        if (grade_.refused_sound.empty()) return;
        line("Refused, although sound\n");
        Inputs refused = pointers_to(grade_.refused_sound);
        if (grade_.accepted_sound.empty() && grade_.misread.empty()) {
            line("  It accepted no sound value at all. Does it read this type, as DER?");
            write_smallest(refused);
            return line("");
        }
        std::set<std::string_view> supported;
        for (const Input& input : grade_.accepted_sound) supported.insert(input.traits.begin(), input.traits.end());
        while (const std::optional<InputGroup> group = take_by_trait(refused, supported)) {
            line("  with {}: {}, and none accepted", group->name, group->inputs.size());
            write_smallest(group->inputs);
            line("");
        }
        for (const InputGroup& group : grouped(refused, [](const Input& input) { return input.kind; })) {
            line("  {}: {}, and {} accepted", group.name, group.inputs.size(),
                 std::ranges::count(grade_.accepted_sound, group.name, &Input::kind));
            write_smallest(group.inputs);
            line("");
        }
    }

    void write_failures(std::string_view heading, const std::vector<Input>& inputs) {
        if (inputs.empty()) return;
        line("{}\n", heading);
        const auto cause_of = [](const Input& input) { return std::string(input.rule.empty() ? "sound" : input.rule); };
        for (const InputGroup& group : grouped(pointers_to(inputs), cause_of)) {
            line("  {}: {} of {}", group.name, group.inputs.size(),
                 count_of([&](const Input& input) { return cause_of(input) == group.name; }));
            write_smallest(group.inputs);
            line("");
        }
    }

    void write_summary() {
        std::set<std::string_view> tried, missed;
        for (const std::vector<Input>* list :
             {&grade_.accepted_broken, &grade_.refused_broken, &grade_.crashed, &grade_.timed_out})
            for (const Input& input : *list)
                if (!input.rule.empty()) tried.insert(input.rule);
        for (const Input& input : grade_.accepted_broken) missed.insert(input.rule);
        line("sound values:  {} of {} refused", grade_.refused_sound.size(),
             count_of([](const Input& input) { return input.rule.empty(); }));
        line("broken values: {} of {} accepted, for {} of {} rules", grade_.accepted_broken.size(),
             count_of([](const Input& input) { return !input.rule.empty(); }), missed.size(), tried.size());
        line("misread keys:  {} of {} compared", grade_.misread.size(), grade_.compared);
        line("crashes: {}, time-outs: {}", grade_.crashed.size(), grade_.timed_out.size());
    }

    const Grade& grade_;
    std::string folder_, text_;
};

}  // namespace

std::string Grade::report(std::string_view folder) const {
    return GradeText(*this, folder).write();
}

}  // namespace pkixkey::fuzz
