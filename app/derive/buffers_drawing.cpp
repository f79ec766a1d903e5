#include "base/text.h"
#include "derive/buffers.h"
#include "derive/figures.h"
#include "derive/working.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::derive {
namespace {

constexpr std::size_t kTableRows = 4;
constexpr double kRowHeight = 22.0;
constexpr double kTableTop = 66.0;
constexpr double kBufferGap = 8.0;

/// The widths of the two tables' columns.
struct TableWidths {
    double indexName = 0.0; ///< for the rows' numbers
    double index = 0.0;
    double vertexName = 0.0;
    std::vector<double> attributes;

    double all() const {
        double sum = indexName + 3.0 * index + vertexName;
        for (const double width : attributes) {
            sum += width + kBufferGap;
        }
        return sum;
    }
};

/// The rows shown: they change only when the lit one leaves them.
std::size_t firstRowOfPage(std::size_t row) {
    return row - row % kTableRows;
}

TableWidths tableWidthsOf(const VertexBytes& bytes) {
    const double number =
        Sheet::textWidth(std::string(std::to_string(bytes.mesh->positions.size()).size(), '0'));
    TableWidths widths{Sheet::textWidth(std::to_string(bytes.mesh->triangles.size())) + 12.0,
                       std::max(number + 14.0, 34.0), number + 56.0};
    const std::size_t first = firstRowOfPage(bytes.vertex());
    for (const VertexAttribute& attribute : bytes.attributes) {
        double width = Sheet::textWidth(fmt::format("{}: {}", attribute.name, attribute.type));
        for (std::size_t row = first; row < std::min(first + kTableRows, bytes.mesh->positions.size());
             ++row) {
            width = std::max(width, Sheet::textWidth(attribute.text(static_cast<VertexIndex>(row))));
        }
        widths.attributes.push_back(std::max(width + 14.0, 128.0));
    }
    return widths;
}

class BuffersDrawing {
public:
    BuffersDrawing(Sheet& sheet, const Frame& frame, const VertexBytes& bytes, std::size_t step)
        : sheet_(sheet), frame_(frame), bytes_(bytes), step_(step), widths_(tableWidthsOf(bytes)),
          top_(std::max((sheet.whole().max.y - 360.0) / 2.0, 0.0)) {}

    void draw() {
        const double left = (sheet_.whole().max.x - widths_.all()) / 2.0 + widths_.indexName;
        const Area index = drawIndexBuffer(left);
        const Area position = drawVertexBuffers(left + 3.0 * widths_.index + widths_.vertexName);
        const double from = left + 3.0 * widths_.index;
        const Ink lit{shade(IndexBuffer, Tint::First)};
        sheet_.path(
            {{from, index.centre().y}, {from + 14.0, index.centre().y}, {from + 14.0, position.centre().y}},
            lit);
        sheet_.arrow({from + 14.0, position.centre().y}, {from + 38.0, position.centre().y}, lit);
        const std::vector<Area> blocks = drawBlocks();
        drawBytes(position, blocks.front());
    }

private:
    /// What later steps speak of is faint.
    Color shade(std::size_t step, Tint tint) const {
        return step <= step_ ? sheet_.color(tint) : sheet_.faint(0.6);
    }

    void drawCell(const Area& area, std::string words, std::optional<Color> lit, bool strong = false) {
        sheet_.fill(area.corners(), lit ? faded(*lit, strong ? 0.28 : 0.12) : sheet_.faint(0.07));
        sheet_.outline(area.corners(),
                       {lit && strong ? *lit : sheet_.faint(0.29), lit && strong ? 1.8 : 1.0});
        sheet_.text(std::move(words), area.centre(), Align::Centre,
                    lit ? sheet_.palette().ink : sheet_.faint());
    }

    Area cellAt(double left, double width, std::size_t row) const {
        const dvec2 corner(left, top_ + kTableTop + kRowHeight * static_cast<double>(row));
        return {corner, corner + dvec2(width, kRowHeight)};
    }

