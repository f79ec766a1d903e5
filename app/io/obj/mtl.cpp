#include "io/obj/mtl.h"

#include "base/text.h"
#include "io/obj/spelling.h"
#include "io/obj/statements.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <sstream>

namespace viewlab::reader::obj {
namespace {

struct MapOption {
    std::string_view name;
    int mostNumbers = 0; ///< 0: it takes one word of any kind
};

constexpr auto kMapOptions = std::to_array<MapOption>({{"-s", 3},
                                                       {"-o", 3},
                                                       {"-t", 3},
                                                       {"-mm", 2},
                                                       {"-bm", 1},
                                                       {"-boost", 1},
                                                       {"-texres", 1},
                                                       {"-blendu"},
                                                       {"-blendv"},
                                                       {"-cc"},
                                                       {"-clamp"},
                                                       {"-imfchan"},
                                                       {"-type"},
                                                       {"-colorspace"}});

/// Takes the options off a map statement and returns those that viewlab uses, -s and -o with all three
/// numbers. Given fewer, tinyobjloader takes the file's name for one.
std::string takeMapOptions(std::string_view& arguments) {
    std::string clean;
    for (;;) {
        std::string_view rest = arguments;
        const std::string name = lowerCase(takeWord(rest));
        const auto option = std::ranges::find(kMapOptions, std::string_view(name), &MapOption::name);
        if (option == kMapOptions.end()) {
            arguments = trimBlanks(arguments);
            return clean;
        }
        if (option->mostNumbers == 0) {
            const std::string word = lowerCase(takeWord(rest));
            if (name == "-clamp" && (word == "on" || word == "1" || word == "true")) {
                clean += "-clamp on ";
            } else if (name == "-imfchan" && word.size() == 1) {
                clean += fmt::format("-imfchan {} ", word);
            }
        }
        arguments = rest;
        std::vector<std::string> numbers;
        for (int i = 0; i < option->mostNumbers; ++i) {
            const CleanNumbers word = cleanNumbers(takeWord(rest));
            if (word.numbers.size() != 1 || trimBlanks(rest).empty()) {
                break;
            }
            numbers.push_back(word.numbers[0]);
            arguments = rest;
        }
        if (name == "-s" || name == "-o") {
            numbers.resize(3, name == "-s" ? "1" : "0");
            clean += fmt::format("{} {} {} {} ", name, numbers[0], numbers[1], numbers[2]);
        }
    }
}

/// Some exporters write the options after the file's name.
std::string withOptionsFirst(std::string_view arguments) {
    constexpr std::size_t kLongestOptions = 256;
    for (std::size_t at =
             arguments.find(" -", arguments.size() - std::min(arguments.size(), kLongestOptions));
         at != std::string_view::npos; at = arguments.find(" -", at + 1)) {
        const std::string probe = fmt::format("{} name", arguments.substr(at));
        std::string_view rest = probe;
        takeMapOptions(rest);
        if (rest == "name") {
            return fmt::format("{} {}", arguments.substr(at + 1), arguments.substr(0, at));
        }
    }
    return std::string(arguments);
}

/// In the order of MapUse.
struct MapStatement {
    std::string_view keyword;
    std::string_view spelling;
    tinyobj::texture_option_t tinyobj::material_t::*options;
};

constexpr std::array kMapStatements{MapStatement{"map_kd", "map_Kd", &tinyobj::material_t::diffuse_texopt},
                                    MapStatement{"map_ke", "map_Ke", &tinyobj::material_t::emissive_texopt},
                                    MapStatement{"map_d", "map_d", &tinyobj::material_t::alpha_texopt}};

class SectionParser {
public:
    SectionParser(const Path& file, Warnings& warnings) : file_(file), warnings_(warnings) {}

    void clean(const Statement& statement, LineNumber line) {
        std::string_view arguments = statement.arguments;
        const auto map =
            std::ranges::find(kMapStatements, std::string_view(statement.keyword), &MapStatement::keyword);
        if (map != kMapStatements.end()) {
            const std::string ordered = withOptionsFirst(arguments);
            arguments = ordered;
            const std::string options = takeMapOptions(arguments);
            const auto index = static_cast<std::size_t>(map - kMapStatements.begin());
            text_ += fmt::format("{} {}name\n", map->spelling, options);
            values_.maps[index].file = {std::string(arguments), line};
            namesChannel_[index] = options.find("-imfchan") != std::string::npos;
        } else if (statement.keyword == "kd" || statement.keyword == "ke") {
            const char* name = statement.keyword == "kd" ? "Kd" : "Ke";
            std::vector<std::string> numbers = numbersOf(arguments, line);
            if (numbers.size() == 1) {
                numbers.resize(3, std::string(numbers[0])); // a grey
            }
            if (numbers.size() >= 3) {
                text_ += fmt::format("{} {} {} {}\n", name, numbers[0], numbers[1], numbers[2]);
                hasColor_ |= statement.keyword == "kd";
            } else {
                warnings_.add(Topic::MaterialValue, line,
                              fmt::format("{} {} is not an RGB colour", name, excerpt(arguments)), file_);
            }
        } else if (statement.keyword == "d" || statement.keyword == "tr") {
            const bool dissolve = statement.keyword == "d";
            if (arguments.starts_with("-halo")) {
                takeWord(arguments);
            }
            if (const std::vector<std::string> numbers = numbersOf(arguments, line); !numbers.empty()) {
                text_ += fmt::format("{} {}\n", dissolve ? "d" : "Tr", numbers[0]);
                (dissolve ? dissolveLine_ : transparencyLine_) = line;
            } else {
                warnings_.add(Topic::MaterialValue, line,
                              fmt::format("the opacity {} is not a number", excerpt(arguments)), file_);
            }
        }
    }

