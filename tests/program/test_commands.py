"""The command line's contract. Expected values come from the formulas in docs/maths.md."""

import base64
import json
import math
import unittest
import zlib
from xml.etree import ElementTree

from PIL import Image
from support import SOURCE, SYSTEM, TRIANGLE, VERSION, ProgramTest, needs_egl

AT_ORIGIN = ["--eye", "0,0,0", "--target", "0,0,-1", "--up", "0,1,0"]
LENS = ["--fov", "90", "--near", "1", "--far", "3", "--size", "800x400"]
FROM_ABOVE = ["--eye", "0,0,5", "--up", "0,1,0", "--ortho", "-2,2,-2,2", "--size", "100x100"]


class DerivationTest(ProgramTest):
    FIGURES = ["look-at", "side", "normalise", "homogeneous", "depth-curve", "clipping", "raster", "buffers"]

    def written(self, name, *args):
        self.viewlab("render", *args, "-o", name)
        return (self.folder / name).read_text(encoding="utf-8")

    def labels(self, *args):
        root = ElementTree.fromstring(self.written("a.svg", *args))
        return {"".join(text.itertext()) for text in root.iter("{http://www.w3.org/2000/svg}text")}

    def test_each_figure_is_written_as_svg_and_its_working_as_latex(self):
        for figure in self.FIGURES:
            with self.subTest(figure):
                self.assertGreater(len(self.labels("--view", figure)), 3)
                latex = self.written("a.tex", "--view", figure, "--projection", "orthographic")
                self.assertTrue(latex.isascii() and latex.endswith("\\end{document}\n"))
                self.assertNotIn("[U+", latex)

    @needs_egl
    def test_a_png_has_the_theme_and_the_figures_colours(self):
        self.viewlab("render", "--view", "side", "--theme", "light", "--size", "640x360", "-o", "a.png")
        colors = {color for _, color in Image.open(self.folder / "a.png").convert("RGB").getcolors(1 << 20)}
        self.assertLessEqual({(255, 255, 255), (0xB8, 0x5C, 0x00), (0x7D, 0x3C, 0xD0)}, colors)

    def test_the_numbers_follow_the_flags(self):
        latex = self.written("a.tex", "--view", "depth-curve", *AT_ORIGIN, *LENS, "--notation", "obs-vrp")
        self.assertIn(r"\text{zn}", latex)
        self.assertRegex(latex, r"\nd &= .* = -3 ")
        self.assertIn("h = 1.5", self.labels("--view", "depth-curve", *LENS))
        # The top face lies at distance 4 and the bottom at 6, between planes at 2 and 10.
        raster = ["--view", "raster", *FROM_ABOVE, "--near", "2", "--far", "10", "--grid-rows", "8", "--triangle", "8"]
        for api, pixel in [("opengl", "5,2"), ("vulkan", "5,5")]:
            labels = self.labels(*raster, "--api", api, "--pixel", pixel)
            self.assertLessEqual({"Cube, triangle 8", "0.25 wins", "0.5 is dropped"}, labels)

    def test_a_teachers_notation(self):
        self.write("mine.json", '{"version": 1, "symbols": {"eye": "<C&>_%"}}')
        self.assertIn("<C&>%", self.labels("--view", "look-at", "--notation", "mine.json"))
        self.assert_fails(2, "obs-vrp", "render", "--notation", "obs", "-o", "a.svg")
        self.assert_fails(1, "only a built-in notation", "render", "#notation=mine.json", "-o", "a.svg")

    def test_what_does_not_apply_is_said(self):
        identity = ["render", "--view", "side", "--projection", "identity", "-o"]
        self.assertIn("does not apply", self.viewlab(*identity, "a.svg").stderr)
        self.assert_fails(1, "is the identity", *identity, "a.tex")
        self.assert_fails(2, "only a derivation", "render", "-o", "a.tex")
        self.assert_fails(2, "has 3 steps", "render", "--view", "side", "--step", "4", "-o", "a.svg")
        self.assert_fails(2, "--pixel needs --view to be raster", "render", "--pixel", "1,1", "-o", "a.svg")
        self.assert_fails(2, "has 12 triangles", "render", "--view", "raster", "--triangle", "12", "-o", "a.svg")


