"""The Python example's packer, compared with the tool and with the wire rules."""

import os
import subprocess
import sys
import unittest
from dataclasses import replace

import numpy as np
from numpy.testing import assert_array_equal

import packframe as pf
from python_samples import DUAL, EDP, FIRST_ACTIVE_LINE, MODELINE, SINGLE, TIMING, noise


def packed_by_tool(picture, options, frames):
    height, width, _ = picture.shape
    command = (f"packframe -q - --input rgb24 --size {width}x{height} --hold {frames} {options} "
               "--format raw -o -")
    return subprocess.run(command, shell=True, check=True, input=picture.tobytes(),
                          stdout=subprocess.PIPE).stdout


class LikeTheTool(unittest.TestCase):
    def assert_same(self, words, picture, options, frames):
        self.assertTrue(words.tobytes() == packed_by_tool(picture, options, frames), options)

    def test_every_panel(self):
        self.assertIn("b140rtn01", pf.panel_names())
        for name in pf.panel_names():
            config = pf.panel(name)
            picture = noise(config.timing)
            self.assert_same(pf.pack(config, picture), picture, f"--panel {name}", 1)

    def test_every_link_setting(self):
        cases = {
            "--link lvds --mapping jeida-24 --mirror": pf.Lvds(1, "jeida-24", mirror=True),
            "--link lvds --mapping vesa-24 --de-only": pf.Lvds(1, "vesa-24", de_only=True),
            "--link lvds --mapping jeida-18 --invert-de": pf.Lvds(invert_de=True),
            "--link lvds --mapping jeida-18 --swap-red-blue": pf.Lvds(swap_red_blue=True),
            "--mapping jeida-18 --swap-links --invert 2,1.0,1.1,clk":
                pf.Lvds(2, swap_links=True,
                        invert=("lane2", "link1_lane0", "link 1 lane 1", "clock")),
            "--link edp": pf.Edp(),
            "--lanes 4 --link-rate 2.16 --bpc 8 --tu 33": pf.Edp(4, 2160, bpc=8, tu=33),
            "--lanes 2 --stage scrambled --assr": pf.Edp(2, stage="scrambled", assr=True),
            "--stage framed --framing default": pf.Edp(stage="framed", default_framing=True),
            "--synchronous --nvid 999": pf.Edp(synchronous=True, nvid=999),
        }
        for options, link in cases.items():
            words = pf.pack(pf.Config(TIMING, link), noise(), frames=3)
            self.assert_same(words, noise(), f"{MODELINE} {options}", 3)

    def test_dither_polarity_and_the_end_of_skewed_lanes(self):
        timing = replace(TIMING, hfront=0, vfront=0, hsync_positive=True)
        words = pf.pack(pf.Config(timing, pf.Edp(4), "hifrc", first_frame=9), noise(), frames=2)
        self.assert_same(words, noise(), "--modeline '50 96 96 104 152 12 12 14 17 +hsync -vsync' "
                         "--lanes 4 --dither hifrc --first-frame 9", 2)

    def test_training(self):
        packer = pf.Packer(replace(EDP, dither="fine"))
        words = np.concatenate([packer.pack_training(1), packer.pack_frame(noise())])
        options = f"{MODELINE} --lanes 2 --link-rate hbr --training --idle-periods 1"
        self.assert_same(words, noise(), options, 1)

    def test_tps4_on_a_rewired_board(self):
        board = EDP.with_link(lane_order=(1, 0), invert=("lane1",))
        packer = pf.Packer(replace(board, dither="fine"))
        words = np.concatenate([packer.pack_training(0, "tps4"), packer.pack_frame(noise())])
        options = (f"{MODELINE} --lanes 2 --link-rate hbr --training-pattern tps4 --idle-periods 0 "
                   "--lane-order 1,0 --invert 1")
        self.assert_same(words, noise(), options, 1)

        decoder = pf.decode(board, words)
        self.assertEqual(decoder.faults, [])
        self.assertIn("tps4", decoder.facts.features)


