#include "io/obj/vertex_colors.h"

#include "io/obj/block.h"

#include <algorithm>

namespace viewlab::obj {
namespace {

/// Finds the value that stands for full strength from most of the values, since a few may overshoot it.
class RangeFinder {
public:
    void add(float value) {
        lit_ += value > 0.0F ? 1 : 0;
        aboveOne_ += value >= 2.0F ? 1 : 0;
        aboveByte_ += value >= 512.0F ? 1 : 0;
        largest_ = std::max(largest_, value);
        allWhole_ = allWhole_ && value == std::floor(value);
    }

    bool sawAny() const { return lit_ > 0; }

    float fullStrength() const {
        if (2 * aboveByte_ > lit_ || (largest_ > 4096.0F && 10 * aboveByte_ > lit_)) {
            return 65535.0F;
        }
        // Fractions below 16 are light that is brighter than a screen, and not the bytes of a black model.
        const bool looksLikeBytes = allWhole_ || largest_ >= 16.0F;
        const bool someAreSurelyBytes = allWhole_ && largest_ >= 16.0F && 10 * aboveOne_ > lit_;
        return (2 * aboveOne_ > lit_ && looksLikeBytes) || someAreSurelyBytes ? 255.0F : 1.0F;
    }

private:
    std::size_t lit_ = 0;
    std::size_t aboveOne_ = 0;
    std::size_t aboveByte_ = 0;
    float largest_ = 0.0F;
    bool allWhole_ = true;
};

/// A weight is always 1. So is the red of a red model, but then the last number says "opaque".
bool startsWithWeight(const std::vector<glm::vec4>& written) {
    bool opaqueAsRgba = true;
    for (const glm::vec4& color : written) {
        if (color.a != kUnwritten) {
            if (color.r != 1.0F) {
                return false;
            }
            opaqueAsRgba = opaqueAsRgba && color.a == 1.0F && color.g <= 1.0F && color.b <= 1.0F;
        }
    }
    return !opaqueAsRgba;
}

} // namespace

std::vector<glm::u8vec4> interpretColors(const std::vector<glm::vec4>& written, std::size_t vertexCount) {
    if (written.empty()) {
        return {};
    }
    const bool weighted = startsWithWeight(written);
    const auto asRgba = [weighted](const glm::vec4& color) {
        return weighted && color.a != kUnwritten ? glm::vec4(color.g, color.b, color.a, kUnwritten) : color;
    };
    RangeFinder rgbRange;
    RangeFinder alphaRange;
    for (const glm::vec4& each : written) {
        const glm::vec4 color = asRgba(each);
        rgbRange.add(std::max({color.r, color.g, color.b}));
        alphaRange.add(color.a);
    }
    const glm::vec4 full(glm::vec3(rgbRange.fullStrength()), alphaRange.fullStrength());
    std::vector<glm::u8vec4> colors(vertexCount, glm::u8vec4(204, 204, 204, 255));
    for (std::size_t vertex = 0; vertex < written.size(); ++vertex) {
        glm::vec4 color = asRgba(written[vertex]);
        if (color.r != kUnwritten) {
            // An alpha of 0 throughout is a column that was not filled in.
            color.a = color.a == kUnwritten || !alphaRange.sawAny() ? full.a : color.a;
            colors[vertex] = glm::min(color / full, 1.0F) * 255.0F + 0.5F;
        }
    }
    return colors;
}

} // namespace viewlab::obj
