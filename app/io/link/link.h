#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace viewlab {

/// One part of a link's fragment: name, or name=value.
struct LinkField {
    std::string name;
    std::optional<std::string> value;

    bool operator==(const LinkField&) const = default;
};

/// Whether the text is an address with a fragment, or a fragment alone.
bool isLink(std::string_view text);

/// The parts after the first "#", with their % escapes undone. Throws InputError for a link that is too long.
std::vector<LinkField> linkFields(std::string_view link);

/// zlib's format, in base64url without padding.
std::string packForLink(std::string_view text);
/// Throws InputError if it is damaged, or would grow past `mostBytes`.
std::string unpackFromLink(std::string_view packed, std::size_t mostBytes);

} // namespace viewlab
