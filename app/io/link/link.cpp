#include "io/link/link.h"

#include "base/base64.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <memory>

namespace viewlab {
namespace {

std::string withoutEscapes(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char byte = 0;
        const bool escape = text[i] == '%' && i + 2 < text.size() &&
                            std::from_chars(&text[i + 1], &text[i + 2] + 1, byte, 16).ptr == &text[i + 2] + 1;
        plain += escape ? static_cast<char>(byte) : text[i];
        i += escape ? 2 : 0;
    }
    return plain;
}

/// The digits may run into the full stop or the slash of the sentence around a link.
std::string fromBase64Url(std::string_view text) {
    return fromBase64(text.substr(0, text.find_first_of("+/")));
}

} // namespace

bool isLink(std::string_view text) {
    const std::size_t hash = text.find('#');
    if (hash == std::string_view::npos || hash + 1 == text.size() ||
        text.find('\n') != std::string_view::npos) {
        return false;
    }
    const std::string address = lowerCase(text.substr(0, hash));
    if (address.empty()) {
        const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-&", 1);
        return end == std::string_view::npos || (end > 1 && text[end] == '=');
    }
    const bool isOneWord = address.find_first_of(" \t") == std::string::npos; // code may cite a page
    return address.starts_with("https://") || address.starts_with("http://") ||
           address.starts_with("file://") || (isOneWord && address.ends_with(".html"));
}

std::vector<LinkField> linkFields(std::string_view link) {
    if (link.size() > limits::kLinkBytes) {
        throw InputError(
            fmt::format("it has {} characters, and the limit is {}", link.size(), limits::kLinkBytes));
    }
    const std::size_t hash = link.find('#');
    std::vector<LinkField> fields;
    for (const std::string_view part :
         split(hash == std::string_view::npos ? "" : link.substr(hash + 1), '&')) {
        if (const std::size_t equals = part.find('='); equals != std::string_view::npos) {
            fields.push_back(
                {withoutEscapes(part.substr(0, equals)), withoutEscapes(part.substr(equals + 1))});
        } else if (!part.empty()) {
            fields.push_back({withoutEscapes(part)});
        }
    }
    return fields;
}

std::string packForLink(std::string_view text) {
    uLongf size = compressBound(static_cast<uLong>(text.size()));
    std::string packed(size, '\0');
    if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(text.data()),
                  static_cast<uLong>(text.size()), Z_BEST_COMPRESSION) != Z_OK) {
        throw std::bad_alloc();
    }
    return toBase64Url(std::string_view(packed).substr(0, size));
}

std::string unpackFromLink(std::string_view packed, std::size_t mostBytes) {
    std::string bytes = fromBase64Url(packed);
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string text;
    int status = Z_OK;
    for (std::array<Bytef, 16384> piece{}; status == Z_OK && text.size() <= mostBytes;) {
        stream.next_out = piece.data();
        stream.avail_out = static_cast<uInt>(piece.size());
        status = inflate(&stream, Z_NO_FLUSH);
        text.append(piece.data(), stream.next_out);
    }
    if (text.size() > mostBytes) {
        throw InputError(fmt::format("its scene is larger than the limit of {} bytes", mostBytes));
    }
    if (status != Z_STREAM_END) {
        throw InputError(status == Z_BUF_ERROR ? "its scene is cut short. Copy the whole link"
                                               : "its scene is damaged");
    }
    return text;
}

} // namespace viewlab
