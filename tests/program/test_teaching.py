"""Animations and marking, from the command line. Pillow and Python's csv read what is written."""

import csv
import io
import json
import os
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

from PIL import Image, ImageChops, ImageSequence, ImageStat
from support import PROGRAM, SOURCE, ProgramTest, needs_egl

SMALL = ("--size", "160x120")


class AnimationTest(ProgramTest):
    def picture(self, name):
        with Image.open(self.folder / name) as picture:
            return picture.convert("RGB")

    def test_each_frame_is_what_the_flag_of_that_name_draws(self):
        for sweep, flags in {
            "stage=world:4": ("--stage", "2.5"),
            "distance=5:9": ("--orbit", "7,60,30"),
            "phi=20:100": (),
            "theta=-90:0": ("--orbit", "6,60,-45"),
            "fov=20:80": ("--fov", "50"),
            "near=4:6": ("--near", "5"),
            "far=8:4": ("--far", "6"),
        }.items():
            self.viewlab("render", *SMALL, "--animate", sweep, "--frames", "3", "-o", "f-%03d.svg")
            self.viewlab("render", *SMALL, *flags, "-o", "still.svg")
            texts = [(self.folder / name).read_text("utf-8") for name in ("f-000.svg", "f-001.svg", "still.svg")]
            self.assertTrue(texts[0] != texts[1] == texts[2], sweep)
        self.assertEqual(sorted(path.name for path in self.folder.glob("f-*")), [f"f-00{i}.svg" for i in range(3)])

    @needs_egl
    def test_a_gif_holds_the_frames_and_rests_at_each_space(self):
        for output in ("out.gif", "%d.png"):
            self.viewlab("render", *SMALL, "--animate", "stage=1:3", "--frames", "5", "--fps", "10", "-o", output)
        with Image.open(self.folder / "out.gif") as gif:
            self.assertEqual(gif.info["loop"], 0)
            frames = [(frame.convert("RGB"), frame.info["duration"]) for frame in ImageSequence.Iterator(gif)]
        self.assertEqual([duration for _, duration in frames], [1000, 100, 1000, 100, 1000])
        for number, (frame, _) in enumerate(frames):
            self.assertLess(max(ImageStat.Stat(ImageChops.difference(frame, self.picture(f"{number}.png"))).rms), 1.5)

    @needs_egl
    def test_a_clear_gif_leaves_no_trail(self):
        self.viewlab(
            "render", *SMALL, "--animate", "fov=20:120", "--frames", "2", "--background", "transparent", "-o", "out.gif"
        )
        with Image.open(self.folder / "out.gif") as gif:
            alphas = [frame.convert("RGBA").getpixel((80, 20))[3] for frame in ImageSequence.Iterator(gif)]
        self.assertEqual(alphas, [255, 0])

    def test_the_tour_plays_with_its_captions_as_text(self):
        tour = json.loads((SOURCE / "assets/scenes/tour.viewlab").read_text("utf-8"))
        name = self.write("tour.viewlab", json.dumps(tour))
        self.viewlab("render", name, "--animate", "slides", "--frames", str(len(tour["bookmarks"])), "-o", "%d.svg")
        for number, bookmark in enumerate(tour["bookmarks"]):
            root = ElementTree.parse(self.folder / f"{number}.svg").getroot()
            words = [text.text or "" for text in root.findall(".//{*}text") if not text.get("aria-hidden")]
            self.assertIn(bookmark["slide"]["caption"], " ".join(words))
            ids = [node.get("id") for node in root.iter() if node.get("id")]
            self.assertEqual(len(ids), len(set(ids)))

    def test_what_cannot_be_animated_is_named(self):
        for cause, *arguments in (
            ("one of stage, distance", "--animate", "roll=0:1"),
            ("theta=FROM:TO", "--animate", "theta=5"),
            ('"x" is not a number', "--animate", "theta=0:x"),
            ("180", "--animate", "phi=0:200"),
            ("2000", "--animate", "phi=0:9", "--frames", "2001"),
            ("no bookmarks", "--animate", "slides"),
            ("only the observer", "--animate", "stage=1:2", "--view", "camera"),
            ("no fov", "--animate", "fov=10:20", "--projection", "identity"),
            ("at near 0", "--animate", "near=0:2"),
            ("needs --animate", "--frames", "3"),
            ("needs --animate",),
            ("%d", "--animate", "phi=0:9", "-o", "out.png"),
        ):
            self.assert_fails(2, cause, "render", "-o", "out.gif", *arguments)
        self.assert_fails(1, "4096", "render", "--animate", "phi=0:9", "--size", "5000x10", "-o", "out.gif")
        self.assert_fails(1, "cannot be written", "render", "--animate", "phi=0:9", "-o", "absent/out.gif")
        self.assertEqual(list(self.folder.iterdir()), [])

    @needs_egl
    def test_it_reports_progress_and_can_be_cancelled(self):
        self.write("out.gif", "precious")
        command = [*PROGRAM, "render", "--animate", "theta=0:360", "--frames", "2000", "-o", "out.gif"]
        with subprocess.Popen(
            command,
            cwd=self.folder,
            env=self.env,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            self.assertRegex(process.stderr.readline(), r"\d+ of 2000 frames")
            process.send_signal(signal.SIGINT)
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("out.gif", "precious")])


