// The benchmark's torus as STL, PLY and GLB.

#include "torus.h"

#include <glm/ext/vector_uint3_sized.hpp>

#include <array>

namespace bench {
namespace {

glm::uvec3 triangleOf(const Torus& torus, std::int64_t index) {
    const auto corner = [&, quad = index / 2](std::int64_t along, std::int64_t round) {
        return (quad / torus.ringPoints + along) % torus.rings * torus.ringPoints +
               (quad + round) % torus.ringPoints;
    };
    return index % 2 == 0 ? glm::uvec3(corner(0, 0), corner(1, 0), corner(1, 1))
                          : glm::uvec3(corner(0, 0), corner(1, 1), corner(0, 1));
}

void writePlyHeader(Output& out, const Torus& torus, std::string_view rest) {
    out.print("ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\nproperty float "
              "y\nproperty float z\n{}end_header\n",
              torus.quads(), rest);
}

void writeGlbWith(const fs::path& path, const Torus& torus, std::int64_t nodeCount) {
    std::string nodes;
    std::string roots;
    for (std::int64_t i = 0; i < nodeCount; ++i) {
        const double half = 0.37 * static_cast<double>(i);
        nodes += fmt::format(R"({}{{"mesh":0,"translation":[{},{},0],"rotation":[0,{},0,{}]}})",
                             i > 0 ? "," : "", 3 * (i % 100), 3 * (i / 100), std::sin(half), std::cos(half));
        roots += fmt::format("{}{}", i > 0 ? "," : "", i);
    }
    const std::int64_t vertexBytes = 12 * torus.quads();
    std::string json = fmt::format(
        R"({{"asset":{{"version":"2.0"}},"scene":0,"scenes":[{{"nodes":[{0}]}}],"nodes":[{1}],)"
        R"("meshes":[{{"primitives":[{{"attributes":{{"POSITION":0,"NORMAL":1}},"indices":2}}]}}],)"
        R"("accessors":[{{"bufferView":0,"componentType":5126,"count":{2},"type":"VEC3",)"
        R"("min":[-1.42,-1.42,-0.42],"max":[1.42,1.42,0.42]}},)"
        R"({{"bufferView":1,"componentType":5126,"count":{2},"type":"VEC3"}},)"
        R"({{"bufferView":2,"componentType":5125,"count":{3},"type":"SCALAR"}}],)"
        R"("bufferViews":[{{"buffer":0,"byteLength":{4}}},{{"buffer":0,"byteOffset":{4},"byteLength":{4}}},)"
        R"({{"buffer":0,"byteOffset":{5},"byteLength":{5}}}],"buffers":[{{"byteLength":{6}}}]}})",
        roots, nodes, torus.quads(), 6 * torus.quads(), vertexBytes, 2 * vertexBytes, 4 * vertexBytes);
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const auto jsonBytes = static_cast<std::uint32_t>(json.size());
    const auto binaryBytes = static_cast<std::uint32_t>(4 * vertexBytes);
    Output out(path);
    out.print("glTF");
    out.put(2U, 28 + jsonBytes + binaryBytes, jsonBytes);
    out.print("JSON{}", json);
    out.put(binaryBytes, "BIN");
    for (const auto attribute : {&Vertex::position, &Vertex::normal}) {
        for (std::int64_t i = 0; i < torus.quads(); ++i) {
            out.put(glm::vec3(vertexOf(torus, i).*attribute));
        }
    }
    for (std::int64_t i = 0; i < 2 * torus.quads(); ++i) {
        out.put(triangleOf(torus, i));
    }
    out.flush();
}

} // namespace

void writeStl(const fs::path& path, double triangles) {
    const Torus torus = torusOf(triangles);
    Output out(path);
    out.print("{:80}", "torus");
    out.put(static_cast<std::uint32_t>(2 * torus.quads()));
    for (std::int64_t i = 0; i < 2 * torus.quads(); ++i) {
        const auto corner = [&](int which) {
            return glm::vec3(vertexOf(torus, triangleOf(torus, i)[which]).position);
        };
        const auto [a, b, c] = std::array{corner(0), corner(1), corner(2)};
        out.put(glm::normalize(glm::cross(b - a, c - a)), a, b, c, std::uint16_t{0});
    }
    out.flush();
}

void writePly(const fs::path& path, double triangles) {
    const Torus torus = torusOf(triangles);
    Output out(path);
    writePlyHeader(
        out, torus,
        fmt::format("element face {}\nproperty list uchar int vertex_indices\n", 2 * torus.quads()));
    for (std::int64_t i = 0; i < torus.quads(); ++i) {
        out.put(glm::vec3(vertexOf(torus, i).position));
    }
    for (std::int64_t i = 0; i < 2 * torus.quads(); ++i) {
        out.put(std::uint8_t{3}, triangleOf(torus, i));
    }
    out.flush();
}

void writeCloud(const fs::path& path, double points) {
    const Torus torus = torusOf(2 * points);
    Output out(path);
    writePlyHeader(out, torus, "property uchar red\nproperty uchar green\nproperty uchar blue\n");
    for (std::int64_t i = 0; i < torus.quads(); ++i) {
        const auto [position, normal] = vertexOf(torus, i);
        out.put(glm::vec3(position), glm::u8vec3(127.5 + 127.0 * normal));
    }
    out.flush();
}

void writeGlb(const fs::path& path, double triangles) {
    writeGlbWith(path, torusOf(triangles), 1);
}

void writeNodes(const fs::path& path, double triangles) {
    writeGlbWith(path, torusOf(triangles / kGroups), kGroups);
}

} // namespace bench
