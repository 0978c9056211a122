"""usage: loadable.py FILE koha|pmb [all | NUMBER...]

Reads an ISO 2709 file with pymarc, checks what the library system needs, and prints the number of records.
The records named after the system are not UNIMARC, and only their structure is checked.
"""

import re
import sys
import unicodedata
import warnings

import pymarc


def check_structure(record):
    fields = record.get_fields()
    kinds = [not field.is_control_field() for field in fields]
    assert kinds == sorted(kinds), "control fields come first"
    assert all(field.is_control_field() or field.subfields for field in fields), "empty field"
    assert unicodedata.is_normalized("NFC", str(record)), "NFC"


def check_unimarc(record):
    leader = str(record.leader)
    assert leader[9] == " " and leader[20:] == "450 ", leader
    code, value = record["100"].subfields[0]
    assert code == "a" and len(value) == 36 and value.isascii() and value[26:28] == "50", value


def check_authority(record):
    leader = str(record.leader)
    assert leader[9].isalpha() and leader[20:] == "450 ", leader
    assert record["100"]["a"][13:15] == "50", str(record["100"])


def check_koha(record):
    for field in record.get_fields():
        if field.tag[0] in "4567":
            assert all(number.strip().isdigit() for number in field.get_subfields("9")), str(field)


def check_pmb(record):
    assert record["200"]["a"], "title"
    assert not re.search("[\x98\x9c]|\x88.*\x89", str(record)), "non-filing marks"
    assert not record.get_fields("214", "219") and len(record.get_fields("210")) <= 1, "one 210"
    for field in record.get_fields():
        codes = [subfield.code for subfield in field.subfields]
        if field.tag == "210" and "d" in codes:
            assert not re.match(r"(DL|C|P|cop\.|impr\.) ?\d{4}", field["d"]), str(field)
        if field.tag == "464":
            assert "a" not in codes or set("efg") <= set(codes), str(field)
        if field.tag[0] == "3":
            assert field.tag in ("300", "327", "330", "345"), str(field)
        if re.fullmatch("7[012][012]", field.tag):
            assert codes.count("4") <= 1, str(field)

    def values(tag, code):
        return [value for field in record.get_fields(tag) for value in field.get_subfields(code) if value.strip()]

    if values("073", "a") and not values("010", "a"):
        assert values("073", "a")[0] in values("345", "b"), "EAN"


warnings.simplefilter("error")
path, system, *others = sys.argv[1:]
count = 0
with open(path, "rb") as file:
    reader = pymarc.MARCReader(file, force_utf8=True)
    for count, record in enumerate(reader, 1):
        assert record is not None, (count, reader.current_exception)
        try:
            check_structure(record)
            if str(count) in others or "all" in others:
                continue
            # Some systems put an authority's leader on bibliographic records, whose 100 is longer.
            if str(record.leader)[6] in "xyz" and len(record["100"]["a"]) < 36:
                check_authority(record)
            else:
                check_unimarc(record)
                {"koha": check_koha, "pmb": check_pmb}[system](record)
        except AssertionError as error:
            sys.exit(f"record {count}: {error}")
print(count)
