#include "fuzz/traits.hpp"

#include "fuzz/families.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

void add_member_traits(const Node& parent, std::vector<std::string>& traits) {
    // Versions, cofactors and the exponent 3.
    constexpr std::int64_t largest_small_number = 4;
    const std::string_view owner = parent.type->name.empty() ? parent.name() : parent.type->name;
    for (const Member& member : parent.type->members) {
        const Node* child = parent.find(member.name);
        if (member.optional || (parent.kind() == Kind::choice && child != nullptr))
            traits.push_back(fmt::format("{}{} in {}", child != nullptr ? "" : "no ", member.text, owner));
        if (child == nullptr || child->kind() != Kind::integer) continue;
        const std::int64_t number = child->number().value_or(-1);
        if (number < 0 || number > largest_small_number) continue;
        const auto named = std::ranges::find(child->type->numbers, number, &NamedNumber::value);
        const std::string shown =
            named != child->type->numbers.end() ? std::string(named->name) : std::to_string(number);
        traits.push_back(fmt::format("{} {} in {}", member.text, shown, owner));
    }
}

}  // namespace

std::string kind_of(const Subject& subject) {
    const Facts& facts = subject.facts();
    std::string kind(facts.algorithm != nullptr ? facts.algorithm->name.view() : "");
    if (!facts.domain) return kind;
    if (!kind.empty()) kind += " on ";
    return kind += facts.domain.named != nullptr ? facts.domain.named->oid->name : "a curve without a name";
}

std::vector<std::string> traits_of_value(const Subject& subject) {
    std::vector<std::string> found;
    for (const Node* node : subject.nodes()) {
        if (node->object() != nullptr) found.emplace_back(node->object()->name);
        if (node->kind() == Kind::sequence || node->kind() == Kind::choice) add_member_traits(*node, found);
        for (const Family& family : families())
            if (family.trait_at != nullptr) found.push_back(family.trait_at(*node));
    }
    for (const Finding& warning : subject.warnings()) found.push_back(fmt::format("the warning {}", warning.rule));
    std::vector<std::string> traits;
    for (std::string& trait : found)
        if (!trait.empty() && std::ranges::count(traits, trait) == 0) traits.push_back(std::move(trait));
    return traits;
}

}  // namespace pkixkey::fuzz
