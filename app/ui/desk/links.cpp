#include "ui/desk/links.h"

#include "base/error.h"
#include "base/text.h"
#include "io/open/linked_scene.h"
#include "options/request.h"
#include "ui/desk/files.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <imgui.h>

namespace viewlab {

void openLink(Desk& desk, const std::string& link, const std::optional<ViewOptions>& flags) {
    try {
        const Request request = flags ? requestOf(*flags) : requestOfLink(link);
        openSourcesInstead(desk, request.sources, [request](OpenedFiles& opened) { request.adjust(opened); });
    } catch (const InputError& error) {
        desk.bench.report(Severity::Error, error.what());
    }
}

std::string linkPage(const Settings& settings) {
    const std::string_view chosen = trim(settings.linkPage);
    const std::string own = linkPlace().address;
    return !chosen.empty() ? std::string(chosen.substr(0, chosen.find('#')))
           : own.empty()   ? "viewlab.html"
                           : own;
}

void copyLink(Desk& desk) {
    try {
        const std::string page = linkPage(desk.bench.settings);
        const SceneLink link = linkToScene(desk.document(), page);
        ImGui::SetClipboardText(link.text.c_str());
        desk.bench.news = lowerCase(page).starts_with("http")
                              ? "Copied a link to this scene"
                              : "Copied a link. For other computers, set File > Page for links";
        if (!link.modelsLeftBehind.empty()) {
            desk.bench.report(
                Severity::Warning,
                printable(fmt::format(
                    "A link cannot carry a model file. Those who open it see an empty box in place "
                    "of {}, unless that lies on the page's site, beside the page.",
                    fmt::join(link.modelsLeftBehind, ", "))));
        }
    } catch (const InputError& error) {
        desk.bench.report(Severity::Error, error.what());
    }
}

} // namespace viewlab
