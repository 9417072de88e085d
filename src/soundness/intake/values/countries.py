"""Countries by code or name, to ISO 3166 alpha-2."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

import pycountry

from soundness.intake.formats.sheets import squash

AGGREGATE = ""
_USER_ASSIGNED = re.compile(r"AA|ZZ|Q[M-Z]|X[A-Z]")
_FOOTNOTE_MARK = re.compile(r"(\s*(\d+/|\*+|[¹²³†]|\(\d+\)|\[\w\]))+$")
_REGION = re.compile(r"(?i)(euro ?(area|zone)|european union|oecd|e[au] ?-?\d\d)\b")
_FORM_OF_STATE = re.compile(
    r"(?i)\b(the|of|and|rep|republic|kingdom|islamic|federal|federated|democratic|dem|people's|states?|"
    r"principality|arab|union|united|plurinational|bolivarian|co-operative|socialist|fed|sts)\b"
)


class Countries:
    def __init__(self, spellings: dict[str, str | None], declared: Iterable[str]) -> None:
        self._known = {squash(name): code or AGGREGATE for name, code in spellings.items()}
        self._known |= {squash(code): code for code in declared}

    def is_name(self, text: str) -> bool:
        """Exactly the name of a country or region. 'Union of Georgia' is none."""
        return squash(text) in self._known or squash(text) in _iso_names()[0]

    def code(self, text: str) -> str | None:
        """The alpha-2 code, AGGREGATE for a known region, or None."""
        text = _FOOTNOTE_MARK.sub("", text)
        exact, cores = _iso_names()
        for known in (self._known, exact):
            if squash(text) in known:
                return known[squash(text)]
        if _REGION.match(text):
            return AGGREGATE
        if _USER_ASSIGNED.fullmatch(text.upper()):
            return text.upper()
        return cores.get(_core(text))


def _core(name: str) -> str:
    """'Poland, Rep. of' and 'Republic of Poland' are both 'poland'."""
    return squash(_FORM_OF_STATE.sub("", re.sub(r"\bSt\.", "Saint", name)))


@cache
def _iso_names() -> tuple[dict[str, str], dict[str, str]]:
    exact: dict[str, str] = {}
    cores = defaultdict(set)
    for country in pycountry.countries:
        names = [getattr(country, kind, country.name) for kind in ("name", "official_name", "common_name")]
        exact |= {squash(name): country.alpha_2 for name in (*names, country.alpha_2, country.alpha_3)}
        for name in names:
            cores[_core(name)].add(country.alpha_2)
    return exact, {core: min(codes) for core, codes in cores.items() if core and len(codes) == 1}
