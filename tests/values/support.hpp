// DER written without the library, the openssl command, and assertions on results.
#pragma once

#include <boost/test/unit_test.hpp>
#include <pkixkey/pkixkey.hpp>

namespace support {

using pkixkey::Bytes;
using pkixkey::ByteView;
using pkixkey::Result;

Bytes hex(std::string_view digits);
Bytes bytes_of(std::string_view text);
Bytes join(std::initializer_list<Bytes> pieces);
Bytes tlv(std::uint8_t tag, std::initializer_list<Bytes> contents);
Bytes integer(Bytes magnitude);
Bytes oid(std::string_view dotted);

inline Bytes sequence(std::initializer_list<Bytes> members) {
    return tlv(0x30, members);
}
inline Bytes octets(const Bytes& contents) {
    return tlv(0x04, {contents});
}
inline Bytes bits(const Bytes& contents) {
    return tlv(0x03, {{0}, contents});
}
inline Bytes null() {
    return {0x05, 0x00};
}

/// The path of a file in a folder that lasts as long as the program. Commands run in that folder.
std::string scratch(const std::string& name);
void save(const std::string& name, ByteView contents);
Bytes load(const std::string& name);

struct Outcome {
    int status;
    Bytes output;
    std::string errors;
};
Outcome run(const std::string& command, ByteView input = {});
/// The standard output of a call that must succeed.
Bytes openssl(const std::string& arguments, ByteView input = {});

/// A new ECPrivateKey, and the SubjectPublicKeyInfo of one.
Bytes new_ec_key(const std::string& curve = "prime256v1");
Bytes public_half(ByteView ec_key);

/// A point of P-256: the base point times 1 or 2.
Bytes p256_point(unsigned multiple);

std::string describe(std::span<const pkixkey::Finding> findings);
bool has(std::span<const pkixkey::Finding> findings, std::string_view rule, std::string_view words = {});

template <class T>
T passing(Result<T> result) {
    BOOST_REQUIRE_MESSAGE(result, describe(result.findings()));
    return *std::move(result);
}

template <class T>
void check_refused(const Result<T>& result, std::string_view rule, std::string_view words = {}) {
    BOOST_CHECK_MESSAGE(!result && has(result.findings(), rule, words),
                        "expected " << rule << " with \"" << words << "\", got " << describe(result.findings()));
}

/// Decodes DER, and sees that the value encodes to it, and that its parts build it again.
template <class T>
T there_and_back(const Bytes& der, const pkixkey::Options& options = {}) {
    T value = passing(T::decode(der, options));
    BOOST_CHECK(value.encode() == der);
    BOOST_CHECK(passing(T::from_parts(value.parts(), options)).encode() == der);
    BOOST_CHECK(T::from(value).has_value());
    return value;
}

}  // namespace support
