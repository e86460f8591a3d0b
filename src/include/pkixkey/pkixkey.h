/* pkixkey for C, and for every language that can call C. The library is pkixkey-c, and keeps this interface for good.
 *
 * There is no set-up call. No function throws, and none that makes a handle returns NULL: a mistake or a lack of memory
 * gives a handle whose verdict has an error. Handles do not change, and may be shared between threads. Each may be
 * freed before or after those that were made from it. Texts end in NUL. A verdict, finding, note or
 * text lasts as long as the handle that it came from. */
#ifndef PKIXKEY_PKIXKEY_H
#define PKIXKEY_PKIXKEY_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stddef.h>

#if defined(_WIN32) && defined(PKIXKEY_BUILDING_LIBRARY)
#define PKIXKEY_C_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define PKIXKEY_C_API __attribute__((visibility("default")))
#else
#define PKIXKEY_C_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pkixkey_policy pkixkey_policy;     /* which keys you take */
typedef struct pkixkey_verdicts pkixkey_verdicts; /* the verdicts on one file: at least one */
typedef struct pkixkey_verdict pkixkey_verdict;   /* on one object */
typedef struct pkixkey_finding pkixkey_finding;   /* an error or a warning */
typedef struct pkixkey_note pkixkey_note;         /* what is legal, but refused by some other software */

/* Of the library that is running, such as "1.1.0". */
PKIXKEY_C_API const char* pkixkey_version(void);

/* The policy that the command has without options. */
PKIXKEY_C_API pkixkey_policy* pkixkey_policy_default(void);
/* Reads a policy file, and the blocklists and the issuer that it names. */
PKIXKEY_C_API pkixkey_policy* pkixkey_policy_read(const char* path);
/* The same policy with this issuer: a public key, a certificate or a chain, as the octets of a file. */
PKIXKEY_C_API pkixkey_policy* pkixkey_policy_with_issuer(const pkixkey_policy* policy, const void* file, size_t size);
/* Whether the policy could be made, with its findings. One that could not refuses every file. */
PKIXKEY_C_API const pkixkey_verdict* pkixkey_policy_verdict(const pkixkey_policy* policy);
/* Like pkixkey_verdicts_free(), it takes NULL too. */
PKIXKEY_C_API void pkixkey_policy_free(pkixkey_policy* policy);

/* Checks every object in the octets of a file, which may have any form that the command reads. `type`, such as "csr",
 * goes before that of the policy. It may be NULL, and so may `password`. No argument is needed after the call. */
PKIXKEY_C_API pkixkey_verdicts* pkixkey_check(const pkixkey_policy* policy, const void* file, size_t size,
                                              const char* type, const void* password, size_t password_size);
/* 1 if no object has an error, otherwise 0. */
PKIXKEY_C_API int pkixkey_verdicts_ok(const pkixkey_verdicts* verdicts);
/* Counts from 0, and gives NULL past the last, as all functions with an index do. */
PKIXKEY_C_API const pkixkey_verdict* pkixkey_verdicts_at(const pkixkey_verdicts* verdicts, size_t index);
/* Wipes the objects and the password. */
PKIXKEY_C_API void pkixkey_verdicts_free(pkixkey_verdicts* verdicts);

/* The functions below give 0 or NULL for what a verdict does not have, and for a NULL verdict, finding or note. */

/* 1 if it has no error, otherwise 0. */
PKIXKEY_C_API int pkixkey_verdict_ok(const pkixkey_verdict* verdict);
/* These five are the members of `pkixkey check --json` with the same names. */
PKIXKEY_C_API const char* pkixkey_verdict_type(const pkixkey_verdict* verdict);
PKIXKEY_C_API const char* pkixkey_verdict_algorithm(const pkixkey_verdict* verdict);
PKIXKEY_C_API const char* pkixkey_verdict_curve(const pkixkey_verdict* verdict);
PKIXKEY_C_API unsigned pkixkey_verdict_bits(const pkixkey_verdict* verdict);
PKIXKEY_C_API size_t pkixkey_verdict_line(const pkixkey_verdict* verdict);
/* 1 if the object is a private key, otherwise 0. */
PKIXKEY_C_API int pkixkey_verdict_is_private(const pkixkey_verdict* verdict);
PKIXKEY_C_API const pkixkey_finding* pkixkey_verdict_finding(const pkixkey_verdict* verdict, size_t index);
PKIXKEY_C_API const pkixkey_note* pkixkey_verdict_note(const pkixkey_verdict* verdict, size_t index);
/* Of the key of an object that has passed. `kind` is "sha256", "key_identifier", "jwk" or "openssh". */
PKIXKEY_C_API const char* pkixkey_verdict_fingerprint(const pkixkey_verdict* verdict, const char* kind);
/* The DER of the SubjectPublicKeyInfo of an object that has passed. It sets `*size`. */
PKIXKEY_C_API const unsigned char* pkixkey_verdict_public_key(const pkixkey_verdict* verdict, size_t* size);
/* The DER of an object that has passed, decrypted; or what a conversion has written. It sets `*size`. */
PKIXKEY_C_API const unsigned char* pkixkey_verdict_bytes(const pkixkey_verdict* verdict, size_t* size);

/* 1 for an error, and 0 for a warning. The other five are the members of a finding in JSON. */
PKIXKEY_C_API int pkixkey_finding_is_error(const pkixkey_finding* finding);
PKIXKEY_C_API const char* pkixkey_finding_rule(const pkixkey_finding* finding);
PKIXKEY_C_API const char* pkixkey_finding_message(const pkixkey_finding* finding);
PKIXKEY_C_API const char* pkixkey_finding_source(const pkixkey_finding* finding);
PKIXKEY_C_API const char* pkixkey_finding_path(const pkixkey_finding* finding);
PKIXKEY_C_API size_t pkixkey_finding_offset(const pkixkey_finding* finding);

/* Such as "point.compressed". What a conversion has mended is a note with the name "conversion". */
PKIXKEY_C_API const char* pkixkey_note_name(const pkixkey_note* note);
PKIXKEY_C_API const char* pkixkey_note_message(const pkixkey_note* note);

#define PKIXKEY_CONVERT_PEM 1U          /* writes PEM where it would write DER */
#define PKIXKEY_CONVERT_REPAIR 2U       /* as --repair */
#define PKIXKEY_CONVERT_NAMED_CURVE 4U  /* as --params named */
#define PKIXKEY_CONVERT_UNCOMPRESSED 8U /* as --point uncompressed */

/* Writes an object of pkixkey_check() in another form, under the same policy. `to` is as for --to, such as "spki" or
 * "jwk"; NULL keeps the type. It gives one verdict, with the type, the bytes, the findings and the notes. An object
 * that was refused is converted only if PKIXKEY_CONVERT_REPAIR mends it. */
PKIXKEY_C_API pkixkey_verdicts* pkixkey_convert(const pkixkey_verdict* verdict, const char* to, unsigned flags);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
