#pragma once

#include "platform/os/files.h"

#include <optional>

namespace viewlab::reader {

/// What a file's format is told by.
struct FileHead {
    std::string_view bytes; ///< the first few thousand
    std::string text;       ///< the same, decoded, trimmed and in small letters
    std::uintmax_t fileBytes = 0;

    FileHead(std::string_view firstBytes, std::uintmax_t size);
    bool has(std::string_view part) const { return text.find(part) != std::string::npos; }
};

/// What a file is, as "an FBX file", if its first few thousand bytes show that it is not plain text.
std::optional<std::string_view> formatByContent(std::string_view head);

/// What a file's name claims, if that is a format that viewlab does not read.
std::optional<std::string_view> formatByExtension(const Path& path);

constexpr std::string_view kSomeBinaryFile = "a binary file";

} // namespace viewlab::reader
