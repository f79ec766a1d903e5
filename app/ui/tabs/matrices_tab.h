#pragma once

#include "doctor/correcting/export_code.h"
#include "ui/desk/desk.h"

namespace viewlab {

enum class MatrixShowing { Numbers, Formulas, Chain, Factors, Code };

constexpr auto choicesOf(MatrixShowing /*tag*/) {
    using C = Choice<MatrixShowing>;
    return std::array{
        C{MatrixShowing::Numbers, "numbers", "Numbers", "The matrices as they are now."},
        C{MatrixShowing::Formulas, "formulas", "Formulas", "What each cell is made of."},
        C{MatrixShowing::Chain, "chain", "Chain",
          "TM as the product of its moves, turns and scales, and those of its parents."},
        C{MatrixShowing::Factors, "factors", "Factors", "The simpler matrices that PM is the product of."},
        C{MatrixShowing::Code, "code", "Code", "This camera as code to copy, and the vertex shader in use."}};
}

class MatricesTab {
public:
    void draw(Desk& desk);

private:
    void drawCode(const Desk& desk);

    MatrixShowing showing_ = MatrixShowing::Numbers;
    CodeFormat format_ = CodeFormat::Glm;
};

} // namespace viewlab
