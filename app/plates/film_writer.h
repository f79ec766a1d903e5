#pragma once

#include "io/gif/gif.h"
#include "io/picture_format.h"
#include "io/zip/zip.h"
#include "plates/film.h"

namespace viewlab {

/// Turns a plate into pixels. It is not called for SVG.
using PlateDrawer = std::function<Image(const Plate&)>;

std::string plateBytes(const Plate& plate, PictureFormat format, const PlateDrawer& draw);

/// The name with the number in the place of its one %d or %03d. Absent if it has none, or several.
std::optional<Path> numberedName(const Path& pattern, int number);

enum class FilmHolder { Gif, NumberedFiles, Zip };

struct FilmFile {
    Path path; ///< for numbered files, their pattern
    FilmHolder holder = FilmHolder::Gif;
    PictureFormat frameFormat = PictureFormat::Png; ///< unless it is a GIF
};

/// Writes a film a frame at a time, and keeps none of them in memory. A GIF or a ZIP appears only with the
/// last frame, so to cancel is to drop the writer. All of it throws InputError with the cause.
class FilmWriter {
public:
    FilmWriter(Film film, FilmFile file) : film_(std::move(film)), file_(std::move(file)) {}

    int framesWritten() const { return written_; }
    int frameCount() const { return film_.frameCount(); }
    bool finished() const { return written_ == frameCount(); }
    const Path& path() const { return file_.path; }

    void writeFrame(const PlateDrawer& draw);

private:
    void addToGif(const Plate& plate, const PlateDrawer& draw);

    Film film_;
    FilmFile file_;
    int written_ = 0;
    std::optional<Spool> spool_;
    std::optional<GifWriter> gif_; ///< writes to the spool
    std::optional<ZipWriter> zip_;
};

} // namespace viewlab
