#include "camera/captions.h"
#include "ui/desk/edit.h"
#include "ui/kit/widgets.h"
#include "ui/panels/panels.h"

namespace viewlab {
namespace {

void editAngleOrDistance(Desk& desk, const Quantity& quantity, double Spherical::*member, const Track& track,
                         double perPixel) {
    const Spherical shown = toSpherical(desk.document().camera.placement);
    editNumber(
        desk, quantity, shown.*member, track,
        [member](Document& document, double value) {
            Spherical spherical = toSpherical(document.camera.placement);
            spherical.*member = value;
            document.camera.placement.form = spherical;
        },
        perPixel);
}

void editLookAtPoint(Desk& desk, const Quantity& quantity, dvec3 LookAt::*member, double perPixel) {
    const LookAt shown = toLookAt(desk.document().camera.placement);
    editVector(desk, quantity, shown.*member, perPixel,
               [member, shown](Document& document, const dvec3& value) {
                   LookAt lookAt = shown;
                   lookAt.*member = value;
                   document.camera.placement.form = lookAt;
               });
}

void drawLookAt(Desk& desk) {
    editLookAtPoint(desk, quantity::kEye, &LookAt::eye, lengthPerPixel(desk));
    editLookAtPoint(desk, quantity::kTarget, &LookAt::target, lengthPerPixel(desk));
    editLookAtPoint(desk, quantity::kUp, &LookAt::up, 0.01);
    editAngleOrDistance(desk, quantity::kRoll, &Spherical::rollDeg, {{-180.0, 180.0}}, 0.5);
    rowLabel("Up axis",
             "The axis that φ is measured from and θ turns around. World coordinates do not change.");
    Placement& placement = desk.document().camera.placement;
    const Spherical before = toSpherical(placement);
    if (choiceSegments("Up axis", placement.upAxis, restOfLine())) {
        placement.form = before; // the same angles about the new axis stand a model upright
    }
}

} // namespace

void drawDistanceField(Desk& desk) {
    const double radius = desk.frame.worldBounds.sphere().radius;
    Quantity distance = distanceUnder(desk.document().camera.lens.kind);
    if (desk.document().layout == Layout::Compare) {
        distance.tip = "Distance from the eye to the target. A larger D shrinks a perspective picture, and "
                       "not a parallel one. Near and far move with the eye.";
    }
    editAngleOrDistance(desk, distance, &Spherical::distance, {{0.25 * radius, 25.0 * radius}, true}, 0.0);
}

void drawPolarField(Desk& desk) {
    editAngleOrDistance(desk, quantity::kPolar, &Spherical::polarDeg, {quantity::kPolar.legal}, 0.5);
}

void drawAzimuthField(Desk& desk) {
    editAngleOrDistance(desk, quantity::kAzimuth, &Spherical::azimuthDeg, {{-180.0, 180.0}}, 0.5);
}

void drawCameraPanel(Desk& desk) {
    if (!section("Camera")) {
        return;
    }
    drawDistanceField(desk);
    drawPolarField(desk);
    drawAzimuthField(desk);
    if (fold("Eye, target and up",
             "The same camera as lookAt takes it. Editing either form updates the other.")) {
        drawLookAt(desk);
    }
    if (std::optional<Ride>& ride = desk.document().ride;
        ride && ride->object < desk.document().objects.size()) {
        rowLabel("Rides on",
                 "The camera moves and turns with this object. Its numbers here are still the world's.");
        clippedText("“" + desk.document().objects[ride->object].name + "”",
                    restOfLine() - buttonWidth("Get off") - px(8), colors().ink);
        alignRight(buttonWidth("Get off"));
        if (button("Get off", "Leaves the camera where it is.")) {
            ride.reset();
        }
    }
    if (placementFault(desk.pipeline().camera.placement)) {
        paragraph(cameraFault(desk.pipeline()).value_or(""), colors().bad);
    }
}

} // namespace viewlab
