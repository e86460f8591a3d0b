// Opens a PKCS #12 container: the limits first, then the MAC, then the safes, then the keys.
#include "core/failure.hpp"
#include "der/outline.hpp"
#include "encryption/pkcs12_mac.hpp"
#include "formats/keyring.hpp"
#include "formats/pkcs12_bags.hpp"
#include "formats/pkcs12_generation.hpp"

namespace pkixkey::io {
namespace {

using codec::Frame;
using codec::Node;

constexpr Rule no_mac{"input.no-mac", Severity::warning, "RFC 7292 4",
                      "A PKCS #12 container has a MAC, which shows whether it was changed."};

constexpr std::string_view in_pkcs12 = "in the PKCS #12 container";

std::uint64_t iterations_of(const Bags& bags) noexcept {
    std::uint64_t sum = 0;
    for (const Bag& bag : bags) sum += bag.locked ? bag.locked->iterations() : 0;
    return sum;
}

/// Each step gives false once it has refused the whole container.
class PfxOpener {
public:
    explicit PfxOpener(const Reading& reading) noexcept
        : limits_(reading.limits), keyring_(*reading.keyring), reader_(contents_, limits_) {}

    Contents open(ByteView bytes) {
        const Frame pfx(types::PFX, bytes, limits_);
        if (!read_frame(pfx) || !read_mac(pfx.root()->find(member::macData))) return std::move(contents_);
        // A file that asks for too much is refused before the first key is derived.
        bags_ = reader_.read_authenticated_safe(safes_);
        note_schemes(bags_);
        if (mac_) schemes_.add(*mac_);
        if (!grant(iterations_of(bags_) + (mac_ ? mac_->iterations() : 0)) || !verify_mac() || !unlock_safes())
            return std::move(contents_);
        for (Bag& bag : bags_) {
            if (bag.locked) bag.piece.bytes = unlock(bag).value_or(ByteView());
            contents_.pieces.push_back(std::move(bag.piece));
        }
        if (!schemes_.is_empty())
            contents_.note = {encryption_note, "in the PKCS #12 container, " + schemes_.describe()};
        return std::move(contents_);
    }

private:
    bool refuse(std::vector<Finding> findings) {
        contents_ = Contents::refused(std::move(findings));
        return false;
    }

    bool refuse_unread(std::string_view what, const Node& oid, std::string_view way_forward) {
        return refuse({fault(not_covered_rule, "the PKCS #12 container {} {}, which pkixkey does not read; {}", what,
                             codec::describe_oid(oid.contents()), way_forward)});
    }

    bool read_frame(const Frame& pfx) {
        if (const Node* unknown = pfx.root() != nullptr ? first_unknown_oid(*pfx.root()) : nullptr)
            return refuse_unread("has a MAC with", *unknown, pkcs12_way_forward);
        if (pfx.root() == nullptr || !pfx.errors().empty()) return refuse(faults_in(in_pkcs12, pfx.errors()));
        const Node& info = (*pfx.root())[member::authSafe];
        if (oid_of(info) != &oid::id_data)
            return refuse_unread("is wrapped in", info[member::contentType], "export it again, with a password");
        const Node* content = info.find(member::content);
        const Frame octets(types::DataContent, content != nullptr ? pfx.member(*content) : ByteView(), limits_);
        if (!octets.errors().empty()) return refuse(faults_in(in_pkcs12, octets.errors()));
        safes_ = contents_.keep(SecretBytes(octets.root()->contents()));
        return true;
    }

    bool read_mac(const Node* mac_data) {
        if (mac_data == nullptr) {
            contents_.warnings.push_back(
                fault(no_mac, "the PKCS #12 container has no MAC, so nothing shows whether it was changed"));
            return true;
        }
        const Options options{.limits = limits_};
        Report report(options);
        mac_ = read_pkcs12_mac(*mac_data, report);
        return mac_ || refuse(faults_in(in_pkcs12, report.take()));
    }

