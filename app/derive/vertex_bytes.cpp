#include "derive/vertex_bytes.h"

#include "derive/working.h"

#include <fmt/format.h>

#include <bit>
#include <utility>

namespace viewlab::derive {
namespace {

template <class Vector>
void addAttribute(VertexBytes& bytes, const char* name, const char* type, std::vector<Vector> Mesh::*values,
                  int digits) {
    if (((*bytes.mesh).*values).empty()) {
        return;
    }
    const auto text = [mesh = bytes.mesh, values, digits](VertexIndex vertex) {
        std::string numbers;
        for (int i = 0; i < Vector::length(); ++i) {
            const double value = ((*mesh).*values)[vertex][i];
            numbers += (i > 0 ? ", " : "") + labelNumber(value, digits);
        }
        return numbers;
    };
    bytes.attributes.push_back({name, type, sizeof(Vector), 0, sizeof(Vector), text});
}

} // namespace

std::size_t VertexBytes::triangleAt(std::size_t drawn) const {
    for (const MaterialRun& run : runs) {
        if (drawn < run.triangleCount) {
            return run.firstTriangle + drawn;
        }
        drawn -= run.triangleCount;
    }
    return 0;
}

VertexBytes vertexBytesOf(const Frame& frame) {
    const TracedPoint subject = frame.document.traced.value_or(TracedPoint{});
    const std::size_t triangle = subject.triangle.value_or(0);
    VertexBytes bytes{.object = subject.object.value_or(0)};
    bytes.mesh = frame.document.objects[bytes.object].mesh;
    const Mesh& mesh = *bytes.mesh;
    addAttribute(bytes, "position", "3 floats", &Mesh::positions, 3);
    addAttribute(bytes, "normal", "3 floats", &Mesh::normals, 2);
    addAttribute(bytes, "uv", "2 floats", &Mesh::uvs, 2);
    addAttribute(bytes, "color", "4 bytes", &Mesh::colors, 3);
    if (frame.document.why.layout == VertexLayout::Interleaved) {
        std::size_t stride = 0;
        for (VertexAttribute& attribute : bytes.attributes) {
            attribute.offset = std::exchange(stride, stride + attribute.bytes);
        }
        for (VertexAttribute& attribute : bytes.attributes) {
            attribute.stride = stride;
        }
    }
    bytes.runs = runsInDrawingOrder(mesh);
    std::size_t drawn = 0;
    for (const MaterialRun& run : bytes.runs) {
        if (triangle >= run.firstTriangle && triangle - run.firstTriangle < run.triangleCount) {
            bytes.slot = 3 * (drawn + triangle - run.firstTriangle);
        }
        drawn += run.triangleCount;
    }
    while (bytes.slot % 3 < 2 && mesh.sourceVertex(bytes.vertex()) != subject.vertex) {
        ++bytes.slot;
    }
    return bytes;
}

std::string hexBytes(float value) {
    const auto bytes = std::bit_cast<std::array<std::uint8_t, 4>>(value);
    return fmt::format("{:02x} {:02x} {:02x} {:02x}", bytes[0], bytes[1], bytes[2], bytes[3]);
}

Trace traceOfBytes(const Frame& frame, const VertexBytes& bytes) {
    return tracePoint(frame.pipeline, bytes.mesh->positions[bytes.vertex()],
                      frame.places[bytes.object].worldFromObject * translation(bytes.mesh->origin));
}

} // namespace viewlab::derive
