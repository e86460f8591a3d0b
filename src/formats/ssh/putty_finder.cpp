// Names a private key of PuTTY. Its public half is base64 like any other, and is found as that.
#include "formats/file_finding.hpp"
#include "formats/not_covered.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr Lead putty_leads[] = {{{"P", "u", "T", "T"}}};

constexpr NotCovered putty_key{
    "a PuTTY key", "`puttygen FILE -L` gives its public key, and `puttygen FILE -O private-openssh -o KEY` all of it"};

class PuttyFinder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        constexpr std::size_t longest_public_half = 8192;
        if (!text.has_at(at, "PuTTY-User-Key-File-")) return;
        Find find{refusal(not_covered(putty_key), text.line_of(at)), {.whole = {at, at}}};
        const std::string_view rest = text.part(at, longest_public_half);
        scanner.spend(rest.size());
        const bool has_key = has_key_digits(rest.substr(std::min(rest.find("Private-Lines:"), rest.size())));
        has_key ? scanner.give(std::move(find)) : scanner.hold_back(std::move(find));
    }
};

}  // namespace

extern constexpr FinderEntry putty_finder{putty_leads, make_finder<PuttyFinder>};

}  // namespace pkixkey::io
