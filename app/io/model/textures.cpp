#include "io/model/textures.h"

#include "base/error.h"
#include "base/limits.h"
#include "platform/os/background.h"

#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>
#include <deque>

namespace viewlab::reader {
namespace {

const stbi_uc* stbBytes(const std::string& bytes) {
    return reinterpret_cast<const stbi_uc*>(bytes.data());
}

/// The file's bytes, once its header has shown that the picture is within the limits.
std::string readPictureFile(const Texture& texture, std::uint64_t& pixelsLeft) {
    const Path& path = texture.path;
    std::string bytes = texture.embedded ? std::string(texture.embedded->substr(0, limits::kTextureBytes))
                                         : readFile(path, limits::kTextureBytes);
    PixelSize size;
    if (stbi_info_from_memory(stbBytes(bytes), static_cast<int>(bytes.size()), &size.width, &size.height,
                              nullptr) == 0) {
        throw InputError(
            fmt::format("{}: this is not a PNG, JPEG, TGA, BMP, GIF, PSD or PNM picture, or it is "
                        "damaged or far too large",
                        utf8(path)));
    }
    // A BMP file with its top row first gives a negative height.
    const std::int64_t width = std::abs(std::int64_t{size.width});
    const std::int64_t height = std::abs(std::int64_t{size.height});
    if (std::max(width, height) > limits::kTextureSide) {
        throw InputError(fmt::format("{}: the picture is {}×{}, and the limit is {} a side", utf8(path),
                                     width, height, limits::kTextureSide));
    }
    const auto pixels = static_cast<std::uint64_t>(width * height);
    if (pixels > pixelsLeft) {
        throw InputError(fmt::format("{}: the model's textures together are past the limit of {} pixels",
                                     utf8(path), limits::kModelTexturePixels));
    }
    pixelsLeft -= pixels;
    return bytes;
}

/// Feeds stb_image. For several formats it takes a file that is cut short for whole, and leaves the missing
/// pixels unset; only its reading past the end gives that away.
struct PictureSource {
    std::string_view rest;
    const LoadProgress* progress = nullptr;
    const char* readAheadBuffer =
        nullptr; ///< the first it asks to have filled; that one may be left part empty
    bool ranOut = false;

    static int read(void* self, char* buffer, int wanted) {
        PictureSource& source = *static_cast<PictureSource*>(self);
        if (source.progress != nullptr && source.progress->cancelRequested) {
            source.rest = {};
        }
        source.readAheadBuffer = source.readAheadBuffer == nullptr ? buffer : source.readAheadBuffer;
        const auto given = static_cast<int>(source.rest.copy(buffer, static_cast<std::size_t>(wanted)));
        source.rest.remove_prefix(static_cast<std::size_t>(given));
        source.ranOut = source.ranOut || (given < wanted && (given == 0 || buffer != source.readAheadBuffer));
        return given;
    }
    static void skip(void* self, int count) {
        std::string_view& left = static_cast<PictureSource*>(self)->rest;
        left.remove_prefix(std::min(left.size(), static_cast<std::size_t>(count)));
    }
    static int atEnd(void* self) { return static_cast<PictureSource*>(self)->rest.empty() ? 1 : 0; }
};

void decodePicture(const std::string& bytes, Texture& texture, const LoadProgress* progress) {
    Image image;
    PictureSource source{bytes, progress};
    const stbi_io_callbacks callbacks{PictureSource::read, PictureSource::skip, PictureSource::atEnd};
    const std::unique_ptr<stbi_uc, void (*)(void*)> decoded(
        stbi_load_from_callbacks(&callbacks, &source, &image.size.width, &image.size.height, nullptr, 4),
        stbi_image_free);
    if (!decoded || source.ranOut || image.size.empty()) {
        texture.problem = fmt::format("{}: the picture is damaged or cut short", utf8(texture.path));
        return;
    }
    const auto* first = reinterpret_cast<const glm::u8vec4*>(decoded.get());
    image.pixels.assign(first, first + static_cast<std::size_t>(image.size.width) * image.size.height);
    // Some programs write an alpha channel and leave it all zero.
    if (!texture.mayBeInvisible &&
        std::ranges::all_of(image.pixels, [](const glm::u8vec4& pixel) { return pixel.a == 0; })) {
        for (glm::u8vec4& pixel : image.pixels) {
            pixel.a = 255;
        }
    }
    texture.hasAlpha =
        std::ranges::any_of(image.pixels, [](const glm::u8vec4& pixel) { return pixel.a < 255; });
    texture.image = std::make_shared<const Image>(std::move(image));
}

} // namespace

void loadTextures(std::span<Texture> textures, const Stage& stage) {
    const std::size_t mostAtOnce = std::clamp(threadCount(), 1U, 4U);
    std::uint64_t pixelsLeft = limits::kModelTexturePixels;
    std::deque<Task<void>> decoding;
    for (std::size_t i = 0; i < textures.size(); ++i) {
        if (decoding.size() == mostAtOnce) {
            decoding.front().result();
            decoding.pop_front();
        }
        stage.report(i, textures.size());
        try {
            decoding.emplace_back([bytes = readPictureFile(textures[i], pixelsLeft), &texture = textures[i],
                                   &stage] { decodePicture(bytes, texture, stage.progress); });
        } catch (const InputError& error) {
            textures[i].problem = error.what();
        }
    }
    for (const Task<void>& job : decoding) {
        job.result();
    }
}

} // namespace viewlab::reader
