"""One link gives the same pictures in the page and in the desktop's window."""

import shutil

from paged import PagedTest, scene_fragment
from PIL import ImageChops, ImageFilter, ImageGrab
from support import PROGRAM, SOURCE
from test_page_manners import HIDE_EXTENSIONS

# Each shows the camera's view and the observer's.
FRAGMENTS = [
    "#layout=pipeline",
    *(f"#mode={mode}" for mode in ("wireframe", "filled-edges", "hidden-line", "points")),
    "#mode=wireframe&cull&near=5.5",
    "#projection=orthographic&near=5&far=9",
    "#api=vulkan&reversed-z&depth-format=32f",
    "#depth-range=1,0&mode=filled-edges",
    "#depth-range=1,0&api=direct3d&depth-format=16",
    "#checker=screen-linear&orbit=3,70,20&near=0.5&fov=90",
    "#layout=quad",
    scene_fragment(observer={"stage": "ndc"}),
    scene_fragment(observer={"stage": 2.5}, trace={"position": [1, 1, 1]}),
    scene_fragment(display={"depth_picture": "linear"}),
    *(f"#open=scenes/{scene.name}" for scene in sorted(SOURCE.glob("assets/scenes/*.viewlab"))),
    "#open=texture/box.obj",
    "#open=glass.obj&mode=filled-edges",
    "#open=painted.obj&mode=wireframe",
]
MODELS = {
    # A link finds files by their exact names.
    "texture/box.mtl": "newmtl wood\nmap_Kd maps/old wood.png\n",
    "glass.mtl": "newmtl a\nKd 1 0 0\nd 0.5\nnewmtl b\nKd 0 1 0\nd 0.5\n",
    "glass.obj": "mtllib glass.mtl\nv 0 0 0\nv 2 0 0\nv 0 2 0\nv 0 0 1\nv 2 0 1\nv 0 2 1\n"
    "usemtl a\nf 1 2 3\nusemtl b\nf 4 5 6\n",
    "painted.obj": "v 0 0 0 1 0 0\nv 2 0 0 0 1 0\nv 0 2 0 0 0 1\nv 0 0 2 1 1 0\nf 1 2 3\nl 1 4\np 4\n",
}
PANES = ("Camera view", "Observer", "Top", "Front", "Side")


def names(state):
    return [item["name"] for item in state["scene"]["objects"]]


def share_that_differs(first, second):
    """The two drivers place their samples differently, so outlines are softened first."""
    soft = [picture.filter(ImageFilter.BoxBlur(1)) for picture in (first, second)]
    red, green, blue = ImageChops.difference(*soft).split()
    counts = ImageChops.lighter(ImageChops.lighter(red, green), blue).histogram()
    return sum(counts[25:]) / sum(counts)


class PicturesTest(PagedTest):
    def setUp(self):
        super().setUp()
        for name, text in MODELS.items():
            (self.root / "course" / name).write_text(text)
        shutil.copytree(self.root / "course", self.folder, dirs_exist_ok=True)

    def desktop_panes(self, fragment):
        with self.start(*PROGRAM, fragment) as window:
            window.xdotool("mousemove", 1500, 900)
            state = window.state()
            screen = ImageGrab.grab(xdisplay=self.display)
            x, y = window.corner
        self.assertEqual(state["notice"], "")
        return state, screen.crop((x, y, x + 1280, y + 720))

    def assert_matches(self, fragments):
        seen = []
        for fragment in fragments:
            with self.subTest(fragment):
                state, theirs = self.desktop_panes(fragment)
                self.open(fragment)
                self.page.wait_for(lambda s: names(s) == names(state))
                ours = self.screenshot()
                for box in (state["landmarks"][pane] for pane in PANES if pane in state["landmarks"]):
                    self.assertLess(share_that_differs(ours.crop(box), theirs.crop(box)), 0.001)
                # The measure must tell these pictures from each other.
                self.assertTrue(all(share_that_differs(ours, other) > 0.001 for other in seen))
                seen.append(theirs)

    def test_they_match(self):
        self.assert_matches(FRAGMENTS)

    def test_they_match_in_a_browser_without_clip_control_and_depth_clamp(self):
        self.page.before_load(HIDE_EXTENSIONS)
        self.assert_matches(["#near=5.5&far=7", "#api=direct3d&depth-range=1,0&mode=filled-edges"])
