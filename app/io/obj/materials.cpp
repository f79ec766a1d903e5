#include "io/obj/materials.h"

#include "base/encoding.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/model/textures.h"
#include "io/obj/libraries.h"
#include "io/obj/opacity_map.h"
#include "io/obj/statements.h"
#include "platform/os/system.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace viewlab::reader::obj {
namespace {

struct UsedMaterial {
    const Libraries::Definition* definition = nullptr;
    MtlValues values;
    std::array<std::optional<std::size_t>, kMapUses.size()> textures; ///< in the order of the maps
};

/// What exporters write for "no material".
bool meansNoMaterial(std::string_view written) {
    const std::string name = lowerCase(bareName(written));
    return name.empty() || name == "(null)" || name == "none" || name == "default" || name == "off";
}

UsedMaterial parseDefinition(const Libraries::Definition& definition, Warnings& warnings) {
    UsedMaterial used{&definition, parseMtlSection(definition.section, *definition.file, warnings)};
    if (const Libraries::Definition* again = definition.namesake) {
        Warnings unheard;
        if (!parseMtlSection(again->section, *again->file, unheard).sameLookAs(used.values)) {
            warnings.add(Topic::MaterialValue, again->section.name.line,
                         fmt::format("the material {} is defined twice; the first is used",
                                     excerpt(again->section.name.text)),
                         *again->file);
        }
    }
    return used;
}

/// Also renumbers the runs, and joins neighbours that turn out to have the same material.
std::vector<UsedMaterial> lookUpMaterials(Contents& contents, const Libraries& libraries,
                                          Surroundings& around) {
    std::vector<UsedMaterial> used;
    std::unordered_map<const Libraries::Definition*, std::int32_t> numbers{{nullptr, kNoMaterial}};
    std::vector<std::int32_t> numberOfName;
    for (const Mention& name : contents.materialNames) {
        around.stage.checkCancel();
        const Libraries::Definition* definition = libraries.find(name);
        const auto [entry, isNew] = numbers.try_emplace(definition, static_cast<std::int32_t>(used.size()));
        numberOfName.push_back(entry->second);
        if (definition != nullptr && isNew) {
            used.push_back(parseDefinition(*definition, around.warnings));
        } else if (definition == nullptr && libraries.allFound() && !meansNoMaterial(name.text)) {
            around.warnings.add(Topic::UndefinedMaterial, name.line,
                                fmt::format("no material library defines {}", excerpt(name.text)));
        }
    }
    std::vector<MaterialRun> runs;
    for (MaterialRun run : contents.mesh.runs) {
        run.material = run.material == kNoMaterial ? kNoMaterial : numberOfName[run.material];
        if (!runs.empty() && runs.back().material == run.material) {
            runs.back().triangleCount += run.triangleCount;
        } else {
            runs.push_back(run);
        }
    }
    contents.mesh.runs = std::move(runs);
    return used;
}

/// Each file is listed once, however many materials name it.
std::vector<Texture> findTextures(std::vector<UsedMaterial>& used, Surroundings& around) {
    std::vector<Texture> textures;
    std::map<Path, std::size_t> byRealPath;
    std::map<std::pair<const Path*, std::string_view>, std::optional<std::size_t>> byName;
    const auto find = [&](const Mention& name, const Path& library) {
        around.stage.checkCancel();
        const auto [known, isNewName] = byName.try_emplace({&library, name.text});
        if (isNewName && !name.text.empty()) {
            const std::array folders{library.parent_path(), around.objFile.parent_path()};
            const std::optional<Path> path = around.finder.find(spellingsOfFile(name.text), folders);
            around.companions.insert(path ? *path
                                          : FileFinder::expectedPlace(bareName(name.text), folders[0]));
            if (path) {
                const auto [entry, isNewFile] = byRealPath.try_emplace(realPath(*path), textures.size());
                if (isNewFile) {
                    textures.push_back(
                        {path->parent_path() / resolvedPath(*path).filename()}); // in its own capitals
                }
                known->second = entry->second;
            } else {
                around.warnings.add(Topic::Texture, name.line,
                                    fmt::format("the texture {} was not found", excerpt(name.text)), library);
            }
        }
        return known->second;
    };
    for (UsedMaterial& material : used) {
        for (std::size_t i = 0; i < kMapUses.size(); ++i) {
            material.textures[i] = find(material.values.maps[i].file, *material.definition->file);
        }
    }
    return textures;
}

class MaterialMaker {
public:
    MaterialMaker(std::vector<Texture>& textures, Warnings& warnings)
        : textures_(textures), warnings_(warnings) {
        for (const Texture& texture : textures) {
            pixelsLeft_ -= texture.image ? texture.image->pixels.size() : 0;
        }
    }

