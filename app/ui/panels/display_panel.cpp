#include "ui/kit/number_field.h"
#include "ui/kit/widgets.h"
#include "ui/panels/panels.h"

namespace viewlab {

void drawDisplayPanel(Desk& desk) {
    if (!section("Display")) {
        return;
    }
    Display& display = desk.document().display;
    rowLabel("Draw", "How objects are drawn. W goes to the next mode.");
    choiceDropDown("Draw mode", display.mode);
    checkbox("Depth test", display.depthTest,
             "Lets depth decide each pixel, which under an ordinary lens keeps the nearest surface. Without "
             "it, whatever is drawn last wins.");
    ImGui::SameLine();
    checkbox("Cull back faces", display.cullBackFaces,
             "Leaves out faces whose corners run clockwise in the picture. Unless the camera mirrors, those "
             "are the ones turned away.");
    if (!fold("Colours, lines and guides")) {
        return;
    }
    rowLabel("Colour", "Where the colours of faces come from.");
    choiceDropDown("Colour source", display.colorSource);
    rowLabel("Light", "How faces are shaded.");
    choiceSegments("Shading", display.shading, restOfLine());
    rowLabel("Checker", "A pattern that shows why interpolation must take w into account.");
    choiceSegments("Checker", display.checker, restOfLine());
    numberRow(quantity::kLineWidth, display.lineWidth, Track{{0.5, 8.0}}, 0.1);
    numberRow(quantity::kPointSize, display.pointSize, Track{{1.0, 16.0}}, 0.1);
    checkbox("Grid", display.grid, "A floor under the scene.");
    ImGui::SameLine();
    checkbox("Axes", display.axes, "The world's x, y and z.");
    checkbox("Vanishing points", display.vanishingPoints,
             "Carries the edges of the scene's box on to where they meet in the picture. Under a parallel "
             "lens they never do.");
}

} // namespace viewlab
