"""The report in headless Chromium, with the network off."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright
from warehouses import build, write_files

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
HOSTILE = "</script><img src=x onerror=document.title=1>{{ 7*7 }}"


@contextmanager
def opened(built):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not browser:
        pytest.skip("no Chromium is on PATH, so the report is not tried in a browser")
    with sync_playwright() as playwright:
        page, complaints = playwright.chromium.launch(executable_path=browser, args=QUIET).new_page(offline=True), []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda request: request.url.startswith(("file:", "data:")) or complaints.append(request.url))
        page.goto((built.out / "report.html").as_uri())
        page.wait_for_selector("body[data-ready]", timeout=60_000)
        yield page
        page.evaluate("Promise.all(drawing).then(() => true)")
        assert complaints == []


def test_charts_draw_and_the_search_works(example):
    with opened(example) as page:
        figures = page.locator("figure[data-chart]").all()
        assert len(figures) >= 14
        for figure in figures:
            assert figure.locator("svg .role-mark > *").count() > 0, figure.get_attribute("data-chart")
            assert all(figure.locator(part).inner_text().strip() for part in (".units", ".reading", ".source"))
        assert "Idea Bank (capital adequacy ratio" in page.inner_text("#summary")
        assert "Simulated" in page.inner_text("[data-chart=signals] .mark")

        page.fill("#search", "srodowiska")
        assert "Bank Ochrony Środowiska" in page.inner_text("#bank h3")
        assert "16.39" in page.inner_text("#bank table")
        page.fill("#search", "QM001")
        page.wait_for_selector("#bank svg")
        assert "probability of failure" in page.inner_text("#bank")
        page.fill("#search", "no such bank")
        assert page.inner_text("#matches") == "No bank matches."

        for select in page.locator("select").all():
            for option in select.locator("option").all():
                select.select_option(option.get_attribute("value"))
        page.select_option("#sectors select", "PL")
        assert "country_figures/" in page.inner_text("[data-chart=syntheticIndices] .reading")


def test_names_stay_text_and_empty_sections_say_what_would_fill_them(tmp_path):
    files = {
        "bank_figures/<b>.csv": (
            f"bank_id,bank_name,period,lcr,<i>\n{HOSTILE},{HOSTILE},2019,90,1\n{HOSTILE},{HOSTILE},2020,95,1\n"
        ),
        "country_figures/a.csv": (
            "country,period,capital_adequacy_ratio,npl_ratio,roa,liquid_assets_to_assets\n"
            "XA,2019,10,5,1,20\n"
            "XB,2019,12,4,2,30\n"
        ),
        "methodology/peer_groups.csv": f"country,peer_group,country_name\nXA,{HOSTILE},{HOSTILE}\nXB,{HOSTILE},B\n",
    }
    with opened(build(write_files(tmp_path / "data", files), tmp_path / "out")) as page:
        for part in ("#summary", "#banks table", "#bank h3", "#sectors h3", "#sectors .reading"):
            assert HOSTILE in page.inner_text(part)
        assert (page.title(), page.locator("main img, main i").count()) == ("Financial stability review", 0)
        assert "crises/" in page.inner_text("#early-warning .empty")
        assert "bank_events/" in page.inner_text("#model-quality")
