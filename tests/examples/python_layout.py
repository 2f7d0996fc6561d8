"""The Python example's structs and constants, compared with the headers by the C compiler."""

import ctypes
import os
import subprocess
import unittest

from packframe import abi

FLAG_PREFIXES = {
    "TIMING_FLAGS": "PF_",
    "LVDS_FLAGS": "PF_LVDS_",
    "EDP_FLAGS": "PF_EDP_",
    "FOUND_FLAGS": "PF_FOUND_",
    "SHOWN_FLAGS": "PF_SHOWN_",
}


def struct_claims(name, struct):
    if struct is not abi.pf_panel:
        yield f"sizeof({name}) == {ctypes.sizeof(struct)}"
    for member, _ in struct._fields_:
        field = getattr(struct, member)
        yield f"offsetof({name}, {member}) == {field.offset}"
        yield f"sizeof((({name} *)0)->{member}) == {field.size}"


def claims():
    for name, value in vars(abi).items():
        if name.startswith("pf_"):
            yield from struct_claims(name, value)
        elif name.startswith("PF_"):
            yield f"{name} == {value}"
        elif name.endswith("_FLAGS"):
            for bit, flag in enumerate(value):
                yield f"{FLAG_PREFIXES[name]}{flag.upper()} == {1 << bit}"


def compile_claims(expressions):
    lines = ["#include <packframe/packframe.h>"]
    lines += [f'_Static_assert({expression}, "{expression}");' for expression in expressions]
    include = os.path.join(os.environ["SOURCE"], "include")
    return subprocess.run(["cc", "-fsyntax-only", "-I", include, "-xc", "-"],
                          input="\n".join(lines), capture_output=True, text=True)


class Layout(unittest.TestCase):
    def test_the_headers_agree(self):
        expressions = list(claims())
        self.assertIn("offsetof(pf_config, timing) == 4", expressions)
        self.assertIn("PF_LVDS_MIRROR == 2", expressions)
        result = compile_claims(expressions)
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_a_wrong_claim_is_caught(self):
        self.assertIn("PF_LVDS_MIRROR == 4", compile_claims(["PF_LVDS_MIRROR == 4"]).stderr)
