#!/usr/bin/python3
"""Tunes a solver's numbers by CMA-ES or by their slopes, with `mixplan bench` as the judge. See docs/tuning.md."""

import argparse
import csv
import io
import math
import re
import shlex
import statistics
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from cmaes import SepCMA

FAILED = 100.0  # the loss of a run without a legal plan: far above the logarithm of any score
SETTINGS = 12  # in each generation of --slopes
MOST_LOSS = 1.0  # above a generation's best, so that one failed run does not swamp the slopes
SURE = 2.0  # standard errors by which a slope must differ from zero


@dataclass(frozen=True)
class Number:
    """A row of `mixplan tuning --format csv`."""

    name: str
    default: float
    low: float
    high: float
    whole: bool

    def at(self, offset: float, least_step: float) -> str:
        """The value that lies `offset` from the default: by that logarithm, or if it may be negative, by that much.

        A whole number moves by at least 1 for an offset of `least_step`.
        """
        if self.low >= 0 and self.default > 0:
            value = self.default * math.exp(offset)
        else:
            value = self.default + offset * min(self.high - self.low, 1)
        value = min(max(value, self.low), self.high)
        if self.whole and round(value) == self.default and abs(offset) >= least_step:
            value = min(max(self.default + math.copysign(1, offset), self.low), self.high)
        return str(round(value)) if self.whole else f"{value:.4g}"


def read_numbers(table: str, source: str, pattern: str) -> list[Number]:
    numbers = []
    reader = csv.reader(io.StringIO(table), delimiter=max(",;\t", key=table.count))
    rows = ([cell.strip() for cell in cells] for cells in reader if any(cell.strip() for cell in cells))
    header = [name.lower() for name in next(rows, [])]
    for cells in rows:
        row = dict(zip(header, cells, strict=False))
        try:
            default, low, high = (float(row[column]) for column in ("default", "low", "high"))
            number = Number(row["name"], default, low, high, row.get("type") == "int")
        except (KeyError, ValueError):
            sys.exit(f"{source}:{reader.line_num}: a row needs a name, and numbers for default, low and high")
        if not number.name or not low <= default <= high:
            sys.exit(f"{source}:{reader.line_num}: a row needs a name, and a default from low to high")
        if re.fullmatch(pattern, number.name):
            numbers.append(number)
    if len(numbers) < 2:
        sys.exit(f"{source}: fewer than two names match '{pattern}'; for one number, sweep it with bench --set")
    return numbers


class Bench:
    """Runs settings of the numbers on seeds."""

    def __init__(self, options: argparse.Namespace, numbers: Sequence[Number]) -> None:
        self.options = options
        self.numbers = numbers

    def values(self, offsets: Sequence[float]) -> dict[str, str]:
        pairs = zip(self.numbers, offsets, strict=True)
        return {number.name: number.at(offset, self.options.spread) for number, offset in pairs}

    def solver(self, label: str, offsets: Sequence[float]) -> list[str]:
        values = self.values(offsets)
        if not self.options.command:
            # With no offset at all, a default that varies with the instance stays free to.
            settings = "".join(f",set={name}={value}" for name, value in values.items() if any(offsets))
            return ["--strategy", f"{label}={self.options.strategy}{settings}"]
        command = self.options.command
        for name, value in values.items():
            command = command.replace(f"{{{name}}}", value)
        return ["--solver", f"{label}={command}"]

    def loss(self, row: dict[str, str]) -> float:
        if row["status"] != "ok":
            return FAILED
        seconds = max(float(row["cpu_seconds"]), 0.001)
        return math.log(float(row["score"])) + float(self.options.time_weight) * math.log(seconds)

    def losses(self, settings: Sequence[Sequence[float]], seeds: Sequence[int]) -> list[float]:
        """The mean loss of each setting. All meet the same seeds, so that their order means something."""
        solvers = [word for i, offsets in enumerate(settings) for word in self.solver(f"s{i}", offsets)]
        listed = ",".join(map(str, seeds))
        rows = list(csv.DictReader(io.StringIO(mixplan(self.options, "bench", "--seeds", listed, *solvers))))
        return [
            statistics.fmean(self.loss(row) for row in rows if row["solver"] == f"s{i}") for i in range(len(settings))
        ]


def mixplan(options: argparse.Namespace, *words: str) -> str:
    sizes = [f"--{size}={getattr(options, size)}" for size in "KT" if getattr(options, size)]
    command = [options.mixplan, *words, *sizes, *(options.bench if words[0] == "bench" else [])]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if not run.stdout:
        sys.exit(run.stderr.strip() or f"{shlex.join(command)} printed nothing")
    return run.stdout


