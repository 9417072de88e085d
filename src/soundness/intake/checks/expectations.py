"""Runs the Great Expectations suites in expectations/."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import yaml
from numpy.typing import NDArray

from soundness.project import digest, project_folder


@dataclass(frozen=True)
class Failure:
    """An expectation and the rows of the frame that do not meet it."""

    positions: NDArray[np.intp]
    severity: str
    template: str
    column: str | None

    def messages(self, frame: pd.DataFrame) -> Iterator[tuple[dict[str, Any], str]]:
        for row in frame.iloc[self.positions].to_dict("records"):
            yield row, self.template.format(**row)


def validate(input: str, part: str, frame: pd.DataFrame) -> list[Failure]:
    """The unmet expectations of one part of an input's file, in the order written."""
    if frame.empty:
        return []
    batch = _batch_definition().get_batch({"dataframe": frame.reset_index(drop=True)})
    results = batch.validate(_suite(input, part), result_format={"result_format": "COMPLETE"}).results
    failures = []
    for result in sorted(results, key=lambda result: result.expectation_config.meta["order"]):
        if not result.success:
            if "unexpected_index_list" not in result.result:
                raise RuntimeError(f"An expectation of {input} could not be run: {result.exception_info}")
            meta = result.expectation_config.meta
            positions = np.array(result.result["unexpected_index_list"], np.intp)
            failures.append(Failure(positions, meta["severity"], meta["message"], meta.get("column")))
    return failures


def suites_fingerprint() -> str:
    return digest([path.read_bytes() for path in sorted((project_folder() / "expectations").glob("*.yml"))])


@cache
def _batch_definition() -> Any:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import great_expectations as gx
    from great_expectations.data_context.types.base import (
        DataContextConfig,
        InMemoryStoreBackendDefaults,
        ProgressBarsConfig,
    )

    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars=ProgressBarsConfig(globally=False),
        analytics_enabled=False,
    )
    context = gx.get_context(config, mode="ephemeral")
    asset = context.data_sources.add_pandas("intake").add_dataframe_asset("frame")
    return asset.add_batch_definition_whole_dataframe("whole")


@cache
def _suite(input: str, part: str) -> Any:
    import great_expectations as gx

    written = yaml.safe_load((project_folder() / "expectations" / f"{input}.yml").read_text("utf-8"))[part]
    expectations = [{**item, "meta": {**item["meta"], "order": order}} for order, item in enumerate(written)]
    return gx.ExpectationSuite(name=f"{input}.{part}", expectations=expectations)
