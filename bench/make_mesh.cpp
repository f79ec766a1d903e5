// Writes the benchmark meshes: a bumpy torus, in the forms that stress different parts of a reader.

#include "base/text.h"
#include "torus.h"

#include <map>

namespace bench {
namespace {

enum class Form { Plain, Textured, Groups, NoNormals };

void writeVertices(Output& out, const Torus& torus, Form form) {
    for (std::int64_t i = 0; i < torus.quads(); ++i) {
        const auto [position, normal] = vertexOf(torus, i);
        out.print("v {:.6f} {:.6f} {:.6f}\n", position.x, position.y, position.z);
        if (form == Form::Plain || form == Form::Groups) {
            out.print("vn {:.4f} {:.4f} {:.4f}\n", normal.x, normal.y, normal.z);
        }
    }
}

/// Texture coordinates have a seam and normals run the other way through the grid, so a corner's three
/// indices all differ.
void writeSeparateAttributes(Output& out, const Torus& torus) {
    for (std::int64_t i = 0; i <= torus.rings; ++i) {
        for (std::int64_t j = 0; j <= torus.ringPoints; ++j) {
            out.print("vt {:.6f} {:.6f}\n", fraction(i, torus.rings), fraction(j, torus.ringPoints));
        }
    }
    for (std::int64_t j = 0; j < torus.ringPoints; ++j) {
        const double v = angleAt(j, torus.ringPoints);
        for (std::int64_t i = 0; i < torus.rings; ++i) {
            const double u = angleAt(i, torus.rings);
            out.print("vn {:.4f} {:.4f} {:.4f}\n", std::cos(v) * std::cos(u), std::cos(v) * std::sin(u),
                      std::sin(v));
        }
    }
}

std::string cornerAt(const Torus& torus, Form form, std::int64_t i, std::int64_t j) {
    const std::int64_t vertex = i % torus.rings * torus.ringPoints + j % torus.ringPoints + 1;
    if (form == Form::Textured) {
        return fmt::format("{}/{}/{}", vertex, i * (torus.ringPoints + 1) + j + 1,
                           j % torus.ringPoints * torus.rings + i % torus.rings + 1);
    }
    return form == Form::NoNormals ? fmt::format("{}", vertex) : fmt::format("{0}//{0}", vertex);
}

void writeFaces(Output& out, const Torus& torus, Form form) {
    std::int64_t nextGroup = 0;
    for (std::int64_t quad = 0; quad < torus.quads(); ++quad) {
        if (form == Form::Groups && quad * torus.groups() / torus.quads() == nextGroup) {
            out.print("g part{0}\nusemtl paint{0}\n", nextGroup++);
        }
        const std::int64_t i = quad / torus.ringPoints;
        const std::int64_t j = quad % torus.ringPoints;
        out.print("f {0} {1} {2}\nf {0} {2} {3}\n", cornerAt(torus, form, i, j),
                  cornerAt(torus, form, i + 1, j), cornerAt(torus, form, i + 1, j + 1),
                  cornerAt(torus, form, i, j + 1));
    }
}

/// An uncompressed BMP, which every viewer reads.
void writeChecker(const fs::path& path) {
    constexpr unsigned kSide = 1024;
    constexpr unsigned kPixelBytes = 3 * kSide * kSide;
    constexpr unsigned kPlanesAndBits = 1U | (24U << 16U);
    Output out(path);
    out.print("BM");
    for (const unsigned field :
         {54 + kPixelBytes, 0U, 54U, 40U, kSide, kSide, kPlanesAndBits, 0U, kPixelBytes, 0U, 0U, 0U, 0U}) {
        for (unsigned shift = 0; shift < 32; shift += 8) {
            out.print("{}", static_cast<char>(field >> shift));
        }
    }
    for (unsigned pixel = 0; pixel < kSide * kSide; ++pixel) {
        out.print("{}", (pixel / kSide / 64 + pixel % kSide / 32) % 2 == 0 ? "\x30\x80\xE0" : "\xF0\xF0\xF0");
    }
    out.flush();
}

void writeMaterials(const fs::path& path, const Torus& torus, Form form) {
    Output out(path);
    if (form == Form::Textured) {
        const fs::path picture = fs::path(path).replace_extension(".bmp");
        writeChecker(picture);
        out.print("newmtl checker\nKd 1 1 1\nmap_Kd {}\n", picture.filename().string());
    }
    for (std::int64_t group = 0; form == Form::Groups && group < torus.groups(); ++group) {
        out.print("newmtl paint{}\nKd {:.3f} {:.3f} {:.3f}\n", group, fraction(group % 23, 22),
                  fraction(group % 29, 28), fraction(group % 31, 30));
    }
    out.flush();
}

template <Form Chosen>
void writeObj(const fs::path& path, double triangles) {
    const Form form = Chosen;
    const Torus torus = torusOf(triangles);
    Output out(path);
    if (form == Form::Textured || form == Form::Groups) {
        const fs::path library = fs::path(path).replace_extension(".mtl");
        writeMaterials(library, torus, form);
        out.print("mtllib {}\n", library.filename().string());
    }
    writeVertices(out, torus, form);
    if (form == Form::Textured) {
        writeSeparateAttributes(out, torus);
        out.print("usemtl checker\n");
    }
    writeFaces(out, torus, form);
    out.flush();
}

} // namespace
} // namespace bench

int main(int argc, char** argv) try {
    const std::vector<std::string_view> words(argv + 1, argv + argc);
    const double triangles = words.empty() ? 0.0 : viewlab::parseNumber(words[0]).value_or(0.0);
    using namespace bench;
    const std::map<std::string_view, void (*)(const fs::path&, double)> forms{
        {"plain", writeObj<Form::Plain>},
        {"textured", writeObj<Form::Textured>},
        {"groups", writeObj<Form::Groups>},
        {"no-normals", writeObj<Form::NoNormals>},
        {"stl", writeStl},
        {"ply", writePly},
        {"cloud", writeCloud},
        {"glb", writeGlb},
        {"nodes", writeNodes}};
    const auto form = forms.find(words.size() == 3 ? words[2] : "plain");
    if (words.size() < 2 || words.size() > 3 || triangles < 1 || triangles > 1e9 || form == forms.end()) {
        std::fputs("Usage: make_mesh COUNT OUT [plain|textured|groups|no-normals|stl|ply|cloud|glb|nodes]\n",
                   stderr);
        return 2;
    }
    form->second(words[1], triangles);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "make_mesh: %s\n", error.what());
    return 1;
}