    Area drawIndexBuffer(double left) {
        const std::size_t count = bytes_.mesh->triangles.size();
        const std::size_t first = firstRowOfPage(bytes_.slot / 3);
        const Color color = sheet_.color(Tint::First);
        Area lit;
        sheet_.text("index buffer", {left, top_ + 16.0}, Align::Left, sheet_.palette().ink);
        sheet_.text("4 bytes each", {left, top_ + 52.0}, Align::Left, sheet_.faint());
        for (std::size_t slot = 3 * first; slot < 3 * std::min(first + kTableRows, count); ++slot) {
            const Area cell =
                cellAt(left + widths_.index * static_cast<double>(slot % 3), widths_.index, slot / 3 - first);
            drawCell(cell, std::to_string(bytes_.indexAt(slot)),
                     slot / 3 == bytes_.slot / 3 ? std::optional(color) : std::nullopt, slot == bytes_.slot);
            lit = slot == bytes_.slot ? cell : lit;
            if (slot % 3 == 0) {
                sheet_.text(std::to_string(slot / 3), {left - 7.0, cell.centre().y}, Align::Right,
                            sheet_.faint());
            }
        }
        const Area table{cellAt(left, 0.0, 0).min, cellAt(left, 3.0 * widths_.index, kTableRows - 1).max};
        const auto drag = [bytes = bytes_, table, first, count](Document& document, const dvec2& to) {
            const dvec2 cell = glm::floor((to - table.min) / table.size() * dvec2(3.0, kTableRows));
            const std::size_t triangle = bytes.triangleAt(static_cast<std::size_t>(
                std::clamp(static_cast<double>(first) + cell.y, 0.0, static_cast<double>(count - 1))));
            document.traced =
                cornerOf(*bytes.mesh, bytes.object, triangle, static_cast<int>(std::clamp(cell.x, 0.0, 2.0)));
        };
        sheet_.grip({"index", "Click an index to follow it, or drag past the ends for more.", lit.centre(),
                     drag, table},
                    color);
        return lit;
    }

    /// Returns the cell of the traced position.
    Area drawVertexBuffers(double left) {
        const bool separate = frame_.document.why.layout == VertexLayout::Separate;
        const std::size_t first = firstRowOfPage(bytes_.vertex());
        const std::size_t end = std::min(first + kTableRows, bytes_.mesh->positions.size());
        const Area position = cellAt(left, widths_.attributes[0], bytes_.vertex() - first);
        sheet_.text(separate ? "vertex buffers" : "vertex buffer", {left, top_ + 16.0}, Align::Left,
                    sheet_.palette().ink);
        for (std::size_t row = first; row < end; ++row) {
            sheet_.text(std::to_string(row), {left - 7.0, cellAt(left, 0.0, row - first).centre().y},
                        Align::Right, row == bytes_.vertex() ? sheet_.color(Tint::First) : sheet_.faint());
        }
        for (std::size_t i = 0; i < bytes_.attributes.size(); ++i) {
            const VertexAttribute& attribute = bytes_.attributes[i];
            const std::string offset = fmt::format("offset {}", attribute.offset);
            sheet_.text(fmt::format("{}: {}", attribute.name, attribute.type), {left, top_ + 35.0},
                        Align::Left, sheet_.faint());
            sheet_.text(offset, {left, top_ + 52.0}, Align::Left, shade(VertexArray, Tint::Third));
            sheet_.text(fmt::format("stride {}", attribute.stride),
                        {left + Sheet::textWidth(offset) + 8.0, top_ + 52.0}, Align::Left,
                        shade(VertexArray, Tint::Second));
            for (std::size_t row = first; row < end; ++row) {
                drawCell(cellAt(left, widths_.attributes[i], row - first),
                         attribute.text(static_cast<VertexIndex>(row)),
                         row == bytes_.vertex() ? std::optional(shade(VertexArray, Tint::First))
                                                : std::nullopt,
                         row == bytes_.vertex() && (step_ == VertexArray || (i == 0 && step_ > VertexArray)));
            }
            left += widths_.attributes[i] + (separate ? kBufferGap : 0.0);
        }
        return position;
    }

