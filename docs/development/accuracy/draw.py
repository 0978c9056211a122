#!/usr/bin/env python3
"""Draws the sample of errors and warnings: draw.py PAVE FOLDER SEED, where FOLDER holds the real files."""
import json
import pathlib
import random
import subprocess
import sys

PROFILES = {"bnf-*": "bnf", "sudoc-*.*": "sudoc", "sudoc-rdafr/*": "sudoc", "koha-*": "rda-fr"}

pave, folder, seed = sys.argv[1], pathlib.Path(sys.argv[2]), int(sys.argv[3])
findings = []
for pattern, profile in PROFILES.items():
    for path in sorted(folder.glob(pattern)):
        command = [pave, "check", path, "--profile", profile, "--format", "json", "--lang", "en"]
        for line in subprocess.run(command, capture_output=True).stdout.splitlines():
            findings.append({"file": str(path.relative_to(folder)), **json.loads(line)})
findings = [finding for finding in findings if finding["severity"] != "hint"]
print(len(findings), "errors and warnings", file=sys.stderr)
for index in sorted(random.Random(seed).sample(range(len(findings)), 200)):
    print(*(findings[index][key] or "" for key in ("file", "record", "tag", "subfield", "rule", "message")), sep="\t")
