#include "formats/scan/finder.hpp"

#include "formats/scan/scanner.hpp"

namespace pkixkey::io {

extern const FinderEntry base64_finder;
extern const FinderEntry binary_der_finder;
extern const FinderEntry dkim_finder;
extern const FinderEntry json_finder;
extern const FinderEntry openssh_finder;
extern const FinderEntry pem_finder;
extern const FinderEntry putty_finder;
extern const FinderEntry xml_finder;

namespace {

// Their order decides nothing: the finder whose lead comes first in the text is asked first.
constexpr const FinderEntry* finder_entries[] = {
    &pem_finder,  &base64_finder, &json_finder,       &openssh_finder,
    &dkim_finder, &xml_finder,    &binary_der_finder, &putty_finder,
};

}  // namespace

Finder::Finder(Scanner& scanner) noexcept : scanner(scanner), text(scanner.text()) {}

std::span<const FinderEntry* const> finder_table() noexcept {
    return finder_entries;
}

}  // namespace pkixkey::io