class ExplainTest(ProgramTest):
    def test_the_cases(self):
        cases = SOURCE / "tests/doctor/cases"
        for name, expected in json.loads((cases / "expected.json").read_text()).items():
            with self.subTest(name):
                answer = self.json_of("explain", cases / name, *expected.get("args", []))
                if "findings" in expected:
                    self.assertEqual([finding["code"] for finding in answer["findings"]], expected["findings"])
                for key, value in expected.get("lens", {}).items():
                    self.assert_near(answer["lens"][key], value, 1e-3 * value)

    def test_text_with_no_camera_gets_an_example(self):
        self.assert_fails(1, "glm::perspective", "explain", "-", input="int main() {}")

    def test_an_unknown_name_is_asked_for(self):
        code = self.write("a.c", "gluPerspective(zoom, 1.5, 1, 9);")
        answer = self.json_of("explain", code)
        self.assertEqual((answer["lens"]["fovy"], answer["lens"]["far"], answer["unknown_names"]), (None, 9, ["zoom"]))
        self.assertIn("--set zoom=", " ".join(answer["notes"]))
        self.assertIn("depends on zoom", answer["not_checked"][0])
        self.assert_near(self.json_of("explain", code, "--set", "zoom=70")["lens"]["fovy"], 70)


class LessonTest(ProgramTest):
    def test_the_list(self):
        rows = [line.split() for line in self.viewlab("lesson", "list").stdout.splitlines()]
        self.assertEqual([row[1] for row in rows], [f"{number}." for number in range(1, 19)])
        self.viewlab("lesson", "show", max((row[0] for row in rows), key=len))

    def test_a_saved_answer_is_marked(self):
        self.viewlab("lesson", "scene", "snowman", "-o", "a.viewlab")
        self.assertIn("snowman", self.viewlab("lesson", "check", "snowman", "a.viewlab", status=1).stdout)
        scene = json.loads((self.folder / "a.viewlab").read_text())
        # From 100 away, the body's underside is asin(10 / 100.1) + atan(5 / 100) = 8.6° below the axis.
        scene["camera"]["orbit"].update(distance=100, target=[0, 15, 0])
        scene["camera"]["lens"].update(fov=17.6, aspect=1, near=50, far=200)
        self.viewlab("lesson", "check", "snowman", self.write("b.viewlab", json.dumps(scene)), "--step", "1")


