#include "render/diagram_pass.h"

#include "render/gl_state.h"

#include <cstddef>

namespace viewlab {
namespace {

constexpr std::size_t kMostCachedLabels = 256;

/// As the inputs of diagram.vert.
struct MarkVertex {
    glm::vec3 pixel;
    Color color;
    glm::vec3 stroke;
    glm::vec2 style;
};

void addSegment(std::vector<MarkVertex>& vertices, const Segment& segment) {
    const dvec2 span(segment.to - segment.from);
    const double length = glm::length(span);
    const double reach = segment.width / 2.0 + 1.0;
    const dvec2 along = length > 0.0 ? span / length : dvec2(1.0, 0.0);
    // Pieces of a fading line meet end to end, and round ends would overlap there as darker beads.
    const double cap = segment.fromColor.a < 0.5F && length > 0.0 ? 0.0 : reach;
    const auto corner = [&](bool atEnd, double side) {
        const double past = atEnd ? cap : -cap;
        const dvec3 offset(past * along + side * reach * dvec2(-along.y, along.x), 0.0);
        return MarkVertex{(atEnd ? segment.to : segment.from) + offset,
                          atEnd ? segment.toColor : segment.fromColor,
                          dvec3((atEnd ? length : 0.0) + past, side * reach, length),
                          dvec2(segment.width, segment.dashLength)};
    };
    vertices.insert(vertices.end(), {corner(false, -1), corner(false, 1), corner(true, 1), corner(false, -1),
                                     corner(true, 1), corner(true, -1)});
}

void addFill(std::vector<MarkVertex>& vertices, const Fill& fill) {
    for (std::size_t i = 1; i + 1 < fill.corners.size(); ++i) {
        for (const std::size_t corner : {std::size_t{0}, i, i + 1}) {
            vertices.push_back({fill.corners[corner], fill.color, glm::vec3(0.0F), {2.0F, 0.0F}});
        }
    }
}

void drawMarks(Programs& programs, const Shot& shot, GLsizei count, DepthTest test, double opacity) {
    if (count > 0) {
        ProgramKey key{"diagram.vert", "diagram.frag"};
        if (!hasDepthClamp()) {
            key.defines.emplace_back("OWN_DEPTH_CLAMP");
        }
        const Program& program = programs.use(key);
        program.set("pictureSize", shot.look.size.vec());
        program.set("lowestDepth", lowestClipDepth(shot));
        program.set("opacity", opacity);
        applyState({.depthTest = test, .annotation = true}, shot);
        glDrawArrays(GL_TRIANGLES, 0, count);
    }
}

/// The clip-space corners of a rectangle of pixels, top row first.
dmat4 pixelQuad(const dvec2& corner, const dvec2& size, PixelSize picture) {
    const dvec2 a = (corner / picture.vec() - 0.5) * dvec2(2.0, -2.0);
    const dvec2 b = ((corner + size) / picture.vec() - 0.5) * dvec2(2.0, -2.0);
    return {{a.x, a.y, 0, 1}, {b.x, a.y, 0, 1}, {a.x, b.y, 0, 1}, {b.x, b.y, 0, 1}};
}

} // namespace

DiagramPass::DiagramPass() {
    glBindVertexArray(marks_.name());
    glBindBuffer(GL_ARRAY_BUFFER, markVertices_.name());
    GLuint location = 0;
    for (const auto& [floats, offset] :
         {std::pair(3, offsetof(MarkVertex, pixel)), std::pair(4, offsetof(MarkVertex, color)),
          std::pair(3, offsetof(MarkVertex, stroke)), std::pair(2, offsetof(MarkVertex, style))}) {
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location++, floats, GL_FLOAT, GL_FALSE, sizeof(MarkVertex),
                              bufferOffset(offset));
    }
}