class Packing(unittest.TestCase):
    def test_lvds_words_follow_the_mapping(self):
        # R 101010, G 110011 and B 000111, with DE, VS and HS high.
        picture = np.full((12, 96, 3), (0b101010, 0b110011, 0b000111))
        raster = pf.pack(replace(SINGLE, source_bits=6), picture).reshape(19, 160, 3)
        self.assertEqual(list(raster[FIRST_ACTIVE_LINE, 56]), [0b1101010, 0b1111001, 0b1110001])
        self.assertEqual(list(raster[FIRST_ACTIVE_LINE, 55]), [0, 0, 0b0110000])
        self.assertEqual(list(raster[0, 0]), [0, 0, 0])

    def test_raw_patterns(self):
        self.assertEqual(pf.Packer(EDP).pack_pattern("prbs7", 2).tolist(),
                         [[0x304, 0x304], [0x050, 0x050]])
        own = pf.Packer(EDP).pack_pattern("80-bit", 2, bytes.fromhex("0123456789ABCDEF5AC3"))
        self.assertEqual(list(own[:, 0]), [0x301, 0x148])
        self.assertRaisesRegex(ValueError, "ten bytes",
                               pf.Packer(EDP).pack_pattern, "80-bit", 2, b"1")
        self.assertRaisesRegex(ValueError, "each lane once",
                               pf.Packer, EDP.with_link(lane_order=(0, 0)))

    def test_an_edp_stream_opens_with_a_scrambler_reset(self):
        line = pf.Packer(EDP.with_link(stage="framed")).pack_line()
        self.assertEqual(line.shape, (160 * 270 // 50, 2))
        self.assertEqual(list(line[:5, 1]), [0x11C, 0x17C, 0x17C, 0x11C, 0x01])

    def test_lines_add_up_to_frames(self):
        picture = noise()
        for config in (DUAL, EDP):
            packer = pf.Packer(config)
            lines = []
            for count in range(2 * TIMING.vtotal):
                self.assertEqual((packer.frame, packer.line), divmod(count, TIMING.vtotal))
                lines.append(packer.pack_line(None if packer.row is None else picture[packer.row]))
            assert_array_equal(np.concatenate(lines), pf.pack(config, picture, frames=2))

    def test_any_strides_and_integer_type(self):
        picture = noise()
        views = [
            np.asfortranarray(picture),
            picture[::-1, ::-1, ::-1].copy()[::-1, ::-1, ::-1],
            np.dstack([picture, picture])[:, :, :3],
            picture.astype(">i4"),
            picture.tolist(),
        ]
        for view in views:
            assert_array_equal(pf.pack(DUAL, view), pf.pack(DUAL, picture))


class Refusals(unittest.TestCase):
    def test_bad_pixels(self):
        packer = pf.Packer(SINGLE)
        self.assertRaisesRegex(TypeError, "not float64", packer.pack_frame, noise() / 255)
        self.assertRaisesRegex(ValueError, "0 to 255", packer.pack_frame, noise().astype(int) + 1)
        self.assertRaisesRegex(ValueError, r"\(11, 96, 3\)", packer.pack_frame, noise()[1:])
        self.assertRaisesRegex(ValueError, "0 to 63", pf.pack, replace(DUAL, source_bits=6),
                               noise())

        for _ in range(FIRST_ACTIVE_LINE):
            packer.pack_line()
        self.assertRaisesRegex(ValueError, "line 5 needs the pixels of row 0", packer.pack_line)
        self.assertRaises(pf.PackframeError, packer.pack_frame, noise())

    def test_bad_settings(self):
        cases = {
            "not one of fine, frc": replace(SINGLE, dither="best"),
            "not one of jeida-18": SINGLE.with_link(mapping="vesa-18"),
            "1 or 2 links": SINGLE.with_link(links=3),
            "no pair 'link1_lane0'": SINGLE.with_link(invert=("link1_lane0",)),
            "no pair 'lane4'": SINGLE.with_link(invert=("lane4",)),
            "takes a tuple": SINGLE.with_link(invert="lane2"),
            "lanes is 4294967298": EDP.with_link(lanes=2**32 + 2),
            "needs a timing": replace(SINGLE, timing=None),
            "odd": replace(DUAL, timing=replace(TIMING, hactive=95)),
        }
        for message, config in cases.items():
            self.assertRaisesRegex(ValueError, message, pf.Packer, config)
        self.assertRaisesRegex(ValueError, "not one of .*b140rtn01", pf.panel, "b140")
        self.assertRaises(pf.PackframeError, pf.Packer(SINGLE).pack_training)

    def test_a_missing_or_foreign_library(self):
        for path, message in (("./none.so", "set PACKFRAME_LIBRARY"), ("libm.so.6", "lacks pf_")):
            result = subprocess.run(
                [sys.executable, "-c", "import packframe; packframe.panel_names()"],
                env={**os.environ, "PACKFRAME_LIBRARY": path}, capture_output=True, text=True)
            self.assertRegex(result.stderr, "LibraryError: .*" + message)
