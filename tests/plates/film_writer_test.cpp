#include "base/error.h"
#include "plates/film_writer.h"
#include "support/dice.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>
#include <stb_image.h>

namespace viewlab::test {
namespace {

struct DecodedGif {
    std::vector<Image> frames;
    std::vector<int> milliseconds;
};

/// By stb, which shares nothing with the writer.
DecodedGif throughGif(const std::vector<Image>& frames, double seconds) {
    std::string bytes;
    GifWriter writer(frames.front().size, Backdrop::Opaque, [&](std::string_view piece) { bytes += piece; });
    for (const Image& frame : frames) {
        writer.add(frame, seconds);
    }
    writer.finish();
    int* delays = nullptr;
    PixelSize size;
    int count = 0;
    stbi_uc* data = stbi_load_gif_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                                              static_cast<int>(bytes.size()), &delays, &size.width,
                                              &size.height, &count, nullptr, 4);
    DecodedGif decoded;
    const auto* pixels = reinterpret_cast<const glm::u8vec4*>(data);
    const auto each = static_cast<std::ptrdiff_t>(size.width) * size.height;
    for (int i = 0; i < count; ++i) {
        decoded.frames.push_back({size, {pixels + i * each, pixels + (i + 1) * each}});
        decoded.milliseconds.push_back(delays[i]);
    }
    stbi_image_free(data);
    stbi_image_free(delays);
    return decoded;
}

TEST(Gif, FramesOfFewColoursComeBackExactlyAndOnTime) {
    Dice dice(3);
    std::vector<glm::u8vec4> colors(255);
    std::ranges::generate(
        colors, [&] { return glm::u8vec4(dice.whole(0, 255), dice.whole(0, 255), dice.whole(0, 255), 255); });
    std::vector<Image> frames{{{41, 23}, std::vector(std::size_t{41} * 23, colors[0])}};
    for (const int changes : {3000, 0, 1, 40, 3000}) {
        frames.push_back(frames.back());
        for (int i = 0; i < changes; ++i) {
            frames.back().pixels[dice.whole(0, 41 * 23 - 1)] = dice.oneOf(colors);
        }
    }
    const DecodedGif decoded = throughGif(frames, 1.0 / 30.0);
    EXPECT_TRUE(decoded.frames == frames);
    EXPECT_THAT(decoded.milliseconds, testing::ElementsAre(30, 40, 30, 30, 40, 30));
}

TEST(Gif, ManyColoursStayCloseAndTheBackgroundExact) {
    constexpr glm::u8vec4 kBackground{20, 22, 27, 255};
    Image image{{256, 80}};
    for (int i = 0; i < 256 * 80; ++i) {
        image.pixels.push_back(i / 256 < 64 ? glm::u8vec4(i % 256, 4 * (i / 256), 27, 255) : kBackground);
    }
    const Image back = throughGif({image}, 0.1).frames.at(0);
    for (std::size_t i = 0; i < image.pixels.size(); ++i) {
        // An even grid of 16 × 16 cells would be off by 8 each way; twice that allows for one that is cut
        // less.
        ASSERT_LE(glm::distance(dvec4(back.pixels[i]), dvec4(image.pixels[i])),
                  image.pixels[i] == kBackground ? 0.0 : 20.0)
            << i;
    }
}

TEST(FilmWriter, NamesTakeOneNumber) {
    EXPECT_EQ(numberedName("50%d/f-%03d.png", 7), Path("50%d/f-007.png"));
    EXPECT_EQ(numberedName("100% {%d}.svg", 12), Path("100% {12}.svg"));
    for (const char* name : {"plain.png", "%d-%d.png", "%s.png", "%0999d.png", "ends%", "%03"}) {
        EXPECT_EQ(numberedName(name, 0), std::nullopt) << name;
    }
}

TEST(FilmWriter, OneThatIsDroppedLeavesTheOldFileAndNoOther) {
    const ScratchFolder folder;
    const PlateDrawer blank = [](const Plate& plate) {
        return Image{plate.size(), std::vector(std::size_t{64} * 48, glm::u8vec4(255))};
    };
    for (const FilmHolder holder : {FilmHolder::Gif, FilmHolder::Zip}) {
        const Path file = folder.write("film", "precious");
        for (const int frames : {4, 5}) {
            {
                FilmWriter writer({cubeDocument(), {.frames = 5}, {PlateKind::Camera, {{64, 48}}}},
                                  {file, holder});
                while (writer.framesWritten() < frames) {
                    writer.writeFrame(blank);
                }
            }
            EXPECT_THAT(readFile(file, 99'999), testing::StartsWith(frames < 5                  ? "precious"
                                                                    : holder == FilmHolder::Gif ? "GIF89a"
                                                                                                : "PK"));
            EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
        }
    }
}

} // namespace
} // namespace viewlab::test
