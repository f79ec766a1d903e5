#include "derive/fragments.h"

#include <algorithm>

namespace viewlab::derive {
namespace {

// The second is for a triangle that the first would not hold.
constexpr glm::ivec2 kUsuallyShown{22, 18};
constexpr glm::ivec2 kMostShown{32, 24};

/// What clipping leaves of the traced triangle, in shares of the viewport from its lower left.
Box tracedShare(const Frame& frame) {
    Box box;
    const dmat4 upright = glFromConvention(frame.pipeline.convention);
    for (const dvec4& corner : frame.clippedTriangle) {
        box.add((dvec3(upright * corner) / corner.w + 1.0) / 2.0);
    }
    return box;
}

/// Doubled until the triangle is some pixels across, but no finer than the real picture.
int suitableRows(const Frame& frame, const Box& share) {
    const dvec2 viewport = frame.pipeline.viewport.size();
    const double across =
        share.empty() ? 1.0 : std::max(share.size().y, share.size().x * viewport.x / viewport.y);
    double rows = 18.0;
    while (rows * across < 6.0 && rows < viewport.y) {
        rows = std::min(2.0 * rows, viewport.y);
    }
    return static_cast<int>(std::min(rows, quantity::kGridRows.legal.most));
}

Pipeline onGrid(Pipeline p, int rows) {
    const double columns = std::round(rows * p.viewport.width / p.viewport.height);
    p.picture = {static_cast<int>(std::clamp(columns, 1.0, quantity::kPictureSide.legal.most)), rows};
    p.viewport = {0.0, 0.0, p.picture.vec().x, p.picture.vec().y};
    p.windowFromNdc = viewportMatrix(p.viewport, p.camera.depthRange, p.convention.api);
    return p;
}

} // namespace

std::size_t Fragments::tracedCount() const {
    std::size_t count = 0;
    for (const PixelSpan& span : traced) {
        count += span.end - span.first;
    }
    return count;
}

bool Fragments::tracedCovers(const glm::ivec2& gridPixel) const {
    return std::ranges::any_of(traced, [&](const PixelSpan& span) {
        return span.row == gridPixel.y && span.first <= gridPixel.x && gridPixel.x < span.end;
    });
}

Fragments fragmentsOf(const Frame& frame) {
    const Document& document = frame.document;
    const TracedPoint subject = document.traced.value_or(TracedPoint{});
    const Box share = tracedShare(frame);
    Frame coarse = frame;
    coarse.pipeline = onGrid(frame.pipeline, document.why.gridRows.value_or(suitableRows(frame, share)));
    Fragments result{coarse.pipeline};
    const PixelSize size = coarse.pipeline.picture;
    const glm::ivec2 grid(size.width, size.height);

    dvec2 middle = frame.clippedTriangle.empty() ? size.vec() / 2.0 : dvec2(0.0);
    for (const dvec4& corner : frame.clippedTriangle) {
        middle += dvec2(picturePosition(coarse.pipeline, corner)) /
                  static_cast<double>(frame.clippedTriangle.size());
    }
    const dvec2 chosen = document.why.pixelShare ? *document.why.pixelShare * size.vec() : middle;
    result.pixel = glm::clamp(glm::ivec2(chosen), glm::ivec2(0), grid - 1);
    const bool large =
        !share.empty() && glm::any(glm::greaterThan(dvec2(share.size()) * size.vec(), dvec2(kUsuallyShown)));
    result.shownSize = glm::min(grid, large ? kMostShown : kUsuallyShown);
    const glm::ivec2 centred =
        glm::ivec2(share.empty() ? middle : dvec2(share.centre()) * size.vec()) - result.shownSize / 2;
    result.shownCorner = glm::clamp(glm::clamp(centred, result.pixel - result.shownSize + 1, result.pixel),
                                    glm::ivec2(0), grid - result.shownSize);
    result.counts.resize(static_cast<std::size_t>(result.shownSize.x) * result.shownSize.y);

    const bool reversed = coarse.pipeline.convention.reversedZ;
    double stored = reversed ? 0.0 : 1.0;
    const auto take = [&](const PixelSpan& span) {
        result.total += span.end - span.first;
        if (span.object == subject.object && span.triangle == subject.triangle) {
            result.traced.push_back(span);
        }
        if (const int row = span.row - result.shownCorner.y; row >= 0 && row < result.shownSize.y) {
            const int end = std::min(span.end - result.shownCorner.x, result.shownSize.x);
            for (int column = std::max(span.first - result.shownCorner.x, 0); column < end; ++column) {
                ++result.counts[row * result.shownSize.x + column];
            }
        }
        if (span.row == result.pixel.y && span.first <= result.pixel.x && result.pixel.x < span.end) {
            const double depth = roundedDepth(document.display.depthFormat, span.depthAt(result.pixel.x));
            const bool passes = !document.display.depthTest || (reversed ? depth > stored : depth < stored);
            result.atPixel.push_back({span.object, span.triangle, depth, stored, passes});
            stored = passes ? depth : stored;
        }
    };
    for (std::size_t object = 0; object < document.objects.size(); ++object) {
        rasterise(coarse, object, size, CornerPlacing::Snapped, take);
    }
    return result;
}

} // namespace viewlab::derive
