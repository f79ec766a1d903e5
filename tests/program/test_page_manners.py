"""What the page does about links, frames, and a browser that lacks or takes away something."""

import json
import shutil
import time

from paged import TEXTURED, PagedTest, orbit, packed, scene_fragment, scene_in, statuses
from real_page import served
from support import SOURCE, TRIANGLE

HIDE_EXTENSIONS = """
const offered = WebGL2RenderingContext.prototype.getExtension;
WebGL2RenderingContext.prototype.getExtension = function(name) {
    return /clip_control|depth_clamp/.test(name) ? null : offered.call(this, name);
};"""


class LinksTest(PagedTest):
    def test_it_opens_models_scenes_and_lessons_from_its_own_site(self):
        self.open("#open=scenes/street.viewlab")
        state = self.page.wait_for(lambda s: len(s["scene"]["objects"]) > 1)
        self.assertEqual(state["notice"], "")
        fetched = [
            "index.html",
            "viewlab.js",
            "viewlab.bin",
            "scenes/street.viewlab",
            "scenes/models/house.obj",
            "scenes/models/house.mtl",
        ]
        self.assertEqual(self.site.requests, [f"/course/{name}" for name in fetched])
        self.page.click("File menu", "File: Copy link")
        link = self.clipboard()
        self.assertIn("scenes/models/house.obj", [o.get("model") for o in scene_in(link)["objects"]])
        self.page.open(link)
        self.assertEqual(self.page.wait_for(lambda s: s["scene"] == state["scene"])["notice"], "")

        (self.root / "a b.obj").write_text(TRIANGLE)
        for name in ("../a%20b.obj", "/a b.obj"):
            self.open(f"#open={name}&mode=wireframe")
            self.assertEqual(self.shows("1 triangle")["scene"]["display"]["mode"], "wireframe")
        shutil.copy(SOURCE / "assets/lessons/01-orbit.json", self.root / "course/mine.json")
        self.open("#open=mine.json")
        self.page.at("Target picture")

    def test_it_asks_no_other_site_for_anything(self):
        other = self.enterContext(served(TEXTURED))
        host = other.address.removeprefix("http:")
        for name in (f"http:{host}/box.obj", f"{host}/box.obj", "../../home/config/viewlab/settings.json"):
            self.open(f"#open={name}")
            self.assertIn("must be a path on this page's own site", self.notice())
        self.open(scene_fragment(objects=[{"model": f"http:{host}/box.obj"}, {"model": f"{host}/box.obj"}]))
        self.assertEqual(self.notice().count("placeholder"), 2)
        self.site.redirects["/course/moved.obj"] = f"{other.address}/box.obj"
        self.open("#open=moved.obj")
        self.assertIn("moved.obj", self.notice())
        self.assertEqual(other.requests, [])
        self.page.log()  # it tells of the refusal

    def test_a_damaged_link_gives_a_message_and_the_cube(self):
        whole = scene_fragment(objects=[{"shape": "cone"}])
        causes = {
            whole[:-9]: "cut short",
            whole[:20] + "A" + whole[21:] + "&fov=30": "damaged",
            "#scene=" + packed(" " * (17 << 20)): "larger than the limit",
            "#scene=" + packed("[" * 100_000): "nested",
            scene_fragment(objects=[{"shape": "cube"}] * 10_001): "10000",
            "#fov=200": "fov 200",
            "#near=5&far=5": "Near and far are both 5",
            "#lesson=<img src=x onerror=alert(1)>%25s": '"<img src=x onerror=alert(1)>%s"',
            "#open=absent.obj": "No such file",
        }
        for fragment, cause in causes.items():
            with self.subTest(cause):
                self.open(fragment)
                self.assertIn(cause, self.notice())
                self.assertEqual(orbit(self.shows("12 triangles")), (6, 60, 30))

    def test_a_new_fragment_is_followed_once_work_is_safe(self):
        self.open("#fov=20")
        self.page.click("Add", "Add: Cube")
        self.shows("24 triangles")
        self.page.run("location.hash = 'orbit=7,80,10'")
        self.page.click("Don't save")
        self.page.wait_for(lambda s: orbit(s) == (7, 80, 10))

    def test_the_address_alone_says_whether_it_is_embedded(self):
        self.assertNotIn("File menu", self.open("#embed&fov=20")["landmarks"])
        self.page.run("location.hash = 'fov=20'")
        self.page.click("Add", "Add: Cube")
        self.page.run("return navigator.clipboard.writeText('#fov=30&embed')")
        self.page.press("v", control=True)
        self.page.click("Cancel")
        self.assertIn("File menu", self.page.wait_for(lambda s: "Cancel" not in s["landmarks"])["landmarks"])
        self.reload()
        self.shows("24 triangles")

    def test_embedded_it_has_no_menus_or_tabs(self):
        frame = '<body style="margin:0"><iframe src="course/#embed&orbit=5,70,20" width=900 height=500 frameborder=0>'
        (self.root / "notes.html").write_text('<link rel="icon" href="data:,">' + frame + "</iframe>")
        for _ in range(2):
            self.page.driver.get(f"{self.site.address}/notes.html")
            self.page.driver.switch_to.frame(0)
            state = self.page.wait_for(lambda s: orbit(s) == (5, 70, 20))
            self.assertEqual([name for name in state["landmarks"] if name.endswith((" menu", " tab"))], [])
            self.page.drag(self.page.at("Camera view"), 50, 0)
            self.page.wait_for(lambda s: orbit(s) == (5, 70, 0))


