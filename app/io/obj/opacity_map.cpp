#include "io/obj/opacity_map.h"

#include <algorithm>

namespace viewlab::reader::obj {
namespace {

std::uint8_t opacityOf(const glm::u8vec4& texel, char channel) {
    const std::size_t index = std::string_view("rgbm").find(channel);
    return index != std::string_view::npos
               ? texel[static_cast<int>(index)]
               : static_cast<std::uint8_t>((54 * texel.r + 183 * texel.g + 19 * texel.b) / 256);
}

} // namespace

Texture withOpacityMap(const Texture* colors, const Texture& mask, char channel) {
    static const Image white{{1, 1}, {glm::u8vec4(255)}};
    const Image& base = colors != nullptr ? *colors->image : white;
    const Image& cover = *mask.image;
    channel = channel != 0 ? channel : mask.hasAlpha ? 'm' : 'l';

    Image image{base.pixels.size() >= cover.pixels.size() ? base.size : cover.size};
    const auto nearest = [&](const Image& from, int column, int row) {
        return from.at((2 * column + 1) * from.size.width / (2 * image.size.width),
                       (2 * row + 1) * from.size.height / (2 * image.size.height));
    };
    image.pixels.reserve(std::max(base.pixels.size(), cover.pixels.size()));
    std::uint8_t least = 255;
    std::uint8_t most = 0;
    for (int row = 0; row < image.size.height; ++row) {
        for (int column = 0; column < image.size.width; ++column) {
            glm::u8vec4& texel = image.pixels.emplace_back(nearest(base, column, row));
            texel.a = std::min(texel.a, opacityOf(nearest(cover, column, row), channel));
            least = std::min(least, texel.a);
            most = std::max(most, texel.a);
        }
    }
    return {.image = most > 0 ? std::make_shared<const Image>(std::move(image)) : nullptr,
            .hasAlpha = least < 255};
}

} // namespace viewlab::reader::obj