    void note_schemes(const Bags& bags) {
        for (const Bag& bag : bags)
            if (bag.locked && bag.locked->scheme) schemes_.add(*bag.locked->scheme, bag.is_safe);
    }

    bool grant(std::uint64_t iterations) {
        if (const auto excess = check_file_iterations(keyring_.iterations + iterations, limits_))
            return refuse({*excess});
        keyring_.iterations += iterations;
        return true;
    }

    /// Where none is given, the empty one is worth a try.
    ByteView password() {
        const std::optional<SecretBytes>& given = keyring_.password();
        return given ? ByteView(*given) : ByteView();
    }

    Finding password_fault(std::string_view if_given) {
        if (keyring_.password()) return fault(wrong_password, "{}; {}", if_given, schemes_.describe());
        if (keyring_.has_source())
            return fault(no_password, "the PKCS #12 container needs a password, and none was given; {}; {}",
                         give_passin, schemes_.describe());
        return fault(no_password,
                     "the Reader needs a password to take this PKCS #12 container apart; give it, even an empty one, "
                     "to Reader::set_password(), since Opening::password is for single keys");
    }

    bool verify_mac() {
        if (!mac_ || (keyring_.has_source() && mac_->fits(password(), safes_))) return true;
        return refuse({password_fault(
            "the MAC of the PKCS #12 container does not fit: the password is wrong, or the file was changed")});
    }

    /// If it gives nothing, the piece of the bag says why. A cipher that libcrypto lacks hides no other bag.
    std::optional<ByteView> unlock(Bag& bag) try {
        const Locked locked = std::exchange(bag.locked, std::nullopt).value();
        if (std::optional<SecretBytes> plaintext = keyring_.has_source() ? locked.unlock(password()) : std::nullopt)
            return contents_.keep(*std::move(plaintext));
        bag.piece.findings.push_back(password_fault(
            mac_ ? "the password fits the MAC of the PKCS #12 container, but this part has another one, or is damaged"
                 : "the password is wrong, or this part of the PKCS #12 container is damaged"));
        return std::nullopt;
    } catch (const Failure& failure) {
        bag.piece.findings.push_back(failure.finding());
        return std::nullopt;
    }

    /// Puts the bags of each encrypted safe in its place.
    bool unlock_safes() {
        for (auto bag = bags_.begin(); bag != bags_.end();) {
            const std::optional<ByteView> plaintext = bag->is_safe && bag->locked ? unlock(*bag) : std::nullopt;
            if (!plaintext) {
                ++bag;
                continue;
            }
            Bags inside = reader_.read_decrypted_safe(*plaintext);
            note_schemes(inside);
            if (!grant(iterations_of(inside))) return false;
            bag = bags_.erase(bag);
            bags_.splice(bag, inside);
        }
        return true;
    }

    const Limits& limits_;
    Keyring& keyring_;
    Contents contents_;
    BagReader reader_;
    /// The AuthenticatedSafe, which the MAC covers.
    ByteView safes_;
    std::optional<Pkcs12Mac> mac_;
    Bags bags_;
    Pkcs12Schemes schemes_;
};

/// A version, and then a ContentInfo.
bool starts_like_pfx(ByteView start) {
    const der::Header header = der::read_header(start);
    const ByteView inside = start.subspan(header.size);
    if (header.tag != der::tag::sequence || inside.empty() || inside[0] != der::tag::integer) return false;
    const codec::Oid* content = leading_oid(inside.subspan(der::Outline(inside).encoding().size()));
    return content == &oid::id_data || content == &oid::id_signedData;
}

}  // namespace

extern const RuleList pkcs12_rules{&no_mac};
extern constexpr Container pkcs12_container{
    .name = "PKCS #12",
    .labels = {"PKCS12"},
    .starts = starts_like_pfx,
    .open = [](ByteView bytes, const Reading& reading) { return PfxOpener(reading).open(bytes); },
    // Each layer of it takes a copy.
    .most_octets = std::size_t{16} << 20,
};

}  // namespace pkixkey::io