class MarkingTest(ProgramTest):
    def hand_in(self, file, name, theta=135, **changes):
        content = json.loads((SOURCE / "tests/lessons/hand-in-v1.handin").read_text("utf-8"))
        content["answers"][0]["scene"]["camera"]["orbit"]["theta"] = theta
        content["answers"][0]["passed"] = True  # which must not be believed
        content["answers"][1] = {"hint_shown": False, "solution_shown": False}
        (self.folder / file).parent.mkdir(parents=True, exist_ok=True)
        return self.write(file, json.dumps({**content, "name": name, **changes}))

    def test_a_folder_gets_a_row_for_each_answer_whatever_is_in_it(self):
        self.hand_in("class/a.handin", "A")
        self.hand_in("class/b/renamed.txt", "B", theta=20)
        self.write("class/c.handin", (self.folder / "class/a.handin").read_text()[:150])
        self.hand_in("class/d.handin", "D", lesson={"title": "Another"})
        self.hand_in("class/e.handin", "E", version=3)
        self.viewlab("lesson", "scene", "orbit", "--step", "2", "--solution", "-o", "class/f.viewlab")
        self.write("class/notes.txt", "marks are due")
        done = self.viewlab("lesson", "mark", "orbit", "class", "absent.handin", "--json")
        self.assertIn("notes.txt: passed over", done.stderr)
        right, wrong, cut, other, newer, scene, absent = json.loads(done.stdout)["files"]
        self.assertEqual([row["passed"] for row in (right, wrong, scene)], [1, 0, 1])
        self.assertEqual([(step["answered"], step["hint_shown"]) for step in right["steps"]], [(1, 1), (0, 0)])
        self.assertTrue(wrong["steps"][0]["reason"])
        self.assertEqual([(step["passed"], step["solution_shown"]) for step in scene["steps"]], [(0, None), (1, None)])
        for row, words in ((cut, "damaged"), (other, "Another"), (newer, "newer viewlab"), (absent, "")):
            self.assertIn(words, row["problem"])
            self.assertEqual((row["passed"], row["steps"]), (None, []))
        self.assertEqual(len(self.viewlab("lesson", "mark", "orbit", "class").stdout.splitlines()), 6)

    def test_names_stay_text_in_the_table(self):
        names = {"Zoë Ñ 李": "Zoë Ñ 李", 'A, "B"': 'A, "B"', "x\r\ny\x1b": None, "123456": "123456",
                 "Anne-Marie": "Anne-Marie", "May": "May", "Group 3": "Group 3"}
        guarded = ("=1+1", "+1", "-2", "@SUM(A1)", " =2", "007", "3/4", "1e5", "$5", "5 €", "May 3", "3-Jan", "True")
        names.update({name: "'" + name for name in guarded})
        files = [self.hand_in(f"{number}.handin", name) for number, name in enumerate(names)]
        files.append(self.write("=A1.handin", ""))
        self.viewlab("lesson", "mark", "orbit", *files, "--csv", "-o", "marks.csv")
        with open(self.folder / "printed.csv", "wb") as printed:
            self.viewlab("lesson", "mark", "orbit", *files, "--csv", stdout=printed)
        content = (self.folder / "marks.csv").read_bytes()
        self.assertEqual((self.folder / "printed.csv").read_bytes(), content)
        self.assertTrue(content.startswith(b"\xef\xbb\xbffile,name,"))
        header, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
        self.assertEqual({len(row) for row in rows}, {len(header)})
        for row, wanted in zip(rows, names.values()):
            self.assertTrue(row[1] == wanted if wanted else row[1].isprintable(), row)
        self.assertEqual(rows[0][2:9], ["1", "1", "2", "", "pass", "hint", ""])
        self.assertEqual(rows[-1][0], "'=A1.handin")

    def test_an_answer_can_be_taken_out_to_look_at(self):
        self.viewlab("lesson", "scene", "orbit", "--answer", self.hand_in("a.handin", "A", theta=20), "-o", "a.viewlab")
        self.assertEqual(json.loads((self.folder / "a.viewlab").read_text())["camera"]["orbit"]["theta"], 20)
        self.assert_fails(1, "this is a hand-in", "info", "a.handin")

    def test_wrong_usage_is_named(self):
        os.mkdir(self.folder / "empty")
        self.assert_fails(1, "no hand-in or scene", "lesson", "mark", "orbit", "empty")
        self.assert_fails(2, "excludes", "lesson", "mark", "orbit", "a", "--csv", "--json")
        self.assert_fails(2, ".csv", "lesson", "mark", "orbit", "a", "--csv", "-o", "a.handin")
