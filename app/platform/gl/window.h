#pragma once

#include "platform/os/input.h"

#include <memory>

namespace viewlab {

/// A window whose OpenGL 3.3 core context is current, or a page's canvas with WebGL 2. Only one may exist at
/// a time.
class Window {
public:
    enum class Showing { Visible, Hidden };

    /// `size` is at scale 1. Throws InputError with advice if there is no display or no OpenGL 3.3.
    explicit Window(PixelSize size, Showing showing = Showing::Visible);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Every event since the last call, in order. Where a program may sleep, it does so for up to `seconds`,
    /// which may be infinite, until the first.
    std::vector<InputEvent> takeEvents(double seconds);

    /// Empty while the window is minimised.
    PixelSize framebufferSize() const;
    /// Framebuffer pixels for each pixel of a design made at 96 dpi.
    double monitorScale() const;
    void present();

    void setTitle(const std::string& title);
    void setCursor(Cursor cursor);
    /// A touch screen shows its keyboard while text is typed.
    void setTyping(bool typing);
    /// Absent if the user must agree first. Ctrl+V then arrives once they have.
    std::optional<std::string> clipboard() const;
    void setClipboard(const std::string& text);

private:
    struct Native;

    std::unique_ptr<Native> native_;
};

} // namespace viewlab
