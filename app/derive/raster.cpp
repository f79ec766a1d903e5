#include "derive/raster.h"

#include "base/text.h"
#include "derive/figures.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::derive {
namespace {

constexpr int kDepthDigits = 5;

Raster rasterOf(const Frame& frame) {
    Raster raster{fragmentsOf(frame)};
    const TracedPoint subject = frame.document.traced.value_or(TracedPoint{});
    const Mesh& mesh = *frame.document.objects[subject.object.value_or(0)].mesh;
    const std::vector<Corner> corners = tracedCorners(frame);
    raster.hasOwnColors = !mesh.colors.empty();
    for (int i = 0; i < 3; ++i) {
        raster.corners[i] = picturePosition(raster.fragments.pipeline, corners[i].clip);
        raster.w[i] = corners[i].clip.w;
        raster.colors[i] = raster.hasOwnColors
                               ? dvec3(mesh.colors[mesh.triangles[subject.triangle.value_or(0)][i]]) / 255.0
                               : dmat3(1.0)[i];
    }
    return raster;
}

std::string atCorner(const char* name, int corner) {
    return fmt::format("{}_{}", name, "ABC"[corner]);
}

Term weightTerm(const char* name, int corner, double value) {
    return Term::fineSymbol(atCorner(name, corner), value, 3).tinted(kCornerTints[corner]);
}

Step centresStep(const Frame& frame, const Raster& raster) {
    const Fragments& fragments = raster.fragments;
    const Display& display = frame.document.display;
    const PixelSize grid = fragments.pipeline.picture;
    const double area = signedPixelArea(fragments.pipeline, frame.clippedTriangle);
    const auto count = static_cast<double>(fragments.tracedCount());
    const std::size_t object = frame.document.traced.value_or(TracedPoint{}).object.value_or(0);
    const bool mirrored = glm::determinant(frame.places[object].worldFromObject) < 0.0;
    Step step{
        "Pixel centres",
        fmt::format(
            "Take a picture of only {} × {} pixels. A triangle makes one fragment for each pixel whose "
            "centre it covers, however much of the rest of that pixel it covers.",
            grid.width, grid.height),
        {{{math::word("fragments").tinted(Tint::First), math::number(count).tinted(Tint::First)}, {count}},
         {{math::word("area in pixels"), math::number(std::abs(area), 3)}, {std::abs(area)}}}};
    if (frame.clippedTriangle.empty()) {
        step.words += " Clipping leaves nothing of this one.";
    } else if (display.cullBackFaces && (area < 0.0) != mirrored) {
        step.words += " Back faces are culled first, and make none.";
    } else if (!hasFaces(display.mode)) {
        step.words += " The figure fills the faces, which this draw mode does not.";
    }
    return step;
}

Step weightsStep(const Raster& raster) {
    const dvec3 areas = raster.areasAt(raster.centre());
    const double whole = areas.x + areas.y + areas.z;
    Step step{
        "Three weights",
        fmt::format("The centre P of pixel {} splits the triangle into three. A corner's weight is the share "
                    "of the area that lies opposite it, so the weights add up to 1.",
                    raster.pixelName())};
    if (glm::any(glm::lessThanEqual(raster.w, dvec3(0.0)))) {
        step.words += " A corner has w ≤ 0 here, so the areas are those of its place on the wrong side.";
    } else if (glm::any(glm::lessThan(raster.weightsAt(raster.centre()), dvec3(0.0)))) {
        step.words += " This P is outside, so a weight is negative.";
    }
    for (int i = 0; i < 3; ++i) {
        std::string part = "ABC";
        part[i] = 'P';
        step.lines.push_back(
            worked(math::symbol(atCorner("λ", i), kCornerTints[i]),
                   Term::fineSymbol(part, whole < 0.0 ? -areas[i] : areas[i], 3).tinted(kCornerTints[i]) /
                       Term::fineSymbol("ABC", std::abs(whole), 3),
                   3));
    }
    return step;
}

Step blendedDepthStep(const Raster& raster) {
    const dvec3 weights = raster.weightsAt(raster.centre());
    Term depth;
    for (int i = 0; i < 3; ++i) {
        depth = depth + weightTerm("λ", i, weights[i]) * Term::symbol(atCorner("z", i), raster.corners[i].z);
    }
    return {"Its depth",
            "After the divide a flat triangle is still flat, so its stored depth changes evenly across the "
            "picture. "
            "The three weights blend the corners' depths as they are.",
            {worked(math::symbol("z"), depth)}};
}

Step blendedColorStep(const Raster& raster) {
    const dvec3 weights = raster.weightsAt(raster.centre());
    const dvec3 corrected = raster.correctedAt(raster.centre());
    Step step{"Its colour",
              fmt::format(
                  "Colours change evenly in space, and not across the picture. So each weight is divided by "
                  "its corner's w, and the three are scaled to add up to 1 again. {}",
                  raster.hasOwnColors
                      ? "These are the mesh's vertex colours."
                      : "This mesh has no vertex colours, so A, B and C are given red, green and blue.")};
    std::vector<Math> symbols;
    std::vector<Math> numbers;
    std::vector<Math> results;
    std::vector<Math> blend;
    for (int i = 0; i < 3; ++i) {
        const Term share =
            weightTerm("λ", i, weights[i]) / Term::fineSymbol(atCorner("w", i), raster.w[i], 3);
        symbols.push_back(share.inSymbols());
        numbers.push_back(share.inNumbers());
        results.push_back(math::number(corrected[i], 3).tinted(kCornerTints[i]));
        if (i > 0) {
            blend.push_back(math::sign("+"));
        }
        blend.push_back(
            math::row({math::symbol(atCorner("μ", i), kCornerTints[i]), math::symbol(atCorner("c", i))}));
    }
    const double sum = glm::dot(weights, 1.0 / raster.w);
    step.lines = {
        {{math::symbol("μ"), math::row({math::tuple(symbols), math::sign("÷"), math::word("their sum")}),
          math::row({math::tuple(numbers), math::sign("÷"), math::number(sum, 3)}), math::tuple(results)},
         {corrected.x, corrected.y, corrected.z}},
        workedVector({math::symbol("c"), math::row(blend)}, raster.colorAt(raster.centre()))};
    return step;
}

Step zBufferStep(const Frame& frame, const Raster& raster) {
    constexpr std::size_t kMostWritten = 8;
    const bool reversed = frame.pipeline.convention.reversedZ;
    const std::vector<Fragment>& all = raster.fragments.atPixel;
    Step step{"The z-buffer"};
    if (!frame.document.display.depthTest) {
        step.words =
            "The depth test is off, so each fragment paints over the one before it. The last to be drawn "
            "wins, however far away it is.";
        step.suggestion = {"Turn the depth test on", [](Document& d) { d.display.depthTest = true; }};
        return step;
    }
    step.words =
        fmt::format("The buffer starts at {}. Fragments come in drawing order, and one is kept if its depth "
                    "is {} than the stored one, which it then replaces. Pixel {} gets {}.",
                    reversed ? 0 : 1, reversed ? "greater" : "less", raster.pixelName(),
                    formatCount(all.size(), "fragment", "fragments"));
    if (std::ranges::any_of(all, [&](const Fragment& f) {
            const Mesh& mesh = *frame.document.objects[f.object].mesh;
            return mesh.colorsHaveAlpha || std::ranges::any_of(mesh.materials, [](const Material& m) {
                       return m.opacity < 1.0F || m.textureHasAlpha;
                   });
        })) {
        step.words += " The figure takes every face as opaque, which some here are not.";
    }
    for (std::size_t i = 0; i < std::min(all.size(), kMostWritten); ++i) {
        const Fragment& f = all[i];
        int digits = kDepthDigits;
        while (digits < 10 && f.depth != f.stored &&
               formatNumber(f.depth, digits) == formatNumber(f.stored, digits)) {
            ++digits;
        }
        const char* sign = f.depth == f.stored ? "=" : f.depth < f.stored ? "<" : ">";
        step.lines.push_back(
            {{math::row({math::relation(math::number(f.depth, digits), sign, math::number(f.stored, digits)),
                         math::word(f.passes ? ": kept" : ": dropped")})
                  .tinted(f.passes ? Tint::Good : Tint::Bad)},
             {f.depth}});
    }
    return step;
}

Step shaderRunsStep(const Frame& frame, const Raster& raster) {
    std::size_t used = 0;
    std::size_t indices = 0;
    for (std::size_t object = 0; object < frame.places.size(); ++object) {
        if (const Mesh* mesh = frame.shownMesh(object)) {
            std::vector<char> seen(mesh->positions.size());
            for (const glm::uvec3& triangle : mesh->triangles) {
                seen[triangle.x] = seen[triangle.y] = seen[triangle.z] = 1;
            }
            used += std::ranges::count(seen, 1);
            indices += 3 * mesh->triangles.size();
        }
    }
    const auto counted = [](const char* name, std::size_t count, Tint tint) {
        const auto value = static_cast<double>(count);
        return Line{{math::word(name).tinted(tint), math::number(value, 12).tinted(tint)}, {value}};
    };
    return {"How often shaders run",
            "The vertex shader runs once for each index, or as seldom as once for each vertex if the GPU "
            "remembers "
            "its results. The fragment shader runs for each fragment, so it grows with the picture. A GPU "
            "may skip "
            "hidden ones, and adds some along the edges.",
            {counted("indices", indices, Tint::None), counted("vertices in use", used, Tint::None),
             counted("fragments", raster.fragments.total, Tint::First)}};
}

} // namespace

