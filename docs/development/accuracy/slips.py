#!/usr/bin/env python3
"""Counts the slips that are caught: slips.py PAVE. One is caught if a field that it touches gains a finding."""
import json
import pathlib
import subprocess
import sys


def findings(case):
    text = "\n".join(line[:4] + line[4:].replace(" ", "#") if line[:3] == "LDR" else line for line in case["record"])
    command = [sys.argv[1], "check", "-", "--format", "json", "--lang", "en"]
    output = subprocess.run(command, input=text.encode(), capture_output=True).stdout
    return {(found["tag"], found["severity"], found["message"]) for found in map(json.loads, output.splitlines())}


cases = [json.loads(line) for line in pathlib.Path(__file__).with_name("slips.jsonl").open(encoding="utf-8")]
sound = {case["base"]: findings(case) for case in cases if not case["tags"]}
for base, found in sound.items():
    for finding in found:
        print("on the sound", base, *finding)
slips = [case for case in cases if case["tags"]]
caught = serious = 0
for slip in slips:
    severities = {severity for tag, severity, _ in findings(slip) - sound[slip["base"]] if tag in slip["tags"]}
    caught += bool(severities)
    serious += bool(severities - {"hint"})
    if not severities:
        print("missed", slip["id"], slip["why"])
print(f"{caught} of {len(slips)} caught, {serious} with an error or a warning")
