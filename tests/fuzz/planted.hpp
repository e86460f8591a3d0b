// Documents with keys planted in them, each in wrappings that are chosen at random.
#pragma once

#include <string>
#include <vector>

#include "pkixkey/bytes.hpp"

namespace pkixkey::test {

struct PlantedKey {
    /// The SubjectPublicKeyInfo that it stands for, once any fault is mended.
    Bytes key;
    std::size_t line;
    /// Its place in the text, with all its wrappings.
    std::size_t begin, end;
    bool is_faulty;
};

struct PlantedDocument {
    std::string text;
    std::vector<PlantedKey> keys;
};

/// Each octet of `choices` makes one choice, so a fuzzer can steer it. A faulty key has one that --repair mends.
PlantedDocument plant_keys(ByteView choices, bool has_faulty_keys = false);

/// The fuzz target: each planted key comes back with its line, and nothing else does.
void run_planted(ByteView choices);

/// The fuzz target: rewrite() gives back a sound document as it is, and a repair touches only the faulty keys.
void run_rewritten(ByteView choices);

}  // namespace pkixkey::test
