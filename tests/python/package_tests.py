"""The Python package, against the command and against NumPy."""

import doctest
import json
import os
import pickle
import signal
import subprocess
import threading
import time
import unittest
from pathlib import Path
from typing import Any

import numpy as np

import ffht

RANDOM = np.random.default_rng(26)
LAYERS = """S0(1) = v3 - v1,  S1(1) = v3 + v1,  S2(1) = v0 - v2,  S3(1) = v0 + v2
V0 = S3(1) + S1(1),  V1 = S2(1) - S0(1),  V2 = S3(1) - S1(1),  V3 = S2(1) + S0(1)"""


def command(arguments: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(
        ["ffht", *arguments.split()], capture_output=True, text=True, check=False
    )


def folder(path: str) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in Path(path).iterdir()}


class Case(unittest.TestCase):
    def same(self, got: Any, expected: Any) -> None:
        self.assertEqual(got.dtype, np.int64)
        self.assertEqual(got.tolist(), np.asarray(expected).tolist())


class Transforms(Case):
    def test_each_kind_of_value_has_the_command_s_words_and_comes_back(self) -> None:
        cases: list[tuple[int, tuple[int, ...], dict[str, Any]]] = [
            (2**61 - 1, (2, 3, 128), {}),
            (7, (3, 16), {}),
            (7, (3, 16), {"spectrum": "packed"}),
            (127, (3, 8, 2), {"signal": "gaussian"}),
            (3, (2, 26), {}),
            (3, (2, 7, 3), {"degree": 3}),
        ]
        for p, shape, options in cases:
            with self.subTest(p=p, **options):
                x = RANDOM.integers(0, p, shape)
                spectrum = ffht.transform(x, p=p, **options)
                n = shape[-2] if options.keys() & {"signal", "degree"} else shape[-1]
                np.save("x.npy", x.reshape(-1, n) if shape[-1] == n else x)
                flags = "".join(f" --{key} {value}" for key, value in options.items())
                command(
                    f"transform -p {p} -n {n}{flags} x.npy -o V.npy"
                ).check_returncode()
                self.same(spectrum.ravel(), np.load("V.npy").ravel())
                self.same(ffht.transform(spectrum, p=p, inverse=True, **options), x)

    def test_any_array_of_integers_serves(self) -> None:
        x = RANDOM.integers(-6, 7, (8, 3))
        expected = [ffht.transform(list(map(int, column)), p=7) for column in x.T]
        for array in [x.T, x.T.astype(">i2"), x.T.astype(float), x.T.astype(object)]:
            self.same(ffht.transform(array, p=7), expected)
        self.same(ffht.transform(x.T + 70, p=7, reduce=True), expected)
        self.same(ffht.transform(x.T.ravel(), p=7, n=8), np.ravel(expected))
        self.same(ffht.transform(x.T / 4, p=7, scale=2, zeta=2 + 2j), expected)
        pairs = ffht.transform(x[:, :2], p=7, signal="gaussian")
        self.same(ffht.transform(x[:, 0] + 1j * x[:, 1], p=7, signal="gaussian"), pairs)

    def test_what_is_not_exact_is_refused(self) -> None:
        cases: list[tuple[Any, str]] = [
            ([1, 2, 3, 7], "x, value 4: 7 is not below p"),
            ([1, 2, 3, 0.5], "not an integer"),
            ([1, 2, 3, 2**70], "64 bits"),
            ([[1, 2], [3]], "no array"),
            (["a", "b"], "no plain array"),
            ([], "length"),
            (5, "shape"),
        ]
        for x, phrase in cases:
            with self.subTest(x=x), self.assertRaisesRegex(ffht.Error, phrase):
                ffht.transform(x, p=7)


