// The certificates of a Java key store in the formats JKS and JCEKS. They are not encrypted, so no password is needed.
#include "core/failure.hpp"
#include "core/octets.hpp"
#include "formats/container.hpp"

namespace pkixkey::io {
namespace {

constexpr std::string_view import_it =
    "`keytool -importkeystore -srckeystore FILE -destkeystore NEW.p12` makes the store PKCS #12, which is read";

bool starts_like_key_store(ByteView start) {
    constexpr std::size_t header_size = 8;
    const std::string_view header = as_text(at_most(start, header_size));
    return header.size() == header_size &&
           (header.starts_with("\xfe\xed\xfe\xed") || header.starts_with("\xce\xce\xce\xce")) &&
           header.substr(4).starts_with({"\0\0\0", 3}) && (header.back() == 1 || header.back() == 2);
}

class KeyStoreReader {
public:
    KeyStoreReader(ByteView bytes, const Limits& limits) noexcept : rest_(bytes), limits_(limits) {}

    /// The entries before a damaged one are still given.
    Contents read() try {
        constexpr std::size_t digest_size = 20;
        take(4);
        has_certificate_types_ = number(4) == 2;
        const std::size_t entries = number(4);
        codec::require_member_count(entries, limits_);
        for (std::size_t entry = 0; entry < entries; ++entry) read_entry();
        // The digest depends on the password, and is not verified.
        take(digest_size);
        if (!rest_.empty())
            throw Failure(
                bad_container,
                fmt::format("the Java key store is followed by {} octet(s), which were not read", rest_.size()));
        return std::move(contents_);
    } catch (const Failure& failure) {
        contents_.pieces.push_back({.findings = {failure.finding()}});
        return std::move(contents_);
    }

private:
    ByteView take(std::size_t count) {
        if (count > rest_.size()) throw Failure(bad_container, "the Java key store is cut off or damaged");
        const ByteView part = rest_.first(count);
        rest_ = rest_.subspan(count);
        return part;
    }

    std::size_t number(std::size_t octets) {
        std::size_t value = 0;
        for (const std::uint8_t octet : take(octets)) value = value << 8 | octet;
        return value;
    }

    void read_entry() {
        constexpr std::size_t private_key = 1, trusted_certificate = 2, secret_key = 3, time_size = 8;
        const std::size_t kind = number(4);
        take(number(2) + time_size);  // its alias, and when it was made
        if (kind == trusted_certificate) return read_certificate();
        // A secret key is a serialized Java object, whose end nothing marks.
        if (kind == secret_key)
            throw Failure(
                not_covered_rule,
                fmt::format(
                    "the Java key store has a secret key, which pkixkey does not read, nor any entry after it; {}",
                    import_it));
        if (kind != private_key) throw Failure(bad_container, "the Java key store has an entry of an unknown kind");
        take(number(4));
        add({.findings = {fault(not_covered_rule,
                                "this is a private key in a Java key store, which pkixkey does not read; {}",
                                import_it)}});
        for (std::size_t left = number(4); left > 0; --left) read_certificate();
    }

    void read_certificate() {
        const bool is_x509 = !has_certificate_types_ || as_text(take(number(2))) == "X.509";
        const ByteView certificate = take(number(4));
        add(is_x509 ? Piece{certificate, &types::Certificate}
                    : Piece{.findings = {fault(
                                not_covered_rule,
                                "this certificate of the Java key store is not X.509, and pkixkey reads no other")}});
    }

    void add(Piece piece) {
        codec::require_member_count(contents_.pieces.size() + 1, limits_);
        contents_.pieces.push_back(std::move(piece));
    }

    ByteView rest_;
    const Limits& limits_;
    bool has_certificate_types_ = false;
    Contents contents_;
};

}  // namespace

extern constexpr Container java_key_store_container{
    .name = "Java key store",
    .labels = {},
    .starts = starts_like_key_store,
    .open = [](ByteView bytes, const Reading& reading) { return KeyStoreReader(bytes, reading.limits).read(); },
    .most_octets = std::size_t{16} << 20,
    .is_ber = false,
};

}  // namespace pkixkey::io
