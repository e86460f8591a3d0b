// The list of key families. A family NAME has a folder under rules/, which defines NAME_family (key_family.hpp) and
// NAME_forms (key_forms.hpp). The two are apart so that a program which only checks keys links no conversions.
#pragma once

// The commonest come first.
#define PKIXKEY_KEY_FAMILIES(FAMILY) \
    FAMILY(ec)                       \
    FAMILY(rsa)                      \
    FAMILY(edwards)                  \
    FAMILY(lattice)                  \
    FAMILY(composite)                \
    FAMILY(dlog)                     \
    FAMILY(kea)
