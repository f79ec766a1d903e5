// The process and its streams on Linux and macOS, and in the browser.
#include "platform/os/system.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace viewlab {

std::vector<std::string> startProcess(int argc, const char* const* argv) {
    std::signal(SIGXFSZ, SIG_IGN);
    return {argv, argv + argc};
}

std::optional<std::string> environmentVariable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

void writeText(std::FILE* stream, std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

std::optional<std::string> readStandardInput(std::size_t mostBytes) {
    std::string bytes(mostBytes, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stdin));
    return std::ferror(stdin) == 0 ? std::optional(std::move(bytes)) : std::nullopt;
}

void closeOwnConsole() {}

void showLastWords(std::string_view /*text*/) {}

} // namespace viewlab
