#include "ui/kit/typeset.h"

#include "base/subscripts.h"
#include "base/text.h"

#include <algorithm>
#include <utility>

namespace viewlab {
namespace {

double emOf(double size) {
    return size * ImGui::GetFontSize();
}

double widthAtSize(std::string_view text, double size) {
    return ImGui::GetFont()
        ->CalcTextSizeA(static_cast<float>(emOf(size)), FLT_MAX, 0.0F, text.data(), text.data() + text.size())
        .x;
}

/// `at` is on the middle line. The fonts have no italics, so a slanted letter is an upright one sheared.
void paintAtSize(std::string_view text, const dvec2& at, double size, const Color& color, bool slanted) {
    constexpr double kSlant = 0.2;
    const std::string safe = printable(text);
    askForGlyphs(safe);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const int first = list.VtxBuffer.Size;
    list.AddText(nullptr, static_cast<float>(emOf(size)),
                 toIm(glm::round(at - dvec2(0.0, 0.55 * emOf(size)))), packed(color), safe.c_str());
    for (int i = first; slanted && i < list.VtxBuffer.Size; ++i) {
        list.VtxBuffer[i].pos.x += static_cast<float>(kSlant * (at.y - list.VtxBuffer[i].pos.y));
    }
}

double runsWidth(std::string_view words) {
    double width = 0.0;
    for (const TextRun& run : textRuns(words)) {
        width += widthAtSize(run.text, run.isSubscript ? kSubscriptSize : 1.0);
    }
    return width;
}

void paintRuns(std::string_view words, dvec2 topLeft, const Color& color) {
    for (const TextRun& run : textRuns(words)) {
        const double size = run.isSubscript ? kSubscriptSize : 1.0;
        paintAtSize(run.text, topLeft + dvec2(0.0, emOf(run.isSubscript ? 0.6 + kSubscriptDrop : 0.55)), size,
                    color, false);
        topLeft.x += widthAtSize(run.text, size);
    }
}

} // namespace

SetFormula::SetFormula(const Math& formula, const Color& color, double size) {
    add(formula, {color, size});
}

SetFormula SetFormula::setPart(const Math& formula, Style style) {
    SetFormula part;
    style.inner = true;
    part.add(formula, style);
    return part;
}

void SetFormula::addText(std::string_view text, const Style& style, bool slanted, double drop) {
    // A slanted letter leans into its neighbours, but leaves room for a subscript.
    const double room = slanted ? 0.05 * emOf(style.size) : 0.0;
    width_ -= drop > 0.0 && !pieces_.empty() && pieces_.back().slanted ? 0.1 * emOf(style.size) : 0.0;
    pieces_.push_back({std::string(text), {width_ + room, drop}, style.size, slanted, style.color});
    width_ += widthAtSize(text, style.size) + 2.0 * room;
    reach_ = std::max(reach_, drop + 0.5 * emOf(style.size));
}

void SetFormula::place(const SetFormula& part, const dvec2& at) {
    for (Piece piece : part.pieces_) {
        piece.at += at;
        pieces_.push_back(std::move(piece));
    }
    for (Rule rule : part.rules_) {
        std::ranges::for_each(rule.points, [&](dvec2& point) { point += at; });
        rules_.push_back(std::move(rule));
    }
    reach_ = std::max(reach_, std::abs(at.y) + part.reach_);
}

void SetFormula::addFraction(const Math& formula, const Style& style) {
    if (style.inner) {
        add(formula.parts[0], {style.color, style.size, true, true});
        addText("/", style);
        add(formula.parts[1], {style.color, style.size, true, true});
        return;
    }
    const SetFormula top = setPart(formula.parts[0], style);
    const SetFormula bottom = setPart(formula.parts[1], style);
    const double gap = 0.12 * emOf(style.size);
    const double length = std::max(top.width_, bottom.width_) + 2.0 * gap;
    const double start = width_ + gap;
    place(top, {start + (length - top.width_) / 2.0, -std::round(top.reach_ + 0.5 * gap)});
    place(bottom, {start + (length - bottom.width_) / 2.0, std::round(0.5 * emOf(style.size) + gap)});
    rules_.push_back({{{start, 0.0}, {start + length, 0.0}}, style.color});
    width_ = start + length + gap;
}

void SetFormula::addMatrix(const Math& formula, const Style& style) {
    const double em = emOf(style.size);
    std::vector<SetFormula> cells;
    std::vector<double> widths(formula.columns);
    for (const Math& part : formula.parts) {
        double& width = widths[cells.size() % formula.columns];
        width = std::max(width, cells.emplace_back(setPart(part, style)).width_ + 0.6 * em);
    }
    const std::size_t rows = cells.size() / formula.columns;
    const double rowHeight = std::round(1.1 * em);
    const double half = rowHeight * static_cast<double>(rows) / 2.0;
    const double left = width_ + 0.25 * em;
    double x = left;
    for (std::size_t column = 0; column < formula.columns; x += widths[column++]) {
        for (std::size_t row = 0; row < rows; ++row) {
            const SetFormula& cell = cells[row * formula.columns + column];
            place(cell, {x + (widths[column] - cell.width_) / 2.0,
                         (static_cast<double>(row) + 0.5) * rowHeight - half});
        }
    }
    for (const auto& [side, serif] : {std::pair(left, 0.25 * em), std::pair(x, -0.25 * em)}) {
        rules_.push_back(
            {{{side + serif, -half}, {side, -half}, {side, half}, {side + serif, half}}, style.color});
    }
    width_ = x + 0.25 * em;
    reach_ = std::max(reach_, half);
}

void SetFormula::add(const Math& formula, Style style) {
    using Kind = Math::Kind;
    style.color = formula.tint == Tint::None ? style.color : colors().of(formula.tint);
    const bool slashed = std::exchange(style.slashed, false);
    const double em = emOf(style.size);
    const auto enclose = [&](const char* open, const char* close) {
        addText(open, style);
        add(formula.parts[0], {style.color, style.size, true});
        addText(close, style);
    };
    const auto spaced = [&](double before, double after) {
        width_ += before * em;
        addText(formula.text, style);
        width_ += after * em;
    };
    switch (formula.kind) {
    case Kind::Row:
        for (const Math& part : formula.parts) {
            // A sign with nothing before it belongs to what follows.
            add(part.kind == Kind::Sign && &part == &formula.parts.front() ? math::word(part.text) : part,
                style);
        }
        break;
    case Kind::Symbol: {
        const std::string marked = subscripted(legibleSymbol(formula.text));
        for (const TextRun& run : textRuns(marked)) {
            addText(run.text, {style.color, style.size * (run.isSubscript ? kSubscriptSize : 1.0)},
                    !run.isSubscript && isOneLetter(run.text),
                    run.isSubscript ? (kSubscriptDrop + 0.05) * em : 0.0);
        }
        break;
    }
    case Kind::Number:
    case Kind::Word: addText(formula.text, style); break;
    case Kind::Sign:
        formula.text == ", " ? spaced(0.0, 0.1) : formula.text == "·" ? spaced(0.08, 0.08) : spaced(0.2, 0.2);
        break;
    case Kind::Relation: spaced(0.3, 0.3); break;
    case Kind::Fraction: addFraction(formula, style); break;
    case Kind::SlashBrackets: slashed ? enclose("(", ")") : add(formula.parts[0], style); break;
    case Kind::Brackets: enclose("(", ")"); break;
    case Kind::Bars: enclose("|", "|"); break;
    case Kind::Matrix: addMatrix(formula, style); break;
    }
}

void SetFormula::paint(const dvec2& start) const {
    for (const Piece& piece : pieces_) {
        paintAtSize(piece.text, glm::floor(start) + piece.at, piece.size, piece.color, piece.slanted);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Rule& rule : rules_) {
        for (const dvec2& point : rule.points) {
            list.PathLineTo(toIm(glm::floor(start + point) + 0.5));
        }
        list.PathStroke(packed(rule.color), 0, px(1));
    }
}

void subscriptedText(std::string_view words, const Color& color) {
    const float drop = ImGui::GetStyle().FramePadding.y;
    ImGui::Dummy(toIm({runsWidth(words), ImGui::GetFrameHeight()}));
    paintRuns(words, lastItemRect().min + dvec2(0.0, drop), color);
}

void subscriptedParagraph(std::string_view words, const Color& color) {
    const double room = ImGui::GetContentRegionAvail().x;
    const double lineHeight = ImGui::GetTextLineHeight() + px(2);
    const dvec2 corner = fromIm(ImGui::GetCursorScreenPos());
    std::string line;
    double y = 0.0;
    for (const std::string_view word : split(words, ' ')) {
        if (!line.empty() && runsWidth(line) + runsWidth(word) > room) {
            paintRuns(std::exchange(line, ""), corner + dvec2(0.0, y), color);
            y += lineHeight;
        }
        line.append(word).append(" ");
    }
    paintRuns(line, corner + dvec2(0.0, y), color);
    ImGui::Dummy(toIm({room, y + lineHeight}));
}

} // namespace viewlab