    Material make(const UsedMaterial& used) {
        const MtlValues& values = used.values;
        Material material{.name = nameAsUtf8(bareName(used.definition->section.name.text)),
                          .opacity = values.opacity,
                          .emission = values.emission,
                          .sampling =
                              values.leadingMap().clamps ? Sampling{Wrap::Clamp, Wrap::Clamp} : Sampling{}};
        const Texture* colors = usable(used, MapUse::Diffuse);
        if (colors != nullptr) {
            material.texturePath = colors->path;
            material.diffuse = glm::vec3(1.0F);
        }
        // A value multiplies its texture, but exporters write 0 where they mean that the texture replaces it.
        if (values.diffuse && (!values.map(MapUse::Diffuse).given() || *values.diffuse != glm::vec3(0.0F))) {
            material.diffuse = *values.diffuse;
        }
        if (const Texture* glow = usable(used, MapUse::Emission)) {
            material.emissionTexture = glow->image;
            material.emission = values.emission == glm::vec3(0.0F) ? glm::vec3(1.0F) : values.emission;
        } else if (values.map(MapUse::Emission).given()) {
            material.emission = glm::vec3(0.0F); // the whole face would glow
        }
        if (const Texture* mask = usable(used, MapUse::Opacity)) {
            colors = masked(used, colors, *mask);
        }
        if (values.map(MapUse::Opacity).given() && values.opacity == 0.0F) {
            material.opacity = 1.0F;
        }
        if (colors != nullptr) {
            material.texture = colors->image;
            material.textureHasAlpha = colors->hasAlpha;
        }
        return material;
    }

private:
    void warn(const UsedMaterial& used, MapUse use, std::string cause) {
        warnings_.add(Topic::Texture, used.values.map(use).file.line, std::move(cause),
                      *used.definition->file);
    }

    const Texture* usable(const UsedMaterial& used, MapUse use) {
        const auto index = used.textures[static_cast<std::size_t>(use)];
        if (!index) {
            return nullptr;
        }
        Texture& texture = textures_[*index];
        if (!texture.problem.empty()) {
            warn(used, use, "the texture cannot be used: " + std::exchange(texture.problem, {}));
        }
        const UvTransform& own = used.values.map(use).uvTransform;
        if (texture.image && own != UvTransform() && own != used.values.leadingMap().uvTransform) {
            warn(used, use,
                 "this map's -s and -o are ignored: those of the material's first map hold for all");
        }
        return texture.image ? &texture : nullptr;
    }

    const Texture* masked(const UsedMaterial& used, const Texture* colors, const Texture& mask) {
        const char channel = used.values.map(MapUse::Opacity).channel;
        if (colors == &mask && (channel == 0 || channel == 'm')) {
            return colors; // exporters name the picture again to mean its alpha, even if it has none
        }
        const auto [entry, isNew] = masked_.try_emplace({colors, &mask, channel});
        if (isNew) {
            const std::size_t pixels =
                std::max(mask.image->pixels.size(), colors != nullptr ? colors->image->pixels.size() : 0);
            if (pixels > pixelsLeft_) {
                warn(used, MapUse::Opacity,
                     "the opacity map is ignored: the model's textures together are past their limit");
                return colors;
            }
            pixelsLeft_ -= pixels;
            entry->second = withOpacityMap(colors, mask, channel);
            if (!entry->second.image) {
                warn(used, MapUse::Opacity,
                     "the opacity map is ignored, since it would hide every face that has it");
            }
        }
        return entry->second.image ? &entry->second : colors;
    }

