#include "io/model/vertex_colors.h"

#include "io/model/geometry.h"

#include <algorithm>

namespace viewlab::reader {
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

} // namespace

std::vector<glm::u8vec4> interpretColors(const std::vector<glm::vec4>& written, std::size_t vertexCount) {
    if (written.empty()) {
        return {};
    }
    RangeFinder rgbRange;
    RangeFinder alphaRange;
    for (const glm::vec4& color : written) {
        rgbRange.add(std::max({color.r, color.g, color.b}));
        alphaRange.add(color.a);
    }
    const glm::vec4 full(glm::vec3(rgbRange.fullStrength()), alphaRange.fullStrength());
    std::vector<glm::u8vec4> colors(vertexCount, kPlainVertexColor);
    for (std::size_t vertex = 0; vertex < written.size(); ++vertex) {
        glm::vec4 color = written[vertex];
        if (color.r != kUnwritten) {
            // An alpha of 0 throughout is a column that was not filled in.
            color.a = color.a == kUnwritten || !alphaRange.sawAny() ? full.a : color.a;
            colors[vertex] = glm::min(color / full, 1.0F) * 255.0F + 0.5F;
        }
    }
    return colors;
}

} // namespace viewlab::reader