class MatricesTest(ProgramTest):
    def projection(self, *args):
        return self.json_of("matrices", *args)["projection"]

    def test_the_spherical_camera(self):
        self.assert_near(self.json_of("matrices", "--orbit", "5,60,30")["eye"], [3.75, 2.165064, 2.5])
        moved = self.json_of("matrices", "--orbit", "5,60,30", "--up-axis", "y", "--target", "-1,0,0")
        self.assert_near(moved["eye"], [1.165064, 2.5, 3.75])

    def test_each_lens(self):
        planes = ["--near", "1", "--far", "3"]
        depth_rows = [[0, 0, -2, -3], [0, 0, -1, 0]]
        self.assert_near(self.projection(*LENS), [[0.5, 0, 0, 0], [0, 1, 0, 0], *depth_rows])
        self.assert_near(
            self.projection("--frustum", "0,2,-1,3", *planes), [[1, 0, 1, 0], [0, 0.5, 0.5, 0], *depth_rows]
        )
        ortho = [[1, 0, 0, -1], [0, 0.5, 0, -0.5], [0, 0, -1, -2], [0, 0, 0, 1]]
        self.assert_near(self.projection("--ortho", "0,2,-1,3", *planes), ortho)
        self.assert_near(self.projection("--ortho", "0,2,-1,3", "--oblique", "0,1", *planes)[0], [1, 0, -1, -7])
        self.assert_near(self.projection("--projection", "orthographic", *LENS)[1], [0, 1 / 6, 0, 0])
        self.assert_near(self.projection("--projection", "identity")[2], [0, 0, 1, 0])
        self.assert_near(self.projection("--near", "1", "--far", "inf")[2], [0, 0, -1, -2])
        self.assert_near(self.projection("--matrix", ",".join(map(str, range(16))))[1], [4, 5, 6, 7])

    def test_conventions(self):
        self.assert_near(self.projection(*LENS, "--api", "vulkan")[1:3], [[0, -1, 0, 0], [0, 0, -1.5, -1.5]])
        self.assert_near(self.projection(*LENS, "--api", "direct3d", "--reversed-z")[2], [0, 0, 0.5, 1.5])

    def test_planes_that_are_not_given_keep_the_cube_in_view(self):
        for orbit in ("2.5,60,30", "80,60,30"):
            for corner in ("1,1,1", "-1,-1,-1"):
                trace = self.json_of("trace", "--orbit", orbit, "--fov", "120", "--point", corner)
                self.assertEqual(trace["clipped_by"], [])

    def test_an_aspect_keeps_the_height_of_a_scenes_ortho_window(self):
        lens = {"kind": "orthographic", "window": {"left": -4, "right": 4, "bottom": -1, "top": 1}}
        self.write("a.viewlab", json.dumps({"version": 1, "camera": {"lens": lens}}))
        self.assert_near(self.projection("a.viewlab", "--aspect", "4/3")[:2], [[0.75, 0, 0, 0], [0, 1, 0, 0]])

    def test_a_flag_without_effect_is_pointed_out(self):
        self.assertIn("--near has no effect", self.viewlab("matrices", "--projection=identity", "--near=2").stderr)

    def test_flags_override_a_scene_and_leave_the_rest(self):
        scene = {
            "format": "viewlab-scene",
            "version": 1,
            "camera": {"lens": {"fov": 90, "near": 1, "far": 3, "aspect": 2}},
        }
        self.write("a.viewlab", json.dumps(scene))
        self.assert_near(self.projection("a.viewlab", "--far", "2")[:3], [[0.5, 0, 0, 0], [0, 1, 0, 0], [0, 0, -3, -4]])

    def test_flags_size_a_parallel_lens_by_distance_and_fov(self):
        self.write("a.viewlab", '{"version": 1, "camera": {"lens": {"kind": "orthographic", "fov": 90}}}')
        for args in (["--projection", "orthographic", "--fov", "90"], ["a.viewlab"]):
            projection = self.json_of("matrices", *args, "--orbit", "8,60,30")["projection"]
            self.assert_near(projection[1][1], 1 / 8)


class LinkTest(ProgramTest):
    def test_a_link_stands_for_a_file_and_its_flags(self):
        scene = SOURCE / "assets/scenes/street.viewlab"
        packed = base64.urlsafe_b64encode(zlib.compress(scene.read_bytes())).decode()
        link = f"https://a.example/#scene={packed}&fov=33&reversed-z"
        self.assertEqual(self.json_of("matrices", link), self.json_of("matrices", scene, "--fov", "33", "--reversed-z"))

    def test_its_faults_are_those_of_the_input(self):
        self.assert_fails(1, "The link cannot be opened", "matrices", "#near=5&far=5")
        self.assert_fails(1, "cut short", "trace", "--point", "0,0,0", "index.html#scene=eNqrVipL")


