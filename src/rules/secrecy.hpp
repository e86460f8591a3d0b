// The one place that decides what is secret. All of a private key is, unless the schema says that a member is public.
#pragma once

#include "rules/object_types.hpp"

namespace pkixkey {

/// Whether the schema leaves open what the contents of a value are.
bool is_untyped(const codec::Node& node) noexcept;

/// Whether the contents of a value are a private key, or part of one.
bool is_secret(const codec::Node& node) noexcept;
/// The same, in a document that may have its secrets in any member.
bool is_secret(const codec::Node& node, const detail::Document& document) noexcept;

/// Whether a value or any of its members is secret, or is an encrypted key.
bool holds_private_key(const codec::Node& node) noexcept;

Suspicion suspicion_of(const Clues& clues) noexcept;

bool needs_wiping(const ObjectType& type, bool has_passed) noexcept;

/// Whether an input that was judged as `type` may have a secret in any of its members.
bool has_unknown_secrets(Suspicion suspicion, const ObjectType& type, bool has_passed) noexcept;

}  // namespace pkixkey