    void drawBytes(const Area& position, const Area& shader) {
        constexpr double kFloatWidth = 96.0;
        const dvec2 corner(position.min.x, top_ + kTableTop + kRowHeight * kTableRows + 26.0);
        const Ink lit{shade(TwelveBytes, Tint::First)};
        sheet_.arrow({position.centre().x, corner.y - 24.0}, {position.centre().x, corner.y - 3.0}, lit);
        for (int axis = 0; axis < 3; ++axis) {
            const dvec2 at = corner + dvec2(kFloatWidth * axis, 0.0);
            drawCell({at, at + dvec2(kFloatWidth, kRowHeight)},
                     hexBytes(bytes_.mesh->positions[bytes_.vertex()][axis]),
                     step_ >= TwelveBytes ? std::optional(sheet_.palette().axes[axis]) : std::nullopt,
                     step_ == TwelveBytes);
        }
        const Ink onwards{shade(VertexShader, Tint::First)};
        const dvec2 bend(shader.min.x + 16.0, corner.y + kRowHeight / 2.0);
        sheet_.line({corner.x, bend.y}, bend, onwards);
        sheet_.arrow(bend, {bend.x, shader.min.y - 3.0}, onwards);
        std::string inputs;
        for (const VertexAttribute& attribute : bytes_.attributes) {
            inputs += fmt::format("{} {}", inputs.empty() ? "in" : ",", attribute.name);
        }
        sheet_.text(inputs, {bend.x + 10.0, bend.y - 12.0}, Align::Left, onwards.color);
        const dvec2 uniforms(shader.min.x + 56.0, shader.min.y - 26.0);
        sheet_.arrow(uniforms, {uniforms.x, shader.min.y - 3.0}, {shade(VertexShader, Tint::Second)});
        sheet_.text("uniform TM, VM, PM", uniforms + dvec2(10.0, 4.0), Align::Left,
                    shade(VertexShader, Tint::Second));
    }

    std::vector<Area> drawBlocks() {
        const Trace trace = traceOfBytes(frame_, bytes_);
        const bool kept = trace.clippedBy.empty() && trace.window;
        const auto numbers = [](const dvec4& v, int count) {
            std::vector<std::string> lines(count);
            for (int i = 0; i < count; ++i) {
                lines[i] = fmt::format("{}  {}", "xyzw"[i], labelNumber(withoutNoise(v)[i], 4));
            }
            return lines;
        };
        const dvec3 window = trace.window.value_or(dvec3(0.0));
        const dvec2 pixel = pixelAt(frame_.pipeline, window);
        const std::vector<std::pair<const char*, std::vector<std::string>>> blocks{
            {"vertex shader", numbers(trace.clip, 4)},
            {"clipping",
             {trace.clippedBy.empty() ? "inside"
                                      : fmt::format("fails {}", choiceOf(trace.clippedBy[0]).label)}},
            {"divide by w", numbers({trace.ndc.value_or(dvec3(0.0)), 1.0}, 3)},
            {"viewport", numbers({withinItsPixel(window, 4), 0.0}, 3)},
            {"rasteriser", {fmt::format("({:.0f}, {:.0f})", pixel.x, pixel.y)}},
            {"fragment shader", {"a colour"}},
            {"depth test", {"the pixel"}}};
        double spare = sheet_.whole().max.x - 32.0;
        for (const auto& block : blocks) {
            spare -= Sheet::textWidth(block.first);
        }
        constexpr double kGap = 14.0;
        const double padding = (spare - kGap * 6.0) / 7.0;
        std::vector<Area> areas;
        dvec2 corner(16.0, top_ + 250.0);
        for (const auto& [name, lines] : blocks) {
            const std::size_t step = areas.empty() ? VertexShader : ToThePixel;
            const bool reached = step <= step_ && (kept || areas.size() < 2);
            const Area area{corner, corner + dvec2(Sheet::textWidth(name) + padding, 28.0)};
            drawCell(area, name, reached ? std::optional(sheet_.color(Tint::First)) : std::nullopt,
                     reached && step == step_);
            if (!areas.empty()) {
                sheet_.arrow({corner.x - kGap + 1.0, area.centre().y}, {corner.x - 2.0, area.centre().y},
                             {reached ? sheet_.color(Tint::First) : sheet_.faint(0.6), 1.2});
            }
            for (std::size_t i = 0; reached && i < lines.size(); ++i) {
                const bool column = lines.size() > 1;
                sheet_.text(lines[i],
                            {area.centre().x - (column ? 28.0 : 0.0),
                             area.max.y + 14.0 + 17.0 * static_cast<double>(i)},
                            column ? Align::Left : Align::Centre, sheet_.palette().ink);
            }
            areas.push_back(area);
            corner.x = area.max.x + kGap;
        }
        return areas;
    }

    Sheet& sheet_;
    const Frame& frame_;
    const VertexBytes& bytes_;
    std::size_t step_;
    TableWidths widths_;
    double top_;
};

} // namespace

dvec2 leastBuffersSize(const VertexBytes& bytes) {
    return {std::max(690.0, tableWidthsOf(bytes).all() + 24.0), 360.0};
}

void drawBuffers(Sheet& sheet, const Frame& frame, const VertexBytes& bytes, std::size_t step) {
    BuffersDrawing(sheet, frame, bytes, step).draw();
}

} // namespace viewlab::derive
