#pragma once

#include "scene/frame.h"
#include "views/diagram.h"
#include "views/palette.h"

namespace viewlab {

/// How a picture is presented, apart from what the document says.
struct Look {
    PixelSize size;
    double scale = 1.0; ///< pixels per unit of line width and text size
    Theme theme = Theme::Dark;
    std::optional<Color> background; ///< absent: the theme's
    bool handles = false;            ///< show what can be dragged
    std::optional<std::size_t> selected;
    bool lettersTraced = false; ///< the traced point is P, and its triangle ABC, as in a derivation
    bool orbitMarks = true;     ///< the observer shows D, φ and θ of a camera that is given by them
    bool guides = true;         ///< the grid, axes, angles and arrows, where the document has them

    bool operator==(const Look&) const = default;
};

constexpr Color kEdgeOnFaceColor = rgb(0x0d0f13);

/// Keeps a dark object clear of a dark background, a pale one of a pale background, and a faint one of both.
struct Toning {
    float lift = 0.0F; ///< the grey that black becomes
    float gain = 1.0F;
    float opacityGain = 1.0F;

    /// As toning.glsl has it.
    glm::vec3 lifted(const glm::vec3& color) const;
    bool operator==(const Toning&) const = default;
};

/// One object, with every choice about its appearance made.
struct Surface {
    std::shared_ptr<const Mesh> mesh;
    dmat4 worldFromObject{1.0};
    DrawMode mode = DrawMode::Filled;
    bool useMaterials = false;
    bool useVertexColors = false;
    glm::vec3 plainColor{1.0F};           ///< for faces that get no colour from either
    Color lineColor{1.0F};                ///< for edges, lines and points
    std::optional<CubeColors> faceColors; ///< replace the materials' colours
    bool markInside = false;              ///< darken and hatch the back of faces
    float opacity = 1.0F;
    std::size_t object = 0; ///< its index in the document
    Toning toning;

    /// The colour and opacity of the faces with this material, before textures and vertex colours.
    Color faceColor(std::int32_t material) const;
    glm::vec3 emission(std::int32_t material) const;
    /// The material, if its textures are drawn.
    const Material* textured(std::int32_t material) const;
    /// Whether its opacity varies, by its texture or its vertices.
    bool hasHoles(std::int32_t material) const;
    bool isMirrored() const { return glm::determinant(worldFromObject) < 0.0; }
    bool operator==(const Surface&) const = default;
};

struct DepthSetup {
    DepthFormat format = DepthFormat::Fixed24;
    DepthRange range;
    bool reversed = false;  ///< clear to 0 and keep the greater depth
    bool zeroToOne = false; ///< the API's own clip depth is 0..w, which keeps small depths exact

    bool operator==(const DepthSetup&) const = default;
};

/// Draws what lies outside another camera's view volume as a ghost.
struct Ghosting {
    dmat4 studiedFromWorld{1.0}; ///< to that camera's clip space, with OpenGL's planes
    float opacity = 0.0F;
    /// From 0 to 1: how far the ghost is faded where the divide would fling it away.
    float confinement = 0.0F;

    bool operator==(const Ghosting&) const = default;
};

/// The studied camera's picture, shown on a quadrilateral.
struct Inset {
    std::array<dvec4, 4> corners; ///< in clip space: lower left, lower right, upper left, upper right
    dvec4 region{0, 0, 1, 1};     ///< the picture's part to show: u, v, width and height from its lower left
    float opacity = 1.0F;

    bool operator==(const Inset&) const = default;
};

/// Turns a stored depth d into a grey: (a·d + b) / (c·d + e).
struct DepthShade {
    dvec4 coefficients{1, 0, 0, 1};

    bool operator==(const DepthShade&) const = default;
};

enum class HandleKind { Eye, Target, Near, Far, Move };

/// Something in the picture that can be dragged.
struct Handle {
    HandleKind kind;
    dvec2 pixel;
    dvec2 shaftPixel; ///< it can be taken anywhere from here to `pixel`
    dvec3 world;
    dvec3 axis{0.0}; ///< the world direction it slides along; zero to move freely across the picture

    bool operator==(const Handle&) const = default;
};

/// A complete description of one picture, free of OpenGL. Equal shots give equal pixels, so a pane is
/// drawn again only when its shot changes.
struct Shot {
    Look look;
    Color background{0.0F};
    Viewport viewport; ///< from the lower left
    DepthSetup depth;
    Display display;

    dmat4 viewFromWorld{1.0};  ///< VM; projective in the observer's later stages
    dmat4 clipFromView{1.0};   ///< PM, with y up and depth −w..w
    dmat3 lightFromWorld{1.0}; ///< to the viewer's axes, in which the lights are fixed

    std::vector<Surface> surfaces;
    std::optional<Ghosting> ghosting;
    std::optional<Inset> inset;
    std::optional<DepthShade> depthShade;
    Diagram diagram;
    std::vector<Handle> handles;

    dmat4 clipFromWorld() const { return clipFromView * viewFromWorld; }
    /// From NDC to the diagram's coordinates.
    dmat4 pixelFromNdc() const;
    /// The line of sight through a pixel, in world space.
    std::optional<Ray> rayThrough(const dvec2& pixel) const;
    std::size_t primitiveCount() const;
    const Palette& palette() const { return paletteOf(look.theme); }
    bool operator==(const Shot&) const = default;
};

/// The same picture with this many times the pixels each way.
Shot scaled(Shot shot, double factor);

/// A shot of the visible objects that fills the picture, still without a camera.
Shot beginShot(const Frame& frame, const Look& look);

/// Positive where three clip-space points run anticlockwise in the picture, even if some lie behind the eye.
double windingInPicture(const dvec4& a, const dvec4& b, const dvec4& c);

/// Whether the matrix shows things as in a mirror, which swaps the winding of what faces the viewer.
bool showsMirrored(const dmat4& clipFromSpace, bool reversedDepth);

} // namespace viewlab
