#pragma once

#include <glm/glm.hpp>

#include <cstdint>
#include <optional>
#include <string_view>

namespace viewlab {

/// Red, green, blue and opacity from 0 to 1, as the screen shows them (sRGB, not premultiplied).
using Color = glm::vec4;

constexpr Color rgb(std::uint32_t hex, float opacity = 1.0F) {
    return {static_cast<float>((hex >> 16U) & 255U) / 255.0F, static_cast<float>((hex >> 8U) & 255U) / 255.0F,
            static_cast<float>(hex & 255U) / 255.0F, opacity};
}

inline Color faded(Color color, double factor) {
    color.a *= static_cast<float>(factor);
    return color;
}

/// The grey that looks about as bright. The square of an sRGB value is close to its light.
inline float brightnessOf(const glm::vec3& color) {
    return std::sqrt(glm::dot(color * color, glm::vec3(0.2126F, 0.7152F, 0.0722F)));
}

/// Reads "#rgb", "#rrggbb", "#rrggbbaa" (the # is optional), "R,G,B" from 0 to 1 or to 255, "transparent",
/// and the common colour names.
std::optional<Color> parseColor(std::string_view text);

} // namespace viewlab
