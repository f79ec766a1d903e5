#pragma once

#include <string>
#include <string_view>

namespace viewlab {

/// One byte a unit covers UTF-8 and the code pages, two is UTF-16, four UTF-32.
struct Encoding {
    std::size_t unitBytes = 1;
    bool bigEndian = false;
    std::size_t markBytes = 0; ///< of the byte-order mark
};

/// From the byte-order mark, else from where the zero bytes fall in the first few thousand.
Encoding detectEncoding(std::string_view head);

/// Appends UTF-16 or UTF-32 as UTF-8 and returns the bytes used: a character cut off at the end is left.
std::size_t appendDecoded(std::string& text, std::string_view bytes, const Encoding& encoding);

/// A whole text without its byte-order mark, at one byte a unit.
std::string decodeText(std::string_view bytes);

/// A name as it is if it is valid UTF-8, else read as Windows-1252, which includes Latin-1.
std::string nameAsUtf8(std::string_view name);

/// A name in a form for comparing: its Latin, Greek and Cyrillic capitals are made small.
std::string foldCase(std::string_view name);

} // namespace viewlab