    std::vector<Texture>& textures_;
    Warnings& warnings_;
    std::map<std::tuple<const Texture*, const Texture*, char>, Texture> masked_;
    std::uint64_t pixelsLeft_ = limits::kModelTexturePixels;
};

/// Without texture coordinates, a face would get whichever colour lies in the picture's corner.
void dropUnmappedTextures(Contents& contents, const std::vector<UsedMaterial>& used, Warnings& warnings) {
    Mesh& mesh = contents.mesh;
    std::vector<bool> mapped(used.size());
    for (const MaterialRun& run : mesh.runs) {
        const std::uint32_t end = run.firstTriangle + run.triangleCount;
        for (std::uint32_t i = run.firstTriangle;
             run.material != kNoMaterial && !mapped[run.material] && i < end; ++i) {
            mapped[run.material] = contents.cornerUvs.at(i, mesh.triangles[i]) != glm::uvec3(kNoIndex);
        }
    }
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (Material& material = mesh.materials[i]; material.isTextured() && !mapped[i]) {
            material = material.withoutTextures();
            warnings.add(Topic::Texture, used[i].values.leadingMap().file.line,
                         fmt::format("the texture is not drawn: the faces with the material {} have no "
                                     "texture coordinates (vt)",
                                     excerpt(material.name)),
                         *used[i].definition->file);
        }
    }
}

void checkVisibility(Mesh& mesh, const std::vector<UsedMaterial>& used, Warnings& warnings) {
    const bool nothingShows = std::ranges::all_of(mesh.runs, [&](const MaterialRun& run) {
        return run.material != kNoMaterial && mesh.materials[run.material].opacity == 0.0F;
    });
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (Material& material = mesh.materials[i]; material.opacity == 0.0F) {
            material.opacity = nothingShows ? 1.0F : 0.0F;
            warnings.add(Topic::Opacity, used[i].definition->section.name.line,
                         fmt::format("the material {} has d 0, which {}", excerpt(material.name),
                                     nothingShows ? "would hide the whole model; it is drawn opaque"
                                                  : "makes it invisible"),
                         *used[i].definition->file);
        }
    }
}

/// A Material has no transform, so the corners that need one get texture coordinates of their own.
void transformUvs(Contents& contents, const std::vector<UsedMaterial>& used) {
    const Mesh& mesh = contents.mesh;
    constexpr float kLargest = std::numeric_limits<float>::max();
    std::vector<std::uint32_t> latestCopy;
    for (const MaterialRun& run : mesh.runs) {
        if (run.material == kNoMaterial ||
            used[run.material].values.leadingMap().uvTransform == UvTransform() ||
            contents.cornerUvs.form == CornerIndices::Form::Absent) {
            continue;
        }
        const UvTransform& transform = used[run.material].values.leadingMap().uvTransform;
        contents.cornerUvs.spellOut(mesh.triangles);
        if (latestCopy.empty()) {
            latestCopy.assign(contents.uvs.size(), 0);
        }
        const std::size_t firstOfRun = contents.uvs.size();
        for (glm::uvec3& corners :
             std::span(contents.cornerUvs.listed).subspan(run.firstTriangle, run.triangleCount)) {
            for (std::uint32_t* index : {&corners.x, &corners.y, &corners.z}) {
                if (*index == kNoIndex) {
                    continue;
                }
                if (latestCopy[*index] < firstOfRun) {
                    latestCopy[*index] = static_cast<std::uint32_t>(contents.uvs.size());
                    const glm::vec2 moved = contents.uvs[*index] * transform.scale + transform.offset;
                    contents.uvs.push_back(glm::clamp(moved, -kLargest, kLargest));
                }
                *index = latestCopy[*index];
            }
        }
    }
}

} // namespace

std::vector<Path> loadMaterials(Contents& contents, const Path& objFile, Warnings& warnings,
                                const Stage& stage) {
    if (contents.libraries.empty() && contents.materialNames.empty()) {
        return {};
    }
    Surroundings around{objFile, warnings, stage};
    const Libraries libraries(contents.libraries, around);
    std::vector<UsedMaterial> used = lookUpMaterials(contents, libraries, around);
    std::vector<Texture> textures = findTextures(used, around);
    loadTextures(textures, stage);
    MaterialMaker maker(textures, warnings);
    for (const UsedMaterial& material : used) {
        stage.checkCancel();
        contents.mesh.materials.push_back(maker.make(material));
    }
    if (used.empty() && !contents.mesh.triangles.empty() && !libraries.definitions().empty() &&
        std::ranges::all_of(contents.materialNames, meansNoMaterial, &Mention::text)) {
        warnings.add(Topic::Library, contents.libraries.empty() ? 0 : contents.libraries.front().line,
                     fmt::format("no face uses a material of {}: no usemtl line before a face names one",
                                 excerpt(utf8(libraries.definitions().front().file->filename()))));
    }
    dropUnmappedTextures(contents, used, warnings);
    checkVisibility(contents.mesh, used, warnings);
    transformUvs(contents, used);
    return {around.companions.begin(), around.companions.end()};
}

} // namespace viewlab::reader::obj
