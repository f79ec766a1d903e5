#include "obj/reading.h"

namespace viewlab::test {
namespace {

using namespace std::string_literals;

/// A picture one pixel wide: red above blue.
const std::string redOverBlue = "P6 1 2 255\n\xFF\0\0\0\0\xFF"s;

class ObjMaterials : public testing::Test {
protected:
    /// A triangle for each name.
    Model read(std::string_view mtllib, const std::vector<std::string>& names) {
        std::string text = fmt::format("mtllib {}\n{}vt 0.5 0.25\n", mtllib, threeVertices);
        for (const std::string& name : names) {
            text += fmt::format("usemtl {}\nf 1/1 2/1 3/1\n", name);
        }
        Model model = readObj(folder.write("m.obj", text));
        warnings = model.warnings;
        return model;
    }

    Material materialFrom(const std::string& body) {
        folder.write("a.mtl", "newmtl a\n" + body);
        return read("a.mtl", {"a"}).mesh->materials.at(0);
    }

    ScratchFolder folder;
    std::vector<std::string> warnings;
};

TEST_F(ObjMaterials, NamesMatchAcrossSpellings) {
    const std::vector<std::array<std::string, 3>> names{
        {"dark red", "dark red  ", "dark red"},
        {"Material #25", "Material #25", "Material #25"},
        {"Material #25 # old", "Material #25", "Material #25"},
        {"red", "red # the lid", "red"},
        {"red", "red#lid", "red"},
        {"\"a b\"", "a b", "a b"},
        {"a\\b", "'a\\b'", "a\\b"},
        {"Dark_Red", "dark  red", "Dark_Red"},
        {"caf\xE9 \x80", "CAFÉ €", "café €"},
        {"voilà", "voil\xE0", "voilà"}};
    for (const auto& [defined, used, shown] : names) {
        folder.write("a.mtl", fmt::format("newmtl Material #2\nKd 1 1 1\nNEWMTL {}\nkd 0 1 0\n", defined));
        const Model model = read("a.mtl", {used});
        ASSERT_EQ(model.mesh->materials.size(), 1U) << used;
        EXPECT_EQ(model.mesh->materials[0].name, shown);
        EXPECT_EQ(model.mesh->materials[0].diffuse, glm::vec3(0, 1, 0));
        EXPECT_THAT(warnings, IsEmpty());
    }
}

TEST_F(ObjMaterials, RunsCoverTheTrianglesInOrder) {
    folder.write("a.mtl", "newmtl unused\nnewmtl Red\nKd 1 0 0\nnewmtl red\nKd 0.5 0 0\n");
    const Model model = read("a.mtl", {"(null)", "red", "\"red\"", "Red", "nowhere", "red"});
    std::vector<glm::ivec3> runs;
    for (const MaterialRun& run : model.mesh->runs) {
        runs.emplace_back(run.firstTriangle, run.triangleCount, run.material);
    }
    EXPECT_EQ(runs, (std::vector<glm::ivec3>{{0, 1, -1}, {1, 2, 0}, {3, 1, 1}, {4, 1, -1}, {5, 1, 0}}));
    EXPECT_EQ(model.mesh->materials.at(0).diffuse.r, 0.5F);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("m.obj:14: no material library defines \"nowhere\"")));
}

TEST_F(ObjMaterials, SeveralLibrariesAreFoundHoweverTheyAreWritten) {
    folder.write("my a.mtl", "newmtl a\n");
    folder.write("lib/b.mtl", "\xEF\xBB\xBFnewmtl b\r");
    for (const char* mtllib :
         {"my a.mtl lib/b.mtl", "\"my a.mtl\" 'lib/b.mtl' # two", "MY A.MTL\nmtllib .\\Lib\\B.mtl",
          "my\\ a.mtl\tlib/b.mtl", R"(C:\Users\x y\my a.mtl /home/x/lib/b.mtl)", "my a.mtl, lib/b.mtl",
          "my a\nmtllib lib/b.mtl"}) {
        const Model model = read(mtllib, {"a", "b"});
        EXPECT_EQ(model.mesh->materials.size(), 2U) << mtllib;
        EXPECT_EQ(model.companions.size(), 2U) << mtllib;
        EXPECT_THAT(warnings, IsEmpty());
    }
}

