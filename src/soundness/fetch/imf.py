"""The IMF's SDMX 3.0 API: the Financial Soundness Indicators of deposit takers."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from soundness.fetch.client import BadReply, Client, progress
from soundness.fetch.destination import Destination

ADDRESS = "https://api.imf.org/external/sdmx/3.0"
_IN_THE_DATAFLOW = re.compile(r"FSI\d\w+|\w+_[AC]FSI_\w+")  # not the legacy codes or the interest rates
_SDMX_CSV = "application/vnd.sdmx.data+csv;version=2.0.0"


def download(client: Client, data: Path, since: int) -> Iterator[Path]:
    """The API has no pages, so each indicator is a request and a file of its own."""
    folder = Destination(data)
    for code in folder.codes_of("imf"):
        if _IN_THE_DATAFLOW.fullmatch(code):
            progress(f"IMF {code}")
            # The key is COUNTRY.SECTOR.INDICATOR.FREQUENCY, and + is the latest version of the dataflow.
            path = f"data/dataflow/IMF.STA/FSIC/%2B/*.S12CFSI.{code}.Q+A"
            content = client.get(path, _whole_table, {"c[TIME_PERIOD]": f"ge:{since}"}, _SDMX_CSV)
            yield folder.save(content, "country_figures", f"imf_{code}.csv")


def _whole_table(body: bytes) -> bytes:
    header, *rows = filter(None, csv.reader(io.StringIO(body.decode("utf-8-sig", "replace"))))
    if "OBS_VALUE" not in header or not rows:
        raise BadReply("the reply has no observations")
    if len(rows[-1]) != len(header) or (header[-1] == "OBS_VALUE" and not body.endswith(b"\n")):
        raise BadReply("the reply is cut off")
    return body
