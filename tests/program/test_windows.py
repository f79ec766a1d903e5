"""What is special to Windows, under Wine. It needs the packages of both systems in dist/."""

import json
import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

from PIL import Image
from support import PROGRAM, SOURCE, TRIANGLE, VERSION, VIEWLAB
from windowed import WindowedTest, camera

PICTURES = [
    *(f"--view {view}" for view in ("camera", "observer", "ndc", "depth")),
    *(f"--mode {mode}" for mode in ("wireframe", "filled-edges", "hidden-line", "points")),
    "--projection orthographic --near 5 --far 9",
    "--api vulkan --reversed-z --depth-format 32f",
    "--depth-range 1,0",
    "--stage 2.5 --point 1,1,1",
    *(f"scenes/{scene.name}" for scene in sorted(SOURCE.glob("assets/scenes/*.viewlab"))),
    "scenes/street.viewlab --view observer --theme light",
    "texture/box.obj",
]


def scene_of(*models):
    return json.dumps({"version": 1, "objects": [{"model": model} for model in models]})


class WindowsTest(WindowedTest):
    def linux_program(self):
        self.run_tool("tar", "-xf", SOURCE / f"dist/viewlab-{VERSION}-linux.tar.gz", "-C", self.folder.parent)
        return self.folder.parent / f"viewlab-{VERSION}-linux/bin/viewlab"

    def mount(self, name):
        """Makes a new folder a drive, such as "m:", or a share, such as "unc/server/share"."""
        link = Path(os.environ["WINEPREFIX"], "dosdevices", name)
        folder = self.folder.parent / name.replace("/", "-").strip(":")
        folder.mkdir()
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(folder)
        self.addCleanup(link.unlink)
        return folder

    def save(self, window, file):
        before = file.stat().st_mtime_ns
        window.xdotool("key", "w", "ctrl+s")
        window.wait_for(lambda _: file.stat().st_mtime_ns != before)
        return [item["model"] for item in json.loads(file.read_text())["objects"]]

    def test_pictures_equal_those_of_linux(self):
        linux = self.linux_program()
        shutil.copytree(SOURCE / "assets/scenes", self.folder / "scenes")
        shutil.copytree(SOURCE / "tests/obj/cases/windows-texture", self.folder / "texture")
        seen = set()
        for options in PICTURES:
            with self.subTest(options):
                command = ["render", "--size", "480x300", *options.split(), "-o"]
                self.viewlab(*command, "windows.png")
                self.run_tool(linux, *command, "linux.png")
                with Image.open(self.folder / "windows.png") as ours, Image.open(self.folder / "linux.png") as theirs:
                    self.assertTrue(ours.tobytes() == theirs.tobytes())
                    seen.add(ours.tobytes())
        self.assertGreaterEqual(len(seen), 16)

    def test_a_scene_saved_here_opens_on_linux(self):
        drive = self.mount("m:")
        for folder in ("Modèles", "scenes"):
            (drive / folder).mkdir()
        (drive / "Modèles/House.obj").write_text(TRIANGLE)
        scene = drive / "scenes/a.viewlab"
        scene.write_text(scene_of(r"m:\modèles\HOUSE.obj"))
        with self.window(r"M:\scenes\a.viewlab") as window:
            self.assertEqual(self.save(window, scene), ["../Modèles/House.obj"])
        info = json.loads(self.run_tool(self.linux_program(), "info", scene, "--json"))
        self.assertEqual((info["triangles"], info["warnings"]), (1, []))

    def test_a_name_that_only_linux_can_have_gives_a_placeholder(self):
        info = self.json_of("info", self.write("a.viewlab", scene_of({"bytes": "W%FCrfel.obj"}, 'a?"b.obj')))
        self.assertEqual((len(info["objects"]), len(info["warnings"])), (2, 2))

    def test_a_scene_reaches_its_own_server_and_those_with_plain_names(self):
        share = self.mount("unc/files.example/home")
        for folder in (share, self.mount("unc/campus/course")):
            (folder / "a.obj").write_text(TRIANGLE)
        (share / "s.viewlab").write_text(scene_of("a.obj", r"\\files.example\home\a.obj", "//campus/course/a.obj"))
        with self.window(r"\\files.example\home\s.viewlab") as window:
            window.at("Status: 3 triangles")
            self.assertEqual(self.save(window, share / "s.viewlab")[:2], ["a.obj", "a.obj"])

    def test_any_other_server_is_left_alone_and_its_path_kept(self):
        (self.mount("unc/other.example/share") / "b.obj").write_text(TRIANGLE)
        scene = self.write("s.viewlab", scene_of("//other.example/share/b.obj"))
        info = self.json_of("info", scene)
        self.assertEqual(info["triangles"], 0)
        self.assertIn("another computer", info["warnings"][0])
        with self.window(scene) as window:
            window.xdotool("key", "7")
            window.wait_for(lambda _: any(self.state_folder.glob("recovery/*.viewlab")))
            self.assertNotIn("other.example", next(self.state_folder.glob("recovery/*.viewlab")).read_text())
            self.assertEqual(self.save(window, self.folder / scene), ["//other.example/share/b.obj"])

    def test_a_model_on_a_share_comes_back_after_a_crash(self):
        (self.mount("unc/crash.example/home") / "a.obj").write_text(TRIANGLE)
        with self.window(r"\\crash.example\home\a.obj") as window:
            window.xdotool("key", "7")
            window.wait_for(lambda _: any(self.state_folder.glob("recovery/*.viewlab")))
        with self.window() as window:
            window.click("Restore")
            window.at("Status: 1 triangle")

    def test_the_systems_file_dialog_saves_and_opens(self):
        drive = self.mount("m:")

        def answer(title, name):
            window.focus_on("--name", title)
            window.xdotool("sleep", 1, "key", "End", "shift+Home", "Delete", "type", name)
            window.xdotool("key", "Return")

        with self.window() as window:
            window.xdotool("key", "7", "ctrl+s")
            answer("Save the scene", r"M:\top")
            window.wait_for(lambda _: (drive / "top.viewlab").exists())
        with self.window() as window:
            window.xdotool("key", "ctrl+o")
            answer("Open a model", r"M:\top.viewlab")
            window.wait_for(lambda s: camera(s)["orbit"]["phi"] == 0)

    def test_cmd_gets_the_output_and_the_exit_status(self):
        shutil.copy(VIEWLAB, self.folder)
        lines = ["@echo off"]
        for args in ("--version", "info none.obj", "matrices --bogus"):
            lines += [f"viewlab {args} 2>nul", "echo status %errorlevel%"]
        printed = self.run_tool("wine", "cmd", "/c", self.write("a.bat", "\r\n".join([*lines, "exit 0"])))
        self.assertEqual(printed.splitlines(), [f"viewlab {VERSION}", "status 0", "status 1", "status 2"])

    def test_a_console_gets_characters(self):
        screen, terminal = pty.openpty()
        command = [*PROGRAM, "info", self.write("θкуб.obj", TRIANGLE)]
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
        subprocess.run(command, cwd=self.folder, env=self.env, timeout=60, **streams)
        os.close(terminal)
        shown = b""
        with open(screen, "rb", buffering=0) as stream:
            while b"area" not in shown:
                shown += stream.read(4096)
        self.assertIn("θкуб", re.sub(r"\x1b\[[0-9;?]*[A-Za-z]", "", shown.decode()))

    def test_the_window_follows_the_monitors_scale(self):
        def width_of_a_button():
            with self.start(*PROGRAM, "--size", "760x480") as window:
                left, _, right, _ = window.state()["landmarks"]["Quad"]
                return right - left

        def set_dots_per_inch(dots):
            key = r"HKCU\Control Panel\Desktop"
            self.run_tool("wine", "reg", "add", key, "/v", "LogPixels", "/t", "REG_DWORD", "/d", str(dots), "/f")

        plain = width_of_a_button()
        self.addCleanup(set_dots_per_inch, 96)
        set_dots_per_inch(192)
        self.assertAlmostEqual(width_of_a_button() / plain, 2, delta=0.1)
