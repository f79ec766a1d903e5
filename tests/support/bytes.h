#pragma once

#include <string>

namespace viewlab::test {

/// In this machine's order, which is the little end first.
template <class... Values>
std::string bytesFor(const Values&... values) {
    std::string bytes;
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
    return bytes;
}

} // namespace viewlab::test
