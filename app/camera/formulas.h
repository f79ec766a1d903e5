#pragma once

#include "camera/notation.h"
#include "camera/pipeline.h"

namespace viewlab {

using TermRow = std::array<Term, 4>;
using TermRows = std::array<TermRow, 4>;

struct MatrixFormula {
    TermRows rows;
    std::string legend; ///< one line that says what the symbols are, with subscripts
};

TermRows plainNumbers(const dmat4& matrix);

MatrixFormula viewFormula(const Pipeline& pipeline, const Notation& notation = {});
MatrixFormula projectionFormula(const Pipeline& pipeline, const Notation& notation = {});
MatrixFormula viewportFormula(const Pipeline& pipeline);

/// The unit vector from the target to the eye, in φ and θ.
std::array<Term, 3> orbitTerms(const Spherical& orbit, UpAxis upAxis);

/// How far an oblique lens moves x (axis 0) or y for each unit of depth.
Term shearTerm(const ObliqueShear& shear, int axis);

} // namespace viewlab
