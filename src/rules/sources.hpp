// The documents that rules cite. These are macros so that a citation is one string literal.
#pragma once

#define RFC_3279(section) "RFC 3279 " section
#define ECC_DRAFT(section) "draft-ietf-pkix-ecc-subpubkeyinfo-01 " section
#define SEC_1(section) "SEC 1 " section
#define RFC_5915(section) "RFC 5915 " section
#define OUR_LIMITS "pkixkey limits"
#define OUR_PROFILES "pkixkey profiles"
