#include "io/gltf/finishes.h"

#include "base/limits.h"
#include "base/text.h"
#include "io/model/textures.h"

namespace viewlab::reader::gltf {
namespace {

/// The sRGB curve. NaN gives 0.
glm::vec3 screenColor(const dvec3& light) {
    glm::vec3 color;
    for (int i = 0; i < 3; ++i) {
        const double value = light[i] > 0.0 ? std::min(light[i], 1.0) : 0.0;
        color[i] = static_cast<float>(value <= 0.0031308 ? 12.92 * value
                                                         : 1.055 * std::pow(value, 1.0 / 2.4) - 0.055);
    }
    return color;
}

/// A material's use of a texture.
struct TextureUse {
    int texture = -1;
    int uvSet = 0;
    dmat3 transform{1.0};
};

TextureUse textureUse(int texture, int uvSet, const tinygltf::Value& moved) {
    const std::vector<double> offset = numbersOf(moved, "offset", {0.0, 0.0});
    const std::vector<double> scale = numbersOf(moved, "scale", {1.0, 1.0});
    const double angle = numberOf(moved, "rotation", 0.0);
    // v runs down the image, so an anticlockwise turn takes u towards −v.
    return {texture, indexOf(moved, "texCoord") >= 0 ? indexOf(moved, "texCoord") : uvSet,
            dmat3(scale[0] * dvec3(std::cos(angle), -std::sin(angle), 0.0),
                  scale[1] * dvec3(std::sin(angle), std::cos(angle), 0.0), dvec3(offset[0], offset[1], 1.0))};
}

TextureUse textureUse(const tinygltf::TextureInfo& info) {
    return textureUse(info.index, info.texCoord, extensionOf(info.extensions, "KHR_texture_transform"));
}

struct BaseColor {
    std::vector<double> factor;
    TextureUse use;
};

/// Older files give a diffuse colour in an extension instead.
BaseColor baseColorOf(const tinygltf::Material& material) {
    const tinygltf::Value& older = extensionOf(material.extensions, "KHR_materials_pbrSpecularGlossiness");
    if (!older.IsObject()) {
        return {material.pbrMetallicRoughness.baseColorFactor,
                textureUse(material.pbrMetallicRoughness.baseColorTexture)};
    }
    const tinygltf::Value& info = memberOf(older, "diffuseTexture");
    return {numbersOf(older, "diffuseFactor", {1.0, 1.0, 1.0, 1.0}),
            textureUse(indexOf(info, "index"), std::max(indexOf(info, "texCoord"), 0),
                       memberOf(memberOf(info, "extensions"), "KHR_texture_transform"))};
}

Wrap wrapOf(int mode) {
    return mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE     ? Wrap::Clamp
           : mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::Mirror
                                                           : Wrap::Repeat;
}

class FinishMaker {
public:
    FinishMaker(Asset& asset, Warnings& warnings) : asset_(asset), warnings_(warnings) {}

    void loadImages(const std::set<int>& materials, const Stage& stage) {
        for (const int index : materials) {
            const tinygltf::Material& material = itemAt(asset_.says.materials, index, "material");
            for (const int texture : {baseColorOf(material).use.texture, material.emissiveTexture.index}) {
                try {
                    listImageOf(texture);
                } catch (const Fault& fault) {
                    warnings_.add(Topic::Texture, 0,
                                  fmt::format("texture {} is not drawn: {}", texture, fault.what()));
                }
            }
        }
        loadTextures(images_, stage);
        for (const Texture& image : images_) {
            pixelsLeft_ -= image.image ? image.image->pixels.size() : 0;
            if (!image.image) {
                warnings_.add(Topic::Texture, 0, "a texture cannot be used: " + image.problem);
            }
        }
    }

    Finish make(int index) {
        const tinygltf::Material& stated = asset_.says.materials[index];
        auto [factor, use] = baseColorOf(stated);
        factor.resize(4, 1.0);
        Finish finish{.baseLight = glm::clamp(dvec4(factor[0], factor[1], factor[2], factor[3]), 0.0, 1.0),
                      .alphaMode = stated.alphaMode == "BLEND"  ? AlphaMode::Blend
                                   : stated.alphaMode == "MASK" ? AlphaMode::Mask
                                                                : AlphaMode::Opaque,
                      .alphaCutoff = stated.alphaCutoff};
        Material& material = finish.material;
        material.name = stated.name.empty() ? fmt::format("Material {}", index) : onOneLine(stated.name);
        material.diffuse = screenColor(finish.baseLight);
        material.opacity = finish.alphaMode == AlphaMode::Blend ? static_cast<float>(finish.baseLight.a)
                           : finish.alphaMode == AlphaMode::Mask && finish.baseLight.a < finish.alphaCutoff
                               ? 0.0F
                               : 1.0F;
        const Texture* const colors = imageOf(use.texture);
        if (colors != nullptr) {
            material.texturePath = colors->path;
            material.texture = withAlphaMode(*colors, finish);
            material.textureHasAlpha = colors->hasAlpha && finish.alphaMode != AlphaMode::Opaque;
        }
        addEmission(material, stated, use);
        if (material.isTextured()) {
            const int sampler = asset_.says.textures[use.texture].sampler;
            if (sampler >= 0 && sampler < std::ssize(asset_.says.samplers)) {
                const tinygltf::Sampler& given = asset_.says.samplers[sampler];
                material.sampling = {wrapOf(given.wrapS), wrapOf(given.wrapT),
                                     given.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST};
            }
            finish.uvSet = use.uvSet;
            finish.ownFromFileUv = dmat3(dvec3(1, 0, 0), dvec3(0, -1, 0), dvec3(0, 1, 1)) * use.transform;
        }
        return finish;
    }

private:
    void listImageOf(int texture) {
        if (texture < 0 || !textureImages_.emplace(texture, std::nullopt).second) {
            return;
        }
        const tinygltf::Texture& stated = itemAt(asset_.says.textures, texture, "texture");
        if (stated.source < 0) {
            throw Fault(0, "it has no PNG or JPEG picture, and viewlab does not read WebP, AVIF or KTX");
        }
        if (!listed_.contains(stated.source)) {
            const Source& source = itemAt(asset_.images, stated.source, "image");
            const auto embedded =
                source.uri.empty() ? asset_.viewBytes(source.bufferView) : asset_.dataIn(source.uri);
            if (const auto why = embedded ? std::nullopt : asset_.whyMissing(source.uri)) {
                throw Fault(0, *why);
            }
            listed_[stated.source] = images_.size();
            images_.push_back({.path = embedded ? pathFromUtf8(fmt::format("#image{}", stated.source))
                                                : asset_.fileAt(source.uri),
                               .embedded = embedded,
                               .mayBeInvisible = true});
        }
        textureImages_[texture] = listed_[stated.source];
    }

