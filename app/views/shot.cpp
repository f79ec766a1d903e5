#include "views/shot.h"

#include "camera/trace.h"

namespace viewlab {
namespace {

constexpr glm::vec3 kClayColor = rgb(0xc4c9d2);

/// Lit face on, the greys 0.3 and 0.8 have a contrast of over 1.6 against the dark and the light backdrop.
Toning toningAgainst(const Color& background, const Tones& tones) {
    constexpr float kLeastOpacity = 0.45F;
    const float brightness = brightnessOf(background);
    const bool solid = background.a > 0.0F;
    // Models of one grey from 0 to 0.42 come out from 0.32 to 0.42, in their order. The divisor undoes the
    // parabola in Toning::lifted.
    const float dark = std::min(tones.dark, 0.42F);
    const float lift = 0.32F * (1.0F - dark / 0.42F) / ((1.0F - dark) * (1.0F - dark));
    return {solid && brightness < 0.2F ? lift : 0.0F,
            solid && brightness > 0.9F ? 0.8F / std::clamp(tones.pale, 0.8F, 1.0F) : 1.0F,
            std::max(kLeastOpacity / tones.meanOpacity, 1.0F)};
}

Surface surfaceOf(const Object& object, const InWorld& place, const Shot& shot) {
    const Display& display = shot.display;
    const Palette& palette = shot.palette();
    const Mesh& mesh = *object.mesh;
    const ColorSource source = display.colorSource;
    const bool cube = object.is(Shape::Cube);
    const bool ownColors = source == ColorSource::Automatic && !place.color;

    Surface surface{object.mesh, place.worldFromObject, place.mode.value_or(display.mode)};
    surface.useVertexColors = !mesh.colors.empty() && (source == ColorSource::Vertex ||
                                                       (ownColors && !cube && !mesh.colorsAreFiller));
    surface.useMaterials = source == ColorSource::Material || ownColors ||
                           (source == ColorSource::Vertex && !surface.useVertexColors);
    surface.plainColor = place.color.value_or(kClayColor);
    surface.lineColor = place.color ? Color(*place.color, 1.0F) : palette.ink;
    if (cube) {
        surface.faceColors = object.faceColors;
    }
    if (display.shading != Shading::Unlit && source != ColorSource::Normal) {
        const float plain = brightnessOf(surface.plainColor);
        const bool own = surface.useMaterials || surface.useVertexColors;
        surface.toning = toningAgainst(shot.background, own ? mesh.tones : Tones{plain, plain});
    }
    const auto* shape = std::get_if<Shape>(&object.source);
    surface.markInside = shape != nullptr && isSolid(*shape);
    return surface;
}

} // namespace

glm::vec3 Toning::lifted(const glm::vec3& color) const {
    // The parabola keeps dark shades apart, and leaves white and strong colours almost alone. Going nearly
    // along the colour keeps its hue.
    const float darkness = 1.0F - (brightnessOf(color) + std::max({color.r, color.g, color.b})) / 2.0F;
    const glm::vec3 hue = color + 0.1F;
    return glm::min(color + lift * darkness * darkness * hue / brightnessOf(hue), 1.0F);
}

glm::vec3 Surface::emission(std::int32_t material) const {
    return useMaterials && material != kNoMaterial ? mesh->materials[material].emission : glm::vec3(0.0F);
}

const Material* Surface::textured(std::int32_t material) const {
    const bool drawn = useMaterials && material != kNoMaterial && !mesh->uvs.empty() &&
                       mesh->materials[material].isTextured();
    return drawn ? &mesh->materials[material] : nullptr;
}

bool Surface::hasHoles(std::int32_t material) const {
    const Material* const own = textured(material);
    return (own != nullptr && own->textureHasAlpha) || (useVertexColors && mesh->colorsHaveAlpha);
}

Color Surface::faceColor(std::int32_t material) const {
    const bool hasMaterial = useMaterials && material != kNoMaterial;
    const float alpha =
        opacity *
        (hasMaterial ? std::min(toning.opacityGain * mesh->materials[material].opacity, 1.0F) : 1.0F);
    if (useVertexColors) {
        return {1.0F, 1.0F, 1.0F, alpha};
    }
    if (!hasMaterial) {
        return {plainColor, alpha};
    }
    return {faceColors ? faceColors->at(material) : mesh->materials[material].diffuse, alpha};
}

dmat4 Shot::pixelFromNdc() const {
    return translation({0.0, look.size.height, 0.0}) * scaling({1.0, -1.0, 1.0}) *
           viewportMatrix(viewport, depth.range, Api::OpenGl);
}

std::size_t Shot::primitiveCount() const {
    std::size_t count = 0;
    for (const Surface& surface : surfaces) {
        count += surface.mesh->primitiveCount();
    }
    return count;
}

Shot scaled(Shot shot, double factor) {
    const dvec3 stretch(factor, factor, 1.0);
    const glm::ivec2 size(glm::max(glm::round(factor * shot.look.size.vec()), 1.0));
    shot.look.size = {size.x, size.y};
    shot.look.scale *= factor;
    const Viewport v = shot.viewport;
    shot.viewport = {factor * v.x, factor * v.y, factor * v.width, factor * v.height};
    for (Fill& fill : shot.diagram.fills) {
        for (dvec3& corner : fill.corners) {
            corner *= stretch;
        }
    }
    for (Segment& segment : shot.diagram.segments) {
        segment.from *= stretch;
        segment.to *= stretch;
        segment.width *= factor;
        segment.dashLength *= factor;
    }
    for (Label& label : shot.diagram.labels) {
        label.corner *= factor;
    }
    shot.diagram.labelEmPixels *= factor;
    return shot;
}

std::optional<Ray> Shot::rayThrough(const dvec2& pixel) const {
    const dvec2 ndc =
        2.0 * (dvec2(pixel.x, look.size.height - pixel.y) - dvec2(viewport.x, viewport.y)) / viewport.size() -
        1.0;
    return projectorThrough(clipFromWorld(), ndc, {Api::OpenGl, depth.reversed});
}

Shot beginShot(const Frame& frame, const Look& look) {
    const Document& document = frame.document;
    Shot shot{look,
              look.background.value_or(paletteOf(look.theme).backdrop),
              {0.0, 0.0, look.size.vec().x, look.size.vec().y}};
    shot.display = document.display;
    shot.display.grid &= look.guides;
    shot.display.axes &= look.guides;
    shot.display.vanishingPoints &= look.guides;
    shot.diagram.labelEmPixels *= look.scale;
    for (std::size_t i = 0; i < frame.places.size(); ++i) {
        if (frame.shownMesh(i) != nullptr) {
            shot.surfaces.push_back(surfaceOf(document.objects[i], frame.places[i], shot));
            shot.surfaces.back().object = i;
        }
    }
    return shot;
}

double windingInPicture(const dvec4& a, const dvec4& b, const dvec4& c) {
    return glm::determinant(dmat3(dvec3(a.x, a.y, a.w), dvec3(b.x, b.y, b.w), dvec3(c.x, c.y, c.w)));
}

bool showsMirrored(const dmat4& clipFromSpace, bool reversedDepth) {
    // An ordinary camera takes a right-handed space to left-handed NDC, so its determinant is negative.
    return glm::determinant(clipFromSpace) * (reversedDepth ? -1.0 : 1.0) > 0.0;
}

} // namespace viewlab
