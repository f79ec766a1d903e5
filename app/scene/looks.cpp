#include "scene/looks.h"

#include "scene/back_to_back.h"

#include <algorithm>

namespace viewlab {
namespace {

constexpr std::size_t kToneSamples = 4096;

double wrapped(double coordinate, Wrap wrap) {
    return wrap == Wrap::Clamp    ? glm::clamp(coordinate, 0.0, 1.0)
           : wrap == Wrap::Mirror ? std::abs(std::remainder(coordinate, 2.0))
                                  : glm::fract(coordinate);
}

Color texelAt(const Image* image, const Sampling& sampling, const dvec2& uv) {
    if (image == nullptr || !std::isfinite(uv.x + uv.y)) {
        return Color(1.0F);
    }
    const glm::ivec2 size(image->size.width, image->size.height);
    const dvec2 within(wrapped(uv.x, sampling.across), wrapped(uv.y, sampling.up));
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

/// The running sum of the areas of every `stride`th triangle, doubled.
std::vector<double> areasUpTo(const Mesh& mesh, std::size_t stride) {
    std::vector<double> sums;
    for (std::size_t i = 0; i < mesh.triangles.size(); i += stride) {
        sums.push_back((i == 0 ? 0.0 : sums.back()) + glm::length(mesh.crossOfSides(mesh.triangles[i])));
    }
    return sums;
}

void tallyFaces(ToneTally& tally, const Mesh& mesh, const std::vector<double>& areaUpTo, std::size_t stride,
                std::size_t samples) {
    // Evenly by area: a screen of two triangles counts for more than a stand of thousands.
    for (std::size_t i = 0; !areaUpTo.empty() && i < samples; ++i) {
        const double area = areaUpTo.back() * (static_cast<double>(i) + 0.5) / static_cast<double>(samples);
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
}

Tones surveyTones(std::span<const ShownMesh> shown) {
    constexpr std::size_t kMostMeasured = 200'000;
    std::size_t triangles = 0;
    for (const ShownMesh& each : shown) {
        triangles += each.mesh->triangles.size();
    }
    const std::size_t stride = 1 + triangles / kMostMeasured;
    std::vector<std::vector<double>> areas;
    std::vector<double> shownUpTo{0.0};
    for (const auto& [mesh, areaScale] : shown) {
        const std::vector<double>& sums = areas.emplace_back(areasUpTo(*mesh, stride));
        const double mean = sums.empty() ? 0.0 : sums.back() / static_cast<double>(sums.size());
        shownUpTo.push_back(shownUpTo.back() +
                            areaScale * mean * static_cast<double>(mesh->triangles.size()));
    }
    const auto samplesBefore = [&](std::size_t i) {
        const double share = shownUpTo[i] / shownUpTo.back();
        return share >= 0.0 ? static_cast<std::size_t>(kToneSamples * share)
                            : kToneSamples * i / shown.size();
    };
    ToneTally tally;
    for (std::size_t i = 0; i < shown.size(); ++i) {
        const Mesh& mesh = *shown[i].mesh;
        tallyFaces(tally, mesh, areas[i], stride, samplesBefore(i + 1) - samplesBefore(i));
        for (std::size_t vertex = 0; triangles == 0 && vertex < mesh.colors.size();
             vertex += 1 + shown.size() * mesh.colors.size() / kToneSamples) {
            tally.add(Color(mesh.colors[vertex]) / 255.0F, 1.0F);
        }
    }
    return tally.tones();
}

} // namespace

Texels texelsAt(const Material& material, const dvec2& uv) {
    const Color diffuse = texelAt(material.texture.get(), material.sampling, uv);
    return {diffuse, material.emissionTexture ? texelAt(material.emissionTexture.get(), material.sampling, uv)
                                              : diffuse};
}

void surveyLooks(Mesh& mesh) {
    mesh.colorsAreFiller |= colorsAreFiller(mesh);
    surveyLooks(std::array{ShownMesh{&mesh}});
}

void surveyLooks(std::span<const ShownMesh> parts) {
    const Tones tones = surveyTones(parts);
    for (const ShownMesh& part : parts) {
        Mesh& mesh = *part.mesh;
        mesh.tones = tones;
        mesh.colorsHaveAlpha =
            std::ranges::any_of(mesh.colors, [](const glm::u8vec4& color) { return color.a < 255; });
        // If all faces look alike, it does not matter which one wins.
        const bool looksVary = mesh.runs.size() > 1 || !mesh.colors.empty() ||
                               std::ranges::any_of(mesh.materials, &Material::isTextured);
        mesh.hasBackToBackFaces = looksVary && findsBackToBackFaces(mesh);
    }
}

} // namespace viewlab
