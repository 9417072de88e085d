"""Small files that would take great memory or time, in a process that has little of either."""

import io
import json
import subprocess
import sys

import pandas as pd
import pytest
from taken import repacked, workbook
from warehouses import write_files

READ_EACH = """
import pathlib, resource, sys
from soundness.intake.formats.containers import read_sheets
from soundness.intake.issues import InputError
resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    try:
        print(path.name, len(read_sheets(path)), "read")
    except InputError as error:
        print(path.name, error)
"""


def stata(frame, **options):
    stream = io.BytesIO()
    frame.to_stata(stream, version=118, write_index=False, **options)
    return stream.getvalue()


def with_one_long_text_everywhere():
    cells = b"".join(b'<row r="%d"><c r="A%d" t="s"><v>0</v></c></row>' % (row, row) for row in range(1, 30_000))
    changes = {
        "xl/sharedStrings.xml": lambda _: b"<sst><si><t>" + b"x" * 90_000 + b"</t></si></sst>",
        "xl/worksheets/sheet1.xml": lambda _: b"<worksheet><sheetData>" + cells + b"</sheetData></worksheet>",
    }
    return repacked(workbook({"Data": [["a"]]}), changes)


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
def test_each_is_refused_by_a_limit(tmp_path):
    small = stata(pd.DataFrame({"a": [1.0]}))
    rows_at = small.index(b"<N>") + 3
    far = {"xl/worksheets/sheet1.xml": lambda xml: xml.replace(b'r="B1"', b'r="XFD1048576"')}
    files = {
        "deep.json": (b"[" * 200_000, "nested too deeply"),
        "sparse.json": (json.dumps([{f"c{at}": 1} for at in range(20_000)]), "50,000,000 cells"),
        "wide.json": (json.dumps([{f"c{at}": 1 for at in range(50_001)}]), "50,000 columns"),
        "long.json": (json.dumps([{"a": "x" * 200_000}]), "bytes in one cell"),
        "rows.dta": (small[:rows_at] + (2**40).to_bytes(8, "little") + small[rows_at + 8 :], "50,000,000 cells"),
        "long.dta": (stata(pd.DataFrame({"a": ["x" * 200_000]})), "bytes in one cell"),
        "cut.dta": (small[:-200], "cannot be read"),
        "far.xlsx": (repacked(workbook({"Data": [[1, 2]]}), far), "50,000,000 cells"),
        "shared.xlsx": (with_one_long_text_everywhere(), "bytes when unpacked"),
    }
    write_files(tmp_path, {name: content for name, (content, _) in files.items()})
    done = subprocess.run([sys.executable, "-c", READ_EACH, tmp_path], capture_output=True, text=True)
    said = dict(line.split(" ", 1) for line in done.stdout.splitlines())
    assert (
        done.returncode,
        {name: said.get(name) for name, (_, expected) in files.items() if expected not in said.get(name, "")},
    ) == (0, {}), done.stderr