class TraceTest(ProgramTest):
    def test_the_reference_point(self):
        trace = self.json_of("trace", "--point", "2,1,-2", *AT_ORIGIN, *LENS)
        self.assert_near([trace["clip"], trace["ndc"], trace["window"]], [[1, 1, 1, 2], [0.5] * 3, [600, 300, 0.75]])
        self.assertEqual(trace["clipped_by"], [])
        self.assertIn("pixel (600, 300)", self.viewlab("trace", "--point", "2,1,-2", *AT_ORIGIN, *LENS).stdout)

    def test_a_point_behind_the_eye_has_no_pixel(self):
        trace = self.json_of("trace", "--point", "0,0,2", *AT_ORIGIN, *LENS)
        self.assertEqual((trace["ndc"], trace["window"]), (None, None))
        self.assertIn("near", trace["clipped_by"])

    def test_the_viewport_and_the_depth_range(self):
        mapping = ["--viewport", "10,20,200,100", "--depth-range", "0.5,0.7"]
        trace = self.json_of("trace", "--point", "2,1,-2", *AT_ORIGIN, *LENS, *mapping)
        self.assert_near(trace["window"], [160, 95, 0.65])

    def test_opencv_pixels(self):
        trace = self.json_of(
            "trace", "--point", "1,1,-4", *AT_ORIGIN, "--intrinsics", "400,400,300,200", "--size", "640x480"
        )
        self.assert_near(trace["window"][:2], [400.5, 480 - 100.5])

    @needs_egl
    def test_it_needs_no_graphics_driver(self):
        self.env["__EGL_VENDOR_LIBRARY_FILENAMES"] = "none.json"
        self.viewlab("trace", "--point", "0,0,0")
        self.assert_fails(1, "needs OpenGL 3.3", "render", "-o", "a.png")


class DepthTest(ProgramTest):
    def test_the_reference_gaps(self):
        for near, gap in (("0.0001", 5.96), ("0.1", 0.00596)):
            step = self.json_of("depth", "--near", near, "--far", "1000", "--at", "100")["step"]
            self.assert_near(step / gap, 1, 0.001)


class RenderTest(ProgramTest):
    def picture(self, *args):
        self.viewlab("render", *args, "-o", "a.png")
        with Image.open(self.folder / "a.png") as image:
            return image.convert("RGBA")

    def test_the_cube_alone_on_a_clear_background(self):
        self.assertEqual(
            self.picture(*FROM_ABOVE, "--background", "transparent").getchannel("A").getbbox(), (25, 25, 75, 75)
        )

    def test_the_default_size_and_a_background(self):
        image = self.picture("--background", "#102030", "--samples", "1")
        self.assertEqual((image.size, image.getpixel((0, 0))), ((1280, 720), (16, 32, 48, 255)))

    def test_a_model_is_framed(self):
        self.write("far.obj", "v 5000000 0 0\nv 5000003 0 0\nv 5000000 4 0\nf 1 2 3\n")
        left, top, right, bottom = (
            self.picture("far.obj", "--size", "200x200", "--background", "transparent").getchannel("A").getbbox()
        )
        self.assertTrue(0 < left < right < 200 and 0 < top and top + 100 < bottom < 200)

    def test_each_view_is_a_picture_of_its_own(self):
        views = {
            self.picture("--view", view, "--size", "200x150").tobytes()
            for view in ("camera", "observer", "ndc", "depth")
        }
        self.assertEqual(len(views), 4)

    @needs_egl
    def test_softpipe_draws_with_no_display(self):
        self.env["GALLIUM_DRIVER"] = "softpipe"
        self.test_the_cube_alone_on_a_clear_background()

    def test_an_empty_picture_says_why(self):
        self.assertIn("far", self.viewlab("render", "--far", "3", "--size", "20x20", "-o", "a.png").stderr.lower())

    def test_render_says_when_the_driver_cannot_draw_reversed_z(self):
        command = ["render", "--depth-format", "32f", "-o", "a.png"]
        self.env.pop("MESA_EXTENSION_OVERRIDE", None)
        self.assertEqual(self.viewlab(*command, "--reversed-z").stderr, "")
        self.env["MESA_EXTENSION_OVERRIDE"] = "-GL_ARB_clip_control"
        self.assertIn("lacks glClipControl", self.viewlab(*command, "--reversed-z").stderr)
        self.assertEqual(self.viewlab(*command).stderr, "")


class InfoTest(ProgramTest):
    def test_a_model(self):
        info = self.json_of("info", self.write("a.obj", "mtllib none.mtl\n" + TRIANGLE + "l 1 2 3\n"))
        self.assertEqual([info[key] for key in ("triangles", "lines", "points", "area")], [1, 2, 0, 6])
        self.assertEqual(info["bounds"], {"min": [0, 0, 0], "max": [3, 4, 0]})
        self.assertIn("a.obj:1:", info["warnings"][0])

    def test_a_scene_counts_its_objects_as_placed(self):
        self.write("a.obj", TRIANGLE)
        objects = [{"shape": "cube", "scale": [1, 1, 2]}, {"model": "a.obj", "rotate": [0, 45, 0]}]
        info = self.json_of(
            "info", self.write("a.viewlab", json.dumps({"format": "viewlab-scene", "version": 1, "objects": objects}))
        )
        self.assertEqual(info["triangles"], 13)
        self.assert_near([info["area"], info["bounds"]["max"]], [46, [3 / math.sqrt(2), 4, 2]])


