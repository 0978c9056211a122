#!/usr/bin/env python3
"""Times look-ups in a large reference file, and an overlay beside yaz. Needs yaz-marcdump and GNU time.

    benches/copying.py PAVE FILE.mrc

FILE holds real UNIMARC records in UTF-8. They are repeated, each time with another 001 and ISBN.
"""
import itertools
import os
import random
import subprocess
import sys
import tempfile
import time

REFERENCE, OVERLAID, ASKED = 500_000, 100_000, 2_000
IDENTIFIERS = {b"001", b"003", b"009", b"010", b"011", b"033", b"035", b"073", b"801"}


def isbn(number):
    body = f"9782{number:08}"
    return body + str(-sum(int(digit) * (1, 3)[rank % 2] for rank, digit in enumerate(body)) % 10)


def parse(record):
    base = int(record[12:17])
    entries = (record[at : at + 12] for at in range(24, base - 1, 12))
    fields = [(entry[:3], record[base + int(entry[7:]) :][: int(entry[3:7])]) for entry in entries]
    return record[:24], [field for field in fields if field[0] not in IDENTIFIERS]


def build(leader, fields):
    directory, start = [], 0
    for tag, data in fields:
        directory.append(b"%s%04d%05d" % (tag, len(data), start))
        start += len(data)
    base = 25 + 12 * len(fields)
    head = b"%05d%s%05d%s" % (base + start + 1, leader[5:12], base, leader[17:])
    return b"".join([head, *directory, b"\x1e", *(data for _, data in fields), b"\x1d"])


def write(path, models, count, prefix, without=()):
    with open(path, "wb") as file:
        for number, (leader, fields) in zip(range(count), itertools.cycle(models)):
            own = [(b"001", b"%s%d\x1e" % (prefix, number)), (b"010", b"  \x1fa%s\x1e" % isbn(number).encode())]
            file.write(build(leader, own + [field for field in fields if field[0] not in without]))


def timed(name, command, runs=3):
    """Prints and gives the quickest run."""
    results = []
    for _ in range(runs):
        with open("stdout", "wb") as out:
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%U %S %M", *command], stdout=out, stderr=subprocess.PIPE, text=True)
        *told, last = done.stderr.splitlines()
        user, system, memory = map(float, last.split())
        results.append((time.perf_counter() - start, user + system, memory / 1024, told[-1:]))
    print("%-32s %6.2f s, CPU %6.2f s, %5.0f MB %s" % (name, *min(results)), flush=True)
    return min(results)[0]


pave, source = map(os.path.abspath, sys.argv[1:3])
with open(source, "rb") as file:
    models = [parse(record) for record in file.read().split(b"\x1d") if record.strip()]
models = [model for model in models if model[0][7:8] == b"m"]
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    os.environ.update(PAVE_HOME=folder, PAVE_OFFLINE="1")
    write("ours.mrc", models, OVERLAID, b"A", without={b"215", b"606", b"700"})
    write("theirs.mrc", models, OVERLAID, b"B")
    timed("yaz, to XML", ["yaz-marcdump", "-o", "marcxml", "theirs.mrc"])
    timed("overlay", [pave, "--lang=en", "merge", "ours.mrc", "--with", "theirs.mrc", "-o", "out.mrc"])
    write("reference.mrc", models, REFERENCE, b"R")
    fetch = [pave, "--lang=en", "fetch", "--dry-run", "--source", "reference.mrc"]
    timed("indexing", [*fetch, isbn(0)], runs=1)
    sizes = [os.path.getsize(entry.path) for entry in os.scandir("data/references")]
    print(f"{os.path.getsize('reference.mrc') >> 20} MB of records, {sum(sizes) >> 20} MB of index")
    with open("list", "w") as file:
        file.write("\n".join(map(isbn, random.Random(1).sample(range(REFERENCE), ASKED))))
    one = timed("one number", [*fetch, isbn(1)])
    many = timed(f"{ASKED} numbers", [*fetch, "--list", "list"])
    print(f"{(many - one) / ASKED * 1000:.2f} ms for each, with its deriving")