class MannersTest(PagedTest):
    def test_it_follows_the_size_and_the_pixel_ratio(self):
        self.open()
        for width, height, ratio in ((900, 600, 1), (900, 600, 2), (820, 1180, 1.5)):
            self.page.resize(width, height, ratio)
            for media in ("screen", ""):  # unlike a real ratio, an emulated one does not renew the media queries
                self.page.send("Emulation.setEmulatedMedia", media=media)
            self.until(lambda: abs(self.page.at("Quad", across=1)[0] - (width - 8)) < 2)
            size = self.page.run("const c = document.querySelector('canvas'); return [c.width, c.height]")
            self.assertEqual(size, [width * ratio, height * ratio])

    def test_an_untouched_page_asks_for_no_frames_and_sets_no_timers(self):
        self.page.before_load(
            """window.asked = 0;
            for (const name of ['requestAnimationFrame', 'setTimeout']) {
                const ask = window[name];
                window[name] = (...given) => (++asked, ask(...given));
            }"""
        )
        self.open("#open=scenes/models/house.obj")
        self.page.wait_for(lambda s: "model" in s["scene"]["objects"][0])
        time.sleep(1)
        before = self.page.run("return asked"), self.page.state()["frames"]
        time.sleep(1.5)
        self.assertEqual((self.page.run("return asked"), self.page.state()["frames"]), before)

    def test_the_browser_keeps_its_own_keys(self):
        scene = self.open()["scene"]
        script = """const event = new KeyboardEvent('keydown', {cancelable: true, ...arguments[0]});
                    return dispatchEvent(event);"""
        kept = [{"key": key, "ctrlKey": True} for key in "rltnwfdp13=-0"] + [{"key": f"F{n}"} for n in (5, 11, 12)]
        kept += [{"key": "ArrowLeft", "altKey": True}, {"key": "Tab"}, {"key": "C", "ctrlKey": True, "shiftKey": True}]
        self.assertEqual([key for key in kept if not self.page.run(script, key)], [])
        self.assertFalse(self.page.run(script, {"key": "g"}))
        scene["display"]["grid"] = False
        self.assertNotIn("Leave", self.page.wait_for(lambda s: s["scene"] == scene)["landmarks"])
        self.page.press("P", shift=True)
        self.page.wait_for(lambda s: "Leave" in s["landmarks"] and "File menu" not in s["landmarks"])

    def test_a_lost_context_is_told_and_the_scene_comes_back(self):
        self.open("#open=scenes/street.viewlab&mode=filled-edges&api=vulkan")
        frames = self.page.wait_for(lambda s: len(s["scene"]["objects"]) > 1)["frames"]
        before = self.screenshot()
        self.page.run(
            "window.loser = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context');"
            "loser.loseContext()"
        )
        self.assertIn("Your scene is kept", self.until(self.page.cover))
        self.page.run("loser.restoreContext()")
        self.page.wait_for(lambda s: s["frames"] > frames)
        self.until(lambda: self.screenshot().tobytes() == before.tobytes())
        self.assertEqual(
            [
                line
                for line in self.page.log()
                if "CONTEXT_LOST" not in line and "does not belong" not in line and "GPU stall" not in line
            ],
            [],
        )

    def test_without_clip_control_it_says_so(self):
        fragment = "#api=vulkan&reversed-z&depth-format=32f"
        warning = "depth is not drawn as asked: see the Depth tab"
        self.assertNotIn(warning, statuses(self.open(fragment)))
        self.page.before_load(HIDE_EXTENSIONS)
        self.assertIn(warning, statuses(self.open(fragment)))

    def test_a_dropped_folder_and_a_dropped_lesson_open(self):
        self.open()
        self.page.drop(TEXTURED)
        self.assertEqual(self.page.wait_for(lambda s: "model" in s["scene"]["objects"][0])["notice"], "")
        self.page.drop(SOURCE / "assets/lessons/01-orbit.json")
        self.page.at("Target picture")

    def test_late_files_join_a_model_in_a_dropped_folder(self):
        (self.folder / "house").mkdir()
        shutil.copy(TEXTURED / "box.obj", self.folder / "house")
        self.open()
        self.page.drop(self.folder / "house")
        self.assertIn("box.mtl", self.notice())
        self.page.drop(TEXTURED / "box.mtl")
        self.page.wait_for(lambda s: "Old Wood.PNG" in s["notice"])
        self.page.drop(TEXTURED / "maps")
        self.page.wait_for(lambda s: s["notice"] == "")

    def test_every_layout_tab_and_lesson_draws(self):
        self.open()
        for name in ("Single", "Compare", "Quad", "Pipeline"):
            self.page.click(name)
            self.page.wait_for(lambda s: s["scene"]["layout"] == name.lower())
        self.page.click("Code", "Copy shader")
        self.assertTrue(self.clipboard().startswith("#version 300 es"))
        self.page.click(*(f"{name} tab" for name in ("Trace", "Mesh", "Depth", "Doctor", "Lesson")))
        for file in sorted(SOURCE.glob("assets/lessons/*.json")):
            self.page.click("Lessons menu", "Lessons: " + file.stem.partition("-")[2])
            title = json.loads(file.read_text())["title"]
            self.assertEqual(self.page.wait_for(lambda s: s["lesson"] == title)["notice"], "")


class NoWebGlTest(PagedTest):
    flags = ("--disable-webgl2",)

    def test_it_says_so(self):
        self.page.driver.get(self.address)
        self.until(lambda: "gives no WebGL 2" in self.page.cover())
