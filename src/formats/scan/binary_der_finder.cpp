#include "formats/scan/binary_der_finder.hpp"

#include "der/outline.hpp"
#include "formats/file_finding.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/text/verbatim.hpp"
#include "rules/facts.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {
namespace {

constexpr Lead binary_der_leads[] = {{{"\x30\x81", Lead::any, "\x02\x06"}}, {{"\x02", "\x81\x82"}}};

bool names_key_algorithm(std::string_view rest) noexcept {
    const der::Outline name(as_bytes(rest));
    const codec::Oid* oid = name.letter() == 'D' ? codec::find_oid(name.contents()) : nullptr;
    return oid != nullptr &&
           (sets::PublicKeyAlgorithms.find(*oid) != nullptr || sets::KeyEncryptionAlgorithms.find(*oid) != nullptr ||
            sets::SignatureAlgorithms.find(*oid) != nullptr);
}

/// Each test is on more than 32 bits, so that compressed data does not pass one by chance.
class BinaryDerFinder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        if (has_reported_ || !(text.at(at) == 2 ? is_long_number(at) : is_first_member(at + 2))) return;
        has_reported_ = true;
        const std::size_t line = text.line_of(at);
        Find find{refusal(fault(binary_in_text_rule,
                                "the file has binary DER among other data, where it is not read; give it a file of its "
                                "own, or make it PEM"),
                          line),
                  {.whole = {at, at}}};
        scanner.give(std::move(find));
    }

private:
    /// An algorithm, the version and scalar of an ECPrivateKey, or a short modulus and the exponent 65537.
    bool is_first_member(Offset at) {
        constexpr std::size_t longest_short_member = 136, shortest_modulus = 32;
        const std::string_view rest = text.part(at, longest_short_member);
        if (rest.size() < shortest_modulus / 2) return false;
        if (rest[0] == 6) return names_key_algorithm(rest);
        if (rest.starts_with("\2\1\1\4")) return is_one_of(rest[4], "\x1c\x20\x30\x42");
        const std::size_t exponent = rest.find("\2\3\1\1");
        return rest[0] == 2 && exponent >= shortest_modulus && exponent <= as_bytes(rest)[1] + std::size_t{5} &&
               text.at(at - 2) == '0' && (text.at(at - 1) == text.at(at + 1) + 7 || text.at(at + 1) == 1);
    }

    /// A modulus or a prime at the start of a SEQUENCE, perhaps after the version of a private key.
    bool is_long_number(Offset at) {
        const int high = text.at(at + 2);
        if (text.at(at + 1) == 0x81 ? high < 0x80 : high > 8) return false;
        std::string_view before = text.before(at, 6);
        if (before.ends_with("\2\1")) before.remove_suffix(2);
        const ByteView header = as_bytes(before.substr(std::min(before.rfind("\x30\x82"), before.size())));
        return (header.size() == 4 && header[2] <= 0x24) ||
               (before.size() >= 3 && before.substr(before.size() - 3, 2) == "\x30\x81" &&
                as_bytes(before).back() >= 0x80);
    }

    bool has_reported_ = false;
};

class WithoutLoneDer final : public Splitter {
public:
    explicit WithoutLoneDer(std::unique_ptr<Splitter> search) noexcept : search_(std::move(search)) {}

    std::optional<Find> next() override {
        std::optional<Find> find = search_->next();
        if (!std::exchange(has_started_, true) && find && !find->block.findings.empty() &&
            find->block.findings[0].rule == binary_in_text_rule.id) {
            waiting_ = std::exchange(find, search_->next());
            if (!find) waiting_.reset();
        }
        return find ? std::move(find) : std::exchange(waiting_, std::nullopt);
    }

private:
    std::unique_ptr<Splitter> search_;
    std::optional<Find> waiting_;
    bool has_started_ = false;
};

}  // namespace

std::unique_ptr<Splitter> without_lone_der(std::unique_ptr<Splitter> search) {
    return std::make_unique<WithoutLoneDer>(std::move(search));
}

extern const RuleList binary_der_rules{&binary_in_text_rule};
extern constexpr FinderEntry binary_der_finder{binary_der_leads, make_finder<BinaryDerFinder>};

}  // namespace pkixkey::io
