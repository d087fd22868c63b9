"""Prints one period of a spreading code as a 4-bit receiver sees it: late, and buried in noise."""

import argparse
import random
from pathlib import Path

# In steps of the converter. The noise fills its range of -8 to 7 and seldom clips.
NOISE = 2.5


def read_code() -> list[int]:
    lines = Path(__file__).with_name("code.txt").read_text().splitlines()
    return [int(line) for line in lines if not line.startswith("#")]


def receive(code: list[int], delay: int, snr_db: float, seed: int) -> list[int]:
    noise = random.Random(seed)
    amplitude = NOISE * 10 ** (snr_db / 20)
    chips = (code[(time - delay) % len(code)] for time in range(len(code)))
    return [
        max(-8, min(7, round(amplitude * chip + noise.gauss(0, NOISE))))
        for chip in chips
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--delay", type=int, required=True, help="in chips")
    parser.add_argument("--snr", type=float, required=True, help="of one sample, in dB")
    parser.add_argument("--seed", type=int, default=1, help="of the noise")
    args = parser.parse_args()
    print(*receive(read_code(), args.delay, args.snr, args.seed), sep="\n")


if __name__ == "__main__":
    main()
