#include "io/samples.hpp"

#include <openssl/pem.h>
#include <openssl/pkcs12.h>

#include <algorithm>
#include <stdexcept>

#include "codec/schema.hpp"
#include "der/outline.hpp"
#include "pkixkey/files.hpp"

namespace samples {
namespace {

template <class Write>
Text written(Write write) {
    const std::unique_ptr<BIO, int (*)(BIO*)> memory(BIO_new(BIO_s_mem()), BIO_free);
    if (write(memory.get()) != 1) throw std::runtime_error("libcrypto cannot write the sample");
    char* start = nullptr;
    const long size = BIO_get_mem_data(memory.get(), &start);
    return {start, static_cast<std::size_t>(size)};
}

Text text_of(pkixkey::ByteView view) {
    return {view.begin(), view.end()};
}

Text name(std::string_view common_name) {
    return sequence({tlv(0x31, sequence({oid("id-at-commonName"), tlv(12, common_name)}))});
}

Text ecdsa() {
    return sequence({oid("ecdsa-with-SHA256")});
}

Text signed_object(std::string_view part) {
    return sequence({part, ecdsa(), tlv(3, Text(1, '\0') + sequence({integer_of_size(30), integer_of_size(30)}))});
}

Text date() {
    return tlv(23, "250101000000Z");
}

}  // namespace

Text join(std::initializer_list<std::string_view> parts) {
    Text text;
    for (const std::string_view part : parts) text += part;
    return text;
}

Text replaced(Text text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != Text::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

Text repeated(std::string_view text, std::size_t count) {
    Text all;
    while (count-- > 0) all += text;
    return all;
}

Text widened(std::string_view text, std::size_t unit, bool big_endian, bool has_mark) {
    Text wide;
    const auto put = [&](unsigned code) {
        for (std::size_t i = 0; i < unit; ++i) wide += static_cast<char>(code >> 8 * (big_endian ? unit - 1 - i : i));
    };
    if (has_mark) put(0xfeff);
    for (const std::uint8_t octet : bytes(text)) put(octet);
    return wide;
}

Text folded(std::string_view text, std::size_t width, std::string_view separator) {
    Text lines;
    for (std::size_t at = 0; at < text.size(); at += width) (lines += text.substr(at, width)) += separator;
    return lines;
}

Text base64(std::string_view data) {
    std::vector<std::uint8_t> text(data.size() / 3 * 4 + 5);
    const int size = EVP_EncodeBlock(text.data(), bytes(data).data(), static_cast<int>(data.size()));
    return {text.begin(), text.begin() + size};
}

Text hex(std::string_view data, std::string_view before, std::string_view after) {
    constexpr std::string_view digits = "0123456789abcdef";
    Text text;
    for (const std::uint8_t octet : bytes(data))
        text += join({before, digits.substr(octet >> 4U, 1), digits.substr(octet & 15U, 1), after});
    return text;
}

Text pem(std::string_view label, std::string_view der) {
    return join({"-----BEGIN ", label, "-----\n", folded(base64(der), 64, "\n"), "-----END ", label, "-----\n"});
}

pkixkey::ByteView bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

Text tlv(int tag, std::string_view inside) {
    Text length;
    for (std::size_t rest = inside.size(); rest > 0 || length.empty(); rest >>= 8)
        length.insert(0, 1, static_cast<char>(rest));
    if (inside.size() >= 0x80) length.insert(0, 1, static_cast<char>(0x80 | length.size()));
    return join({Text(1, static_cast<char>(tag)), length, inside});
}

Text sequence(std::initializer_list<std::string_view> members) {
    return tlv(0x30, join(members));
}

Text integer_of_size(std::size_t octets) {
    return tlv(2, Text(octets, 0x57));
}

Text integer(unsigned value) {
    Text digits(1, static_cast<char>(value));
    for (; value >= 0x80; value >>= 8) digits.insert(0, 1, static_cast<char>(value >> 8));
    return tlv(2, digits);
}

Text oid(std::string_view known) {
    return tlv(6, text_of(pkixkey::codec::oid_contents(known)));
}

Text member(std::string_view der, std::size_t index) {
    return text_of(pkixkey::der::Outline(bytes(der))[index].encoding());
}

Text contents(std::string_view der) {
    return text_of(pkixkey::der::Outline(bytes(der)).contents());
}

Key::Key(const Text& kind)
    : key_(kind == "RSA"       ? EVP_PKEY_Q_keygen(nullptr, nullptr, "RSA", std::size_t{2048})
           : kind == "ED25519" ? EVP_PKEY_Q_keygen(nullptr, nullptr, "ED25519")
                               : EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", kind.c_str()),
           EVP_PKEY_free) {}

Text Key::spki() const {
    return written([this](BIO* out) { return i2d_PUBKEY_bio(out, key_.get()); });
}

Text Key::private_key() const {
    return written([this](BIO* out) { return i2d_PrivateKey_bio(out, key_.get()); });
}

Text Key::pkcs8() const {
    return written([this](BIO* out) { return i2d_PKCS8PrivateKeyInfo_bio(out, key_.get()); });
}

Text Key::inheriting_spki() const {
    return sequence({sequence({oid("id-ecPublicKey"), null}), member(spki(), 1)});
}

Text Key::encrypted_pem(const char* cipher, const Text& password) const {
    return written([&](BIO* out) {
        return PEM_write_bio_PrivateKey_traditional(out, key_.get(), EVP_get_cipherbyname(cipher),
                                                    bytes(password).data(), static_cast<int>(password.size()), nullptr,
                                                    nullptr);
    });
}

Text Key::encrypted_pkcs8(const char* cipher, const Text& password, const char* prf) const {
    const std::shared_ptr<PKCS8_PRIV_KEY_INFO> plain(EVP_PKEY2PKCS8(key_.get()), PKCS8_PRIV_KEY_INFO_free);
    X509_ALGOR* scheme = PKCS5_pbe2_set_iv(EVP_get_cipherbyname(cipher), 100, nullptr, 0, nullptr, OBJ_ln2nid(prf));
    const std::shared_ptr<X509_SIG> wrapped(
        PKCS8_set0_pbe(password.c_str(), static_cast<int>(password.size()), plain.get(), scheme), X509_SIG_free);
    return written([&](BIO* out) { return i2d_PKCS8_bio(out, wrapped.get()); });
}

Text certificate(std::string_view spki, std::string_view subject, std::string_view issuer) {
    return signed_object(sequence(
        {tlv(0xa0, integer(2)), integer(1), ecdsa(), name(issuer), sequence({date(), date()}), name(subject), spki}));
}

Text request(std::string_view spki) {
    return signed_object(sequence({integer(0), name("leaf"), spki, tlv(0xa0, "")}));
}

Text crl(std::size_t entries) {
    const Text list = sequence({repeated(sequence({integer_of_size(8), date()}), entries)});
    return signed_object(sequence({integer(1), ecdsa(), name("ca"), date(), list}));
}

std::vector<Object> read_all(std::string_view file, const Reading& how) {
    using namespace pkixkey;
    Reader reader(
        [&](std::span<std::uint8_t> room) {
            const std::size_t size = std::min({room.size(), file.size(), how.piece});
            std::copy_n(file.begin(), size, room.begin());
            file.remove_prefix(size);
            return size;
        },
        how.options.limits);
    const Opening opening{
        how.type, [&] { return how.password ? std::optional(SecretBytes(bytes(*how.password))) : std::nullopt; }};
    reader.set_password(opening.password);
    std::vector<Object> objects;
    while (const std::optional<Block> block = reader.next()) {
        const Verdict verdict = check(*block, opening, how.options);
        Object object{verdict.type, verdict.result ? text_of(verdict.result->encode()) : "", "", "", block->line};
        for (const Finding& finding : verdict.result.findings()) {
            object.rules += join({object.rules.empty() ? "" : " ", finding.rule});
            object.messages += join({finding.message, "\n"});
        }
        objects.push_back(std::move(object));
    }
    return objects;
}

Text lines_and_rules(std::string_view file) {
    Text text;
    for (const Object& object : read_all(file, {.piece = 7}))
        text += std::to_string(object.line) + ':' + (object.rules.empty() ? object.type : object.rules) + ' ';
    return text;
}

Object read_one(std::string_view file, const Reading& how) {
    std::vector<Object> objects = read_all(file, how);
    if (objects.size() == 1) return std::move(objects[0]);
    throw std::runtime_error(join({std::to_string(objects.size()), " objects in place of one: ", objects[0].messages}));
}

}  // namespace samples
