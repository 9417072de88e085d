"""The BIS Data Portal's bulk files: credit gaps, total credit, house prices and debt service."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from soundness.fetch.client import BadReply, Client, progress
from soundness.fetch.destination import Destination

ADDRESS = "https://data.bis.org/static/bulk"
_DATASETS = ("WS_CREDIT_GAP", "WS_TC", "WS_SPP", "WS_DSR")


def download(client: Client, data: Path, since: int) -> Iterator[Path]:
    """Whole histories, whatever `since` says: a trend must run from a series' first value."""
    folder = Destination(data)
    for dataset in _DATASETS:
        progress(f"BIS {dataset}")
        name = f"{dataset}_csv_col.zip"
        yield folder.save(client.get(name, _whole_archive), "country_figures", name)


def _whole_archive(body: bytes) -> bytes:
    try:
        zipfile.ZipFile(io.BytesIO(body)).close()
    except (zipfile.BadZipFile, zlib.error) as error:
        raise BadReply("the reply is cut off or is not a zip file") from error
    return body
