#pragma once

#include "views/shot.h"

namespace viewlab {

/// A software driver spends as long on a triangle that shows in no pixel as on one that does. For a heavy
/// mesh and one sample a pixel, this finds those that surely show in none: they lie between the pixels'
/// centres, or they face away and lie behind what the others have drawn.
class Sieve {
public:
    struct Kept {
        std::vector<glm::uvec3> triangles;
        std::vector<MaterialRun> batches; ///< one for each material
    };

    /// Absent where rounding could make it wrong, or where the order of drawing decides ties in depth.
    static std::optional<Sieve> of(const Shot& shot, const Surface& surface);

    Kept takeFrontFaces();
    /// Once those are drawn. It reads the depths of the bound target.
    Kept takeBackFacesInSight();

private:
    struct Centres {
        glm::ivec2 first;
        glm::ivec2 last;
    };

    Sieve(const Mesh& mesh, const dmat4& windowFromStored, PixelSize size, const Box& inWindow, float margin);
    Centres centresAround(const glm::vec2& low, const glm::vec2& high) const;
    bool mayCoverACentre(const glm::vec2& a, const glm::vec2& b, const glm::vec2& c) const;

    const Mesh* mesh_;
    std::vector<glm::vec3> window_; ///< of each vertex, with the pixels' centres at whole x and y
    glm::ivec2 lastPixel_;
    Box inWindow_;
    float margin_; ///< how far in pixels the driver's x and y may be from those
    float frontSign_ = 1.0F;
    Kept backFaces_;
};

} // namespace viewlab
