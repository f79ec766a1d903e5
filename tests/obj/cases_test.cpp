#include "base/error.h"
#include "io/obj/read_obj.h"
#include "scene/surface_area.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace viewlab {
namespace {

void expectCaseMaterial(const Mesh& mesh, const nlohmann::json& want) {
    const auto found = std::ranges::find(mesh.materials, want["name"].get<std::string>(), &Material::name);
    ASSERT_NE(found, mesh.materials.end());
    for (int i = 0; i < 3 && want.contains("diffuse"); ++i) {
        EXPECT_NEAR(found->diffuse[i], want["diffuse"][i].get<double>(), 1e-6);
    }
    if (want.contains("opacity")) {
        EXPECT_EQ(found->opacity, want["opacity"].get<float>());
    }
    EXPECT_EQ(utf8(found->texturePath.filename()), want.value("texture", ""));
    EXPECT_EQ(found->texture != nullptr, want.contains("texture"));
}

void expectCaseModel(const Model& model, const nlohmann::json& want) {
    const Mesh& mesh = *model.mesh;
    EXPECT_EQ(mesh.triangles.size(), want.value("triangles", 0U));
    EXPECT_EQ(mesh.lines.size(), want.value("lines", 0U));
    EXPECT_EQ(mesh.points.size(), want.value("points", 0U));
    EXPECT_EQ(!mesh.colors.empty(), want.value("vertex_colors", false));
    EXPECT_NEAR(surfaceArea(mesh), want.value("area", 0.0), 1e-5);
    for (int axis = 0; axis < 3 && want.contains("min"); ++axis) {
        EXPECT_EQ(mesh.bounds.min[axis], want["min"][axis].get<double>());
        EXPECT_EQ(mesh.bounds.max[axis], want["max"][axis].get<double>());
    }
    if (want.contains("warns")) {
        EXPECT_EQ(!model.warnings.empty(), want["warns"].get<bool>())
            << testing::PrintToString(model.warnings);
    }
    if (want.contains("material")) {
        expectCaseMaterial(mesh, want["material"]);
    }
}

TEST(ObjCases, GiveWhatIsExpectedOfThem) {
    const Path folder = Path(VIEWLAB_SOURCE_DIR) / "tests/obj/cases";
    const auto cases = nlohmann::json::parse(readFile(folder / "expected.json", 100'000));
    ASSERT_GE(cases.size(), 26U);
    for (const auto& item : cases.items()) {
        SCOPED_TRACE(item.key());
        const Path file = folder / item.key();
        if (item.value().contains("error")) {
            EXPECT_THAT([&] { readObj(file); }, testing::ThrowsMessage<InputError>(testing::HasSubstr(
                                                    item.value()["error"].get<std::string>() + ":")));
        } else {
            expectCaseModel(readObj(file), item.value());
        }
    }
}

} // namespace
} // namespace viewlab
