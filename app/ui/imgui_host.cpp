#include "ui/imgui_host.h"

#include "render/gl_state.h"
#include "ui/kit/imgui_version.h"
#include "ui/kit/kit.h"
#include "ui/kit/theme.h"

#include <backends/imgui_impl_opengl3.h>
#include <glad/gl.h>
#include <imgui_internal.h>

#include <algorithm>

namespace viewlab {

ImGuiHost::ImGuiHost(Clipboard clipboard) : clipboard_(std::move(clipboard)) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.ConfigInputTextCursorBlink = false; // blinking would need frames in an untouched window
    prepareImGuiInput();
    io.ClipboardUserData = this;
    io.GetClipboardTextFn = [](void* user) {
        auto& host = *static_cast<ImGuiHost*>(user);
        host.clipboardText_ = host.clipboard_.read();
        return host.clipboardText_ ? host.clipboardText_->c_str() : nullptr;
    };
    io.SetClipboardTextFn = [](void* user, const char* text) {
        static_cast<ImGuiHost*>(user)->clipboard_.write(text);
    };
    ImGui_ImplOpenGL3_Init(glslVersionLine());
}

ImGuiHost::~ImGuiHost() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext();
    kit() = {};
}

void ImGuiHost::beginFrame(PixelSize size, double seconds, Theme theme, double scale) {
    // The back end uploads the first atlas by itself.
    if (applyTheme(theme, scale) && ImGui::GetFrameCount() > 0) {
        ImGui_ImplOpenGL3_DestroyFontsTexture();
        ImGui_ImplOpenGL3_CreateFontsTexture();
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::GetIO().DisplaySize = toIm(size.vec());
    ImGui::GetIO().DeltaTime = static_cast<float>(std::max(seconds, 1e-5));
    ImGui::NewFrame();
    kit().hint.clear();
    kit().refusal.clear();
    kit().secondsToTooltip = kInfinity;
    kit().landmarks.clear();
}

bool ImGuiHost::endFrame() {
    ImGui::Render();
    frameHash_ = 0;
    for (const ImDrawList* list : drawLists()) {
        const ImVector<ImDrawVert>& vertices = list->VtxBuffer;
        const std::string_view bytes(reinterpret_cast<const char*>(vertices.Data), vertices.size_in_bytes());
        frameHash_ = 31 * frameHash_ + std::hash<std::string_view>{}(bytes);
    }
    return frameHash_ != paintedHash_;
}

void ImGuiHost::paint(unsigned framebuffer) {
    paintedHash_ = frameHash_;
    const dvec2 size = fromIm(ImGui::GetIO().DisplaySize);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    applyState({.annotation = true}, {.look = {{static_cast<int>(size.x), static_cast<int>(size.y)}}});
    const Color& color = colors().panel;
    glClearColor(color.r, color.g, color.b, 1.0F);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void ImGuiHost::replaceGlObjects() {
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
    ImGui_ImplOpenGL3_CreateDeviceObjects();
}

bool ImGuiHost::popupIsAppearing() {
    return std::any_of(GImGui->OpenPopupStack.begin(), GImGui->OpenPopupStack.end(),
                       [](const ImGuiPopupData& popup) {
                           return popup.Window != nullptr && popup.Window->Active && popup.Window->Appearing;
                       });
}

Cursor ImGuiHost::cursor() {
    switch (ImGui::GetMouseCursor()) {
    case ImGuiMouseCursor_TextInput: return Cursor::Text;
    case ImGuiMouseCursor_Hand: return Cursor::Hand;
    case ImGuiMouseCursor_ResizeEW: return Cursor::ResizeAcross;
    case ImGuiMouseCursor_ResizeNS: return Cursor::ResizeUpDown;
    default: return Cursor::Arrow;
    }
}

} // namespace viewlab
