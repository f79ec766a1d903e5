#include "plates/film_writer.h"

#include "base/error.h"
#include "io/figures/svg.h"
#include "io/png/png.h"

#include <fmt/format.h>

namespace viewlab {

std::string plateBytes(const Plate& plate, PictureFormat format, const PlateDrawer& draw) {
    return format == PictureFormat::Svg ? plateSvg(plate) : encodePng(draw(plate));
}

std::optional<Path> numberedName(const Path& pattern, int number) {
    const std::string name = utf8(pattern.filename());
    std::optional<Path> result;
    for (std::size_t start = name.find('%'); start != std::string::npos; start = name.find('%', start + 1)) {
        const std::size_t end = name.find_first_not_of("0123456789", start + 1);
        if (end > start + 3 || name[end] != 'd') {
            continue;
        }
        if (result) {
            return std::nullopt;
        }
        const int width = end > start + 1 ? std::stoi(name.substr(start + 1, end - start - 1)) : 0;
        result = pattern.parent_path() / pathFromUtf8(fmt::format("{}{:0{}}{}", name.substr(0, start), number,
                                                                  width, name.substr(end + 1)));
    }
    return result;
}

void FilmWriter::addToGif(const Plate& plate, const PlateDrawer& draw) {
    if (!gif_) {
        if (const auto [width, height] = plate.size(); std::max(width, height) > limits::kGifSide) {
            throw InputError(fmt::format("a GIF may be up to {0}x{0} pixels, not {1}x{2}", limits::kGifSide,
                                         width, height));
        }
        Spool& spool = spool_.emplace(file_.path);
        gif_.emplace(plate.size(),
                     plate.figures.front().figure.shot.background.a < 0.5F ? Backdrop::Clear
                                                                           : Backdrop::Opaque,
                     [&spool](std::string_view bytes) { spool.append(bytes); });
    }
    gif_->add(draw(plate), film_.seconds(written_));
    if (written_ + 1 == frameCount() && spool_) {
        gif_->finish();
        spool_->finish();
    }
}

void FilmWriter::writeFrame(const PlateDrawer& draw) {
    const Plate plate = film_.plate(written_);
    if (file_.holder == FilmHolder::Gif) {
        addToGif(plate, draw);
    } else if (file_.holder == FilmHolder::NumberedFiles) {
        writeFileAtomically(numberedName(file_.path, written_).value_or(file_.path),
                            plateBytes(plate, file_.frameFormat, draw));
    } else {
        ZipWriter& zip = zip_ ? *zip_ : zip_.emplace(file_.path);
        zip.add(fmt::format("frame-{:0{}}{}", written_, frameCount() > 1000 ? 4 : 3,
                            choiceOf(file_.frameFormat).key),
                plateBytes(plate, file_.frameFormat, draw));
        if (written_ + 1 == frameCount()) {
            zip.finish();
        }
    }
    ++written_;
}

} // namespace viewlab