class UnicodeTest(ProgramTest):
    def test_in_arguments_folders_and_output(self):
        name = "Übung 立方体 куб 𝑥"
        (self.folder / name).mkdir()
        self.write(f"{name}/ö.mtl", "newmtl a\n")
        model = self.write(f"{name}/{name}.obj", "mtllib ö.mtl\nusemtl a\n" + TRIANGLE)
        info = self.json_of("info", model)
        self.assertEqual((info["objects"], info["warnings"]), ([name], []))
        self.assertIn(name, self.viewlab("info", model).stdout)
        self.viewlab("render", model, "--size", "20x20", "-o", f"{name}/θ.png")
        self.assertTrue((self.folder / name / "θ.png").is_file())
        self.assert_fails(1, "φ.obj: No such file", "info", "φ.obj")

    def test_piped_bytes_arrive_unchanged(self):
        # In UTF-16, these hold the bytes that a C library's text mode takes for a line end and for the end of input.
        code = "// \u0a0d \u011a\ngluPerspective(70, 1.5, 1, 9);"
        (self.folder / "a.c").write_bytes(code.encode("utf-16"))
        with open(self.folder / "a.c") as piped:
            answer = json.loads(self.viewlab("explain", "-", "--json", stdin=piped).stdout)
        self.assert_near(answer["lens"]["fovy"], 70)


class UsageTest(ProgramTest):
    def test_version_and_help(self):
        self.assertEqual(self.viewlab("--version").stdout, f"viewlab {VERSION}\n")
        for command in ("", "render", "matrices", "trace", "depth", "info", "explain", "watch", "lesson"):
            self.assertIn("Example", self.viewlab(*command.split(), "--help").stdout)

    @unittest.skipIf(SYSTEM == "linux", "test_watch.py has the command where it works")
    def test_watch_says_that_it_needs_linux(self):
        self.assert_fails(1, "needs Linux", "watch", "--", "program")

    def test_wrong_usage_names_its_cause(self):
        for cause, *args in (
            ("--fov", "--fov", "180"),
            ("--fov", "--fov", "nan"),
            ("--near", "--near", "1,5"),
            ("--orbit", "--orbit", "5,60"),
            ("--orbit", "--orbit", "0,60,30"),
            ("--eye", "--eye", "1e999,0,0"),
            ("--size", "--size", "20000x10"),
            ("--size", "--size", "10.5x10"),
            ("filled-edges", "--mode", "solid"),
            ("--bogus", "--bogus"),
            ("excludes", "--orbit", "5,60,30", "--eye", "1,1,1"),
            ("contradicts", "--projection", "perspective", "--ortho", "-1,1,-1,1"),
            ("near above 0", "--near", "0"),
            ("near < far", "--near", "5", "--far", "2"),
            ("parallel", "--eye", "0,0,5", "--up", "0,0,1"),
            ("no direction", "--eye", "0,0,0"),
            ("no width", "--ortho", "1,1,0,1"),
        ):
            self.assert_fails(2, cause, "matrices", *args)
        self.assert_fails(2, "required", "render")
        self.assert_fails(2, ".png or .svg", "render", "-o", "a.jpg")
        self.assert_fails(2, "near above 0", "--near", "-1")

    def test_a_missing_file_or_display(self):
        for command in ([], ["info"], ["matrices"], ["render", "-o", "a.png"]):
            self.assert_fails(1, "none.obj: No such file", *command, "none.obj")
        if SYSTEM == "linux":
            self.assert_fails(1, "viewlab render")
        self.assertEqual(list(self.folder.iterdir()), [])
