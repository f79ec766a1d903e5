#pragma once

#include "camera/quantity.h"
#include "derive/sheet.h"

namespace viewlab::derive {

struct PlotAxis {
    Range range;
    bool logarithmic = false;

    /// From 0 at the least value to 1 at the most.
    double shareOf(double value) const;
    double valueAt(double share) const;
    /// Round values within the range: about `most` of them, or fewer.
    std::vector<double> ticks(double most) const;
};

/// A framed graph on a sheet.
class Plot {
public:
    Plot(Sheet& sheet, const Area& room, const std::string& title, const std::string& xName,
         const PlotAxis& x, const PlotAxis& y);

    /// The x at this place on the sheet, if that lies in the graph.
    std::optional<double> xAt(const dvec2& onSheet) const;

    void band(const Range& range, std::string name, const Color& color) const;
    void curve(const std::vector<dvec2>& points, const Color& color, bool dashed) const;
    /// A dot with a line down to the axis.
    void mark(const dvec2& point, std::string name, const Color& color) const;
    /// Names a curve in the title's line, from the right.
    void key(std::string name, const Color& color, bool dashed);

private:
    dvec2 placeOf(const dvec2& point) const;

    Sheet* sheet_;
    PlotAxis x_;
    PlotAxis y_;
    Area frame_;
    Area keyRoom_;
};

} // namespace viewlab::derive