    MtlValues finish() {
        std::map<std::string, int> names;
        std::vector<tinyobj::material_t> materials;
        std::istringstream stream(text_);
        std::string ignored;
        tinyobj::LoadMtl(&names, &materials, &stream, &ignored, &ignored);
        const tinyobj::material_t& parsed = materials.at(0);

        const auto within = [](double value, double low, double high) {
            return static_cast<float>(std::isnan(value) ? high : std::clamp(value, low, high));
        };
        if (hasColor_) {
            const double full = *std::ranges::max_element(parsed.diffuse) < 4.0 ? 1.0 : 255.0;
            values_.diffuse = {within(parsed.diffuse[0] / full, 0, 1), within(parsed.diffuse[1] / full, 0, 1),
                               within(parsed.diffuse[2] / full, 0, 1)};
        }
        // A lamp may be many times as bright as a screen. It keeps its hue.
        const double brightest = std::max(*std::ranges::max_element(parsed.emission), 1.0);
        for (int i = 0; i < 3; ++i) {
            values_.emission[i] = within(parsed.emission[i] / brightest, 0, 1);
        }
        values_.opacity = within(parsed.dissolve, 0, 1);
        if (dissolveLine_ == 0 && values_.opacity == 0.0F) {
            values_.opacity = 1.0F;
            warnings_.add(Topic::Opacity, transparencyLine_,
                          "Tr 1 would make the material invisible; it is drawn opaque, which is what some "
                          "exporters mean by it",
                          file_);
        }
        for (std::size_t i = 0; i < kMapStatements.size(); ++i) {
            const tinyobj::texture_option_t& options = parsed.*kMapStatements[i].options;
            MtlMap& map = values_.maps[i];
            map.clamps = options.clamp;
            map.channel = namesChannel_[i] ? options.imfchan : char{0};
            for (int axis = 0; axis < 2; ++axis) {
                map.uvTransform.scale[axis] = within(options.scale[axis], -1e9, 1e9);
                map.uvTransform.offset[axis] = within(options.origin_offset[axis], -1e9, 1e9);
            }
        }
        return values_;
    }

private:
    std::vector<std::string> numbersOf(std::string_view arguments, LineNumber line) {
        CleanNumbers clean = cleanNumbers(arguments);
        if (clean.hadCommas) {
            warnings_.add(Topic::Commas, line, std::string(kCommaWarning), file_);
        }
        return clean.badWord.empty() ? std::move(clean.numbers) : std::vector<std::string>();
    }

    const Path& file_;
    Warnings& warnings_;
    std::string text_ = "newmtl clean\n";
    MtlValues values_;
    bool hasColor_ = false;
    std::array<bool, kMapStatements.size()> namesChannel_{};
    LineNumber dissolveLine_ = 0;
    LineNumber transparencyLine_ = 0;
};

} // namespace

std::vector<MtlSection> splitMtl(std::string_view text, const Stage& stage) {
    std::vector<MtlSection> sections;
    Statement statement;
    for (LineNumber line = 1; !text.empty(); line += statement.lineCount) {
        stage.checkCancel();
        const std::size_t bytesLeft = text.size();
        takeStatement(text, statement);
        if (statement.keyword == "newmtl") {
            if (!sections.empty()) {
                sections.back().body.remove_suffix(bytesLeft);
            }
            sections.push_back({{statement.arguments, line}, text, line + statement.lineCount});
        }
    }
    return sections;
}

MtlValues parseMtlSection(const MtlSection& section, const Path& file, Warnings& warnings) {
    SectionParser parser(file, warnings);
    Statement statement;
    std::string_view text = section.body;
    for (LineNumber line = section.bodyLine; !text.empty(); line += statement.lineCount) {
        takeStatement(text, statement);
        parser.clean(statement, line);
    }
    return parser.finish();
}

} // namespace viewlab::reader::obj
