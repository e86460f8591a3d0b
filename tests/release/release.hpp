// This suite is a user's program, written against the releases; the files second_* have what the second one added. It
// uses every function, class, member, enumerator, rule id, flag and JSON member of them. A change that makes it fail
// breaks such programs: mend the change, and leave the suite alone. It depends on no wording, and on no bytes that the
// generator makes.
#pragma once

#include <algorithm>
#include <array>
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <fstream>
#include <pkixkey/fuzz.hpp>
#include <pkixkey/pkixkey.hpp>

namespace release {

using namespace pkixkey;

inline constexpr std::array type_names{"spki",
                                       "rsa-public-key",
                                       "ec-parameters",
                                       "dsa-parameters",
                                       "dh-parameters",
                                       "ec-private-key",
                                       "pkcs8",
                                       "ecdsa-signature",
                                       "dsa-signature",
                                       "signature-algorithm",
                                       "ecc-algorithm",
                                       "ecies-ciphertext",
                                       "certificate",
                                       "crl",
                                       "csr"};

template <class T>
T passed(Result<T> result) {
    BOOST_REQUIRE_MESSAGE(result, (result ? "" : result.findings().back().message));
    return *std::move(result);
}

template <class T>
bool finds(const Result<T>& result, std::string_view rule) {
    return std::ranges::count(result.findings(), rule, &Finding::rule) > 0;
}

/// Takes a value through the three ways that each class has to make one, with and without options.
template <class T, class Parts>
T built(std::string_view type, const Parts& parts) {
    T value = passed(T::from_parts(parts));
    const Bytes der = value.encode();
    BOOST_CHECK(passed(T::from_parts(parts, Options{})).encode() == der);
    BOOST_CHECK(passed(T::decode(der)).encode() == der && passed(T::decode(der, Options{})).encode() == der);
    BOOST_CHECK(T::from(passed(Value::decode(type, der))).value().encode() == der);
    BOOST_CHECK(static_cast<const Value&>(value).encode() == der);
    static_assert(noexcept(T::decode(ByteView())));
    return value;
}

inline Bytes example(const std::string& name) {
    const char* folder = std::getenv("PKIXKEY_EXAMPLES");
    BOOST_REQUIRE_MESSAGE(folder != nullptr, "run this through `meson test`, which says where the examples are");
    std::ifstream file(std::string(folder) + "/" + name, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

inline Bytes example_der(const std::string& name) {
    const Bytes file = example(name);
    return Reader(file).next().value().bytes;
}

inline SpecifiedCurve p256() {
    return passed(EcParameters::from_parts(NamedCurve{.name = "P-256"})).numbers();
}

inline PublicKey p256_key() {
    return passed(PublicKey::from_parts(EcKey{.parameters = NamedCurve{"P-256"}, .point = p256().base}));
}

/// The scalar 1, whose public key is p256_key().
inline EcPrivateKey::Parts p256_pair() {
    SecretBytes scalar(32);
    scalar.back() = 1;
    return {.scalar = scalar, .parameters = NamedCurve{"P-256"}, .public_point = p256().base};
}

}  // namespace release
