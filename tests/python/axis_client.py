"""Drives an AXI4-Stream core with cocotbext-axi, under Icarus.

Usage: axis_client.py MANIFEST INPUT EXPECTED. The last two hold a block of words on each line.
"""

import json
import os
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource

# The chances that the source and the sink pause on a clock.
PAUSES = [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5), (0.3, 0.7)]


def frames(path: str, port: dict[str, int]) -> list[bytes]:
    """Each block as its bytes: every word little-endian, padded to whole bytes."""
    size = (port["word_bits"] + 7) // 8
    return [
        b"".join(
            (int(word) % 256**size).to_bytes(size, "little") for word in line.split(",")
        )
        for line in Path(path).read_text().splitlines()
    ]


def pauses(chance: float, seed: int) -> Iterator[bool]:
    generator = random.Random(seed)
    while True:
        yield generator.random() < chance


@cocotb.test(timeout_time=10, timeout_unit="ms")
async def every_frame_arrives_once(dut: Any) -> None:
    manifest_path, input_path, expected_path = json.loads(os.environ["AXIS_FILES"])
    manifest = json.loads(Path(manifest_path).read_text())
    inputs = frames(input_path, manifest["input"])
    expected = frames(expected_path, manifest["output"])
    assert len(inputs) == len(expected) > 0

    dut.aresetn.value = 0
    Clock(dut.aclk, 10, unit="ns").start()
    await ClockCycles(dut.aclk, 2)
    source, sink = (
        end(AxiStreamBus.from_prefix(dut, prefix), dut.aclk, dut.aresetn, False)
        for end, prefix in [(AxiStreamSource, "s_axis"), (AxiStreamSink, "m_axis")]
    )
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1

    for source_chance, sink_chance in PAUSES:
        source.set_pause_generator(pauses(source_chance, 1))
        sink.set_pause_generator(pauses(sink_chance, 2))
        for frame in inputs:
            await source.send(frame)
        for frame in expected:
            assert bytes((await sink.recv()).tdata) == frame
    await ClockCycles(dut.aclk, 4 * manifest["latency"])
    assert sink.empty()
    assert dut.tlast_error.value == 0


def main() -> None:
    paths = [Path(argument).resolve() for argument in sys.argv[1:]]
    manifest = json.loads(paths[0].read_text())
    runner = get_runner("icarus")
    runner.build(
        sources=[paths[0].parent / name for name in manifest["verilog"]],
        hdl_toplevel=manifest["name"],
        timescale=("1ns", "1ps"),
        always=True,
    )
    results = runner.test(
        hdl_toplevel=manifest["name"],
        test_module=Path(__file__).stem,
        extra_env={"AXIS_FILES": json.dumps([str(path) for path in paths])},
    )
    tests, failures = get_results(results)
    sys.exit(0 if (tests, failures) == (1, 0) else 1)


if __name__ == "__main__":
    main()
