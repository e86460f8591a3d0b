#include <stdexcept>

#include "fuzz/broken_values.hpp"
#include "fuzz/scope.hpp"
#include "fuzz/traits.hpp"

namespace pkixkey::fuzz {
namespace {

bool is_narrowed(const Scope& scope) noexcept {
    return !scope.allowed_curves.empty() || !scope.allowed_algorithms.empty();
}

/// The part of a file's name that stands for the scope, so that several runs can fill one folder.
std::string name_of_scope(const Scope& scope) {
    if (!is_narrowed(scope)) return scope.profile;
    std::set<std::string> listed;
    for (const std::string& name : scope.allowed_curves)
        listed.insert(fmt::format("c{}", codec::oid_named(name)->dotted));
    for (const std::string& name : scope.allowed_algorithms)
        listed.insert(fmt::format("a{}", codec::oid_named(name)->dotted));
    std::string text;
    for (const std::string& entry : listed) text += entry;
    return fmt::format("{}-{:08x}", scope.profile, hash_of(text) >> 32);
}

}  // namespace

class Corpus::Series {
public:
    Series(std::string_view type, Scope scope, std::uint64_t seed)
        : type_(type),
          scope_(std::move(scope)),
          seed_(seed),
          random_(seed),
          sound_(known_type(type), options_of(scope_), random_),
          scope_name_(name_of_scope(scope_)) {
        Random trial(seed);
        if (!sound_.draw(sound_.common_key(0), trial)) refuse_scope();
    }

    Input next_sound() {
        const std::shared_ptr<const Subject> subject = sound_.draw(sound_.preference_at(sound_count_), random_);
        if (!subject) refuse_scope();
        return {.bytes = subject->der(),
                .file = file_name("sound", sound_count_++),
                .kind = kind(*subject),
                .traits = traits_of_value(*subject)};
    }

    Input next_broken() {
        // With a stream of its own, neither series depends on how far the other has got.
        if (!broken_) broken_.emplace(sound_, ~seed_);
        auto [mutant, origin] = broken_->next();
        return {.bytes = std::move(mutant.bytes),
                .file = file_name("broken", broken_count_++),
                .kind = kind(*origin),
                .rule = mutant.rule,
                .level = mutant.level,
                .path = std::move(mutant.path),
                .change = mutant.change};
    }

private:
    [[noreturn]] void refuse_scope() const {
        throw std::invalid_argument(fmt::format(
            "found no {} that the {} profile allows{}{}", type_, scope_.profile,
            is_narrowed(scope_) ? " with only the listed curves and algorithms" : "",
            scope_.allowed_algorithms.empty() ? ""
                                              : "; the list must have its key, signature and scheme algorithms alike"));
    }

    std::string file_name(std::string_view state, std::uint64_t number) const {
        return fmt::format("{}-{}-{}-{}-{:06}.der", type_, scope_name_, state, seed_, number);
    }

    std::string kind(const Subject& subject) const {
        const std::string found = kind_of(subject);
        return found.empty() ? type_ : found;
    }

    std::string type_;
    Scope scope_;
    std::uint64_t seed_, sound_count_ = 0, broken_count_ = 0;
    Random random_;
    SoundValues sound_;
    std::string scope_name_;
    std::optional<BrokenValues> broken_;
};

Corpus::Corpus(std::string_view type, const Scope& scope, std::uint64_t seed)
    : series_(std::make_unique<Series>(type, scope, seed)) {}

Corpus::~Corpus() = default;

Input Corpus::next_sound() {
    return series_->next_sound();
}

Input Corpus::next_broken() {
    return series_->next_broken();
}

Input Corpus::next_broken_for_grade() {
    for (;;)
        if (Input input = next_broken(); !input.rule.starts_with("limit.")) return input;
}

}  // namespace pkixkey::fuzz
