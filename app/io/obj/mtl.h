#pragma once

#include "io/obj/contents.h"

#include <optional>

namespace viewlab::reader::obj {

/// One material of an MTL file, not parsed yet.
struct MtlSection {
    Mention name;
    std::string_view body; ///< starts on line `bodyLine`
    LineNumber bodyLine = 0;
};

std::vector<MtlSection> splitMtl(std::string_view text, const Stage& stage);

/// From the options -s and -o of a map.
struct UvTransform {
    glm::vec2 scale{1.0F};
    glm::vec2 offset{0.0F};

    bool operator==(const UvTransform&) const = default;
};

struct MtlMap {
    Mention file; ///< its name as written; empty if there is no such map
    UvTransform uvTransform;
    bool clamps = false;
    char channel = 0; ///< from -imfchan: r, g, b, m (alpha) or l (luminance)

    bool given() const { return !file.text.empty(); }
};

enum class MapUse { Diffuse, Emission, Opacity };
constexpr std::array kMapUses{MapUse::Diffuse, MapUse::Emission, MapUse::Opacity};

struct MtlValues {
    std::optional<glm::vec3> diffuse;
    glm::vec3 emission{0.0F};
    float opacity = 1.0F;
    std::array<MtlMap, kMapUses.size()> maps;

    const MtlMap& map(MapUse use) const { return maps[static_cast<std::size_t>(use)]; }
    /// The first that is given. A vertex has one pair of texture coordinates, so its options hold for all.
    const MtlMap& leadingMap() const {
        const auto found = std::ranges::find_if(maps, &MtlMap::given);
        return found != maps.end() ? *found : maps.front();
    }

    bool sameLookAs(const MtlValues& other) const {
        const auto name = [](const MtlMap& map) { return map.file.text; };
        return diffuse == other.diffuse && emission == other.emission && opacity == other.opacity &&
               std::ranges::equal(maps, other.maps, {}, name, name);
    }
};

/// Cleans the statements that viewlab uses, has tinyobjloader read them, and checks what comes back.
MtlValues parseMtlSection(const MtlSection& section, const Path& file, Warnings& warnings);

} // namespace viewlab::reader::obj
