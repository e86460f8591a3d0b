// pkixkey reads, checks and writes the keys, parameters and signature values of PKIX and SEC 1.
//
// Each structure has a class, and all follow one pattern:
//   decode(der, options)        checks DER, and gives a Result: the value with its warnings, or the errors
//   from_parts(parts, options)  builds a value, through the same checks
//   from(value)                 gives the typed view of a whole object that check() or Value::decode() returned
//   parts(), encode()           read it back
//
// A value that exists has passed its checks. There is no set-up call, and everything is safe from any thread.
// Later releases may add members at the end of a struct, and enumerators: initialize structs by designator.
#pragma once

#include "pkixkey/certificate.hpp"
#include "pkixkey/composite.hpp"
#include "pkixkey/convert.hpp"
#include "pkixkey/ecies.hpp"
#include "pkixkey/files.hpp"
#include "pkixkey/identity.hpp"
#include "pkixkey/oids.hpp"
#include "pkixkey/policy.hpp"
#include "pkixkey/private_key.hpp"
#include "pkixkey/rewrite.hpp"
#include "pkixkey/signature.hpp"
