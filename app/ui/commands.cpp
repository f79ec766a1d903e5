#include "ui/commands.h"

#include "base/text.h"
#include "io/link/link.h"
#include "ui/desk/actions.h"
#include "ui/desk/files.h"
#include "ui/desk/links.h"
#include "ui/desk/slides.h"
#include "ui/desk/why.h"
#include "ui/kit/input_queue.h"

#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>

namespace viewlab {
namespace {

using Commands = std::vector<Command>;

constexpr Shortcut plain(char key) {
    return {keyOf(key)};
}

constexpr Shortcut control(char key, bool shift = false) {
    return {keyOf(key), true, shift};
}

bool hasSelection(const Desk& desk) {
    return desk.bench.selected.has_value();
}

bool canStandUp(const Desk& desk) {
    return objectToStandUp(desk).has_value();
}

bool canDolly(const Desk& desk) {
    const LensKind kind = desk.document().camera.lens.kind;
    return kind == LensKind::Perspective || kind == LensKind::Orthographic;
}

bool showsObserver(const Desk& desk) {
    return desk.showsObserver();
}

bool hasBookmarks(const Desk& desk) {
    return !desk.document().bookmarks.empty();
}

/// The page keys are those of the slides, where there are any.
Command stepping(const char* label, Key arrow, Key page, int direction) {
    return {Menu::View,
            label,
            {{arrow}, {page}},
            [direction](Desk& d) { d.showsWhy() ? stepWhy(d, direction) : stepStage(d, direction); },
            {},
            [](const Desk& d) { return d.showsObserver() || d.showsWhy(); }};
}

Command sliding(const char* label, Key page, int direction) {
    return {Menu::View, label, {{page}}, [direction](Desk& d) { stepSlide(d, direction); }, {}, hasBookmarks};
}

Command displayToggle(const char* label, char key, bool Display::*flag) {
    return {Menu::View,
            label,
            {plain(key)},
            [flag](Desk& d) { d.document().display.*flag ^= true; },
            [flag](const Desk& d) { return d.document().display.*flag; }};
}

Command standardView(const char* label, char key, StandardView view) {
    return {Menu::Camera, label, {plain(key)}, [view](Desk& d) { turnToStandardView(d, view); }};
}

void scaleText(Desk& desk, double step) {
    double& scale = desk.bench.settings.textScale;
    scale = std::clamp(scale + step, kTextScaleRange.least, kTextScaleRange.most);
}

Command withSpare(Command command, char shifted) {
    command.spare = {keyOf(shifted), false, true};
    return command;
}

void yieldKeysToSystem(Command& command) {
    const auto keeps = systemHabits().keepsKey;
    std::erase_if(command.shortcuts, [&](const Shortcut& s) {
        return keeps != nullptr && keeps(s.key, {s.control, s.shift});
    });
    if (command.shortcuts.empty() && command.spare.key != Key::None) {
        command.shortcuts = {command.spare};
    }
}

void pasteCodeOrLink(Desk& desk) {
    const char* text = ImGui::GetClipboardText();
    if (text != nullptr && isLink(trim(text))) {
        openLink(desk, std::string(trim(text)));
    } else if (text != nullptr) {
        desk.pasted = text;
        desk.showTab(Tab::Doctor);
    }
}

void addGroup(Commands& all, Commands group) {
    std::ranges::for_each(group, yieldKeysToSystem);
    group.front().startsGroup = !all.empty() && all.back().menu == group.front().menu;
    all.insert(all.end(), group.begin(), group.end());
}

void addFileCommands(Commands& all) {
    constexpr Menu kMenu = Menu::File;
    const bool isPage = systemHabits().isPage;
    Commands opening{{kMenu,
                      "New",
                      {control('N')},
                      [](Desk& d) { d.whenWorkIsSafe([&d] { d.bench.replace(cubeDocument()); }); }},
                     {kMenu, "Open…", {control('O')}, askToOpen},
                     {kMenu, "Add a model…", {control('O', true)}, askToAddModel}};
    Commands saving{
        {kMenu, "Save", {control('S')}, [](Desk& d) { saveWork(d); }},
        withSpare(
            {kMenu, "Save a picture or animation…", {{Key::F12}}, [](Desk& d) { d.dialog = Dialog::Export; }},
            'E'),
        {kMenu, "Export the trace as LaTeX…", {}, askToExportTrace, {}, [](const Desk& d) {
             return d.frame.trace.has_value();
         }}};
    if (isPage) {
        opening.insert(opening.begin() + 2, {kMenu, "Open a folder…", {}, askToOpenFolder});
    } else {
        opening.push_back({kMenu,
                           "Reload models",
                           {control('R')},
                           [](Desk& d) { d.bench.reloadModels(); },
                           {},
                           [](const Desk& d) { return !modelPaths(d.document()).empty(); }});
        saving.insert(saving.begin() + 1,
                      {kMenu, "Save as…", {control('S', true)}, [](Desk& d) { askToSaveAs(d); }});
    }
    addGroup(all, opening);
    addGroup(all, saving);
    addGroup(all, {{kMenu, "Copy link", {}, copyLink},
                   {kMenu, "Page for links…", {}, [](Desk& d) { d.dialog = Dialog::LinkPage; }}});
    if (!isPage) {
        addGroup(all, {{kMenu, "Quit", {control('Q')}, [](Desk& d) {
                            d.whenWorkIsSafe([&d] { d.quitting = true; });
                        }}});
    }
}

void addEditCommands(Commands& all) {
    constexpr Menu kMenu = Menu::Edit;
    const auto travel = [](void (Workbench::*step)()) {
        return [step](Desk& d) {
            d.animations.turntable = false;
            const std::string name = d.slide ? d.document().bookmarks.at(*d.slide).name : "";
            (d.bench.*step)();
            findSlideAgain(d, name);
        };
    };
    addGroup(
        all,
        {{kMenu,
          "Undo",
          {control('Z')},
          travel(&Workbench::undo),
          {},
          [](const Desk& d) { return d.bench.canUndo(); }},
         {kMenu, "Redo", {control('Z', true), control('Y')}, travel(&Workbench::redo), {}, [](const Desk& d) {
              return d.bench.canRedo();
          }}});
    addGroup(all, {{kMenu, "Paste camera code or a link", {control('V')}, pasteCodeOrLink}});
    std::vector<Shortcut> deleteKeys{{Key::Delete}};
    if (systemHabits().appleKeys) {
        deleteKeys.insert(deleteKeys.begin(), {Key::Backspace}); // a MacBook has no other
    }
    addGroup(
        all,
        {withSpare({kMenu, "Duplicate the object", {control('D')}, duplicateSelected, {}, selectsWholeObject},
                   'D'),
         {kMenu, "Stand the model up", {plain('U')}, standModelUp, {}, canStandUp},
         {kMenu, "Delete the object", deleteKeys, deleteSelected, {}, hasSelection},
         {kMenu, "Deselect and stop tracing", {{Key::Escape}}, [](Desk& d) {
              if (d.presenting() && (d.slide || !(d.bench.selected || d.document().traced))) {
                  d.setPresenting(false); // a slide's own point stays
                  return;
              }
              d.bench.selected.reset();
              d.document().traced.reset();
          }}});
}

void addViewCommands(Commands& all) {
    constexpr Menu kMenu = Menu::View;
    Commands layouts;
    for (const auto& layout : choicesOf(Layout{})) {
        const Layout value = layout.value;
        layouts.push_back({kMenu,
                           layout.label,
                           {control(static_cast<char>('1' + layouts.size()))},
                           [value](Desk& d) { d.setLayout(value); },
                           [value](const Desk& d) { return d.document().layout == value; }});
    }
    addGroup(all, layouts);
    addGroup(all, {{kMenu,
                    "Next draw mode",
                    {plain('W')},
                    [](Desk& d) { d.document().display.mode = nextChoice(d.document().display.mode); }},
                   displayToggle("Grid", 'G', &Display::grid),
                   displayToggle("Axes", 'X', &Display::axes),
                   displayToggle("Vanishing points", 'V', &Display::vanishingPoints)});
    addGroup(all, {sliding("Next slide", Key::PageDown, 1), sliding("Previous slide", Key::PageUp, -1)});
    addGroup(all, {{kMenu,
                    "Play the stages",
                    {plain('S')},
                    toggleStagePlay,
                    [](const Desk& d) { return d.animations.playingStages; },
                    showsObserver},
                   stepping("Next stage or step", Key::Right, Key::PageDown, 1),
                   stepping("Previous stage or step", Key::Left, Key::PageUp, -1)});
    addGroup(all, {withSpare({kMenu,
                              "Presentation mode",
                              {{Key::F5}},
                              [](Desk& d) { d.setPresenting(!d.presenting()); },
                              [](const Desk& d) { return d.presenting(); }},
                             'P'),
                   {kMenu,
                    "Light theme",
                    {plain('T')},
                    [](Desk& d) { d.bench.settings.theme = nextChoice(d.bench.settings.theme); },
                    [](const Desk& d) { return d.bench.settings.theme == Theme::Light; }},
                   {kMenu, "Larger text", {control('=')}, [](Desk& d) { scaleText(d, 0.125); }},
                   {kMenu, "Smaller text", {control('-')}, [](Desk& d) { scaleText(d, -0.125); }}});
}

void addCameraCommands(Commands& all) {
    constexpr Menu kMenu = Menu::Camera;
    addGroup(
        all,
        {{kMenu, "Perspective / orthographic", {plain('P'), plain('5')}, toggleProjection},
         {kMenu, "Dolly zoom: flatter", {plain(',')}, [](Desk& d) { stepDollyZoom(d, -5.0); }, {}, canDolly},
         {kMenu, "Dolly zoom: deeper", {plain('.')}, [](Desk& d) { stepDollyZoom(d, 5.0); }, {}, canDolly}});
    addGroup(all, {{kMenu,
                    "Zoom perspective by FOV",
                    {},
                    [](Desk& d) { d.bench.settings.zoomBy = nextChoice(d.bench.settings.zoomBy); },
                    [](const Desk& d) { return d.bench.settings.zoomBy == ZoomBy::Fov; }}});
    addGroup(all,
             {standardView("Front", '1', StandardView::Front),
              standardView("Right", '3', StandardView::Right), standardView("Top", '7', StandardView::Top),
              standardView("Isometric direction", '9', StandardView::Isometric)});
    addGroup(all, {{kMenu, "Frame the scene", {plain('F')}, frameScene},
                   {kMenu, "Next bookmark", {plain('B')}, goToNextBookmark, {}, hasBookmarks},
                   {kMenu, "Reset the camera", {{Key::Enter}}, resetCamera},
                   {kMenu,
                    "Turntable",
                    {{Key::Space}},
                    [](Desk& d) { d.animations.turntable ^= true; },
                    [](const Desk& d) { return d.animations.turntable; }}});
}

std::string keyName(Key key) {
    static const std::map<Key, const char*> names{
        {Key::Space, "Space"},         {Key::Escape, "Esc"},     {Key::Enter, "Enter"}, {Key::Delete, "Del"},
        {Key::Backspace, "Backspace"}, {Key::Left, "←"},         {Key::Right, "→"},     {Key::PageUp, "PgUp"},
        {Key::PageDown, "PgDn"},       {Key::F1, "F1"},          {Key::F5, "F5"},       {Key::F12, "F12"},
        {keyOf(','), "Comma"},         {keyOf('.'), "Full stop"}};
    return names.contains(key) ? names.at(key) : std::string(1, static_cast<char>(key));
}

} // namespace

const std::vector<Command>& commands() {
    static const Commands table = [] {
        Commands all;
        addFileCommands(all);
        addEditCommands(all);
        addViewCommands(all);
        addCameraCommands(all);
        addGroup(
            all,
            {{Menu::Help, "Controls", {plain('H'), {Key::F1}}, [](Desk& d) { d.dialog = Dialog::Controls; }},
             {Menu::Help, "About viewlab", {}, [](Desk& d) { d.dialog = Dialog::About; }}});
        return all;
    }();
    return table;
}

std::string shortcutText(std::span<const Shortcut> shortcuts) {
    std::string text;
    for (const Shortcut& s : shortcuts) {
        text += fmt::format("{}{}{}{}", text.empty() ? "" : " or ",
                            s.control ? std::string(controlKeyName()) + "+" : "", s.shift ? "Shift+" : "",
                            keyName(s.key));
    }
    return text;
}

void runShortcut(Desk& desk, const KeyChanged& pressed) {
    const auto matches = [&](const Shortcut& s) {
        // Some keyboards need Shift for their digits.
        const bool shiftAgrees = s.shift == pressed.modifiers.shift || (s.key < keyOf('A') && !s.shift);
        return s.key == pressed.key && s.control == pressed.modifiers.control && shiftAgrees &&
               !pressed.modifiers.alt;
    };
    const bool types = !pressed.modifiers.control && pressed.key < Key::Escape;
    for (const Command& command : commands()) {
        if (std::ranges::any_of(command.shortcuts, matches) &&
            (!desk.wasTyping || (command.menu == Menu::File && !types)) &&
            (!command.enabled || command.enabled(desk))) {
            command.run(desk);
            return;
        }
    }
}

} // namespace viewlab
