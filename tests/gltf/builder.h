#pragma once

#include "support/bytes.h"
#include "support/read_model.h"

#include <nlohmann/json.hpp>

namespace viewlab::test {

using nlohmann::json;

constexpr int kUnsignedByte = 5121;
constexpr int kShort = 5122;
constexpr int kFloat = 5126;

/// Makes a GLB. At first it has one node, whose mesh is a right triangle with legs of 3 and 4.
struct GlbBuilder {
    json file = json::parse(
        R"({"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}], "meshes": [{"primitives": [{}]}]})");
    std::string binary;

    GlbBuilder() { attribute("POSITION", "VEC3", 3, bytesFor(glm::mat3(0, 0, 0, 3, 0, 0, 0, 4, 0))); }

    json& primitive() { return file["meshes"][0]["primitives"][0]; }
    int view(const std::string& bytes) {
        file["bufferViews"].push_back(
            {{"buffer", 0}, {"byteOffset", binary.size()}, {"byteLength", bytes.size()}});
        binary += bytes;
        binary.resize((binary.size() + 3) / 4 * 4);
        return static_cast<int>(file["bufferViews"].size()) - 1;
    }
    int accessor(const char* type, int count, const std::string& bytes, int component = kFloat) {
        const int own = view(bytes);
        file["accessors"].push_back(
            {{"bufferView", own}, {"type", type}, {"count", count}, {"componentType", component}});
        return static_cast<int>(file["accessors"].size()) - 1;
    }
    json& attribute(const char* name, const char* type, int count, const std::string& bytes,
                    int component = kFloat) {
        primitive()["attributes"][name] = accessor(type, count, bytes, component);
        return file["accessors"].back();
    }
    void set(const char* pointer, const char* text) { file[json::json_pointer(pointer)] = json::parse(text); }

    std::string bytes() {
        file["buffers"][0]["byteLength"] = binary.size();
        std::string text = file.dump();
        text.resize((text.size() + 3) / 4 * 4, ' ');
        const auto word = [](std::size_t value) { return bytesFor(static_cast<std::uint32_t>(value)); };
        return "glTF" + word(2) + word(28 + text.size() + binary.size()) + word(text.size()) + "JSON" + text +
               word(binary.size()) + bytesFor("BIN") + binary;
    }
    Model model() { return modelIn("m.glb", bytes()); }
    Mesh mesh() { return *model().nodes.at(0).mesh; }
    std::string refusal() { return refusalOf("m.glb", bytes()); }
};

} // namespace viewlab::test
