#pragma once

#include "camera/depth.h"
#include "camera/quantity.h"

namespace viewlab {

enum class DrawMode { Filled, Wireframe, FilledEdges, HiddenLine, Points };

constexpr auto choicesOf(DrawMode /*tag*/) {
    using C = Choice<DrawMode>;
    return std::array{
        C{DrawMode::Filled, "filled", "Filled", "Solid faces."},
        C{DrawMode::Wireframe, "wireframe", "Wireframe", "Every polygon edge, hidden ones too."},
        C{DrawMode::FilledEdges, "filled-edges", "Faces with edges", "Solid faces with their edges on top."},
        C{DrawMode::HiddenLine, "hidden-line", "Hidden-line", "Only the edges that no face hides."},
        C{DrawMode::Points, "points", "Points", "Only the vertices."}};
}

constexpr bool hasFaces(DrawMode mode) {
    return mode == DrawMode::Filled || mode == DrawMode::FilledEdges || mode == DrawMode::HiddenLine;
}

enum class ColorSource { Automatic, Material, Vertex, Object, Normal };

constexpr auto choicesOf(ColorSource /*tag*/) {
    using C = Choice<ColorSource>;
    return std::array{C{ColorSource::Automatic, "automatic", "Automatic",
                        "Whatever the object has: textures, vertex colours or materials."},
                      C{ColorSource::Material, "material", "Per face (material)",
                        "Each face's material colour and texture."},
                      C{ColorSource::Vertex, "vertex", "Per corner (vertex)",
                        "A colour at each vertex, blended across the faces."},
                      C{ColorSource::Object, "object", "Per object", "One plain colour for each object."},
                      C{ColorSource::Normal, "normal", "Normals",
                        "The direction each surface faces in the world: x red, y green, z blue."}};
}

enum class Shading { Smooth, Flat, Unlit };

constexpr auto choicesOf(Shading /*tag*/) {
    using C = Choice<Shading>;
    return std::array{C{Shading::Smooth, "smooth", "Smooth", "Lit with normals blended across each face."},
                      C{Shading::Flat, "flat", "Flat", "Lit with one normal for each triangle."},
                      C{Shading::Unlit, "unlit", "Unlit", "The colours as they are, with no light."}};
}

enum class Checker { Off, PerspectiveCorrect, ScreenLinear };

constexpr auto choicesOf(Checker /*tag*/) {
    using C = Choice<Checker>;
    return std::array{
        C{Checker::Off, "off", "Off", "No checker pattern."},
        C{Checker::PerspectiveCorrect, "perspective-correct", "Correct",
          "Perspective-correct: u/w and 1/w are interpolated and then divided, so the pattern "
          "lies flat on the face."},
        C{Checker::ScreenLinear, "screen-linear", "Linear",
          "Screen-linear: u is interpolated straight across the pixels, ignoring w, so the "
          "pattern bends at each triangle's edge wherever w varies. Under a parallel lens it does not."}};
}

enum class DepthPicture { Off, Raw, Linear };

constexpr auto choicesOf(DepthPicture /*tag*/) {
    using C = Choice<DepthPicture>;
    return std::array{
        C{DepthPicture::Off, "off", "Colour", "The ordinary picture."},
        C{DepthPicture::Raw, "raw", "Raw depth", "The stored depth as a grey: 0 is black and 1 is white."},
        C{DepthPicture::Linear, "linear", "Distance",
          "The stored depth turned back into distance from the eye."}};
}

/// How the scene is drawn.
struct Display {
    DrawMode mode = DrawMode::Filled;
    bool depthTest = true;
    bool cullBackFaces = false;
    double lineWidth = 1.5; ///< in pixels at scale 1
    double pointSize = 6.0;
    ColorSource colorSource = ColorSource::Automatic;
    Shading shading = Shading::Smooth;
    Checker checker = Checker::Off;
    DepthFormat depthFormat = DepthFormat::Fixed24;
    DepthPicture depthPicture = DepthPicture::Off;
    bool grid = true;
    bool axes = true;
    bool vanishingPoints = false;

    bool operator==(const Display&) const = default;
};

namespace quantity {

inline constexpr Quantity kLineWidth{"Lines", {0.5, 16.0}, "The width of edges and lines, in pixels.", " px"};
inline constexpr Quantity kPointSize{"Points", {1.0, 32.0}, "The diameter of points, in pixels.", " px"};

} // namespace quantity
} // namespace viewlab
