#pragma once

#include "platform/os/input.h"
#include "views/palette.h"

#include <functional>

namespace viewlab {

struct Clipboard {
    std::function<std::optional<std::string>()> read; ///< absent: it will come later, as Ctrl+V
    std::function<void(const std::string&)> write;
};

/// Owns ImGui's context and its OpenGL back end.
class ImGuiHost {
public:
    explicit ImGuiHost(Clipboard clipboard);
    ~ImGuiHost();
    ImGuiHost(const ImGuiHost&) = delete;
    ImGuiHost& operator=(const ImGuiHost&) = delete;

    void beginFrame(PixelSize size, double seconds, Theme theme, double scale);
    /// Returns whether the frame looks different from the last one painted, apart from its textures.
    bool endFrame();
    void paint(unsigned framebuffer);
    static void replaceGlObjects();

    static Cursor cursor();
    /// A dialog or menu that opened in the last frame was only measured there, and needs more frames to be
    /// seen.
    static bool popupIsAppearing();

private:
    Clipboard clipboard_;
    std::optional<std::string> clipboardText_;
    std::size_t frameHash_ = 0;
    std::size_t paintedHash_ = 0;
};

} // namespace viewlab