GLsizei DiagramPass::upload(const Shot& shot, Behind kind) const {
    std::vector<MarkVertex> vertices;
    for (const Fill& fill : shot.diagram.fills) {
        if (fill.behind == kind) {
            addFill(vertices, fill);
        }
    }
    for (const Segment& segment : shot.diagram.segments) {
        if (segment.behind == kind) {
            addSegment(vertices, segment);
        }
    }
    glBindVertexArray(marks_.name());
    fillBuffer(GL_ARRAY_BUFFER, markVertices_, std::as_bytes(std::span(vertices)), GL_STREAM_DRAW);
    return static_cast<GLsizei>(vertices.size());
}

void DiagramPass::drawInScene(Programs& programs, const Shot& shot) {
    drawMarks(programs, shot, upload(shot, Behind::Hidden), DepthTest::NearerOrEqual, 1.0);
    const GLsizei count = upload(shot, Behind::Faint);
    drawMarks(programs, shot, count, DepthTest::NearerOrEqual, 1.0);
    drawMarks(programs, shot, count, DepthTest::Further, 0.22);
}

void DiagramPass::drawOnTop(Programs& programs, const Shot& shot) {
    drawMarks(programs, shot, upload(shot, Behind::Shown), DepthTest::Off, 1.0);
    if (shot.diagram.labels.empty()) {
        return;
    }
    const Program& program = programs.use({"quad.vert", "quad.frag", {"TEXT"}});
    applyState({.annotation = true}, shot);
    program.set("haloColor",
                dvec4(dvec3(shot.background.a > 0.0F ? shot.background : shot.palette().backdrop), 0.8));
    for (const Label& label : shot.diagram.labels) {
        const LabelTexture& text = labelTexture(label.text, shot.diagram.labelEmPixels);
        program.set("tint", dvec4(label.color));
        drawQuad(program, pixelQuad(label.corner - dvec2(text.margin), text.size.vec(), shot.look.size),
                 {0, 0, 1, 1}, text.texture.name());
    }
}

void DiagramPass::drawInset(Programs& programs, const Shot& shot, const Inset& inset, GLuint picture) const {
    const Program& program = programs.use({"quad.vert", "quad.frag"});
    applyState({.depthTest = DepthTest::Nearer}, shot);
    program.set("tint", dvec4(inset.opacity));
    // The picture is shown much smaller than it is.
    glBindTexture(GL_TEXTURE_2D, picture);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    drawQuad(program, {inset.corners[0], inset.corners[1], inset.corners[2], inset.corners[3]}, inset.region,
             picture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

void DiagramPass::drawDepthPicture(Programs& programs, const Shot& shot, const DepthShade& shade,
                                   GLuint depthTexture) const {
    const Program& program = programs.use({"quad.vert", "quad.frag", {"DEPTH"}});
    applyState({.blend = false, .annotation = true}, shot);
    program.set("depthShade", shade.coefficients);
    program.set("clearedDepth", shot.depth.reversed ? 0.0 : 1.0);
    program.set("tint",
                dvec4(dvec3(shot.background) * static_cast<double>(shot.background.a), shot.background.a));
    drawQuad(program, pixelQuad(dvec2(0.0), shot.look.size.vec(), shot.look.size), {0, 1, 1, -1},
             depthTexture);
}

const DiagramPass::LabelTexture& DiagramPass::labelTexture(const std::string& text, double emPixels) {
    if (labels_.size() >= kMostCachedLabels) {
        labels_.clear();
    }
    const auto [entry, isNew] = labels_.try_emplace({text, emPixels});
    LabelTexture& label = entry->second;
    if (isNew) {
        const TextBitmap bitmap = rasterizeText(text, emPixels);
        label.size = bitmap.size;
        label.margin = bitmap.margin;
        bindTexture(label.texture, GL_NEAREST, GL_NEAREST);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, bitmap.size.width, bitmap.size.height, 0, GL_RG,
                     GL_UNSIGNED_BYTE, bitmap.coverage.data());
    }
    return label;
}

void DiagramPass::drawQuad(const Program& program, const dmat4& corners, const dvec4& region,
                           GLuint texture) const {
    program.set("corners", corners);
    program.set("region", region);
    glBindTexture(GL_TEXTURE_2D, texture);
    glBindVertexArray(noVertices_.name());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

} // namespace viewlab
