/* A CA's intake: `intake POLICY FILE...` prints the fingerprint of each request that the policy takes and whose key is
 * new. The policy should have `verify = true`. Build it with `cc intake.c $(pkg-config --cflags --libs pkixkey-c)`. */
#include <pkixkey/pkixkey.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { most_octets = 16 << 20, sha256_size = 65 };

struct seen {
    char (*keys)[sha256_size];
    size_t count;
};

static void print_findings(const char* path, const pkixkey_verdict* verdict) {
    const pkixkey_finding* finding;
    for (size_t at = 0; (finding = pkixkey_verdict_finding(verdict, at)) != NULL; ++at)
        fprintf(stderr, "%s: %s: %s [%s]\n", path, pkixkey_finding_is_error(finding) ? "error" : "warning",
                pkixkey_finding_message(finding), pkixkey_finding_rule(finding));
}

/* Remembers a key. Gives why it is refused, or NULL. */
static const char* remember(struct seen* seen, const char* sha256) {
    for (size_t at = 0; at < seen->count; ++at)
        if (strcmp(seen->keys[at], sha256) == 0) return "refused: this key has been seen before";
    void* more = realloc(seen->keys, (seen->count + 1) * sizeof *seen->keys);
    if (more == NULL) return "refused: out of memory";
    seen->keys = more;
    memcpy(seen->keys[seen->count++], sha256, sha256_size);
    return NULL;
}

static int take(const char* path, const pkixkey_verdict* request, struct seen* seen) {
    print_findings(path, request);
    const char* sha256 = pkixkey_verdict_fingerprint(request, "sha256");
    if (!pkixkey_verdict_ok(request) || sha256 == NULL) return 0;
    const char* refusal = remember(seen, sha256);
    printf("%s: %s\n", path, refusal != NULL ? refusal : sha256);
    return refusal == NULL;
}

static int take_file(const char* path, const pkixkey_policy* policy, struct seen* seen) {
    static unsigned char octets[most_octets];
    FILE* file = fopen(path, "rb");
    const size_t size = file != NULL ? fread(octets, 1, sizeof octets, file) : 0;
    const int is_whole = file != NULL && feof(file) && !ferror(file);
    if (file != NULL) fclose(file);
    if (!is_whole) {
        fprintf(stderr, "%s: cannot be read, or is too large\n", path);
        return 0;
    }
    int took_all = 1;
    pkixkey_verdicts* verdicts = pkixkey_check(policy, octets, size, "csr", NULL, 0);
    const pkixkey_verdict* request;
    for (size_t at = 0; (request = pkixkey_verdicts_at(verdicts, at)) != NULL; ++at)
        took_all &= take(path, request, seen);
    pkixkey_verdicts_free(verdicts);
    return took_all;
}

int main(int count, char** words) {
    pkixkey_policy* policy = pkixkey_policy_read(count > 1 ? words[1] : "policy.toml");
    print_findings("intake", pkixkey_policy_verdict(policy));
    int status = pkixkey_verdict_ok(pkixkey_policy_verdict(policy)) ? 0 : 2;
    struct seen seen = {NULL, 0};
    for (int at = 2; at < count && status != 2; ++at)
        if (!take_file(words[at], policy, &seen)) status = 1;
    free(seen.keys);
    pkixkey_policy_free(policy);
    return status;
}
