// OpenSSL's key types, and its names for the numbers of each.
#pragma once

#include <openssl/core_names.h>

#include "bridge/key_builder.hpp"
#include "bridge/key_source.hpp"
#include "rules/key_numbers.hpp"

namespace pkixkey::bridge {

struct OpensslPart {
    enum class Form { number, octets };

    Number number;
    const char* name;
    Form form = Form::number;
    bool is_optional = false;
    /// Which value of a number that repeats.
    std::size_t index = 0;
};

struct OpensslType {
    /// Null for a type that OpenSSL knows by the OID of its algorithm.
    const char* name;
    const codec::Oid* algorithm;
    std::span<const OpensslPart> public_parts, private_parts;
    /// Adds the parameters that have no named numbers. It gives the type's name, which they may change.
    const char* (*write_parameters)(const PublicKey& key, KeyBuilder& parts) = nullptr;
    /// Sets KeyNumbers::parameters from them.
    void (*read_parameters)(const KeySource& key, KeyNumbers& numbers) = nullptr;
};

/// The type for the numbers of a key. For an algorithm without an entry, it is the type of bare octets.
const OpensslType& openssl_type_for(const codec::Object& algorithm) noexcept;

/// Null if no algorithm of the modules stands for the key.
const codec::Object* algorithm_in(const KeySource& key);

// Parameters, in OpenSSL's own terms: curve.cpp, group.cpp and pss.cpp.
const char* write_curve(const PublicKey& key, KeyBuilder& parts);
void read_curve_of(const KeySource& key, KeyNumbers& numbers);
const char* write_x942_extras(const PublicKey& key, KeyBuilder& parts);
const char* write_pkcs3_extras(const PublicKey& key, KeyBuilder& parts);
void read_pkcs3_extras(const KeySource& key, KeyNumbers& numbers);
const char* write_pss(const PublicKey& key, KeyBuilder& parts);
void read_pss_of(const KeySource& key, KeyNumbers& numbers);

/// OpenSSL gets OIDs and not names, because a module may use a name that means something else there.
std::string dotted_of(std::string_view name);

/// The dotted OID of something that OpenSSL has a number for, or else its name.
std::string dotted_of(int number, const std::string& name);

[[noreturn]] void refuse_without_form(std::string_view algorithm, std::string_view keys = "keys");

}  // namespace pkixkey::bridge
