import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import statsmodels.api as sm
from warehouses import environment

from soundness.fits.early_warning import assessing as search_module
from soundness.fits.early_warning.assessing import AssessmentStore, Search
from soundness.stats.warning_models import (
    Spec,
    Stage,
    Training,
    clusters,
    fit_warning_model,
    validation_folds,
    z_values,
)

SPECS = [Spec(columns, (4, 2, 4)) for columns in combinations(range(8), 3)]


@pytest.fixture
def training():
    """Four simulated countries. Only series 0 rises before their crises."""
    spell = [Stage.CALM] * 30 + [Stage.PRE_CRISIS] * 8 + [Stage.IMMINENT] * 4 + [Stage.CRISIS] * 6 + [Stage.CALM] * 12
    stage = np.array([*spell, Stage.UNKNOWN] * 4)
    values = np.random.default_rng(0).normal(size=(len(stage), 8))
    values[:, 0] += 2 * (stage == Stage.PRE_CRISIS)
    values[stage == Stage.UNKNOWN] = np.nan
    country = np.arange(4).repeat(61)
    return Training(values, stage, validation_folds(country, stage), (), 4.0, 1, clusters(country, np.arange(244)))


def search(tmp_path, name, **options):
    return Search(AssessmentStore(tmp_path / name), **{"jobs": 1} | options)


def test_validation_finds_the_series_that_warns(tmp_path, training):
    results = search(tmp_path, "a").run(training, SPECS)
    with_it, without = (
        [found.validation_auroc for spec, found in results.items() if (0 in spec.columns) == has]
        for has in (True, False)
    )
    assert min(with_it) > 0.85 > 0.7 > max(without)


def test_a_bad_series_costs_only_its_own_models(tmp_path, training):
    training.values[:, 1], training.values[10:, 2] = 7, np.nan
    training.values[33, 3], training.values[50:55, 4] = 1e12, np.nan
    results = search(tmp_path, "a").run(
        training, [Spec((0, at), order) for at in (1, 2, 3, 4) for order in (None, (4, 2, 4))]
    )
    assert {spec.columns[1]: found.failure for spec, found in results.items()} == {
        1: "a series is constant",
        2: "its series cover too few pre-crisis or calm periods",
        3: None,
        4: None,
    }
    assert all(found.validation_auroc > 0.85 for found in results.values() if not found.failure)


@pytest.mark.parametrize(("order", "is_tied"), [(None, True), ((4, 2, 4), True), ((4, 4, 4), True), ((4, 2, 4), False)])
def test_a_signal_never_looks_ahead(training, order, is_tied):
    model = fit_warning_model(replace(training, is_tied=is_tied), Spec((0, 1, 2), order))
    assert np.array_equal(model.signal(training.values[:35]), model.signal(training.values)[:35], equal_nan=True)


def test_the_papers_model_switches_everything_and_orders_its_free_regimes_by_risk(training):
    training.values[:, 0] += 4 * (training.stage == Stage.PRE_CRISIS)
    model = fit_warning_model(replace(training, is_tied=False), Spec((0, 1), (0, 2, 1)))
    parameters = model.fit.parameters
    assert not np.allclose(*parameters.ar)
    assert not np.allclose(*parameters.covariance)
    assert model.risk[0] < 0.1 < 0.8 < model.risk[1]
    assert model.regime_names == ("calm", "pre_crisis")


def test_lags_count_quarters_and_not_rows(training):
    parameters = fit_warning_model(replace(training, step=4), Spec((0, 1), (4, 2, 4))).fit.parameters
    assert (len(parameters.nu) - 1, parameters.ar.shape[1]) == (1, 1)


def test_a_logits_z_values_are_statsmodels_but_for_the_ridge(training):
    rows = training.is_judged
    training.values[:, 0] -= 1.2 * (training.stage == Stage.PRE_CRISIS)
    peer = sm.Logit(training.stage[rows] == Stage.PRE_CRISIS, sm.add_constant(training.values[rows, :3])).fit(
        disp=False, cov_type="cluster", cov_kwds={"groups": training.cluster[rows]}
    )
    found = z_values(fit_warning_model(training, Spec((0, 1, 2))), training)
    assert found == pytest.approx(peer.tvalues[1:], rel=0.1, abs=0.15)


def test_only_the_series_that_warns_is_usually_significant(tmp_path, training):
    flags = {at: [] for at in range(8)}
    for spec, found in search(tmp_path, "a").run(training, SPECS).items():
        for at, is_significant in zip(spec.columns, found.significant, strict=True):
            flags[at].append(is_significant)
    assert all(flags.pop(0))
    assert np.mean(list(flags.values())) < 0.2


def test_an_interrupted_search_resumes_and_a_change_redoes_only_its_models(tmp_path, training, monkeypatch):
    fitted, assess_all = [], search_module.assess_all

    def counting(training, specs, stop_after=None):
        if stop_after and len(fitted) >= stop_after:
            raise KeyboardInterrupt
        fitted.extend(specs)
        return assess_all(training, specs)

    monkeypatch.setattr(search_module, "_TASK_SECONDS", 0)
    monkeypatch.setattr(search_module, "assess_all", lambda *task: counting(*task, stop_after=20))
    with pytest.raises(KeyboardInterrupt):
        search(tmp_path, "a").run(training, SPECS)
    monkeypatch.setattr(search_module, "assess_all", counting)
    search(tmp_path, "a").run(training, SPECS)
    assert fitted == SPECS

    fitted.clear()
    changed = replace(training, values=training.values * np.where(np.arange(8) == 7, -1, 1))
    search(tmp_path, "a").run(changed, SPECS)
    assert fitted == [spec for spec in SPECS if 7 in spec.columns]


@pytest.mark.parametrize("seconds_worth_sharing", [0, float("inf")], ids=["processes", "threads"])
def test_two_cores_give_the_same_as_one(tmp_path, training, monkeypatch, seconds_worth_sharing):
    monkeypatch.setattr(search_module, "_THREAD_SECONDS", 0)
    monkeypatch.setattr(search_module, "_TASK_SECONDS", 0)
    shared = search(tmp_path, "a", jobs=2, seconds_worth_sharing=seconds_worth_sharing)
    assert shared.run(training, SPECS) == search(tmp_path, "b").run(training, SPECS)


def test_dask_gives_the_same_with_a_worker_killed_midway(tmp_path, training, monkeypatch):
    distributed = pytest.importorskip("distributed")
    specs = [spec._replace(order=(2, 4, 2)) for spec in SPECS]
    monkeypatch.setattr(search_module, "_TASK_SECONDS", 0)
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        command = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            cluster.scheduler_address,
            "--host",
            "127.0.0.1",
        ]
        command += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        workers = [subprocess.Popen(command, env=environment(), stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            cluster.wait_for_workers(2, timeout=90)
            remote = search(tmp_path, "a", scheduler=cluster.scheduler_address)
            put, stored = remote.store.put, []

            def put_and_kill(results):
                put(results)
                stored.extend(results)
                if len(stored) == 10:
                    workers[0].kill()

            remote.store.put = put_and_kill
            results = remote.run(training, specs)
            assert workers[0].wait(10) != 0
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert results == search(tmp_path, "b").run(training, specs)
