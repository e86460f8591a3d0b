#include "contest.hpp"

#include <charconv>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <stdexcept>

namespace contest {
namespace {

std::string folder;

void answer(std::optional<Input> (*read)(const Input&), const Input& der) try {
    const std::optional<Input> key = read(der);
    std::cout << (key ? "ok " : "no") << std::hex << std::setfill('0');
    for (const unsigned octet : key.value_or(Input())) std::cout << std::setw(2) << octet;
} catch (const std::exception&) {
    std::cout << "no";
}

int answer_stream(std::string_view type) {
    if (type != "spki" && type != "pkcs8") throw std::runtime_error("--stream takes spki or pkcs8");
    for (std::string line; std::getline(std::cin, line); std::cout << std::endl) {
        Input der(line.size() / 2);
        for (std::size_t at = 0; at < der.size(); ++at) std::from_chars(&line[2 * at], &line[2 * at + 2], der[at], 16);
        answer(type == "spki" ? read_spki : read_pkcs8, der);
    }
    return 0;
}

}  // namespace

// Each input follows its size, in two octets.
std::vector<Input> inputs(const std::string& name) {
    std::ifstream file(folder + '/' + name, std::ios::binary);
    std::vector<Input> all;
    for (int high = file.get(); file; high = file.get()) {
        Input& input = all.emplace_back(static_cast<std::size_t>(high << 8 | file.get()));
        file.read(reinterpret_cast<char*>(input.data()), static_cast<std::streamsize>(input.size()));
    }
    if (all.size() < 2) throw std::runtime_error(folder + " has no inputs called " + name);
    return all;
}

}  // namespace contest

int main(int count, char** arguments) try {
    if (count == 3 && std::string_view(arguments[1]) == "--stream") return contest::answer_stream(arguments[2]);
    benchmark::Initialize(&count, arguments);
    if (count != 2) throw std::runtime_error("give the folder of inputs, and any options of Google Benchmark");
    contest::folder = arguments[1];
    contest::enter_rows();
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
    return 0;
} catch (const std::exception& failure) {
    std::cerr << arguments[0] << ": " << failure.what() << '\n';
    return 2;
}
