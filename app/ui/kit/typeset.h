#pragma once

#include "camera/formula_text.h"
#include "ui/kit/kit.h"

/// Formulas, and prose with subscripts.
namespace viewlab {

/// A formula laid out in the present typeface. Places are relative to the left end of its middle line, on
/// which fraction bars and minus signs lie.
class SetFormula {
public:
    /// `size` is relative to the text's.
    explicit SetFormula(const Math& formula, const Color& color = colors().ink, double size = 1.0);

    double width() const { return width_; }
    /// How far it reaches above the middle line, and as far below.
    double reach() const { return reach_; }
    void paint(const dvec2& start) const;

private:
    struct Piece {
        std::string text;
        dvec2 at;
        double size;
        bool slanted;
        Color color;
    };
    struct Rule {
        std::vector<dvec2> points;
        Color color;
    };
    struct Style {
        Color color;
        double size;
        bool inner = false;   ///< a fraction here is written with a slash
        bool slashed = false; ///< this is a part of such a fraction
    };

    SetFormula() = default;
    void add(const Math& formula, Style style);
    void addText(std::string_view text, const Style& style, bool slanted = false, double drop = 0.0);
    void addFraction(const Math& formula, const Style& style);
    void addMatrix(const Math& formula, const Style& style);
    void place(const SetFormula& part, const dvec2& at);
    static SetFormula setPart(const Math& formula, Style style);

    std::vector<Piece> pieces_;
    std::vector<Rule> rules_;
    double width_ = 0.0;
    double reach_ = 0.0;
};

// As `text` and `paragraph`, for words that base/subscripts.h has marked.
void subscriptedText(std::string_view words, const Color& color = colors().ink);
void subscriptedParagraph(std::string_view words, const Color& color = colors().ink);

} // namespace viewlab
