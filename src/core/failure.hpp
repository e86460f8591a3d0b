// What ends the work on one object from deep inside, and how an entry point turns that into findings.
#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "core/rule.hpp"
#include "pkixkey/finding.hpp"

namespace pkixkey {

/// An error on the whole object, thrown where no Report is at hand.
class Failure : public std::runtime_error {
public:
    Failure(const Rule& rule, const std::string& message) : runtime_error(message), rule_(rule) {}

    Finding finding() const { return {rule_.id, Severity::error, 0, {}, what(), rule_.source}; }

private:
    Rule rule_;
};

/// Call it in `catch (...)`, and make a failed Result of what it gives: the finding of a Failure, or none for
/// std::bad_alloc, which a Result reads as `limit.memory`. Any other exception is thrown on.
std::vector<Finding> findings_of_exception();

/// For the findings of an inner call, whose lack of memory must not be taken for a fault of the input.
void throw_if_out_of_memory(std::span<const Finding> findings);

}  // namespace pkixkey
