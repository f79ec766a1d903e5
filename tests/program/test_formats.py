"""glTF, STL, PLY and hierarchies, through the commands."""

import json
import math
import shutil

from support import SOURCE, ProgramTest

CASES = SOURCE / "tests/formats/cases"


class FormatsTest(ProgramTest):
    def copied(self, path):
        shutil.copy(path, self.folder)
        return path.name

    def test_the_cases_give_what_is_expected_of_them(self):
        cases = json.loads((CASES / "expected.json").read_text())
        self.assertGreaterEqual(len(cases), 12)
        for name, want in cases.items():
            with self.subTest(name):
                self.copied(CASES / name)
                if "error" in want:
                    self.assert_fails(1, want["error"], "info", name)
                    continue
                info = self.json_of("info", name)
                info.update(info["bounds"], cameras=[camera["name"] for camera in info["cameras"]])
                self.assertEqual(info["objects"], [name.rsplit(".")[0]])
                for key, value in want.items():
                    if key in ("area", "min", "max"):
                        self.assert_near(info[key], value, 1e-4)
                    else:
                        self.assertEqual(info[key], value, key)

    def test_a_files_camera_is_a_bookmark_with_its_own_planes(self):
        name = self.copied(CASES / "cameras.gltf")
        wide = self.json_of("trace", name, "--bookmark", "wide", "--point", "3,2,0")
        self.assert_near(wide["eye"], [2, 1, -6, 1], 1e-12)
        self.assert_near(wide["clip"], [1 / math.tan(0.5), 1 / math.tan(0.5), 5, 6], 1e-12)
        flat = self.json_of("trace", name, "--bookmark", "flat", "--point", "3,2,0")
        self.assert_near(flat["clip"], [0.5, 0.5, -0.25, 1], 1e-12)

    def test_trace_passes_through_the_parents(self):
        scene = self.copied(SOURCE / "assets/scenes/sun-planet-moon.viewlab")
        trace = self.json_of("trace", scene, "--object", "Moon", "--point", "0,0,0")
        self.assertEqual([parent["name"] for parent in trace["parents"]], ["Planet", "Sun"])
        turn = math.radians(50)
        self.assert_near(trace["parents"][0]["point"], [2.4 * math.cos(turn), 2.4 * math.sin(turn), 0, 1])
        self.assertEqual(trace["parents"][1]["point"], trace["world"])
