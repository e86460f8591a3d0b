// Remembers the last few domains that passed their test, by their whole value. It never holds a verdict on a key.
#pragma once

#include <initializer_list>
#include <memory>

#include "math/group.hpp"

namespace pkixkey {

struct SoundDomain {
    Bytes key;
    std::unique_ptr<const math::Group> group;  ///< none for a DSA or DH group
};

/// Joins the numbers of a domain so that no other list of numbers gives the same key.
Bytes domain_key(std::initializer_list<ByteView> numbers);

std::shared_ptr<const SoundDomain> recall_domain(const Bytes& key);
std::shared_ptr<const SoundDomain> remember_domain(SoundDomain domain);

}  // namespace pkixkey