dvec3 Raster::areasAt(const dvec2& point) const {
    dvec3 areas(0.0);
    for (int i = 0; i < 3; ++i) {
        const dvec2 a = dvec2(corners[(i + 1) % 3]) - point;
        const dvec2 b = dvec2(corners[(i + 2) % 3]) - point;
        areas[i] = (a.x * b.y - a.y * b.x) / 2.0;
    }
    return areas;
}

bool Raster::hasWeights() const {
    const dvec3 areas = areasAt(centre());
    return std::abs(areas.x + areas.y + areas.z) > 1e-9 && isFinite(dvec4(areas, 0.0));
}

dvec3 Raster::weightsAt(const dvec2& point) const {
    const dvec3 areas = areasAt(point);
    return areas / (areas.x + areas.y + areas.z);
}

dvec3 Raster::correctedAt(const dvec2& point) const {
    const dvec3 shares = weightsAt(point) / w;
    return shares / (shares.x + shares.y + shares.z);
}

dvec3 Raster::colorAt(const dvec2& point) const {
    return dmat3(colors[0], colors[1], colors[2]) * correctedAt(point);
}

std::string Raster::pixelName() const {
    const Pipeline& p = fragments.pipeline;
    return fmt::format("({}, {})", fragments.pixel.x,
                       p.convention.api == Api::OpenGl ? fragments.pixel.y
                                                       : p.picture.height - 1 - fragments.pixel.y);
}

Derivation deriveRaster(const Frame& frame) {
    const Raster raster = rasterOf(frame);
    std::vector<Step> steps{centresStep(frame, raster), weightsStep(raster),
                            blendedDepthStep(raster),   blendedColorStep(raster),
                            zBufferStep(frame, raster), shaderRunsStep(frame, raster)};
    for (std::size_t step = Weights; step <= BlendedColor && !raster.hasWeights(); ++step) {
        steps[step] = {steps[step].title,
                       glm::any(glm::equal(raster.w, dvec3(0.0)))
                           ? "A corner has w = 0, and so no place in the picture to measure areas from."
                           : "The camera sees this triangle edge on. It has no area to share out, and makes "
                             "no fragments."};
    }
    return {
        .steps = steps,
        .draw = [frame, raster](Sheet& sheet, std::size_t step) { drawRaster(sheet, frame, raster, step); },
        .fullestStep = ZBuffer,
        .gridRows = raster.fragments.pipeline.picture.height,
        .leastSize = {600.0, 260.0}};
}

} // namespace viewlab::derive
