#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

/// Opens the Why tab at this figure and step.
void showWhy(Desk& desk, const Why& place);
void chooseWhyFigure(Desk& desk, WhyFigure figure);
/// Past a figure's last step comes the next figure.
void stepWhy(Desk& desk, int direction);

void askToExportWorking(Desk& desk);
void askForNotationFile(Desk& desk);

} // namespace viewlab