    const Texture* imageOf(int texture) {
        const std::optional<std::size_t> place = textureImages_[texture];
        return place && images_[*place].image ? &images_[*place] : nullptr;
    }

    /// An opaque material ignores the picture's alpha, and a mask makes it all or nothing.
    std::shared_ptr<const Image> withAlphaMode(const Texture& texture, const Finish& finish) {
        if (!texture.hasAlpha || finish.alphaMode == AlphaMode::Blend) {
            return texture.image;
        }
        const double least = finish.alphaMode == AlphaMode::Opaque
                                 ? 0.0
                                 : 255.0 * finish.alphaCutoff / std::max(finish.baseLight.a, 1e-9);
        std::shared_ptr<const Image>& made = cutImages_[{&texture, least}];
        if (!made && texture.image->pixels.size() > pixelsLeft_) {
            warnings_.add(Topic::Texture, 0,
                          "an alpha mode is ignored: the model's textures together are past their limit");
            made = texture.image;
        } else if (!made) {
            Image image = *texture.image;
            pixelsLeft_ -= image.pixels.size();
            for (glm::u8vec4& pixel : image.pixels) {
                pixel.a = pixel.a >= least ? 255 : 0;
            }
            made = std::make_shared<const Image>(std::move(image));
        }
        return made;
    }

    /// A vertex has one pair of texture coordinates. They are the base colour's, if that has a texture.
    void addEmission(Material& material, const tinygltf::Material& stated, TextureUse& leading) {
        static const auto white = std::make_shared<const Image>(Image{{1, 1}, {glm::u8vec4(255)}});
        const TextureUse use = textureUse(stated.emissiveTexture);
        const Texture* const glow = imageOf(use.texture);
        const std::vector<double>& factor = stated.emissiveFactor;
        if (factor.size() != 3 || (use.texture >= 0 && glow == nullptr)) {
            return;
        }
        if (glow != nullptr && material.texture &&
            (use.uvSet != leading.uvSet || use.transform != leading.transform)) {
            warnings_.add(Topic::Texture, 0,
                          fmt::format("the material {} does not glow: its emissive texture is laid otherwise "
                                      "than its base colour's",
                                      excerpt(material.name)));
            return;
        }
        const double strength = numberOf(extensionOf(stated.extensions, "KHR_materials_emissive_strength"),
                                         "emissiveStrength", 1.0);
        const dvec3 light = strength * dvec3(factor[0], factor[1], factor[2]);
        material.emission =
            screenColor(light / std::max({1.0, light.r, light.g, light.b})); // which keeps its hue
        if (material.emission != glm::vec3(0.0F)) {
            material.emissionTexture = glow != nullptr ? glow->image : material.texture ? white : nullptr;
            leading = material.texture ? leading : use;
        }
    }

    Asset& asset_;
    Warnings& warnings_;
    std::vector<Texture> images_;
    std::map<int, std::size_t> listed_;                       ///< from the file's images to those
    std::map<int, std::optional<std::size_t>> textureImages_; ///< and from its textures
    std::map<std::pair<const Texture*, double>, std::shared_ptr<const Image>> cutImages_;
    std::uint64_t pixelsLeft_ = limits::kModelTexturePixels;
};

} // namespace

glm::u8vec4 Finish::tinted(const dvec4& vertexLight) const {
    const bool isHole = alphaMode == AlphaMode::Mask && vertexLight.a * baseLight.a < alphaCutoff;
    const double alpha = isHole                                                 ? 0.0
                         : alphaMode == AlphaMode::Blend && vertexLight.a < 1.0 ? std::max(vertexLight.a, 0.0)
                                                                                : 1.0;
    return glm::round(255.0F * Color(screenColor(vertexLight * baseLight), alpha));
}

std::map<int, Finish> readFinishes(Asset& asset, const std::set<int>& used, Warnings& warnings,
                                   const Stage& stage) {
    FinishMaker maker(asset, warnings);
    maker.loadImages(used, stage);
    std::map<int, Finish> finishes;
    for (const int index : used) {
        stage.checkCancel();
        finishes[index] = maker.make(index);
    }
    return finishes;
}

} // namespace viewlab::reader::gltf
