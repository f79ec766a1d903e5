#include "derive/buffers.h"

#include "base/text.h"
#include "derive/figures.h"

#include <fmt/format.h>

namespace viewlab::derive {
namespace {

Term whole(const char* name, std::size_t value, Tint tint = Tint::None) {
    return Term::fineSymbol(name, static_cast<double>(value), 12).tinted(tint);
}

Step toThePixelStep(const Frame& frame, const Trace& trace) {
    Step step{"On to the pixel"};
    if (!trace.clippedBy.empty() || !trace.ndc || !trace.window) {
        step.words =
            "Three results make a triangle, which is clipped. This vertex lies outside the view volume, so "
            "it gets no further itself, though a part of its triangle may.";
        step.lines = {workedVector({math::word("clip").tinted(Tint::First)}, trace.clip)};
        return step;
    }
    step.words =
        "The rest is not yours to program, but for the fragment shader. Three results make a triangle, which "
        "is clipped, divided by w, put into the viewport and turned into fragments.";
    step.lines = {workedVector({math::word("NDC").tinted(Tint::First),
                                math::fraction(math::tuple(std::vector{math::symbol("x"), math::symbol("y"),
                                                                       math::symbol("z")}),
                                               math::symbol("w"))},
                               *trace.ndc),
                  workedVector({math::word("window").tinted(Tint::First)}, withinItsPixel(*trace.window, 4))};
    const dvec2 pixel = pixelAt(frame.pipeline, *trace.window);
    step.lines.push_back(
        {{math::word("pixel").tinted(Tint::First),
          math::tuple(std::vector{math::number(pixel.x), math::number(pixel.y)}).tinted(Tint::First)},
         {pixel.x, pixel.y}});
    return step;
}

std::vector<Step> buffersSteps(const Frame& frame, const VertexBytes& bytes) {
    const Mesh& mesh = *bytes.mesh;
    const Trace trace = traceOfBytes(frame, bytes);
    const Term index = whole("index", bytes.vertex(), Tint::First);
    Step array{
        "The vertex array",
        frame.document.why.layout == VertexLayout::Separate
            ? "The VAO says where each attribute lies: in which buffer, from which offset, and with what "
              "stride in bytes from one vertex to the next. In OpenGL, a stride of 0 asks for this tight "
              "packing."
            : "Interleaved, all attributes share one buffer and one stride: the bytes of a whole vertex. The "
              "VAO gives each its own offset."};
    for (const VertexAttribute& attribute : bytes.attributes) {
        Line line = worked(math::word(fmt::format("{} at byte", attribute.name)).tinted(Tint::First),
                           whole("offset", attribute.offset, Tint::Third) +
                               index * whole("stride", attribute.stride, Tint::Second),
                           12);
        if (!array.lines.empty()) {
            line.sides.erase(line.sides.begin() + 1);
        }
        array.lines.push_back(line);
    }
    Step floats{
        "Twelve bytes",
        fmt::format("The position is three floats of four bytes each, lowest byte first. A buffer is only "
                    "bytes: it is the VAO that says how to read them.{}",
                    mesh.origin == dvec3(0.0)
                        ? ""
                        : " This mesh lies far out, so it is stored about its own middle.")};
    for (int axis = 0; axis < 3; ++axis) {
        const float value = mesh.positions[bytes.vertex()][axis];
        const auto tint = static_cast<Tint>(static_cast<int>(Tint::X) + axis);
        floats.lines.push_back({{math::symbol({"xyz"[axis]}, tint), math::word(hexBytes(value)),
                                 math::number(value, 7).tinted(tint)},
                                {value}});
    }
    const Math dot = math::sign("·");
    const Math product =
        math::row({math::word("PM"), dot, math::word("VM"), dot, math::word("TM")}).tinted(Tint::Second);
    const dmat4 clipFromStored = frame.pipeline.clipFromWorld() * frame.places[bytes.object].worldFromObject *
                                 translation(mesh.origin);
    const Math column = math::matrix({math::number(trace.object.x, 3), math::number(trace.object.y, 3),
                                      math::number(trace.object.z, 3), math::number(1.0)},
                                     1);
    return {
        {"The index buffer",
         fmt::format(
             "Each three indices make a triangle, so a vertex that several share is stored once. A corner "
             "with a normal or texture coordinate of its own is another vertex. The buffers hold {} and {}.",
             formatCount(3 * mesh.triangles.size(), "index", "indices"),
             formatCount(mesh.positions.size(), "vertex", "vertices")),
         {worked(math::word("slot"), 3.0 * whole("row", bytes.slot / 3) + whole("corner", bytes.slot % 3),
                 12),
          {{index.inSymbols(), index.inNumbers()}, {index.value()}}}},
        array,
        floats,
        {"The vertex shader",
         "Inputs change from vertex to vertex. Uniforms, here the three matrices, hold for the whole draw.",
         {workedVector(
             {math::word("gl_Position").tinted(Tint::First),
              math::row({product, dot, math::tuple(std::vector{math::word("position"), math::number(1.0)})}),
              math::row({math::matrix(clipFromStored).tinted(Tint::Second), column})},
             trace.clip)}},
        toThePixelStep(frame, trace)};
}

} // namespace

Derivation deriveBuffers(const Frame& frame) {
    const VertexBytes bytes = vertexBytesOf(frame);
    return {
        .steps = buffersSteps(frame, bytes),
        .draw = [frame, bytes](Sheet& sheet, std::size_t step) { drawBuffers(sheet, frame, bytes, step); },
        .fullestStep = ToThePixel,
        .leastSize = leastBuffersSize(bytes)};
}

} // namespace viewlab::derive
