#include "camera/formulas.h"

#include "base/text.h"
#include "support/near.h"
#include "support/random_camera.h"

#include <charconv>

namespace viewlab::test {
namespace {

/// Works a filled-in formula out from its text alone, as a reader with a calculator would.
class Calculator {
public:
    explicit Calculator(std::string_view text) : rest_(text) {}

    double whole() {
        const double value = sum();
        EXPECT_EQ(rest_, "");
        return value;
    }

private:
    bool take(std::string_view word) {
        const bool found = rest_.starts_with(word);
        rest_.remove_prefix(found ? word.size() : 0);
        return found;
    }

    double sum() {
        double value = take("−") ? -product() : product();
        for (bool minus = false; (minus = take("−")) || take("+");) {
            value += minus ? -product() : product();
        }
        return value;
    }

    double product() {
        double value = atom();
        for (bool divide = false; (divide = take("/")) || take("·");) {
            value = divide ? value / atom() : value * atom();
        }
        return value;
    }

    double atom() {
        if (take("sin")) {
            return std::sin(atom());
        }
        if (take("cos")) {
            return std::cos(atom());
        }
        if (take("tan")) {
            return std::tan(atom());
        }
        if (take("(")) {
            const double value = sum();
            EXPECT_TRUE(take(")"));
            return value;
        }
        double value = 0.0;
        EXPECT_FALSE(rest_.starts_with('-'));
        const auto read = readDouble(rest_, value);
        EXPECT_EQ(read.ec, std::errc()) << rest_;
        rest_.remove_prefix(read.ptr - rest_.data());
        return take("°") ? glm::radians(value) : value;
    }

    std::string_view rest_;
};

void expectFormulaIs(const MatrixFormula& formula, const dmat4& matrix) {
    EXPECT_FALSE(formula.legend.empty());
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column) {
            const Term& cell = formula.rows[row][column];
            const double want = matrix[column][row];
            ASSERT_NEAR(cell.value(), want, 1e-9 * (1.0 + std::abs(want))) << cell.symbolic();
            // The text has four digits, and differences of such numbers have fewer.
            ASSERT_NEAR(Calculator(cell.filled()).whole(), want, 0.02 * (1.0 + std::abs(want)))
                << cell.filled();
        }
    }
}

std::string rowText(const MatrixFormula& formula, int row) {
    std::string text;
    for (const Term& cell : formula.rows[row]) {
        text += (text.empty() ? "" : "  ") + cell.symbolic();
    }
    return text;
}

TEST(Formulas, EqualTheMatricesInUse) {
    Dice dice(1);
    for (int i = 0; i < 500; ++i) {
        Camera camera = randomCamera(dice);
        if (i % 5 == 0 && isPerspective(camera.lens.kind)) {
            camera.lens.zFar = kInfinity;
        } else if (i % 11 == 0) {
            camera.lens.kind = dice.coin() ? LensKind::Identity : LensKind::Custom;
            camera.lens.custom = rotationDeg(40.0, dice.point(1.0)) * translation(dice.point(3.0));
            camera.placement.form = ViewMatrix{glm::inverse(camera.lens.custom)};
        } else if (i % 7 == 0) {
            camera.runsOn = dice.oneOf(kConventions).api;
        }
        const Pipeline p = pipelineOf(camera);
        expectFormulaIs(viewFormula(p), p.eyeFromWorld);
        expectFormulaIs(projectionFormula(p), p.clipFromEye);
        expectFormulaIs(viewportFormula(p), p.windowFromNdc);
    }
}

TEST(Formulas, ReadAsInTheTextbooks) {
    Lens lens{.kind = LensKind::Frustum, .zNear = 1.0, .zFar = 3.0, .window = LensWindow{-2, 2, -1, 1}};
    const MatrixFormula frustum = projectionFormula(pipelineOf(cameraAtOrigin(lens)));
    EXPECT_EQ(rowText(frustum, 0), "2n/(r−l)  0  (r+l)/(r−l)  0");
    EXPECT_EQ(rowText(frustum, 2), "0  0  (f+n)/(n−f)  2fn/(n−f)");
    EXPECT_EQ(rowText(frustum, 3), "0  0  −1  0");
    EXPECT_EQ(frustum.rows[0][0].filled(), "2·1/(2−(−2))");

    lens.kind = LensKind::Orthographic;
    EXPECT_EQ(rowText(projectionFormula(pipelineOf(cameraAtOrigin(lens))), 2),
              "0  0  −2/(f−n)  −(f+n)/(f−n)");
    EXPECT_EQ(rowText(projectionFormula(pipelineOf(cameraAtOrigin(lens, {Api::Vulkan}))), 1),
              "0  −2/(t−b)  0  (t+b)/(t−b)");

    const Pipeline start = pipelineOf({});
    EXPECT_EQ(projectionFormula(start).rows[0][0].symbolic(), "1/(aspect·tan(FOV/2))");
    EXPECT_EQ(projectionFormula(start).rows[1][1].filled(), "1/tan(45°/2)");
    EXPECT_EQ(rowText(viewFormula(start), 2), "sinφ·cosθ  sinφ·sinθ  cosφ  −D");
    EXPECT_EQ(rowText(viewportFormula(start), 0), "W/2  0  0  x_0+W/2");
}

} // namespace
} // namespace viewlab::test