TEST_F(ObjMaterials, ModelsJoinedIntoOneFileKeepTheirOwnMaterials) {
    folder.write("a.mtl", "newmtl paint\nKd 1 0 0\n");
    folder.write("b.mtl", "newmtl paint\nKd 0 0 1\n");
    const Model joined = read("a.mtl", {"paint", "x\nmtllib b.mtl\nusemtl paint",
                                        "x\nmtllib b.mtl\nusemtl paint", "x\nmtllib a.mtl\nusemtl paint"});
    ASSERT_EQ(joined.mesh->runs.size(), 3U);
    EXPECT_EQ(joined.mesh->runs[1].triangleCount, 2U);
    ASSERT_EQ(joined.mesh->materials.size(), 2U);
    EXPECT_EQ(joined.mesh->materials[1].diffuse, glm::vec3(0, 0, 1));
    EXPECT_THAT(warnings, IsEmpty());

    EXPECT_EQ(read("a.mtl b.mtl", {"paint"}).mesh->materials.at(0).diffuse, glm::vec3(1, 0, 0));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("b.mtl:1: the material \"paint\" is defined twice")));
}

TEST_F(ObjMaterials, AMissingLibraryIsOneWarningAndIsWatched) {
    const Model model = read("gone.mtl", {"a", "b"});
    EXPECT_EQ(model.mesh->triangles.size(), 2U);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("m.obj:1: the material library \"gone.mtl\" was not found")));
    EXPECT_THAT(model.companions, ElementsAre(folder / "gone.mtl"));

    folder.write("m.mtl", "newmtl a\n");
    EXPECT_EQ(read("gone.mtl", {"a"}).mesh->materials.size(), 1U);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("not found"), HasSubstr("\"m.mtl\" is used in its place")));
}

TEST_F(ObjMaterials, DiffuseColours) {
    EXPECT_EQ(materialFrom("Ka 1 0 0\n").diffuse, glm::vec3(0.8F));
    EXPECT_EQ(materialFrom("Kd 0 0 0\n").diffuse, glm::vec3(0));
    EXPECT_EQ(materialFrom("\tKd 0.5 # grey").diffuse, glm::vec3(0.5));
    EXPECT_EQ(materialFrom("Kd 0,5 \\\n 0,25 1,1\n").diffuse, glm::vec3(0.5, 0.25, 1));
    EXPECT_EQ(materialFrom("Kd 255 51 0\n").diffuse, glm::vec3(1, 0.2, 0));
    EXPECT_EQ(materialFrom("\nKd spectral a.rfl\n").diffuse, glm::vec3(0.8F));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("a.mtl:3: ")));
}

TEST_F(ObjMaterials, OpacityComesFromDissolveElseTransparency) {
    for (const char* body : {"d 0.25", "Tr 0.75", "d 0.25\nTr 0.25", "Tr 1\nd 0.25", "d -halo 0.25"}) {
        EXPECT_EQ(materialFrom(body).opacity, 0.25F) << body;
        EXPECT_THAT(warnings, IsEmpty());
    }
    for (const char* body : {"Tr 1", "d 0", "d nan"}) {
        EXPECT_EQ(materialFrom(body).opacity, 1.0F) << body;
        EXPECT_THAT(warnings, ElementsAre(HasSubstr("a.mtl:")));
    }
    folder.write("a.mtl", "newmtl a\nd 0\nnewmtl b\n");
    EXPECT_EQ(read("a.mtl", {"a", "b"}).mesh->materials.at(0).opacity, 0.0F);
}

TEST_F(ObjMaterials, TexturesAreFoundHoweverTheyAreWritten) {
    const Path picture = folder.write("maps/2 Füße #1.ppm", redOverBlue);
    for (const std::string& name :
         {"maps/2 Füße #1.ppm"s, "\"maps\\\\2 Füße #1.ppm\" # skin"s,
          "MAPS\\2 F\xDC\xDF"
          "E #1.PPM"s,
          utf8(picture), "D:\\work\\maps\\2 Füße #1.ppm"s, "../../elsewhere/2 Füße #1.ppm"s,
          "file:///x/2%20F%C3%BC%C3%9Fe%20%231.ppm"s,
          "-bm 0.5 -clamp on -s 1 1 -o 0 -mm 0 1 -cc off maps/2 Füße #1.ppm"s, "-s 1 1 1 2 Füße #1.ppm"s,
          "maps/2 Fu\u0308ße #1.ppm"s}) {
        const Material material = materialFrom("map_Kd " + name + "\r\n");
        EXPECT_EQ(resolvedPath(material.texturePath), picture) << name;
        EXPECT_THAT(warnings, IsEmpty());
    }
}

