#pragma once

#include "camera/presets.h"
#include "ui/desk/desk.h"

namespace viewlab {

// Edits that both the menus and the panels offer.

void setLensKind(Desk& desk, LensKind kind);
void toggleProjection(Desk& desk);
/// Makes Compare's linked halves show the target equally large at the present D.
void matchHalves(Desk& desk);
void usePreset(Desk& desk, Preset preset);
/// Turns the observer if the pointer is over it, and otherwise the camera.
void turnToStandardView(Desk& desk, StandardView view);
void frameScene(Desk& desk);
/// A dolly zoom by this much FOV, down to the orthographic lens.
void stepDollyZoom(Desk& desk, double changeDeg);

void resetCamera(Desk& desk);

void addShape(Desk& desk, Shape shape);
void addEmptyGroup(Desk& desk);
/// Whether the selection is more than a part of a model.
bool selectsWholeObject(const Desk& desk);
void duplicateSelected(Desk& desk);
void deleteSelected(Desk& desk);
/// The child stays where it is in the world.
void giveParent(Desk& desk, std::size_t child, std::optional<std::size_t> parent);
/// A model that has no parent: the one that holds the selected object, or else the first.
std::optional<std::size_t> objectToStandUp(const Desk& desk);
void standModelUp(Desk& desk);

void toggleStagePlay(Desk& desk);
/// Glides to the next or the previous stop of the stage slider.
void stepStage(Desk& desk, int direction);
void advanceAnimations(Desk& desk, double seconds);

} // namespace viewlab
