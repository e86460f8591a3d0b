// The elements of a key in XML. The key has a few flat elements, so it needs no parser for XML.
#pragma once

#include <string_view>
#include <vector>

#include "rules/key_numbers.hpp"

namespace pkixkey::io {

struct XmlNumber {
    std::string_view name;
    Number number;
};

/// XML Signature has the first two, and .NET and XKMS add the others.
inline constexpr XmlNumber xml_rsa_numbers[] = {
    {"Modulus", Number::n}, {"Exponent", Number::e}, {"D", Number::d},   {"P", Number::p},
    {"Q", Number::q},       {"DP", Number::dp},      {"DQ", Number::dq}, {"InverseQ", Number::qi},
};

/// The text at the start of each element with this name, whatever its prefix and attributes.
std::vector<std::string_view> xml_texts(std::string_view xml, std::string_view name);

}  // namespace pkixkey::io
