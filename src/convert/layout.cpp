// Whether a file has anything besides its objects, which a conversion to another form would leave out.
#include <map>

#include "formats/editing/editor.hpp"
#include "formats/notation.hpp"
#include "formats/splitter.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/verbatim.hpp"
#include "pkixkey/rewrite.hpp"

namespace pkixkey {
namespace io {
namespace {

/// How the lines start that `openssl` prints before a PEM block. All that they say is in the block, or in a container
/// that is gone already.
constexpr std::string_view openssl_headings[] = {
    "Bag Attributes",
    "Key Attributes",
    "Certificate bag",
    "Shrouded Keybag",
    "Key bag",
    "PKCS7 ",
    "MAC:",
    "MAC length:",
    "subject=",
    "issuer=",
    "serial=",
    "notBefore=",
    "notAfter=",
    "Modulus=",
    "Certificate:",
    "Certificate Request:",
    "Certificate Revocation List",
    "Revoked Certificates:",
    "No Revoked Certificates",
    "read EC key",
    "writing ",
    "priv:",
    "pub:",
    "seed:",
    "dk:",
    "ek:",
    "ASN1 OID:",
    "NIST CURVE:",
    "Field Type:",
    "Basis Type:",
    "Polynomial:",
    "Prime:",
    "A:",
    "B:",
    "Generator (",
    "Order:",
    "Cofactor:",
    "Seed:",
    "Modulus:",
    "Exponent:",
    "modulus:",
    "publicExponent:",
    "privateExponent:",
    "prime1:",
    "prime2:",
    "exponent1:",
    "exponent2:",
    "coefficient:",
    "P:",
    "Q:",
    "G:",
    "GROUP:",
    "private-key:",
    "public-key:",
    "No PSS parameter",
    "PSS parameter",
};

bool is_openssl_heading(std::string_view line) noexcept {
    constexpr std::string_view within[] = {"Private-Key:", "Public-Key:", "Parameters: (", " Fingerprint="};
    return std::ranges::any_of(openssl_headings, [&](std::string_view start) { return line.starts_with(start); }) ||
           std::ranges::any_of(within, [&](std::string_view part) { return has_part(line, part); });
}

/// Headings, each with any indented lines. The PEM block after them starts its line.
bool is_openssl_text(std::string_view text) noexcept {
    bool has_heading = false;
    while (!text.empty()) {
        const std::size_t end = text.find('\n');
        if (end == std::string_view::npos) return false;
        const std::string_view line = text.substr(0, end), words = without_blanks(line);
        const bool is_indented = has_heading && line.find_first_of(" \t") == 0;
        if (!words.empty() && !is_indented && (words.starts_with('#') || !is_openssl_heading(words))) return false;
        has_heading |= !words.empty();
        text.remove_prefix(end + 1);
    }
    return true;
}

/// White space, quotes and marks say nothing, and nor does the frame of hex or of a JWK set.
bool is_blank_gap(Text& text, Range gap, std::string_view frame) {
    std::string rest;
    for (Cursor cursor(text, gap.begin, Cursor::Tags::line_breaks); cursor.here() != Text::end;) {
        const int c = cursor.here();
        cursor.advance();
        if (cursor.offset() > gap.end) break;
        if (!is_space(c) && !is_quote(c) && !is_one_of(c, "#>") && !is_one_of(c, frame)) rest += static_cast<char>(c);
        if (!std::string_view("keys").starts_with(rest) || (frame.empty() && !rest.empty())) return false;
    }
    return true;
}

class LayoutReader {
public:
    explicit LayoutReader(ByteView file) noexcept : editor_(file) {}

    void add(const Site& site) {
        has_other_text_ |= site.wrapping == Wrapping::none;
        const auto [level, is_new] = sites_.try_emplace(site.layer.get());
        level->second.push_back(&site);
        if (is_new && site.layer) add(*site.layer);
    }

    bool has_other_text() {
        for (auto& [layer, sites] : sites_) has_other_text_ = has_other_text_ || has_text_between(sites);
        return has_other_text_;
    }

private:
    bool has_text_between(std::vector<const Site*>& sites) {
        if (std::ranges::all_of(sites, &Site::is_binary)) return false;
        std::ranges::sort(sites, {}, [](const Site* site) { return site->whole.begin; });
        Level& level = editor_.level_of(*sites.front());
        const bool has_frame =
            sites.front()->wrapping == Wrapping::hex || sites.front()->wrapping == Wrapping::verbatim;
        const std::string_view frame = has_frame ? "{}[](),:;" : "";
        const Site* previous = nullptr;
        Offset end = 0;
        for (const Site* site : sites) {
            const Range gap{end, std::max(end, site->whole.begin)};
            if (!is_blank_gap(level.text(), gap, frame) && !repeats_neighbour(level.text(), gap, previous, site))
                return true;
            end = std::max(end, site->whole.end);
            previous = site;
        }
        const Range rest{end, std::max<Offset>(end, level.whole_text().size())};
        return !is_blank_gap(level.text(), rest, frame) && !repeats_neighbour(level.text(), rest, previous, nullptr);
    }

    /// OpenSSL prints before a PEM block, but `openssl pkey -text` after it. Secret numbers need a private key beside
    /// them.
    static bool repeats_neighbour(Text& text, Range gap, const Site* before, const Site* after) {
        const bool has_secret = has_part(text.part(gap), "Private-Key:");
        const auto may_say_the_same = [&](const Site* site) {
            return site != nullptr && site->wrapping == Wrapping::pem &&
                   (!has_secret || has_part(text.part({site->whole.begin, site->body.begin}), "PRIVATE KEY"));
        };
        return (may_say_the_same(before) || may_say_the_same(after)) && is_openssl_text(text.part(gap));
    }

    FileEditor editor_;
    /// By their layer, which counts as a site of the layer around it.
    std::map<const Site*, std::vector<const Site*>> sites_;
    bool has_other_text_ = false;
};

}  // namespace
}  // namespace io

Layout layout_of(ByteView file) {
    std::vector<io::Site> sites;
    bool has_notation = false;
    const std::unique_ptr<io::Splitter> finds = io::split_decoded_file(io::memory_source(file), {});
    while (std::optional<io::Find> find = finds->next()) {
        io::name_notation(find->block);
        has_notation |= !find->block.notation.empty();
        sites.push_back(std::move(find->site));
    }
    io::LayoutReader reader(file);
    for (const io::Site& site : sites) reader.add(site);
    return reader.has_other_text() ? Layout::document : has_notation ? Layout::keys_in_notation : Layout::objects;
}

}  // namespace pkixkey
