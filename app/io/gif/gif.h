#pragma once

#include "base/image.h"

#include <exception>
#include <functional>
#include <string_view>

struct st_gif;

namespace viewlab {

enum class Backdrop { Opaque, Clear };

/// An endless loop of frames, written as they come. All of it throws InputError with the cause.
class GifWriter {
public:
    /// On a clear backdrop, a pixel that is less than half opaque is left out: GIF has nothing in between.
    GifWriter(PixelSize size, Backdrop backdrop, std::function<void(std::string_view)> write);
    ~GifWriter();
    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;

    void add(Image frame, double seconds);
    void finish();

private:
    static int takeBytes(void* self, const std::uint8_t* bytes, std::size_t count);
    void check(bool succeeded) const;

    Backdrop backdrop_;
    std::function<void(std::string_view)> write_;
    std::exception_ptr writeFailure_; ///< it must not be thrown through the library's C
    Image last_;
    double owedSeconds_ = 0.0; ///< delays are whole hundredths
    st_gif* gif_ = nullptr;
};

} // namespace viewlab