def search(bench: Bench, options: argparse.Namespace) -> list[float]:
    """Returns the mean of the later generations' candidates, which is steadier than the luckiest one."""
    tuner = SepCMA(np.zeros(len(bench.numbers)), options.spread, seed=0)
    centres = []
    for generation in range(options.generations):
        first = options.first_seed + generation * options.cases
        candidates = [tuner.ask() for _ in range(tuner.population_size)]
        losses = bench.losses(candidates, range(first, first + options.cases))
        tuner.tell(list(zip(candidates, losses, strict=True)))
        centres.append(np.mean([candidates[i] for i in np.argsort(losses)[: len(losses) // 2]], axis=0))
        centre = np.mean(centres[len(centres) * 3 // 4 :], axis=0)
        print(f"generation {generation + 1}: {bench.solver('tuned', centre)[1]}", file=sys.stderr)
    return [float(offset) for offset in centre]


def follow_slopes(bench: Bench, options: argparse.Namespace) -> list[float]:
    """Moves every number up or down at random in each run, and fits a plane. Follows only the sure slopes."""
    random = np.random.default_rng(0)
    count, moves, changes = len(bench.numbers), [], []
    freedom = options.generations * (SETTINGS - 1) - count
    if freedom < 1:
        sys.exit(f"the slopes of {count} numbers need more than {count // (SETTINGS - 1)} generations")
    for generation in range(options.generations):
        first = options.first_seed + generation * options.cases
        signs = random.choice([-1.0, 1.0], (SETTINGS, count))
        losses = np.array(bench.losses((options.spread * signs).tolist(), range(first, first + options.cases)))
        losses = np.minimum(losses, losses.min() + MOST_LOSS)
        moves.append(signs - signs.mean(axis=0))
        changes.append(losses - losses.mean())
    design, change = np.vstack(moves), np.concatenate(changes)
    fit = np.linalg.pinv(design)
    slopes = fit @ change
    errors = np.sqrt((fit**2).sum(axis=1) * ((change - design @ slopes) ** 2).sum() / freedom)
    for number, slope, error in zip(bench.numbers, slopes, errors, strict=True):
        print(f"{number.name}: {100 * slope:+.1f}% ± {100 * error:.1f} for a step up", file=sys.stderr)
    return [float(offset) for offset in -options.spread * np.sign(slopes) * (abs(slopes) > SURE * errors)]


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("numbers", help="a regular expression for the names to tune")
    parser.add_argument("bench", nargs="*", help="after --, more arguments for mixplan bench, such as --effort 0.3")
    parser.add_argument("--K", type=positive, help="fix the tubes, and start from the defaults for so many")
    parser.add_argument("--T", type=positive, help="likewise for the operations")
    parser.add_argument("--mixplan", default="build/mixplan", help="the program")
    parser.add_argument("--strategy", default="auto", help="the strategy to tune")
    parser.add_argument("--command", help="tune this shell command instead; {NAME} stands for a number's value")
    parser.add_argument("--table", type=Path, help="CSV of name, default, low, high and type, in place of mixplan's")
    parser.add_argument("--slopes", action="store_true", help="take one step down the slopes, in place of CMA-ES")
    parser.add_argument("--generations", type=positive, default=20, help="each tries about a dozen settings")
    parser.add_argument("--cases", type=positive, default=2, help="new seeds for each generation")
    parser.add_argument("--checks", type=positive, default=20, help="further seeds, to compare with the defaults")
    parser.add_argument("--first-seed", type=int, default=100, help="those below 100 are kept for reports")
    parser.add_argument("--spread", type=float, default=0.25, help="of the first generation, as a logarithm")
    parser.add_argument("--time-weight", type=float, default=0, help="the loss is log(score) + this * log(seconds)")
    return parser.parse_intermixed_args()


def main() -> None:
    options = parse_options()
    table = options.table.read_text("utf-8-sig") if options.table else mixplan(options, "tuning", "--format", "csv")
    numbers = read_numbers(table, str(options.table or "mixplan tuning"), options.numbers)
    bench = Bench(options, numbers)
    defaults = [0.0] * len(numbers)
    if bench.losses([defaults], [options.first_seed]) == [FAILED]:
        sys.exit(f"with its defaults, the solver makes no legal plan for seed {options.first_seed}")
    tuned = (follow_slopes if options.slopes else search)(bench, options)
    first = options.first_seed + options.generations * options.cases
    before, after = bench.losses([defaults, tuned], range(first, first + options.checks))
    for name, value in bench.values(tuned).items():
        print(f"{name}={value}")
    print(f"tuned / default = {math.exp(after - before):.3f} on {options.checks} further seeds", file=sys.stderr)


if __name__ == "__main__":
    try:
        main()
    except (OSError, UnicodeError, re.error) as error:
        sys.exit(f"tune.py: {error}")
