#include "render/gl_state.h"

#include <glad/gl.h>

namespace viewlab {
namespace {

void setEnabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

GLenum depthFunction(DepthTest test, bool reversed) {
    switch (test) {
    case DepthTest::Nearer: return reversed ? GL_GREATER : GL_LESS;
    case DepthTest::NearerOrEqual: return reversed ? GL_GEQUAL : GL_LEQUAL;
    case DepthTest::Further: return reversed ? GL_LESS : GL_GREATER;
    case DepthTest::Off: break;
    }
    return GL_ALWAYS;
}

/// Then the range is given the right way round, and clip depth is mirrored.
bool mirrorsDepth(const DepthRange& range) {
    return isWebGl() && range.low > range.high;
}

} // namespace

void applyState(const PassState& state, const Shot& shot) {
    const Viewport whole{0.0, 0.0, shot.look.size.vec().x, shot.look.size.vec().y};
    const Viewport& v = state.annotation ? whole : shot.viewport;
    const DepthRange range = state.annotation ? DepthRange{} : shot.depth.range;
    glViewport(static_cast<GLint>(v.x), static_cast<GLint>(v.y), static_cast<GLsizei>(v.width),
               static_cast<GLsizei>(v.height));
    const DepthRange given = mirrorsDepth(range) ? DepthRange{range.high, range.low} : range;
    glDepthRange(given.low, given.high);
    if (hasDepthClamp()) {
        setEnabled(GL_DEPTH_CLAMP, state.annotation);
    }
    if (!isWebGl()) {
        glEnable(GL_PROGRAM_POINT_SIZE);
    }
    if (hasClipControl()) {
        glClipControl(GL_LOWER_LEFT, shot.depth.zeroToOne ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    }
    // Wide points and lines would otherwise spill over the viewport's edge.
    setEnabled(GL_SCISSOR_TEST, v != whole);
    glScissor(static_cast<GLint>(v.x), static_cast<GLint>(v.y), static_cast<GLsizei>(v.width),
              static_cast<GLsizei>(v.height));

    setEnabled(GL_DEPTH_TEST, state.depthTest != DepthTest::Off);
    glDepthFunc(depthFunction(state.depthTest, shot.depth.reversed));
    glDepthMask(state.writeDepth ? GL_TRUE : GL_FALSE);
    const GLboolean color = state.writeColor ? GL_TRUE : GL_FALSE;
    glColorMask(color, color, color, color);
    setEnabled(GL_BLEND, state.blend);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

    setEnabled(GL_CULL_FACE, state.cull != Cull::None);
    glCullFace(state.cull == Cull::Front ? GL_FRONT : GL_BACK);
    glFrontFace(state.clockwiseIsFront ? GL_CW : GL_CCW);
    setEnabled(GL_POLYGON_OFFSET_FILL, state.yieldToStrokes > 0.0F || state.yieldToFaces);
    const float back = shot.depth.reversed ? -1.0F : 1.0F;
    const float more = state.yieldToFaces ? 1.0F : 0.0F;
    glPolygonOffset(back * (state.yieldToStrokes + 0.25F * more), back * 8.0F * (1.0F + more));
}

double lowestClipDepth(const Shot& shot) {
    return shot.depth.zeroToOne && hasClipControl() ? 0.0 : -1.0;
}

dmat4 driverFromClip(const Shot& shot) {
    dmat4 mirror(1.0);
    mirror[2][2] = mirrorsDepth(shot.depth.range) ? -1.0 : 1.0;
    return conventionFromGl({lowestClipDepth(shot) == 0.0 ? Api::Direct3d : Api::OpenGl}) * mirror;
}

} // namespace viewlab
