// The octets of an object beside the schema's names, for showing them to a person.
#pragma once

#include <string>

#include "pkixkey/bytes.hpp"

namespace pkixkey {

/// One element of the encoding, or a stretch of octets that is none.
struct OctetRow {
    std::size_t offset = 0;  ///< as in Finding::offset
    unsigned depth = 0;
    std::string name = {};     ///< of the member or type; the wording may change
    std::string meaning = {};  ///< such as the name of an OID, or why the reading stops here
    Bytes header = {};         ///< the tag and the length
    /// Empty if the rows that follow have them.
    SecretBytes contents = {};
    bool is_secret = false;  ///< do not print the contents
    bool is_faulty = false;  ///< an error points here, or the encoding breaks here
};

}  // namespace pkixkey
