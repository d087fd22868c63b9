"""Runs slang on the arguments of its command line, and fails on any warning."""

import shlex
import sys

from pyslang.driver import Driver


def main() -> None:
    driver = Driver()
    driver.addStandardArgs()
    clean = (
        driver.parseCommandLine(shlex.join(["slang", "-Werror", *sys.argv[1:]]))
        and driver.processOptions()
        and driver.parseAllSources()
        and driver.runFullCompilation(quiet=True)
    )
    sys.exit(0 if clean else 1)


if __name__ == "__main__":
    main()
