"""The speed of one core, against what a user would do instead and against the limit.

python -m benchmarks.speed [--rounds 7]

Each figure is the least CPU time of several rounds, in which the contestants take turns. The files are the
samples and, where that folder is present, the notices in ../shared/cases.
"""

import argparse
import io
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import pdfplumber
import pypdfium2

import avvisi
from avvisi.grammar.clues import clues_in
from avvisi.grammar.patterns import mask_dates
from avvisi.values.dates import find_dates
from benchmarks.inflating import write_long_pdf, write_tenfold_grammar
from benchmarks.targets import Targets

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "samples" / "notices"
CASES = ROOT.parent / "shared" / "cases"
USUAL_BYTES = 5_000
LONG_PDF_PAGES = 300

Reader = Callable[[bytes], object]


def with_pdfplumber(data: bytes) -> object:
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        return [(page.extract_text(), page.extract_tables()) for page in pdf.pages]


def with_pdfium(data: bytes) -> object:
    with pypdfium2.PdfDocument(data) as pdf:
        return [page.get_textpage().get_text_range() for page in pdf]


def seconds(read: Reader, data: bytes) -> float:
    # These remember whole paragraphs, and no two notices in an archive are the same.
    for memory in (clues_in, mask_dates, find_dates):
        memory.cache_clear()
    began = time.process_time()
    read(data)
    return time.process_time() - began


def race(readers: Sequence[Reader], files: Sequence[bytes], rounds: int) -> list[float]:
    """Each reader's seconds for all the files."""
    totals = [0.0] * len(readers)
    for data in files:
        laps = [[seconds(read, data) for read in readers] for _ in range(rounds)]
        totals = [total + min(own) for total, own in zip(totals, zip(*laps, strict=True), strict=True)]
    return totals


def notices(sample_globs: Sequence[str], case_names: Sequence[str]) -> list[bytes]:
    paths = [path for pattern in sample_globs for path in SAMPLES.glob(pattern)]
    paths += [path for name in case_names for path in CASES.glob(f"*/{name}")]
    return [data for data in (path.read_bytes() for path in sorted(paths)) if is_notice(data)]


def is_notice(data: bytes) -> bool:
    try:
        avvisi.parse(data)
    except avvisi.NotANotice:
        return False
    return True


def measure_pdfs(rounds: int, targets: Targets) -> None:
    files = notices(["*.pdf"], ["office.pdf", "browser.pdf"])
    ours, peer, limit = race([avvisi.parse, with_pdfplumber, with_pdfium], files, rounds)
    each = (f"{total / len(files) * 1000:.1f}" for total in (ours, peer, limit))
    print("{} PDFs, ms each: avvisi {}, pdfplumber {}, pdfium's bare text {}".format(len(files), *each))
    targets.at_least("pdfplumber's time over ours", peer / ours, 10, "x")
    targets.at_most("our time over pdfium's", ours / limit, 4, "x")


def measure_texts(folder: Path, rounds: int, targets: Targets) -> None:
    files = notices(["*.md", "*.txt"], ["original.txt", "markdown.md", "layout.txt"])
    files = [data for data in files if USUAL_BYTES / 2 <= len(data) <= USUAL_BYTES * 2]
    write_tenfold_grammar(folder)
    ours, tenfold = race([avvisi.parse, partial(avvisi.parse, grammars=folder)], files, rounds)
    size = sum(map(len, files))
    print(f"{len(files)} text notices, of {size / len(files):,.0f} bytes on average")
    targets.at_most(f"time for {USUAL_BYTES:,} bytes", ours / size * USUAL_BYTES * 1000, 3, " ms")
    targets.at_most("time with ten times the grammar", tenfold / ours, 1.5, "x")


def run(*arguments: str | Path) -> tuple[float, float]:
    """The CPU seconds and the peak megabytes of Python in a new process."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"python {' '.join(map(str, arguments))} failed")
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6


def measure_start(rounds: int, targets: Targets) -> None:
    commands = [
        ("-c", "import spacy"),
        ("-m", "avvisi", "--help"),
        ("-m", "avvisi", "parse", SAMPLES / "bond-admission.txt"),
    ]
    laps = [[run(*command)[0] for command in commands] for _ in range(rounds)]
    spacy, usage, parse = map(min, zip(*laps, strict=True))
    print(f"Start-up, where `import spacy` takes {spacy:.2f} s")
    targets.at_most("`avvisi --help` over that", usage / spacy, 0.5, "x")
    targets.at_most("`avvisi parse` of a text over that", parse / spacy, 0.5, "x")


def measure_long_pdf(folder: Path, targets: Targets) -> None:
    path = write_long_pdf(SAMPLES / "two-phase-bond.pdf", folder / "long.pdf", LONG_PDF_PAGES)
    cpu, megabytes = run("-c", "import sys, avvisi; avvisi.parse(sys.argv[1])", path)
    print(f"A notice with an attachment, {LONG_PDF_PAGES} pages in all, takes {cpu:.1f} s")
    targets.at_most("peak memory", megabytes, 300, " MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--rounds", type=int, default=7)
    rounds = parser.parse_args().rounds
    targets = Targets()
    with tempfile.TemporaryDirectory(prefix="avvisi-speed-") as name:
        # A child's peak memory starts at its parent's, which is still small here.
        measure_long_pdf(Path(name), targets)
        measure_start(rounds, targets)
        measure_texts(Path(name), rounds, targets)
    measure_pdfs(rounds, targets)


if __name__ == "__main__":
    main()
