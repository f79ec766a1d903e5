#include "scene/looks.h"

#include "scene/back_to_back.h"

#include <algorithm>

namespace viewlab {
namespace {

constexpr std::size_t kToneSamples = 4096;

Color texelAt(const Image* image, bool clamps, const dvec2& uv) {
    if (image == nullptr || !std::isfinite(uv.x + uv.y)) {
        return Color(1.0F);
    }
    const glm::ivec2 size(image->size.width, image->size.height);
    const dvec2 within = clamps ? glm::clamp(uv, 0.0, 1.0) : glm::fract(uv);
    const glm::ivec2 texel = glm::min(glm::ivec2(within * dvec2(size)), size - 1);
    return Color(image->at(texel.x, size.y - 1 - texel.y)) / 255.0F;
}

/// Programs that always write vertex colours fill them with one value.
bool colorsAreFiller(const Mesh& mesh) {
    if (mesh.colors.empty() || mesh.materials.empty() ||
        std::ranges::adjacent_find(mesh.colors, std::not_equal_to()) != mesh.colors.end()) {
        return false;
    }
    const glm::u8vec4 color = mesh.colors.front();
    return (color.r == color.g && color.g == color.b) || mesh.materials.size() > 1 ||
           mesh.materials.front().isTextured();
}

class ToneTally {
public:
    void add(const Color& color, float opacity) {
        if (opacity > 0.0F && color.a > 0.1F) { // not a hole
            overBlack_.push_back(opacity * brightnessOf(color));
            overWhite_.push_back(glm::mix(1.0F, brightnessOf(color), opacity));
            opacitySum_ += opacity;
        }
    }

    Tones tones() {
        const std::size_t count = overBlack_.size();
        std::ranges::sort(overBlack_);
        std::ranges::sort(overWhite_);
        return count == 0 ? Tones{}
                          : Tones{overBlack_[count / 4], overWhite_[3 * count / 4],
                                  opacitySum_ / static_cast<float>(count)};
    }

private:
    std::vector<float> overBlack_;
    std::vector<float> overWhite_;
    float opacitySum_ = 0.0F;
};

Color colorAt(const Mesh& mesh, const glm::uvec3& triangle, const Material& material,
              const glm::vec3& weights) {
    Color vertexColor(0.0F);
    glm::vec2 uv(0.0F);
    for (int i = 0; i < 3; ++i) {
        vertexColor +=
            mesh.colors.empty() ? Color(0.0F) : weights[i] / 255.0F * Color(mesh.colors[triangle[i]]);
        uv += mesh.uvs.empty() ? uv : weights[i] * mesh.uvs[triangle[i]];
    }
    const Texels texels = mesh.uvs.empty() ? Texels{} : texelsAt(material, uv);
    const Color base =
        mesh.colors.empty() || mesh.colorsAreFiller ? Color(material.diffuse, 1.0F) : vertexColor;
    return base * texels.diffuse + Color(material.emission * texels.emission, 0.0F);
}

Tones surveyTones(const Mesh& mesh) {
    constexpr std::size_t kMostMeasured = 200'000;
    ToneTally tally;
    for (std::size_t i = 0; mesh.triangles.empty() && i < mesh.colors.size();
         i += 1 + mesh.colors.size() / kToneSamples) {
        tally.add(Color(mesh.colors[i]) / 255.0F, 1.0F);
    }
    const std::size_t stride = 1 + mesh.triangles.size() / kMostMeasured;
    std::vector<double> areaUpTo;
    for (std::size_t i = 0; i < mesh.triangles.size(); i += stride) {
        areaUpTo.push_back((i == 0 ? 0.0 : areaUpTo.back()) +
                           glm::length(mesh.crossOfSides(mesh.triangles[i])));
    }
    // Evenly by area: a screen of two triangles counts for more than a stand of thousands.
    for (std::size_t i = 0; !areaUpTo.empty() && i < kToneSamples; ++i) {
        const double area = areaUpTo.back() * (static_cast<double>(i) + 0.5) / kToneSamples;
        const std::size_t triangle = stride * (std::ranges::lower_bound(areaUpTo, area) - areaUpTo.begin());
        const MaterialRun& run =
            *(std::ranges::upper_bound(mesh.runs, triangle, {}, &MaterialRun::firstTriangle) - 1);
        static const Material plain;
        const Material& material = run.material == kNoMaterial ? plain : mesh.materials[run.material];
        // Steps of 1/ρ and 1/ρ², where ρ is the plastic number, fill a square evenly. It is folded in two.
        glm::vec2 at = glm::fract(static_cast<float>(i) * glm::vec2(0.754878F, 0.569840F));
        at = at.x + at.y > 1.0F ? 1.0F - at : at;
        tally.add(colorAt(mesh, mesh.triangles[triangle], material, {at, 1.0F - at.x - at.y}),
                  material.opacity);
    }
    return tally.tones();
}

} // namespace

Texels texelsAt(const Material& material, const dvec2& uv) {
    const Color diffuse = texelAt(material.texture.get(), material.clampsTextures, uv);
    return {diffuse, material.emissionTexture
                         ? texelAt(material.emissionTexture.get(), material.clampsTextures, uv)
                         : diffuse};
}

void surveyLooks(Mesh& mesh) {
    mesh.colorsAreFiller = colorsAreFiller(mesh);
    mesh.tones = surveyTones(mesh);
    // If all faces look alike, it does not matter which one wins.
    const bool looksVary = mesh.runs.size() > 1 || !mesh.colors.empty() ||
                           std::ranges::any_of(mesh.materials, &Material::isTextured);
    mesh.hasBackToBackFaces = looksVary && findsBackToBackFaces(mesh);
}

} // namespace viewlab