TEST_F(ObjMaterials, TexturesAreDecodedOnceWithTheTopRowFirst) {
    folder.write("t.ppm", redOverBlue);
    folder.write(
        "a.mtl",
        "newmtl a\nmap_Kd t.ppm\nnewmtl b\nKd 0 0 0\nmap_Kd ./T.ppm\nnewmtl c\nmap_Kd t.ppm\nKd 1 0 0\n");
    const std::vector<Material> materials = read("a.mtl", {"a", "b", "c"}).mesh->materials;
    ASSERT_NE(materials.at(0).texture, nullptr);
    EXPECT_EQ(*materials[0].texture, (Image{{1, 2}, {{255, 0, 0, 255}, {0, 0, 255, 255}}}));
    EXPECT_FALSE(materials[0].textureHasAlpha);
    EXPECT_EQ(materials.at(1).texture, materials[0].texture);
    EXPECT_EQ(materials[0].diffuse, glm::vec3(1));
    EXPECT_EQ(materials[1].diffuse, glm::vec3(1));
    EXPECT_EQ(materials.at(2).diffuse, glm::vec3(1, 0, 0));
}

TEST_F(ObjMaterials, AlphaInATextureIsNoticed) {
    folder.write("t.tga", "\0\0\2\0\0\0\0\0\0\0\0\0\1\0\1\0\x20\x08"s + "\1\2\3\x80");
    EXPECT_TRUE(materialFrom("map_Kd t.tga").textureHasAlpha);
}

TEST_F(ObjMaterials, MapScaleAndOffsetMoveOnlyTheirOwnTextureCoordinates) {
    folder.write("t.ppm", redOverBlue);
    folder.write("a.mtl", "newmtl a\nmap_Kd -s 4 2 -o 1 t.ppm\nnewmtl b\nmap_Kd t.ppm\n");
    const Model model = read("a.mtl", {"a", "b"});
    EXPECT_EQ(model.mesh->uvs.at(model.mesh->triangles[0].z), glm::vec2(3, 0.5));
    EXPECT_EQ(model.mesh->uvs.at(model.mesh->triangles[1].z), glm::vec2(0.5, 0.25));
}

TEST_F(ObjMaterials, MapOptionsMayFollowTheName) {
    folder.write("t -s 2.ppm", redOverBlue);
    folder.write("a.mtl", "newmtl a\nmap_Kd -o 1 t -s 2.ppm -s 4 2 -clamp on\n");
    const Model model = read("a.mtl", {"a"});
    EXPECT_THAT(model.warnings, testing::IsEmpty());
    EXPECT_EQ(model.mesh->uvs.at(model.mesh->triangles[0].z), glm::vec2(3, 0.5));
}

TEST_F(ObjMaterials, AnUnusableTextureIsAWarning) {
    folder.write("text.png", "not a picture");
    folder.write("huge.ppm", "P6 16385 1 255\n");
    folder.write("cut.ppm", "P6 40 40 255\nabc");
    for (const auto& [name, cause] :
         {std::pair("gone.png", "was not found"), std::pair("text.png", "not a PNG"),
          std::pair("huge.ppm", "the limit is 16384"), std::pair("cut.ppm", "cut short")}) {
        const Material material = materialFrom(fmt::format("Kd 0 1 0\nmap_Kd {}\n", name));
        EXPECT_TRUE(material.texture == nullptr);
        EXPECT_TRUE(material.texturePath.empty());
        EXPECT_EQ(material.diffuse, glm::vec3(0, 1, 0));
        EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("a.mtl:3: "), HasSubstr(cause))));
    }
}

} // namespace
} // namespace viewlab::test
