// A CA's intake: `intake POLICY FILE...` prints the fingerprint of each request that the policy takes and whose key is
// new.
#include <pkixkey/pkixkey.hpp>

#include <fstream>
#include <iostream>
#include <unordered_set>

using namespace pkixkey;

bool take(const char* path, const Verdict& request, std::unordered_set<KeyIdentity>& seen) {
    for (const Finding& finding : request.result.findings()) std::cerr << path << ": " << to_text(finding) << '\n';
    if (!request.result) return false;
    const KeyIdentity key = *KeyIdentity::of(*request.result);
    const bool is_new = seen.insert(key).second;
    std::cout << path << ": " << (is_new ? key.sha256() : "refused: this key has been seen before") << '\n';
    return is_new;
}

int main(int count, char** words) {
    const Result<Policy> policy = Policy::read(count > 1 ? words[1] : "policy.toml", {.verify = true});
    for (const Finding& mistake : policy.findings()) std::cerr << mistake.message << '\n';
    if (!policy) return 2;

    std::unordered_set<KeyIdentity> seen;
    bool took_all = true;
    for (int at = 2; at < count; ++at) {
        std::ifstream file(words[at], std::ios::binary);
        Reader reader([&](std::span<std::uint8_t> room) {
            return static_cast<std::size_t>(file.read(reinterpret_cast<char*>(room.data()), std::ssize(room)).gcount());
        });
        while (const std::optional<Block> block = reader.next())
            took_all &= take(words[at], policy->check(*block, {.type = "csr"}), seen);
        if (!file.is_open() || file.bad()) std::cerr << words[at] << ": cannot be read\n";
        took_all &= !file.bad();
    }
    return took_all ? 0 : 1;
}
