#include "io/gif/gif.h"

#include "base/error.h"
#include "io/gif/color_table.h"

#include <cgif.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace viewlab {

GifWriter::GifWriter(PixelSize size, Backdrop backdrop, std::function<void(std::string_view)> write)
    : backdrop_(backdrop), write_(std::move(write)) {
    CGIF_Config config{};
    config.attrFlags = CGIF_ATTR_IS_ANIMATED | CGIF_ATTR_NO_GLOBAL_TABLE;
    config.attrFlags |= backdrop == Backdrop::Clear ? CGIF_ATTR_HAS_TRANSPARENCY : 0;
#ifdef CGIF_GEN_KEEP_IDENT_FRAMES // the releases that lack it always keep them
    config.genFlags = CGIF_GEN_KEEP_IDENT_FRAMES;
#endif
    config.width = static_cast<std::uint16_t>(size.width);
    config.height = static_cast<std::uint16_t>(size.height);
    config.pWriteFn = takeBytes;
    config.pContext = this;
    gif_ = cgif_newgif(&config);
    check(gif_ != nullptr);
}

GifWriter::~GifWriter() {
    if (gif_ != nullptr) {
        cgif_close(gif_);
    }
}

int GifWriter::takeBytes(void* self, const std::uint8_t* bytes, std::size_t count) {
    auto& writer = *static_cast<GifWriter*>(self);
    try {
        writer.write_({reinterpret_cast<const char*>(bytes), count});
        return 0;
    } catch (const std::exception&) {
        writer.writeFailure_ = std::current_exception();
        return -1;
    }
}

void GifWriter::check(bool succeeded) const {
    if (writeFailure_) {
        std::rethrow_exception(writeFailure_);
    }
    if (!succeeded) {
        throw InputError("there is not enough memory to make the GIF");
    }
}

void GifWriter::add(Image frame, double seconds) {
    // A pixel that has not changed shows through from the frame before, so it takes no colour and cannot
    // flicker.
    const bool overLast = backdrop_ == Backdrop::Opaque && last_.size == frame.size;
    Image drawn = frame;
    for (std::size_t i = 0; i < drawn.pixels.size(); ++i) {
        const bool leftOut = backdrop_ == Backdrop::Clear ? frame.pixels[i].a < 128
                                                          : overLast && frame.pixels[i] == last_.pixels[i];
        drawn.pixels[i].a = leftOut ? 0 : 255;
    }
    IndexedImage indexed = withColorTable(drawn);
    last_ = std::move(frame);

    owedSeconds_ += seconds;
    const double hundredths =
        std::clamp(std::round(100.0 * owedSeconds_), 2.0, 60'000.0); // browsers slow a 1 down to 10
    owedSeconds_ -= hundredths / 100.0;

    CGIF_FrameConfig config{};
    config.pLocalPalette = &indexed.colors.front().x;
    config.numLocalPaletteEntries = static_cast<std::uint16_t>(indexed.colors.size());
    config.pImageData = indexed.indices.data();
    config.attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE | (overLast ? CGIF_FRAME_ATTR_HAS_SET_TRANS : 0);
    config.genFlags = overLast ? CGIF_FRAME_GEN_USE_DIFF_WINDOW : 0;
    config.delay = static_cast<std::uint16_t>(hundredths);
    check(cgif_addframe(gif_, &config) == CGIF_OK);
}

void GifWriter::finish() {
    check(cgif_close(std::exchange(gif_, nullptr)) == CGIF_OK);
}

} // namespace viewlab
