#include "io/scene_file/camera_json.h"

#include "io/scene_file/value_json.h"

namespace viewlab {
namespace {

/// One number of a camera, tied to its range.
struct NumberSlot {
    double* value;
    Range legal;
};

/// A key that holds one number, or a list if it has several. The tables below serve reading and writing.
struct NumberKey {
    const char* key;
    std::vector<NumberSlot> slots;
};
using NumberKeys = std::vector<NumberKey>;

NumberKey numberKey(const char* key, double& value, const Quantity& quantity) {
    return {key, {{&value, quantity.legal}}};
}

NumberKey vectorKey(const char* key, dvec3& v, const Quantity& quantity) {
    return {key, {{&v.x, quantity.legal}, {&v.y, quantity.legal}, {&v.z, quantity.legal}}};
}

NumberKeys numberKeys(Spherical& s) {
    return {numberKey("distance", s.distance, quantity::kDistance),
            numberKey("phi", s.polarDeg, quantity::kPolar),
            numberKey("theta", s.azimuthDeg, quantity::kAzimuth),
            numberKey("roll", s.rollDeg, quantity::kRoll), vectorKey("target", s.target, quantity::kTarget)};
}

NumberKeys numberKeys(LookAt& look) {
    return {vectorKey("eye", look.eye, quantity::kEye), vectorKey("target", look.target, quantity::kTarget),
            vectorKey("up", look.up, quantity::kUp)};
}

NumberKeys numberKeys(Lens& lens) {
    return {numberKey("fov", lens.fovyDeg, quantity::kFov), numberKey("near", lens.zNear, quantity::kNear),
            numberKey("far", lens.zFar, quantity::kFar)};
}

NumberKeys numberKeys(LensWindow& w) {
    return {numberKey("left", w.left, quantity::kLeft), numberKey("right", w.right, quantity::kRight),
            numberKey("bottom", w.bottom, quantity::kBottom), numberKey("top", w.top, quantity::kTop)};
}

NumberKeys numberKeys(ObliqueShear& shear) {
    return {numberKey("angle", shear.angleDeg, quantity::kObliqueAngle),
            numberKey("ratio", shear.ratio, quantity::kObliqueRatio)};
}

NumberKeys numberKeys(Intrinsics& k) {
    return {numberKey("fx", k.fx, quantity::kFocalLength), numberKey("fy", k.fy, quantity::kFocalLength),
            numberKey("cx", k.cx, quantity::kPrincipalPoint),
            numberKey("cy", k.cy, quantity::kPrincipalPoint)};
}

std::vector<NumberSlot> numberSlots(Viewport& v) {
    const Range corner = quantity::kViewportCorner.legal;
    const Range side = quantity::kViewportSide.legal;
    return {{&v.x, corner}, {&v.y, corner}, {&v.width, side}, {&v.height, side}};
}

std::vector<NumberSlot> numberSlots(DepthRange& range) {
    return {{&range.low, quantity::kDepthRange.legal}, {&range.high, quantity::kDepthRange.legal}};
}

std::vector<NumberSlot> rowSlots(dmat4& m, int row) {
    const Range cell = quantity::kMatrixCell.legal;
    return {{&m[0][row], cell}, {&m[1][row], cell}, {&m[2][row], cell}, {&m[3][row], cell}};
}

void readSlots(const JsonNode& node, const std::vector<NumberSlot>& slots) {
    const std::vector<JsonNode> parts = slots.size() == 1 ? std::vector{node} : node.numbers(slots.size());
    for (std::size_t i = 0; i < slots.size(); ++i) {
        *slots[i].value = readUnchecked(parts[i], slots[i].legal);
    }
}

Json slotsJson(const std::vector<NumberSlot>& slots) {
    Json::List parts;
    for (const NumberSlot& slot : slots) {
        parts.push_back(uncheckedJson(*slot.value, slot.legal));
    }
    return slots.size() == 1 ? parts[0] : Json{parts};
}

void readNumberKeys(JsonFields& fields, const NumberKeys& keys) {
    for (const NumberKey& key : keys) {
        if (const auto node = fields.find(key.key)) {
            readSlots(*node, key.slots);
        }
    }
}

template <class Numbers>
Numbers readNumbers(const JsonNode& node, Numbers numbers) {
    JsonFields fields(node);
    readNumberKeys(fields, numberKeys(numbers));
    fields.finish();
    return numbers;
}

template <class Numbers>
Json::Members numberMembers(Numbers numbers) {
    Json::Members members;
    for (const NumberKey& key : numberKeys(numbers)) {
        members.push_back({key.key, slotsJson(key.slots)});
    }
    return members;
}

void readPlacement(const JsonNode& camera, JsonFields& fields, Placement& placement) {
    fields.readChoice("up_axis", placement.upAxis);
    const auto orbit = fields.find("orbit");
    const auto look = fields.find("look_at");
    const auto view = fields.find("view_matrix");
    if ((orbit && look) || (view && (orbit || look))) {
        camera.fail(R"(give only one of "orbit", "look_at" and "view_matrix")");
    }
    if (orbit) {
        placement.form = readNumbers(*orbit, toSpherical(placement));
    } else if (look) {
        placement.form = readNumbers(*look, toLookAt(placement));
    } else if (view) {
        JsonFields viewFields(*view);
        ViewMatrix matrix{readRows(viewFields.need("rows"))};
        readNumberKeys(viewFields,
                       {numberKey("target_distance", matrix.targetDistance, quantity::kDistance)});
        viewFields.finish();
        placement.form = matrix;
    }
}

JsonMember placementMember(const Placement& placement) {
    if (const auto* look = std::get_if<LookAt>(&placement.form)) {
        return {"look_at", {numberMembers(*look)}};
    }
    if (const auto* view = std::get_if<ViewMatrix>(&placement.form)) {
        return {"view_matrix",
                {Json::Members{
                    {"rows", rowsJson(view->eyeFromWorld)},
                    {"target_distance", uncheckedJson(view->targetDistance, quantity::kDistance.legal)}}}};
    }
    return {"orbit", sphericalJson(std::get<Spherical>(placement.form))};
}

} // namespace

dmat4 readRows(const JsonNode& node) {
    if (!node.isList() || node.list(16).size() != 4) {
        node.expected("a list of 4 rows");
    }
    dmat4 matrix(1.0);
    int row = 0;
    for (const JsonNode& cells : node.list(4)) {
        readSlots(cells, rowSlots(matrix, row++));
    }
    return matrix;
}

Json rowsJson(dmat4 matrix) {
    Json::List rows;
    for (int row = 0; row < 4; ++row) {
        rows.push_back(slotsJson(rowSlots(matrix, row)));
    }
    return {rows};
}

void readSpherical(const JsonNode& node, Spherical& orbit) {
    orbit = readNumbers(node, orbit);
}

Json sphericalJson(const Spherical& orbit) {
    return {numberMembers(orbit)};
}

void readLens(const JsonNode& node, Lens& lens) {
    JsonFields fields(node);
    fields.readChoice("kind", lens.kind);
    readNumberKeys(fields, numberKeys(lens));
    fields.readOptional("aspect", lens.aspect,
                        [](const JsonNode& n) { return readUnchecked(n, quantity::kAspect.legal); });
    fields.readOptional("height", lens.height,
                        [](const JsonNode& n) { return readUnchecked(n, quantity::kParallelSize.legal); });
    fields.readOptional("window", lens.window, [&](const JsonNode& n) {
        return readNumbers(n, lens.window.value_or(LensWindow{}));
    });
    if (const auto shear = fields.find("oblique")) {
        lens.shear = readNumbers(*shear, lens.shear);
    }
    if (const auto intrinsics = fields.find("intrinsics")) {
        lens.intrinsics = readNumbers(*intrinsics, lens.intrinsics);
    }
    if (const auto matrix = fields.find("matrix")) {
        lens.custom = readRows(*matrix);
    }
    fields.finish();
}

Json lensJson(const Lens& lens) {
    Json::Members members = numberMembers(lens);
    members.insert(members.begin(), {"kind", choiceJson(lens.kind)});
    if (lens.aspect) {
        members.push_back({"aspect", uncheckedJson(*lens.aspect, quantity::kAspect.legal)});
    }
    if (lens.height) {
        members.push_back({"height", uncheckedJson(*lens.height, quantity::kParallelSize.legal)});
    }
    if (lens.window) {
        members.push_back({"window", {numberMembers(*lens.window)}});
    }
    // The settings of other kinds are written only if they were changed.
    if (lens.kind == LensKind::Oblique || lens.shear != ObliqueShear{}) {
        members.push_back({"oblique", {numberMembers(lens.shear)}});
    }
    if (lens.kind == LensKind::Intrinsics || lens.intrinsics != Intrinsics{}) {
        members.push_back({"intrinsics", {numberMembers(lens.intrinsics)}});
    }
    if (lens.kind == LensKind::Custom || lens.custom != dmat4(1.0)) {
        members.push_back({"matrix", rowsJson(lens.custom)});
    }
    return {members};
}

void readCamera(const JsonNode& node, Camera& camera) {
    JsonFields fields(node);
    readPlacement(node, fields, camera.placement);
    if (const auto lens = fields.find("lens")) {
        readLens(*lens, camera.lens);
        JsonFields given(*lens);
        if (given.find("near") || given.find("far")) {
            camera.automaticPlanes = false; // planes that are written down are meant
            setPlanes(camera.lens, given.find("near") ? std::optional(camera.lens.zNear) : std::nullopt,
                      given.find("far") ? std::optional(camera.lens.zFar) : std::nullopt);
        }
    }
    fields.read("automatic_planes", camera.automaticPlanes);
    fields.readChoice("api", camera.convention.api);
    fields.read("reversed_z", camera.convention.reversedZ);
    fields.readChoice("runs_on", camera.runsOn);
    fields.readOptional("picture", camera.picture, [](const JsonNode& n) {
        const auto sides = n.numbers(2);
        const auto side = [&](int i) {
            return static_cast<int>(sides[i].whole(quantity::kPictureSide.legal));
        };
        return PixelSize{side(0), side(1)};
    });
    fields.readOptional("viewport", camera.viewport, [](const JsonNode& n) {
        Viewport viewport;
        readSlots(n, numberSlots(viewport));
        return viewport;
    });
    if (const auto range = fields.find("depth_range")) {
        readSlots(*range, numberSlots(camera.depthRange));
    }
    fields.finish();
}

Json cameraJson(const Camera& camera) {
    Json::Members members{placementMember(camera.placement),
                          {"up_axis", choiceJson(camera.placement.upAxis)},
                          {"lens", lensJson(camera.lens)},
                          {"automatic_planes", {camera.automaticPlanes}},
                          {"api", choiceJson(camera.convention.api)},
                          {"reversed_z", {camera.convention.reversedZ}}};
    if (camera.runsOn) {
        members.push_back({"runs_on", choiceJson(*camera.runsOn)});
    }
    if (camera.picture) {
        const Range side = quantity::kPictureSide.legal;
        members.push_back({"picture",
                           {Json::List{numberJson(camera.picture->width, side),
                                       numberJson(camera.picture->height, side)}}});
    }
    if (auto viewport = camera.viewport) {
        members.push_back({"viewport", slotsJson(numberSlots(*viewport))});
    }
    DepthRange range = camera.depthRange;
    members.push_back({"depth_range", slotsJson(numberSlots(range))});
    return {members};
}

} // namespace viewlab
