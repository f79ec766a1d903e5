#include "obj/reading.h"
#include "support/dice.h"

#include <map>
#include <set>

namespace viewlab::test {
namespace {

using Outline = std::vector<dvec2>;

double twiceArea(const dvec2& a, const dvec2& b, const dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

std::string faceText(const Outline& outline, const dmat4& place, int digits = 17) {
    std::string text;
    std::string face = "f";
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const dvec3 p = transformPoint(place, dvec3(outline[i], 0));
        text += fmt::format("v {0:.{3}g} {1:.{3}g} {2:.{3}g}\n", p.x, p.y, p.z, digits);
        face += fmt::format(" {}", i + 1);
    }
    return text + face + "\n";
}

/// Triangles whose edges cancel to leave just the outline cover each point as often as the outline winds
/// round it, counting with signs. If their unsigned areas add up to its area too, the cover is exact.
void expectExactCover(const Outline& outline, const dmat4& place = dmat4(1.0), int digits = 17) {
    const Model model = readText(faceText(outline, place, digits));
    const Mesh& mesh = *model.mesh;
    const auto count = static_cast<VertexIndex>(outline.size());
    ASSERT_EQ(mesh.triangles.size(), count - 2);
    EXPECT_THAT(model.warnings, IsEmpty());
    std::map<std::pair<VertexIndex, VertexIndex>, int> edges;
    const auto addEdge = [&](VertexIndex from, VertexIndex to) {
        edges[std::minmax(from, to)] += from < to ? 1 : -1;
    };
    double want = 0;
    for (VertexIndex i = 0; i < count; ++i) {
        addEdge((i + 1) % count, i);
        want += twiceArea(outline[0], outline[i], outline[(i + 1) % count]);
    }
    double got = 0;
    for (const glm::uvec3& triangle : mesh.triangles) {
        const glm::uvec3 t(mesh.sourceVertex(triangle.x), mesh.sourceVertex(triangle.y),
                           mesh.sourceVertex(triangle.z));
        addEdge(t.x, t.y);
        addEdge(t.y, t.z);
        addEdge(t.z, t.x);
        got += std::abs(twiceArea(outline[t.x], outline[t.y], outline[t.z]));
    }
    EXPECT_TRUE(std::ranges::all_of(edges, [](const auto& edge) { return edge.second == 0; }));
    EXPECT_NEAR(got, std::abs(want), 1e-7 * std::abs(want))
        << (place == dmat4(1.0) ? "flat:\n" : "tilted:\n")
        << faceText(outline, place, digits).substr(0, 2000);
}

/// Also from another first corner, the other way round, and tilted at some scale far from zero.
void expectExactCoverAnywhere(Outline outline, Dice& dice) {
    std::rotate(outline.begin(), outline.begin() + dice.whole(0, static_cast<int>(outline.size()) - 1),
                outline.end());
    if (dice.coin()) {
        std::ranges::reverse(outline);
    }
    expectExactCover(outline);
    const double size = dice.spread(1e-12, 1e12);
    expectExactCover(outline, translation(dice.point(size * dice.spread(1, 1e6))) *
                                  rotationDeg(dice.between(0, 360), dice.point(1)) * scaling(dvec3(size)));
}

Outline randomStar(int corners, Dice& dice) {
    Outline outline;
    for (int i = 0; i < corners; ++i) {
        const double angleDeg = 360.0 * (i + dice.between(0, 0.9)) / corners;
        outline.push_back(dice.between(0.1, 1) * dvec2(cosDeg(angleDeg), sinDeg(angleDeg)));
    }
    return outline;
}

/// Grows by gluing grid triangles to its edges. Where it meets itself, it is left with slits, holes on
/// bridges, repeated points and long straight runs.
Outline randomPatchwork(int steps, Dice& dice) {
    Outline outline{{0, 0}, {1, 0}, {0, 1}};
    std::set<std::pair<double, double>> taken{{1, 1}}; // by the sums of their corners
    for (int step = 0; step < steps; ++step) {
        const int at = dice.whole(0, static_cast<int>(outline.size()) - 1);
        const dvec2 from = outline[at];
        const dvec2 edge = outline[(at + 1) % outline.size()] - from;
        const dvec2 tip = from + dvec2(edge.x + edge.y, -edge.x); // a sixth of a turn right on this grid
        const dvec2 sum = 2.0 * from + edge + tip;
        if (taken.emplace(sum.x, sum.y).second) {
            outline.insert(outline.begin() + at + 1, tip);
        }
    }
    return outline;
}

/// Without most corners that lie on a straight run, so that others touch the middle of an edge.
Outline withLongEdges(Outline outline, Dice& dice) {
    for (std::size_t i = outline.size() - 2; i > 0; --i) {
        if (twiceArea(outline[i - 1], outline[i], outline[i + 1]) == 0 && outline.size() > 3 &&
            dice.whole(0, 4) > 0) {
            outline.erase(outline.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    return outline;
}

TEST(ObjPolygons, StarsAreCoveredExactly) {
    Dice dice(1);
    for (int trial = 0; trial < 150; ++trial) {
        expectExactCoverAnywhere(randomStar(dice.whole(4, trial % 2 == 0 ? 6 : 60), dice), dice);
    }
}

TEST(ObjPolygons, OutlinesThatTouchThemselvesAreCoveredExactly) {
    Dice dice(2);
    for (int trial = 0; trial < 100; ++trial) {
        const Outline outline = randomPatchwork(dice.whole(3, 150), dice);
        expectExactCoverAnywhere(outline, dice);
        expectExactCoverAnywhere(withLongEdges(outline, dice), dice);
    }
}

TEST(ObjPolygons, RoundingToSixDigitsDoesNotOpenOrFillHoles) {
    Dice dice(7);
    for (int trial = 0; trial < 100; ++trial) {
        const Outline outline = withLongEdges(randomPatchwork(dice.whole(20, 150), dice), dice);
        expectExactCover(outline, rotationDeg(dice.between(0, 360), dice.point(1)), 6);
    }
}

TEST(ObjPolygons, BridgesSpikesAndRepeatedCornersAddNoArea) {
    const std::vector<Outline> outlines{
        // a keyhole
        {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}, {1, 1}, {1, 3}, {3, 3}, {3, 1}, {1, 1}},
        // two holes, on bridges from one corner
        {{0, 0},
         {9, 0},
         {9, 9},
         {0, 9},
         {0, 0},
         {1, 5},
         {1, 7},
         {3, 7},
         {1, 5},
         {0, 0},
         {5, 1},
         {7, 3},
         {7, 1},
         {5, 1}},
        // two islands on a bent bridge
        {{0, 0},
         {9, 0},
         {9, 9},
         {10, 2},
         {11, 2},
         {11, 9},
         {30, 9},
         {11, 20},
         {11, 9},
         {11, 2},
         {10, 2},
         {9, 9}},
        // a hole that touches the middle of an edge
        {{0, 0}, {6, 0}, {6, 6}, {0, 6}, {0, 3}, {2, 3}, {4, 3}, {3, 0}, {2, 3}, {0, 3}},
        // spikes outwards and inwards, and every corner twice
        {{0, 0}, {4, 0}, {7, -1}, {4, 0}, {4, 4}, {2, 2}, {4, 4}, {0, 4}},
        {{0, 0}, {0, 0}, {4, 0}, {4, 0}, {1, 1}, {1, 1}, {0, 4}, {0, 4}, {0, 0}}};
    Dice dice(3);
    for (const Outline& outline : outlines) {
        for (int trial = 0; trial < 30; ++trial) {
            expectExactCoverAnywhere(outline, dice);
        }
    }
}

TEST(ObjPolygons, CombsAndSpiralsOfThousandsOfCornersAreCoveredExactly) {
    Outline comb{{2000, -1}, {0, -1}};
    Outline spiral(4000);
    for (int i = 0; i < 1000; ++i) {
        comb.insert(comb.end(), {{2 * i, 500}, {2 * i + 1, 500}, {2 * i + 1, 0}, {2 * i + 2, 0}});
    }
    for (int i = 0; i < 2000; ++i) {
        const dvec2 outwards(cosDeg(7.0 * i), sinDeg(7.0 * i));
        spiral[i] = (1.5 + 7.0 * i / 360) * outwards;
        spiral[3999 - i] = (1.0 + 7.0 * i / 360) * outwards;
    }
    expectExactCover(comb);
    expectExactCover(spiral);
}

TEST(ObjPolygons, EvenSenselessOnesGiveTwoTrianglesFewerThanCorners) {
    Dice dice(4);
    for (int trial = 0; trial < 100; ++trial) {
        Outline outline(dice.whole(4, 40));
        const int reach = dice.whole(0, 5);
        for (dvec2& corner : outline) {
            corner = {dice.whole(0, reach), trial % 3 == 0 ? 0 : dice.whole(0, reach)};
        }
        EXPECT_EQ(meshOf(faceText(outline, dmat4(1.0))).triangles.size(), outline.size() - 2);
    }
}

TEST(ObjPolygons, CornersKeepTheirTextureCoordinates) {
    const Mesh mesh =
        meshOf("v 4 0 0\nv 4 4 0\nv 2 1 0\nv 0 4 0\nv 0 0 0\nvt 0 0\nvt 0 4\nvt 2 1\nvt 4 4\nvt 4 0\n"
               "f 1/5 2/4 3/3 4/2 5/1\n");
    EXPECT_EQ(surfaceArea(mesh), 10.0);
    ASSERT_EQ(mesh.uvs.size(), 5U);
    for (std::size_t vertex = 0; vertex < 5; ++vertex) {
        EXPECT_EQ(mesh.uvs[vertex], glm::vec2(mesh.positions[vertex]));
    }
}

} // namespace
} // namespace viewlab::test
