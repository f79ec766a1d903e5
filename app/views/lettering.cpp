#include "views/lettering.h"

#include "base/embedded.h"
#include "base/subscripts.h"
#include "base/text.h"

#include <stb_truetype.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace viewlab {
namespace {

stbtt_fontinfo openFont(Typeface typeface) {
    stbtt_fontinfo info{};
    stbtt_InitFont(&info, reinterpret_cast<const unsigned char*>(fontBytes(typeface).data()), 0);
    return info;
}

struct Glyph {
    const stbtt_fontinfo* font;
    int index;
    float scale;
};

Glyph glyphOf(char32_t character, double emPixels) {
    static const stbtt_fontinfo letters = openFont(Typeface::Strong);
    static const stbtt_fontinfo signs = openFont(Typeface::Signs);
    const auto code = static_cast<int>(character);
    const stbtt_fontinfo* font = stbtt_FindGlyphIndex(&letters, code) != 0 ? &letters : &signs;
    return {font, stbtt_FindGlyphIndex(font, code),
            stbtt_ScaleForMappingEmToPixels(font, static_cast<float>(emPixels))};
}

/// Calls visit(glyph, x, drop) for each character and returns the whole width.
template <class Visit>
float layOutText(std::string_view text, double emPixels, Visit visit) {
    float x = 0.0F;
    for (TextRun run : textRuns(text)) {
        while (!run.text.empty()) {
            const Glyph glyph =
                glyphOf(takeCodePoint(run.text), run.isSubscript ? kSubscriptSize * emPixels : emPixels);
            visit(glyph, x, run.isSubscript ? std::round(kSubscriptDrop * emPixels) : 0.0);
            int advance = 0;
            stbtt_GetGlyphHMetrics(glyph.font, glyph.index, &advance, nullptr);
            x += static_cast<float>(advance) * glyph.scale;
        }
    }
    return x;
}

void addHalo(TextBitmap& bitmap) {
    const auto [width, height] = bitmap.size;
    const int reach = bitmap.margin;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const int ink = bitmap.coverage[y * width + x].x;
            for (int v = std::max(y - reach, 0); ink > 0 && v <= std::min(y + reach, height - 1); ++v) {
                for (int u = std::max(x - reach, 0); u <= std::min(x + reach, width - 1); ++u) {
                    const double falloff = std::clamp(reach + 0.5 - std::hypot(u - x, v - y), 0.0, 1.0);
                    std::uint8_t& halo = bitmap.coverage[v * width + u].y;
                    halo = std::max(halo, static_cast<std::uint8_t>(std::min(2 * ink, 255) * falloff));
                }
            }
        }
    }
}

} // namespace

dvec2 measureText(std::string_view text, double emPixels) {
    return glm::ceil(dvec2(layOutText(text, emPixels, [](const Glyph&, float, double) {}), 1.25 * emPixels));
}

std::vector<std::string> wrapText(std::string_view text, double emPixels, double width) {
    std::vector<std::string> lines;
    const auto fits = [&](std::string_view words) { return measureText(words, emPixels).x <= width; };
    for (const std::string_view paragraph : split(text, '\n')) {
        lines.emplace_back();
        for (std::string_view word : split(paragraph, ' ')) {
            if (!lines.back().empty() && fits(lines.back() + ' ' + std::string(word))) {
                lines.back().append(" ").append(std::exchange(word, {}));
            } else if (!lines.back().empty()) {
                lines.emplace_back();
            }
            while (!word.empty()) {
                std::string character;
                appendUtf8(character, takeCodePoint(word));
                if (!lines.back().empty() && !fits(lines.back() + character)) {
                    lines.emplace_back();
                }
                lines.back() += character;
            }
        }
    }
    return lines;
}

double textBaseline(double emPixels) {
    return std::round(0.98 * emPixels);
}

TextBitmap rasterizeText(std::string_view text, double emPixels) {
    const int margin = std::clamp(static_cast<int>(std::lround(emPixels / 7.0)), 1, 6);
    const glm::ivec2 size = glm::ivec2(measureText(text, emPixels)) + 2 * margin;
    TextBitmap bitmap{{size.x, size.y}, margin};
    bitmap.coverage.resize(static_cast<std::size_t>(size.x) * size.y);
    layOutText(text, emPixels, [&](const Glyph& glyph, float x, double drop) {
        glm::ivec2 extent(0);
        glm::ivec2 corner(0);
        unsigned char* ink =
            stbtt_GetGlyphBitmapSubpixel(glyph.font, glyph.scale, glyph.scale, x - std::floor(x), 0.0F,
                                         glyph.index, &extent.x, &extent.y, &corner.x, &corner.y);
        corner += glm::ivec2(x, textBaseline(emPixels) + drop) + margin;
        for (int v = std::max(0, -corner.y); v < std::min(extent.y, size.y - corner.y); ++v) {
            for (int u = std::max(0, -corner.x); u < std::min(extent.x, size.x - corner.x); ++u) {
                std::uint8_t& cell = bitmap.coverage[(corner.y + v) * size.x + corner.x + u].x;
                cell = std::max(cell, ink[v * extent.x + u]);
            }
        }
        stbtt_FreeBitmap(ink, nullptr);
    });
    addHalo(bitmap);
    return bitmap;
}

} // namespace viewlab
