"""The page, used as a person would: once from a site, and once as the single file."""

import json
import shutil

from paged import TEXTURED, PagedTest, orbit, scene_in, statuses
from PIL import Image
from support import SOURCE, TRIANGLE
from windowed import camera


class ServedTest(PagedTest):
    def test_it_answers_a_drag_the_wheel_a_slider_a_number_and_keys(self):
        page = self.page
        self.open()
        x, y = page.at("Camera view")
        page.drag((x, y), 50, 25)  # 0.4° for each pixel
        page.wait_for(lambda s: orbit(s) == (6, 50, 10))
        page.send("Input.dispatchMouseEvent", type="mouseWheel", x=x, y=y, deltaX=0, deltaY=-100)
        page.wait_for(lambda s: abs(orbit(s)[0] - 6 / 1.12) < 1e-9)
        page.drag(page.at("FOV slider"), 400, 0)
        page.wait_for(lambda s: camera(s)["lens"]["fov"] == 150)
        page.fill_in("D", "15/2")
        page.wait_for(lambda s: orbit(s)[0] == 7.5)
        page.press("p")
        page.wait_for(lambda s: camera(s)["lens"]["kind"] == "orthographic")
        page.press("z", control=True)
        page.wait_for(lambda s: camera(s)["lens"]["kind"] == "perspective")

    def test_a_link_opens_a_derivation_that_can_be_dragged_and_exported(self):
        page = self.page
        self.open("#embed&why=depth-curve&notation=obs-vrp")
        page.drag(page.at("Grip near"), 60, 0)
        page.wait_for(lambda s: camera(s)["lens"]["near"] > 2.5)
        page.click("LaTeX…")
        self.assertIn(r"\text{zn}", self.downloaded("depth-curve.tex").read_text())

    def test_touch(self):
        page = self.page
        page.resize(1024, 768, ratio=2)
        page.send("Emulation.setTouchEmulationEnabled", enabled=True, maxTouchPoints=5)
        self.open()
        x, y = page.at("Camera view")
        page.touch([(x, y)], [(x + 25, y)], [(x + 50, y + 25)])
        page.wait_for(lambda s: orbit(s) == (6, 50, 10))
        page.touch([(x - 40, y), (x + 40, y)], [(x - 60, y), (x + 60, y)], [(x - 80, y), (x + 80, y)])
        state = page.wait_for(lambda s: abs(orbit(s)[0] - 3) < 1e-9)
        self.assertEqual(orbit(state)[1:], (50, 10))
        page.touch([(x - 40, y), (x + 40, y)], [(x - 40, y + 60), (x + 40, y + 60)])
        state = page.wait_for(lambda s: camera(s)["orbit"]["target"][2] > 0.1)
        self.assertNotIn("trace", state["scene"])
        x, y = page.at("FOV slider")
        page.touch([(x, y)], [(x + 20, y)], [(x + 300, y)])
        page.wait_for(lambda s: camera(s)["lens"]["fov"] == 150)
        page.touch([page.at("D")])
        self.until(lambda: page.run("return document.activeElement.tagName") == "TEXTAREA")
        page.send("Input.insertText", text="9")  # as a keyboard on the screen does
        page.press("Enter")
        page.wait_for(lambda s: orbit(s)[0] == 9)

    def test_a_link_comes_back_the_same_here_and_on_the_desktop(self):
        page = self.page
        self.open("#orbit=5,70,20&fov=30&mode=wireframe&layout=quad&cull")
        page.click("Add", "Add: Cone", "File menu", "File: Copy link")
        link = self.clipboard()
        scene = page.state()["scene"]
        self.assertTrue(link.startswith(self.address + "#scene="))
        self.assertEqual(scene_in(link), scene)
        self.assertEqual(
            (len(scene["objects"]), scene["layout"], scene["display"]["cull_back_faces"]), (2, "quad", True)
        )
        page.driver.switch_to.new_window("tab")
        page.prepare_tab()
        self.assertEqual(page.open(link)["scene"], scene)
        with self.window(link) as window:
            window.wait_for(lambda s: s["scene"] == scene)

    def test_dropped_files_find_each_other(self):
        self.open()
        self.page.drop(TEXTURED / "box.obj")
        self.assertIn("box.mtl", self.notice())
        self.page.drop(TEXTURED / "box.mtl", TEXTURED / "maps/old wood.png")
        self.assertEqual(self.shows("Reloaded box.obj")["notice"], "")
        self.open()
        self.page.drop(TEXTURED / "box.mtl", TEXTURED / "box.obj", TEXTURED / "maps/old wood.png")
        self.assertEqual(self.page.wait_for(lambda s: "model" in s["scene"]["objects"][0])["notice"], "")
        self.page.click("File menu", "File: Copy link")
        self.assertIn("A link cannot carry a model file", self.notice())
        self.assertEqual(scene_in(self.clipboard())["objects"][0]["model"], "box.obj")

    def test_every_format_opens(self):
        self.open()
        for path, census in (
            ("formats/cases/solid-header.stl", "2 triangles"),
            ("formats/cases/cloud.ply", "4 points"),
            ("gltf/cases/draco.gltf", "2 triangles"),
            ("formats/cases/nested.gltf", "4 triangles"),
        ):
            self.page.drop(SOURCE / "tests" / path)
            self.assertEqual(self.shows(census)["notice"], "")

    def test_a_crowd_is_drawn(self):
        crowd = [{"shape": "cube", "color": "#ff0000", "translate": [i % 10, i // 10, 0]} for i in range(100)]
        scene = {"version": 1, "objects": crowd, "layout": "single", "display": {"shading": "unlit"}}
        self.open()
        self.page.drop(self.folder / self.write("crowd.viewlab", json.dumps(scene)))
        self.shows("1,200 triangles")
        colors = self.screenshot().convert("RGB").getcolors(1 << 24)
        self.assertGreater(sum(count for count, color in colors if color == (255, 0, 0)), 50_000)

    def test_the_pickers_take_files_and_a_folder(self):
        self.open()
        self.page.click("File menu", "File: Open a folder…")
        self.pick(TEXTURED)
        self.assertEqual(self.page.wait_for(lambda s: "model" in s["scene"]["objects"][0])["notice"], "")
        self.page.press("o", control=True)
        self.page.at("Cancel")
        self.pick(self.folder / self.write("Würfel.obj", TRIANGLE), self.folder / self.write("notes.txt", "x"))
        self.assertEqual(self.shows("1 triangle")["scene"]["objects"][0]["name"], "Würfel")

    def test_a_paste_reaches_the_doctor(self):
        self.open()
        code = "projection = glm::perspective(glm::radians(33.0f), 1.5f, 0.0f, 50.0f);"
        self.page.run("return navigator.clipboard.writeText(arguments[0])", code)
        self.page.press("v", control=True)
        self.page.wait_for(lambda s: abs(camera(s)["lens"].get("fov", 0) - 33) < 1e-4)
        self.page.run("return navigator.clipboard.writeText(arguments[0])", code.replace("33", "21"))
        self.page.click("Edit menu", "Edit: Paste camera code or a link")
        self.page.wait_for(lambda s: abs(camera(s)["lens"].get("fov", 0) - 21) < 1e-4)

    def test_saving_and_exporting_download(self):
        self.open()
        self.page.press("s", control=True)
        self.assertEqual(self.json_of("info", self.downloaded("scene.viewlab"))["triangles"], 12)
        self.page.click("File menu", "File: Save a picture or animation…", "Save…")
        with Image.open(self.downloaded("camera.png")) as picture:
            self.assertEqual(picture.size, (1920, 1080))
            self.assertGreater(len(picture.getcolors(1 << 24)), 20)
        self.page.drop(self.folder / self.write("part.obj", TRIANGLE))
        self.shows("1 triangle")
        self.page.click("File menu", "File: Add a model…")
        self.pick(self.folder / self.write("other.obj", TRIANGLE))
        self.shows("2 triangles")
        self.page.press("s", control=True)
        info = self.json_of("info", self.downloaded("part.viewlab"))
        self.assertEqual((info["triangles"], info["warnings"]), (2, []))
        self.shows("Downloaded part.viewlab")

    def test_settings_and_unsaved_work_survive_a_reload(self):
        page = self.page
        self.open("#fov=20")
        page.drop(self.folder / self.write("part.obj", TRIANGLE))
        self.shows("1 triangle")
        page.click("Add", "Add: Cube")
        page.press("t")
        page.fill_in("D", "12")
        before = page.wait_for(lambda s: orbit(s)[0] == 12)["scene"]
        self.reload()
        self.assertEqual(self.shows("13 triangles")["scene"], before)
        self.assertGreater(min(self.screenshot().getpixel((600, 10))), 200)
        page.click("File menu", "File: New", "Don't save")
        self.shows("12 triangles")

    def test_a_lesson_is_solved_and_stays_so(self):
        page = self.page
        self.open("#lesson=orbit")
        for field, value in (("D", "8"), ("φ", "120"), ("θ", "135")):
            page.fill_in(field, value)
        page.wait_for(lambda s: orbit(s) == (8, 120, 135))
        self.reload()
        page.wait_for(lambda s: orbit(s) == (8, 120, 135) and "Target picture" in s["landmarks"])
        page.click("Check")
        stored = self.until(lambda: page.run("return localStorage['viewlab:/home/config/viewlab/progress.json']"))
        self.assertEqual(json.loads(stored)["lessons"], [{"id": "orbit", "solved": [1]}])
        state = self.open("#lesson=orbit")  # it goes on at the second step, which shows no target
        state = page.wait_for(lambda s: "Check" in s["landmarks"])
        self.assertNotIn("Target picture", state["landmarks"])
        self.assertIn("12 triangles", statuses(state))


class SingleFileTest(ServedTest):
    def page_address(self):
        return shutil.copy(SOURCE / "dist/viewlab.html", self.folder.parent / "an attachment.html").as_uri()

    def test_it_has_no_site_to_load_from(self):
        self.open("#open=site/course/texture/box.obj")
        self.assertIn("has no site to load from", self.notice())
