// The handles that stand for a lack of memory. They are made when the library is loaded, since that takes memory too.
#include "c/handles.hpp"

namespace pkixkey::c {
namespace {

pkixkey_verdict lack_of_memory() noexcept {
    try {
        const Finding& lack = detail::out_of_memory().front();
        return {false, {{true, std::string(lack.rule), lack.message, std::string(lack.source)}}};
    } catch (const std::bad_alloc&) {
        // It refuses all the same, without saying why.
        return {};
    }
}

pkixkey_policy reserved_policy{std::nullopt, lack_of_memory()};
pkixkey_verdicts reserved_verdicts;

}  // namespace

pkixkey_policy* policy_without_memory() noexcept {
    return &reserved_policy;
}

pkixkey_verdicts* verdicts_without_memory() noexcept {
    return &reserved_verdicts;
}

const pkixkey_verdict& verdict_without_memory() noexcept {
    return reserved_policy.verdict;
}

}  // namespace pkixkey::c
