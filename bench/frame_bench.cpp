// frame_bench MODEL: times, in turn, a bare indexed draw, a full frame and a pick, and prints JSON.
#include "base/stopwatch.h"
#include "io/open/open_files.h"
#include "platform/gl/gl_loader.h"
#include "platform/gl/headless_context.h"
#include "platform/os/system.h"
#include "render/gl_state.h"
#include "render/renderer.h"
#include "views/camera_shot.h"
#include "views/picking.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

/// All its surfaces, in world coordinates.
Mesh asOneMesh(const Shot& shot) {
    Mesh whole;
    for (const Surface& surface : shot.surfaces) {
        for (const glm::uvec3& triangle : surface.mesh->triangles) {
            whole.triangles.push_back(triangle + static_cast<VertexIndex>(whole.positions.size()));
        }
        for (const glm::vec3& position : surface.mesh->positions) {
            whole.positions.emplace_back(
                transformPoint(surface.worldFromObject, surface.mesh->origin + dvec3(position)));
        }
    }
    return whole;
}

/// The least that any viewer must do: positions only, one colour, one call.
class BareDraw {
public:
    explicit BareDraw(const Shot& shot) : shot_(shot), mesh_(asOneMesh(shot)) {
        attach(GL_VERTEX_SHADER, "#version 330 core\nlayout(location = 0) in vec3 p; uniform mat4 M;"
                                 "void main() { gl_Position = M * vec4(p, 1.0); }");
        attach(GL_FRAGMENT_SHADER, "#version 330 core\nout vec4 c; void main() { c = vec4(1.0); }");
        glLinkProgram(program_.name());
        glBindVertexArray(vertexArray_.name());
        fillBuffer(GL_ARRAY_BUFFER, positions_, std::as_bytes(std::span(mesh_.positions)));
        fillBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_, std::as_bytes(std::span(mesh_.triangles)));
        glEnableVertexAttribArray(0);
        glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
    }

    void draw(const Target& target) const {
        const glm::mat4 matrix(shot_.clipFromWorld());
        target.bindForDrawing();
        applyState({.depthTest = DepthTest::Nearer, .writeDepth = true, .blend = false}, shot_);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glUseProgram(program_.name());
        glUniformMatrix4fv(glGetUniformLocation(program_.name(), "M"), 1, GL_FALSE, &matrix[0][0]);
        glBindVertexArray(vertexArray_.name());
        glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * mesh_.triangles.size()), GL_UNSIGNED_INT,
                       nullptr);
    }

private:
    void attach(GLenum stage, const char* source) const {
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program_.name(), shader);
        glDeleteShader(shader);
    }

    const Shot& shot_;
    Mesh mesh_;
    GlObject<GlKind::Program> program_;
    GlVertexArray vertexArray_;
    GlBuffer positions_;
    GlBuffer indices_;
};

template <class Work>
double secondsFor(Work work) {
    const Stopwatch stopwatch;
    work();
    glFinish();
    return stopwatch.seconds();
}

double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

void measure(const Path& model) {
    constexpr int kRounds = 21;
    prepareHeap(Lifetime::Long); // as in the window; the floor gains from it too
    const HeadlessContext context;
    const Frame frame = makeFrame(openFiles({model}, kDefaultPictureSize).document, kDefaultPictureSize);
    const Shot shot = cameraShot(frame, {kDefaultPictureSize});
    const Target target(targetFormatFor(shot, 1));
    const BareDraw bare(shot);
    const Mesh& mesh = *shot.surfaces[0].mesh;
    Renderer renderer;
    renderer.sieves = false; // as in the window
    MeshAids aids;
    const double boxes = secondsFor([&] { aids.boxes(shot.surfaces[0].mesh); });
    std::vector<double> floors;
    std::vector<double> frames;
    std::vector<double> picks;
    for (int round = 0; round < kRounds; ++round) {
        floors.push_back(secondsFor([&] { bare.draw(target); }));
        frames.push_back(secondsFor([&] { renderer.draw(shot, target); }));
        const dvec4 landed =
            shot.pixelFromNdc() * shot.clipFromWorld() * shot.surfaces[0].worldFromObject *
            dvec4(mesh.objectPosition(mesh.triangles[mesh.triangles.size() * round / kRounds].x), 1.0);
        const dvec2 pixel = dvec2(landed) / landed.w;
        picks.push_back(secondsFor([&] { pickAt(shot, pixel, aids).value(); }));
    }
    fmt::print(R"({{"floor": {}, "frame": {}, "pick": {}, "pick_setup": {}, "driver": "{}"}})",
               medianOf(floors), medianOf(frames), *std::ranges::max_element(picks), boxes, glDriverName());
}

} // namespace
} // namespace viewlab

int main(int argc, char** argv) {
    try {
        viewlab::measure(argc == 2 ? argv[1] : "");
    } catch (const std::exception& error) {
        std::fprintf(stderr, "frame_bench MODEL: %s\n", error.what());
        return 1;
    }
}
