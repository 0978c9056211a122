#!/usr/bin/env python3
"""Draws 200 errors and warnings, at most 5 for a rule: draw.py PAVE FOLDER SEED.

FOLDER holds the folders `records` and `deliveries` of real files."""
import collections
import json
import pathlib
import random
import subprocess
import sys

PROFILES = {
    "records/bnf-*": "bnf",
    "records/sudoc-*.*": "sudoc",
    "records/sudoc-rdafr/*": "sudoc",
    "deliveries/koha-*": "koha",
}

pave, folder, seed = sys.argv[1], pathlib.Path(sys.argv[2]), int(sys.argv[3])
findings = []
for pattern, profile in PROFILES.items():
    for path in sorted(folder.glob(pattern)):
        command = [pave, "check", path, "--profile", profile, "--severity", "warning", "--format", "json", "--lang", "en"]
        for line in subprocess.run(command, capture_output=True).stdout.splitlines():
            findings.append({"file": str(path.relative_to(folder)), **json.loads(line)})
print(len(findings), "errors and warnings", file=sys.stderr)
random.Random(seed).shuffle(findings)
drawn, counts = [], collections.Counter()
for finding in findings:
    counts[finding["rule"]] += 1
    if counts[finding["rule"]] <= 5:
        drawn.append(finding)
for finding in sorted(drawn[:200], key=lambda finding: (finding["rule"], finding["file"], finding["record"])):
    print(*(finding[key] or "" for key in ("file", "record", "tag", "subfield", "rule", "message")), sep="\t")
