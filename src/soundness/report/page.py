"""Writes report.html: one file, with its data and its chart library inside."""

import json
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from soundness.report import findings, wording
from soundness.report.chart_data import chart_data
from soundness.report.chart_library import chart_library
from soundness.report.marts import Marts

_TEMPLATES = Path(__file__).with_name("templates")
_HEAT_MAP_BANKS, _WATCHED_BANKS, _ISSUES, _CHANGES = 25, 15, 300, 15

_WEAKEST_FIRST = "has_negative_capital desc, has_breach desc, iibs desc, capital_adequacy_ratio, risk_rank, bank_id"
_RISKIEST_FIRST = (
    # A bank whose capital has lapsed has no score, and stands where the next one of its country does.
    "has_negative_capital desc, place desc, risk_rank, bank_id"
)
_TABLES = {
    "heat_map": f"""
        select *, count(*) over (partition by peer_group) as banks
        from bank_overview
        inner join (select bank_id, peer_group from banks) using (bank_id)
        left join (
            select bank_id, map(list(measure), list({{'value': value, 'rating': rating, 'period': period}})) as ratios
            from bank_positions where rating is not null group by bank_id
        ) using (bank_id)
        where is_active and (has_breach or ratios is not null)
        qualify row_number() over (partition by peer_group order by {_WEAKEST_FIRST}) <= {_HEAT_MAP_BANKS}
        order by {_WEAKEST_FIRST}
    """,
    "watch_list": f"""
        select *, count(*) over (partition by peer_group) as banks,
            count(*) filter (where risk_score is null) over (partition by peer_group) as unscored
        from (
            select *, max(coalesce(probability, risk_score))
                over (partition by country order by risk_rank desc nulls first) as place
            from watch_list
        ) inner join (select bank_id, peer_group, is_simulated from banks) using (bank_id)
        qualify row_number() over (partition by peer_group order by {_RISKIEST_FIRST}) <= {_WATCHED_BANKS}
        order by {_RISKIEST_FIRST}
    """,
    "signals": """
        select country_name, is_simulated, max(period) as period, bool_or(is_on) as is_on,
            map(list(model), list({'signal': signal, 'threshold': threshold, 'is_on': is_on, 'period': period}))
                as models
        from current_warnings inner join countries using (country)
        group by all order by is_simulated, is_on desc, country_name limit 120
    """,
    "best_models": """
        select target, model, search_rank, model_order, indicators, validation_auroc,
            max(auroc) filter (where sample = 'training') as training,
            max(auroc) filter (where sample = 'out_of_time') as out_of_time
        from warning_best_models where search_rank <= 3 group by all order by target, model desc, search_rank
    """,
    "best_indicators": """
        select target, indicator, max(auroc) filter (where sample = 'training') as training,
            max(auroc) filter (where sample = 'out_of_time') as out_of_time, max(inclusion_share) as inclusion_share
        from warning_single_indicators
        inner join (
            from warning_indicator_inclusion where model = 'mmsm_dl'
            qualify row_number() over (partition by target, indicator order by stage desc, model_order) = 1
        ) using (target, indicator)
        group by target, indicator
        qualify row_number() over (partition by target order by training desc, indicator) <= 6
        order by target, training desc
    """,
    "warning_performance": "from warning_model_performance where sample = 'out_of_time' order by target, model",
    "failure_performance": """
        from failure_model_performance
        inner join (select peer_group, model, description, train_end from failure_models) using (peer_group, model)
        where sample = 'out_of_time' order by peer_group, model
    """,
    "files": "from input_files",
    "issues": f"""
        select *, count(*) over () as total from input_issues
        where severity != 'info' or row is null order by issue_number limit {_ISSUES}
    """,
    "outranked": "select count(*) as figures from input_issues where severity = 'info' and row is not null",
    "notes": "from build_notes",
    "changes": f"""
        select *, count(*) over () as total from changes
        left join (select bank_id, bank_name, is_simulated as is_simulated_bank from banks) using (bank_id)
        left join (select country, country_name, is_simulated from countries) using (country)
        order by coalesce(is_simulated, is_simulated_bank),
            list_position(['new_breach', 'new_signal', 'downgrade', 'signal_ended', 'upgrade'], kind), period desc,
                bank_id, country, item
        limit {_CHANGES}
    """,
    "simulated": """
        select peer_group as name from countries where is_simulated
        union select 'crises:' || peer_group from countries where is_simulated
        union select 'distress:' || country from countries where is_simulated
    """,
}


def write_report(marts: Marts, found: findings.Findings, record: dict[str, Any], path: Path) -> None:
    tables = {name: marts.rows(query) for name, query in _TABLES.items()}
    data, left_out = chart_data(marts)
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"words": wording.in_words, "quarter": wording.quarter, "number": _number}
    simulated = {row["name"] for row in tables.pop("simulated")}
    data |= {"simulated": sorted(simulated), "words": wording.MODEL_NAMES | wording.ABBREVIATIONS}
    scripts = [
        (_TEMPLATES / name).read_text("utf-8") for name in ("charts.js", "countries.js", "models.js", "banks.js")
    ]
    page = environment.get_template("report.html").render(
        **tables,
        run=record,
        simulated=simulated,
        real_findings=found.real,
        simulated_findings=found.simulated,
        data_findings=found.data,
        left_out=left_out,
        data=data,
        # With no < in it, no name from a user's file can end the script element.
        data_json=Markup(
            json.dumps(data, default=str, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c")
        ),
        library=Markup(chart_library().replace("</script", "<\\/script")),
        scripts=Markup("\n".join(scripts)),
    )
    path.write_text(page, "utf-8")


def _number(value: float | None, form: str = ",.2f") -> str:
    return "–" if value is None else format(value, form).replace("-", "−")
