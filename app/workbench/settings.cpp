#include "workbench/settings.h"

#include "base/error.h"
#include "base/limits.h"
#include "platform/os/user_folders.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace viewlab {
namespace {

using SettingsJson = nlohmann::ordered_json;

constexpr int kSettingsVersion = 1;

struct NumberSetting {
    const char* key;
    double Settings::*member;
    Range legal;
};

constexpr std::array kNumberSettings{NumberSetting{"text_scale", &Settings::textScale, kTextScaleRange},
                                     NumberSetting{"side_width", &Settings::sideWidth, kPanelSizeRange},
                                     NumberSetting{"tabs_height", &Settings::tabsHeight, kPanelSizeRange},
                                     NumberSetting{"split_across", &Settings::splitAcross, kSplitRange},
                                     NumberSetting{"split_down", &Settings::splitDown, kSplitRange}};

SettingsJson storedSettings(const Path& file) {
    if (std::error_code ignored; !std::filesystem::exists(file, ignored)) {
        return SettingsJson::object();
    }
    const auto shallow = [](int depth, auto /*event*/, auto& /*value*/) {
        return depth < limits::kSceneNesting;
    };
    SettingsJson json = SettingsJson::parse(readFile(file, limits::kSceneBytes), shallow, false);
    if (!json.is_object()) {
        throw InputError(
            fmt::format("{}: this is not a JSON object, so the default settings are used", utf8(file)));
    }
    return json;
}

template <class Enum>
void readChoice(const SettingsJson& json, Enum& value) {
    if (json.is_string()) {
        value = choiceFromKey<Enum>(json.get<std::string>()).value_or(value);
    }
}

std::vector<Path> recentFilesIn(const SettingsJson& list) {
    std::vector<Path> paths;
    for (const SettingsJson& name : list) {
        if (name.is_string()) {
            paths.push_back(pathFromUtf8(name.get<std::string>()));
        }
    }
    return paths;
}

/// The stored list, with the files that this window has used since `before` in front.
std::vector<Path> withNewlyUsed(std::vector<Path> stored, const std::vector<Path>& now,
                                std::vector<Path> before) {
    // Using a file takes it to the front, and leaves the order of the others.
    auto unused = now.begin();
    while (!std::equal(unused, now.end(), before.begin(),
                       before.begin() + std::min(std::ssize(before), now.end() - unused))) {
        std::erase(before, *unused++);
    }
    Settings merged{.recentFiles = std::move(stored)};
    while (unused != now.begin()) {
        merged.noteRecent(*--unused);
    }
    return merged.recentFiles;
}

} // namespace

void Settings::noteRecent(const Path& path) {
    constexpr std::size_t kMostRecent = 10;
    std::erase(recentFiles, path);
    recentFiles.insert(recentFiles.begin(), path);
    recentFiles.resize(std::min(recentFiles.size(), kMostRecent));
}

Settings readSettings(const Path& file) {
    SettingsJson json = storedSettings(file);
    Settings settings;
    readChoice(json["theme"], settings.theme);
    readChoice(json["zoom_by"], settings.zoomBy);
    for (const NumberSetting& number : kNumberSettings) {
        if (json[number.key].is_number()) {
            settings.*number.member =
                std::clamp(json[number.key].get<double>(), number.legal.least, number.legal.most);
        }
    }
    if (json["link_page"].is_string()) {
        settings.linkPage = json["link_page"].get<std::string>();
    }
    settings.recentFiles = recentFilesIn(json["recent_files"]);
    return settings;
}

void writeSettings(const Settings& settings, const Path& file, const Settings& before) {
    SettingsJson json = SettingsJson::object();
    try {
        json = storedSettings(file);
    } catch (const InputError&) {
        std::error_code reportedByTheWrite;
        std::filesystem::rename(file, Path(file) += ".unreadable", reportedByTheWrite);
    }
    json.emplace("version", kSettingsVersion);
    const auto store = [&](const char* key, const SettingsJson& value, const SettingsJson& old) {
        if (value != old || !json.contains(key)) {
            json[key] = value;
        }
    };
    store("theme", choiceOf(settings.theme).key, choiceOf(before.theme).key);
    store("zoom_by", choiceOf(settings.zoomBy).key, choiceOf(before.zoomBy).key);
    for (const NumberSetting& number : kNumberSettings) {
        store(number.key, settings.*number.member, before.*number.member);
    }
    store("link_page", settings.linkPage, before.linkPage);
    const std::vector<Path> recent =
        json.contains("recent_files")
            ? withNewlyUsed(recentFilesIn(json["recent_files"]), settings.recentFiles, before.recentFiles)
            : settings.recentFiles;
    json["recent_files"] = SettingsJson::array();
    for (const Path& path : recent) {
        json["recent_files"].push_back(utf8(path));
    }
    writeUserFile(file, json.dump(2, ' ', false, SettingsJson::error_handler_t::replace) + "\n");
}

} // namespace viewlab
