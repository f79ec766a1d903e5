#include "base/limits.h"
#include "base/text.h"
#include "io/obj/block.h"
#include "io/obj/spelling.h"
#include "io/obj/statements.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <sstream>

namespace viewlab::reader::obj {
namespace {

bool isAmong(std::string_view keyword, std::initializer_list<std::string_view> keywords) {
    return std::ranges::find(keywords, keyword) != keywords.end();
}

/// As C libraries and other languages print NaN and infinity. Any other word means that the file is damaged.
bool spellsNotFinite(std::string_view word) {
    const std::string bare = lowerCase(word.substr(std::min(word.find_first_not_of("+-"), word.size())));
    return isAmong(bare, {"nan", "qnan", "snan", "nanq", "inf", "infinity", "∞"}) ||
           bare.starts_with("nan(") || bare.starts_with("1.#");
}

/// Cleans one statement at a time, has tinyobjloader read it, and checks what comes back. Its callbacks know
/// nothing of colours, l or p, so all numbers go in as v lines of three and all corners as f lines.
/// Releases differ on what a fourth number means.
class StatementParser {
public:
    explicit StatementParser(Block& block) : block_(block) {
        callbacks_.vertex_cb = [](void* self, double x, double y, double z, double /*w*/) {
            std::vector<double>& values = static_cast<StatementParser*>(self)->values_;
            values.insert(values.end(), {x, y, z});
        };
        callbacks_.index_cb = [](void* self, tinyobj::index_t* indices, int count) {
            for (const tinyobj::index_t& index : std::span(indices, static_cast<std::size_t>(count))) {
                static_cast<StatementParser*>(self)->block_.corners.push_back(
                    {index.vertex_index, index.texcoord_index, index.normal_index});
            }
        };
    }

    void parse(const Statement& statement) {
        const std::string_view keyword = statement.keyword;
        const std::string& arguments = statement.arguments;
        if (keyword == "v") {
            parseVertex(arguments);
        } else if (keyword == "vt") {
            block_.uvs.emplace_back(parseAttribute(arguments, 1, "texture coordinate"));
        } else if (keyword == "vn") {
            block_.normals.emplace_back(parseAttribute(arguments, 3, "normal"));
        } else if (keyword == "f" || keyword == "fo") {
            parseElement(arguments, ElementKind::Face, 3, "a face needs three corners");
        } else if (keyword == "l") {
            parseElement(arguments, ElementKind::Polyline, 2, "a line needs two vertices");
        } else if (keyword == "p") {
            parseElement(arguments, ElementKind::Points, 1, "a point needs a vertex");
        } else if (isAmong(keyword, {"usemtl", "mtllib", "s", "o"})) {
            const SettingKind kind = keyword == "s"        ? SettingKind::Smoothing
                                     : keyword == "o"      ? SettingKind::Object
                                     : keyword == "usemtl" ? SettingKind::Material
                                                           : SettingKind::Library;
            block_.settings.push_back({kind, block_.elements.size(), block_.line, arguments});
        } else if (isAmong(keyword, {"curv", "curv2", "surf"})) {
            warn(Topic::FreeForm, "free-form curves and surfaces are not drawn; export them as polygons");
        } else if (!isAmong(keyword,
                            {"",         "g",          "vp",        "mg",    "cstype", "deg",    "bmat",
                             "step",     "parm",       "trim",      "hole",  "scrv",   "sp",     "end",
                             "con",      "bevel",      "lod",       "ctech", "stech",  "usemap", "c_interp",
                             "d_interp", "shadow_obj", "trace_obj", "maplib"})) {
            warn(Topic::UnknownStatement,
                 fmt::format("{} is not a statement that viewlab reads; the line is skipped",
                             excerpt(keyword)));
        }
    }

private:
    void warn(Topic topic, std::string cause) { block_.warnings.add(topic, block_.line, std::move(cause)); }

    void load(const std::string& cleanText) {
        stream_.clear();
        stream_.str(cleanText);
        tinyobj::LoadObjWithCallback(stream_, callbacks_, this);
    }

    /// Fills values_ as far as the numbers are good, and returns what is wrong after that, if anything.
    std::string parseValues(std::string_view arguments, std::size_t least) {
        const CleanNumbers clean = cleanNumbers(arguments);
        if (clean.hadCommas) {
            warn(Topic::Commas, std::string(kCommaWarning));
        }
        std::string text;
        for (std::size_t i = 0; i < clean.numbers.size(); ++i) {
            text.append(i % 3 != 0 ? " " : i == 0 ? "v " : "\nv ").append(clean.numbers[i]);
        }
        values_.clear();
        load(text);
        values_.resize(clean.numbers.size());
        for (std::size_t i = 0; i < values_.size(); ++i) {
            if (!(std::abs(values_[i]) <= limits::kModelCoordinate)) {
                values_.resize(i);
                return fmt::format("has a number beyond the limit of {}", limits::kModelCoordinate);
            }
        }
        if (!clean.badWord.empty()) {
            return fmt::format("has {} in place of a finite number", excerpt(clean.badWord));
        }
        return values_.size() < least ? fmt::format("has {} of its {} numbers", values_.size(), least) : "";
    }

    void parseVertex(std::string_view arguments) {
        const std::string problem = parseValues(arguments, 3);
        if (values_.size() < 3) {
            const Fault fault(block_.line, "the vertex " + problem);
            if (!spellsNotFinite(cleanNumbers(arguments).badWord)) {
                throw Fault(fault);
            }
            block_.firstUndefinedVertex = block_.firstUndefinedVertex.value_or(fault);
            values_.assign(3, std::numeric_limits<double>::quiet_NaN());
        } else if (!problem.empty()) {
            warn(Topic::BadAttribute, fmt::format("after x, y and z, the vertex {}", problem));
        }
        block_.addVertex(values_);
    }

    /// Exporters do write "nan" for the normal of a face without area. The shape is still good.
    dvec3 parseAttribute(std::string_view arguments, std::size_t least, std::string_view name) {
        if (const std::string problem = parseValues(arguments, least); !problem.empty()) {
            warn(Topic::BadAttribute, fmt::format("the {} {}", name, problem));
        }
        if (values_.size() < least) {
            values_.clear();
        }
        values_.resize(3);
        return {values_[0], values_[1], values_[2]};
    }

    void parseElement(std::string_view arguments, ElementKind kind, std::size_t least,
                      std::string_view rule) {
        const std::size_t before = block_.corners.size();
        load("f" + cleanCorners(arguments, block_.line));
        if (const std::size_t count = block_.corners.size() - before; count >= least) {
            block_.addElement(kind, count);
        } else {
            block_.corners.resize(before);
            warn(Topic::ShortElement, fmt::format("{}; this one is left out", rule));
        }
    }

    Block& block_;
    tinyobj::callback_t callbacks_;
    std::istringstream stream_;
    std::vector<double> values_;
};

} // namespace

void parseBlock(Block& block, bool plainLineShortcut) {
    StatementParser parser(block);
    Statement statement;
    try {
        for (std::string_view text = block.text; !text.empty();) {
            if (plainLineShortcut) {
                takePlainLines(text, block);
            }
            if (!text.empty()) {
                takeStatement(text, statement);
                ++block.line;
                parser.parse(statement);
                block.line += static_cast<std::uint32_t>(statement.lineCount - 1);
            }
        }
    } catch (const Fault& fault) {
        block.fault = fault;
    }
}

} // namespace viewlab::reader::obj
