"""The Python example's decoder."""

import unittest
from dataclasses import replace

import numpy as np
from numpy.testing import assert_array_equal

import packframe as pf
from python_samples import DUAL, EDP, FIRST_ACTIVE_LINE, SINGLE, noise

FIGURES = {"hactive": 96, "hfront": 8, "hsync": 8, "hback": 48, "htotal": 160, "hpolarity": 0,
           "vactive": 12, "vfront": 2, "vsync": 2, "vback": 3, "vtotal": 19, "vpolarity": 0}


class Decoding(unittest.TestCase):
    def test_pictures_and_timing_on_every_link(self):
        deep = [DUAL.with_link(mapping="vesa-24"), EDP.with_link(lanes=4, bpc=8, stage="framed")]
        for config in [SINGLE, DUAL, EDP, *deep]:
            bits = 8 if config in deep else 6
            decoder = pf.decode(replace(config, timing=None), pf.pack(config, noise(), frames=3))
            self.assertEqual((decoder.faults, decoder.notes), ([], []))
            self.assertEqual([(each.whole, each.bits) for each in decoder.pictures],
                             [(True, bits)] * 3)
            assert_array_equal(decoder.pictures[2].pixels, noise() >> (8 - bits))
            self.assertEqual(decoder.facts.timing, FIGURES)

    def test_30_bpp(self):
        codes = np.random.default_rng(1).integers(0, 1024, (12, 96, 3))
        config = EDP.with_link(bpc=10)
        words = pf.pack(replace(config, source_bits=10), codes)
        assert_array_equal(pf.pack(replace(config, source_bits=16), codes << 6), words)

        decoder = pf.decode(config.with_link(bpc=6), words)  # the MSA overrules it
        self.assertEqual((decoder.faults, decoder.pictures[0].bits), ([], 10))
        assert_array_equal(decoder.pictures[0].pixels, codes)

    def test_edp_facts(self):
        config = EDP.with_link(assr=True, tu=40)
        facts = pf.decode(config, pf.pack(config, noise())).facts
        self.assertEqual((facts.tu, facts.seed, facts.skew), (40, 0xFFFE, (0, 2)))
        self.assertEqual((facts.mvid, facts.nvid), (round(32768 * 50 / 270), 32768))
        self.assertEqual(facts.features, {"msa", "enhanced_framing", "scrambling"})

    def test_the_given_timing_is_no_fact(self):
        self.assertEqual(pf.Decoder(SINGLE).facts.timing, {})

    def test_single_clocks_and_any_strides(self):
        words = pf.pack(DUAL, noise())
        by_clock = pf.Decoder(DUAL)
        for clock in words.tolist():
            by_clock.feed(clock)
        by_clock.end()

        for decoder in (by_clock, pf.decode(DUAL, np.asfortranarray(words))):
            assert_array_equal(decoder.pictures[0].pixels, noise() >> 2)

    def test_a_cut_picture_is_not_whole(self):
        words = pf.pack(SINGLE, noise())[(FIRST_ACTIVE_LINE + 4) * 160:]
        (picture,) = pf.decode(SINGLE, words).pictures
        self.assertFalse(picture.whole)
        assert_array_equal(picture.pixels, noise()[4:] >> 2)

    def test_a_fault_names_its_place(self):
        words = pf.pack(DUAL, noise(), frames=2).astype(int)
        offset = (19 + 7) * 80 + 40
        words[offset, 4] = pf.UNDEFINED
        fault = pf.decode(DUAL, words).faults[0]
        self.assertEqual(fault.offset, offset)
        self.assertRegex(str(fault), "^frame 1, line 7, link 1 lane 1: word: ")

    def test_a_reserved_slot_of_1_is_only_a_note(self):
        config = SINGLE.with_link(mapping="vesa-24")
        words = pf.pack(config, noise(), frames=2)
        words[:, 3] |= 0x40
        decoder = pf.decode(config, words)
        self.assertEqual(decoder.faults, [])
        self.assertEqual({(note.rule, note.lane) for note in decoder.notes},
                         {("blanking", "lane 3")})

    def test_rows_of_unequal_width_make_no_array(self):
        words = pf.pack(SINGLE, noise(), frames=2)
        decoder = pf.decode(SINGLE, np.delete(words, (19 + 7) * 160 + 100, axis=0))
        self.assertEqual({fault.rule for fault in decoder.faults}, {"timing"})
        with self.assertRaisesRegex(ValueError, r"widths \[95, 96\]"):
            decoder.pictures[1].pixels

    def test_refusals(self):
        decoder = pf.Decoder(DUAL)
        self.assertRaisesRegex(ValueError, r"not \(clocks, 6\)", decoder.feed, [[0, 0, 0]] * 2)
        self.assertRaisesRegex(ValueError, "-1 to 255", decoder.feed, [256] * 6)
        self.assertRaisesRegex(TypeError, "integers", decoder.feed, [0.5] * 6)
        self.assertRaisesRegex(ValueError, "lanes", pf.Decoder, EDP.with_link(lanes=0))

        decoder.end()
        self.assertRaises(pf.PackframeError, decoder.feed, [0] * 6)
