"""Checks that pymarc finds the records of out.mrc in out.json and out.mrk, and prints their number.

It also writes them to theirs.json.
"""

import json

import pymarc


def content(record, unescape=lambda text: text):
    def of_field(field):
        if field.is_control_field():
            return field.tag, unescape(field.data.replace("\\", " "))
        indicators = [indicator.replace("\\", " ") for indicator in field.indicators]
        return field.tag, indicators, [(code, unescape(value)) for code, value in field.subfields]

    return str(record.leader)[5:12], str(record.leader)[17:], [of_field(field) for field in record.fields]


def without_mnemonics(text):
    """pymarc leaves them as they are."""
    return text.replace("{dollar}", "$").replace("{lcub}", "{")


with open("out.mrc", "rb") as file:
    records = list(pymarc.MARCReader(file, force_utf8=True))
expected = [content(record) for record in records]
with open("out.json", encoding="utf-8") as file:
    assert [content(record) for record in pymarc.JSONReader(file.read())] == expected
with open("out.mrk", encoding="utf-8") as file:
    assert [content(record, without_mnemonics) for record in pymarc.MARCMakerReader(file)] == expected
with open("theirs.json", "w", encoding="utf-8") as file:
    json.dump([record.as_dict() for record in records], file, indent=2)
print(len(records))
