#include "io/png/png.h"

#include "base/error.h"

#include <png.h>
#include <stb_image.h>

#include <algorithm>
#include <memory>

namespace viewlab {

std::string encodePng(const Image& image) {
    const bool opaque = std::ranges::all_of(image.pixels, [](const glm::u8vec4& p) { return p.a == 255; });
    std::vector<glm::u8vec3> withoutAlpha;
    if (opaque) {
        withoutAlpha.assign(image.pixels.begin(), image.pixels.end());
    }
    png_image header{};
    header.version = PNG_IMAGE_VERSION;
    header.width = image.size.width;
    header.height = image.size.height;
    header.format = opaque ? PNG_FORMAT_RGB : PNG_FORMAT_RGBA;
    header.flags = PNG_IMAGE_FLAG_FAST; // full compression takes longer than drawing the picture

    std::string bytes(PNG_IMAGE_PNG_SIZE_MAX(header), '\0'); // NOLINT(bugprone-implicit-widening-*)
    png_alloc_size_t size = bytes.size();
    const void* pixels = opaque ? static_cast<const void*>(withoutAlpha.data()) : image.pixels.data();
    if (png_image_write_to_memory(&header, bytes.data(), &size, 0, pixels, 0, nullptr) == 0) {
        throw InputError(std::string("cannot make a PNG: ") + header.message);
    }
    bytes.resize(size);
    return bytes;
}

std::optional<Image> decodePng(std::string_view bytes, int mostSide) {
    // Textures have brought stb's reader into the program, and libpng's would be a second.
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto length = static_cast<int>(bytes.size());
    PixelSize size;
    if (!bytes.starts_with("\x89PNG") ||
        stbi_info_from_memory(data, length, &size.width, &size.height, nullptr) == 0 ||
        std::max(size.width, size.height) > mostSide) {
        return std::nullopt;
    }
    const std::unique_ptr<stbi_uc, void (*)(void*)> decoded(
        stbi_load_from_memory(data, length, &size.width, &size.height, nullptr, 4), stbi_image_free);
    if (!decoded) {
        return std::nullopt;
    }
    const auto* pixels = reinterpret_cast<const glm::u8vec4*>(decoded.get());
    return Image{size, {pixels, pixels + static_cast<std::ptrdiff_t>(size.width) * size.height}};
}

} // namespace viewlab
