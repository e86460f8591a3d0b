// The signature of a certificate, CRL or request.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// Verifies a certificate, CRL or request, and passes any other type. It goes by the outline of `der`, which need not
/// have passed a check. `subject` has the object's own key, which has passed, unless the object is a CRL.
void verify_signature(const codec::Type& type, ByteView der, const detail::Document& subject, Report& report);

}  // namespace pkixkey
