#pragma once

#include "camera/camera.h"
#include "io/scene_file/json_node.h"

namespace viewlab {

// Each reader changes only what the object names.
void readSpherical(const JsonNode& node, Spherical& orbit);
void readLens(const JsonNode& node, Lens& lens);
void readCamera(const JsonNode& node, Camera& camera);

Json sphericalJson(const Spherical& orbit);
Json lensJson(const Lens& lens);
Json cameraJson(const Camera& camera);

dmat4 readRows(const JsonNode& node);
Json rowsJson(dmat4 matrix);

} // namespace viewlab
