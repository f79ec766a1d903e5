#include "io/model/foreign_formats.h"

#include "base/encoding.h"
#include "base/text.h"

#include <algorithm>

namespace viewlab::reader {
namespace {

struct Signature {
    std::string_view mark;
    std::string_view format;
};

bool isBinary(std::string_view text) {
    text = text.substr(0, text.find_last_not_of('\0') + 1); // some writers pad the end
    const auto controls = std::ranges::count_if(
        text, [](char c) { return static_cast<unsigned char>(c) < 0x20 && (c < '\t' || c > '\r'); });
    return controls > 8 && static_cast<std::size_t>(controls) > text.size() / 25;
}

} // namespace

FileHead::FileHead(std::string_view firstBytes, std::uintmax_t size)
    : bytes(firstBytes), text(trim(lowerCase(decodeText(firstBytes)))), fileBytes(size) {}

std::optional<std::string_view> formatByContent(std::string_view head) {
    constexpr auto kMagic = std::to_array<Signature>({{"Kaydara FBX", "an FBX file"},
                                                      {"BLENDER", "a Blender file"},
                                                      {"PK\x03\x04", "a ZIP archive"},
                                                      {"\x1F\x8B", "a gzip archive"},
                                                      {"\x89PNG", "a PNG picture"},
                                                      {"\xFF\xD8\xFF", "a JPEG picture"}});
    for (const Signature& signature : kMagic) {
        if (head.starts_with(signature.mark)) {
            return signature.format;
        }
    }
    const std::string decoded = lowerCase(decodeText(head));
    const std::string_view text = trim(decoded);
    const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    if (text.starts_with("; fbx") || (!text.starts_with('#') && has("fbxheaderextension:"))) {
        return "an FBX file";
    }
    if (text.starts_with('{')) {
        return "a JSON file";
    }
    if (text.starts_with('<')) {
        return has("<collada") ? "a COLLADA file" : has("html") ? "a web page" : "a web page or an XML file";
    }
    if (text.starts_with("version https://git-lfs")) {
        return "a Git LFS pointer, left in place of the real file";
    }
    return isBinary(decoded) ? std::optional(kSomeBinaryFile) : std::nullopt;
}

std::optional<std::string_view> formatByExtension(const Path& path) {
    constexpr auto kExtensions =
        std::to_array<Signature>({{".fbx", "an FBX file"},
                                  {".3ds", "a 3DS file"},
                                  {".off", "an OFF file"},
                                  {".mtl", "an MTL file, which holds only materials"}});
    const std::string extension = lowerCase(utf8(path.extension()));
    const auto found = std::ranges::find(kExtensions, std::string_view(extension), &Signature::mark);
    return found == kExtensions.end() ? std::nullopt : std::optional(found->format);
}

} // namespace viewlab::reader