class Cores(Case):
    def test_a_core_is_the_command_s(self) -> None:
        core = ffht.generate(
            p=7, n=8, target="ecp5", no_dsp=True, inverse=False, name=None
        )
        command(
            "generate -p 7 -n 8 --target ecp5 --no-dsp -o theirs"
        ).check_returncode()
        self.assertEqual(folder(str(core.write("ours"))), folder("theirs"))
        stored = json.loads(Path("ours/ffht_p7_n8.json").read_text())
        self.assertEqual({**core.manifest, "files": stored["files"]}, stored)
        Path("ours/ffht_p7_n8.v").write_text("edited")
        self.assertRaises(ffht.Error, core.write, "ours")
        core.write("ours", force=True)
        self.assertEqual(Path("ours/ffht_p7_n8.v").read_text(), core.verilog)

    def test_a_refusal_is_the_command_s(self) -> None:
        with self.assertRaises(ffht.Error) as refusal:
            ffht.generate(p=13, n=4)
        error = pickle.loads(pickle.dumps(refusal.exception))
        self.assertEqual(f"error: {error}\n", command("generate -p 13 -n 4").stderr)
        with self.assertRaises(ffht.Error) as again:
            ffht.compare(p=13, n=4)
        self.assertEqual(
            f"error: {again.exception}\n", command("compare -p 13 -n 4").stderr
        )
        with self.assertRaisesRegex(ffht.Error, "(?s)--taget.*--target"):
            ffht.generate(p=7, n=4, taget="ecp5")
        with self.assertRaisesRegex(
            ffht.Error, "(?s)^filter, value 1: 0.5.*--tap-bits"
        ):
            ffht.generate(filter=[0.5, 0.25], sample_bits=8)

    def test_a_filter_equals_numpy_and_its_hardware(self) -> None:
        taps, x = RANDOM.integers(-99, 99, 5), RANDOM.integers(-128, 128, 40)
        core = ffht.generate(filter=taps, sample_bits=8, reload=True, tap_bits=8)
        self.same(core.reference(x), np.convolve(x, taps)[:40])
        other = np.convolve(x, taps[::-1])[:40]
        self.same(core.reference(x, taps=taps[::-1]), other)
        self.same(core.simulate(x, taps=taps[::-1], simulator="icarus"), other)

    def test_a_bank_of_complex_filters_has_an_axis_for_each(self) -> None:
        bank, x = (
            np.array([[0.5, 0.25j], [-0.125, 0.0625]]),
            np.array([3 + 1j, -2, 7j, 1]),
        )
        core = ffht.generate(filter=bank, tap_bits=6, sample_bits=4, iq=True)
        results = np.stack([np.convolve(x, 32 * taps)[:4] for taps in bank], axis=1)
        expected = np.stack([results.real, results.imag], axis=2)
        self.same(core.reference(x), expected)
        self.same(core.simulate(x, simulator="model"), expected)

    def test_results_past_a_double_s_53_bits_are_exact(self) -> None:
        taps, x = [2**31 - 1, 12345], [2**30 - 3, -(2**30), 77, 1]
        core = ffht.generate(convolve=taps, n=4, sample_bits=31)
        self.same(
            core.reference(x), [taps[0] * x[k] + taps[1] * x[k - 1] for k in range(4)]
        )

    def test_both_directions_and_a_decomposition(self) -> None:
        x = RANDOM.integers(0, 7, (2, 3, 4))
        both = ffht.generate(p=7, n=4, direction="both")
        self.same(both.simulate(both.reference(x), inverse=True, simulator="model"), x)
        self.assertTrue(both.simulate(simulator="model", quick=True).startswith("PASS"))
        matrix = ffht.transform(np.eye(4), p=7).T
        for decomposition in [LAYERS, {"factors": [matrix]}]:
            core = ffht.generate(p=7, n=4, decomposition=decomposition)
            self.assertEqual(core.manifest["algorithm"], "custom")

    def test_a_comparison_is_the_command_s(self) -> None:
        rows = ffht.compare(p=7, n=range(4, 9, 4))
        self.assertEqual(
            rows, json.loads(command("compare -p 7 -n 4,8 --format json").stdout)
        )


class Interpreter(unittest.TestCase):
    def test_ctrl_c_stops_a_long_call_which_lets_other_threads_run(self) -> None:
        # A shell starts its background jobs with this signal ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        # The timer's thread could not send the signal if the call held the GIL.
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt):
            ffht.generate(p=8191, n=512, lanes=512)
        # The work ends too: some while later, the process is idle.
        for _ in range(100):
            before = time.process_time()
            time.sleep(0.2)
            if time.process_time() - before < 0.002:
                return
        self.fail("the generator went on")

    def test_the_manual_s_session_prints_what_it_shows(self) -> None:
        page = Path(__file__).parents[2] / "docs/python.md"
        text = page.read_text(encoding="utf-8").replace("\n```", "\n\n```")
        test = doctest.DocTestParser().get_doctest(text, {}, page.name, None, None)
        outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        self.assertTrue(outcome.attempted > 0 and outcome.failed == 0)


if __name__ == "__main__":
    unittest.main()
