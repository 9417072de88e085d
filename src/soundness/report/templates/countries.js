// The charts of sectors and early warning.
const CATEGORIES = ["capital_adequacy", "asset_quality", "earnings", "liquidity"].map(words);

function seriesOf(chart, country, scale = 1) {
  return (data.series[chart][country] ?? []).flatMap(([name, quarters, values]) =>
    quarters.map((quarter, at) => point(words(name), quarter, values[at] * scale)));
}

function latestOf(rows) {
  const last = largest(rows, (row) => row.quarter).quarter;
  return rows.filter((row) => row.quarter === last);
}

function episodes(country, rows) {
  const target = data.current_warnings.find((row) => row.country === country)?.target;
  const [first, last] = timeAxis(rows).scale.domain;
  const spans = data.episodes
    .filter((row) => row.country === country && row.target === target)
    .map((row) => ({ from: Math.max(row.first / 4, first), to: Math.min(((row.last ?? Infinity) + 1) / 4, last) }))
    .filter((span) => span.from < span.to);
  const encoding = { x: timeAxis(rows, "from"), x2: { field: "to" } };
  return spans.length ? [{ data: { values: spans }, mark: { type: "rect", color: "#c9ced4", opacity: 0.6 }, encoding }] : [];
}

function againstThreshold(warning) {
  if (warning?.threshold == null) return "with no threshold to judge it by";
  return warning.is_on ? "at or above its threshold" : "below its threshold";
}

const sectorsOf = (group) => data.sectors.filter((row) => row.peer_group === group);
const countryAxis = (rows) => ({ field: "country_name", type: "nominal", title: null, sort: rows.map((row) => row.country_name) });

showAll({
  bsiByCountry(group) {
    const rows = sectorsOf(group), worst = rows.at(-1);
    const values = rows.flatMap((row) => row.parts.map((part) => ({
      country_name: row.country_name, name: words(part.category), order: CATEGORIES.indexOf(words(part.category)), value: part.contribution,
    })));
    const weakest = largest(worst.parts, (part) => -worst[part.category]).category;
    return {
      reading: `${rows[0].country_name} is the most stable sector shown (${figure(rows[0].bsi, 2)}). ` +
        `${worst.country_name} is the least (${figure(worst.bsi, 2)}), and scores lowest on ${words(weakest)}.`,
      spec: {
        data: { values }, height: 22 * rows.length, mark: "bar",
        encoding: {
          y: countryAxis(rows), x: quantity("value", "Index points"), color: byName(CATEGORIES), order: { field: "order" },
          tooltip: [{ field: "country_name", title: "Country" }, TIP[0], TIP[2]],
        },
      },
    };
  },

  rankIntervals(group) {
    const rows = sectorsOf(group), widest = largest(rows, (row) => row.worst_rank - row.best_rank);
    const hangs = widest.hangs_on ? ` Without ${words(widest.hangs_on)} it would rank ${widest.rank_without_it}.` : "";
    const scale = { domain: [Math.min(...rows.map((row) => row.best_rank)) - 0.5, rows[0].countries_ranked + 0.5], nice: false, zero: false };
    const rank = (field) => quantity(field, "Rank", { scale, axis: { format: "d", tickMinStep: 1 } });
    return {
      reading: widest.worst_rank === widest.best_rank
        ? "No rank moves within the range of the draws."
        : `The least certain rank is that of ${widest.country_name}, from ${widest.best_rank} to ${widest.worst_rank}.${hangs}`,
      spec: {
        data: { values: rows }, height: 20 * rows.length, encoding: { y: countryAxis(rows) },
        layer: [
          { mark: { type: "rule", strokeWidth: 6, strokeCap: "round", color: "#b4d3ea" }, encoding: { x: rank("best_rank"), x2: { field: "worst_rank" } } },
          { mark: { type: "circle", size: 80, opacity: 1, color: COLOURS[0] }, encoding: { x: rank("bsi_rank") } },
        ],
      },
    };
  },
});

const NO_HISTORY = { reading: "This needs twelve or more periods of the IMF's core indicators for the country, in country_figures/." };
const NO_MODEL = { reading: "The country has no signal from a fitted model. It needs the model's series in country_figures/, and past crises in crises/." };

const COUNTRY_CHARTS = {
  bsiOverTime(country) {
    const rows = seriesOf("components", country);
    const quarters = [...new Set(rows.map((row) => row.quarter))];
    if (quarters.length < 2) return { reading: "This needs indicators of all four components for two periods or more, in country_figures/." };
    const total = (quarter) => rows.filter((row) => row.quarter === quarter).reduce((sum, row) => sum + row.value, 0);
    const low = largest(quarters, (quarter) => -total(quarter)), last = Math.max(...quarters);
    return {
      reading: `The index stands at ${figure(total(last), 2)} in ${quarterName(last)}. Its low was ${figure(total(low), 2)}, in ${quarterName(low)}.`,
      spec: stackedBars(rows, "Index points", CATEGORIES),
    };
  },

  syntheticIndices(country) {
    const raw = seriesOf("synthetic", country);
    if (!raw.length) return NO_HISTORY;
    const rows = namesIn(raw).flatMap((name) => {
      const own = raw.filter((row) => row.name === name);
      const mean = own.reduce((sum, row) => sum + row.value, 0) / own.length;
      const deviation = Math.sqrt(own.reduce((sum, row) => sum + (row.value - mean) ** 2, 0) / own.length) || 1;
      return own.map((row) => ({ ...row, value: (row.value - mean) / deviation }));
    });
    const latest = latestOf(rows);
    return {
      reading: `In ${latest[0].when}, ${latest.filter((row) => row.value > 0).length} of the ${latest.length} indices are above their own average. ` +
        `They rest on ${namesIn(seriesOf("decomposition", country)).join(", ")}.`,
      spec: lines(rows, "Standard deviations"),
    };
  },

  decomposition(country) {
    const rows = seriesOf("decomposition", country);
    if (!rows.length) return NO_HISTORY;
    const furthest = largest(latestOf(rows), (row) => row.value);
    return { reading: `In ${furthest.when}, the indicator furthest from its best is ${furthest.name}.`, spec: stackedBars(rows, "Squared distance") };
  },

  creditGap(country) {
    const rows = seriesOf("gap", country);
    if (!rows.length) return { reading: "A gap needs more than ten years of quarterly credit_to_gdp in country_figures/." };
    const warning = data.current_warnings.find((row) => row.country === country && row.model === "credit_gap");
    const threshold = warning?.threshold == null ? [] : [dashedLevels([{ value: warning.threshold }])];
    return {
      reading: `The gap is ${figure(rows.at(-1).value)} points in ${rows.at(-1).when}, ${againstThreshold(warning)}.`,
      spec: { layer: [...episodes(country, rows), lines(rows, "Percentage points"), ...threshold] },
    };
  },

  signals(country) {
    const rows = seriesOf("signals", country, 100);
    if (!rows.length) return NO_MODEL;
    const warnings = data.current_warnings.filter((row) => row.country === country && row.model !== "credit_gap");
    const levels = warnings.filter((row) => row.threshold != null).map((row) => ({ name: words(row.model), value: 100 * row.threshold }));
    return {
      reading: warnings.map((row) => `The ${words(row.model)} gives ${figure(100 * row.signal)}%, ${againstThreshold(row)}.`).join(" "),
      spec: { layer: [...episodes(country, rows), lines(rows, "Percent"), dashedLevels(levels, namesIn(rows))] },
    };
  },

  regimes(country) {
    const rows = seriesOf("regimes", country, 100);
    if (!rows.length) return NO_MODEL;
    const likeliest = largest(latestOf(rows), (row) => row.value);
    const spec = stackedBars(rows, "Percent", ["pre crisis", "crisis", "calm"].filter((name) => namesIn(rows).includes(name)));
    spec.encoding.color.scale.range = spec.encoding.color.scale.domain.map((name) => ({ calm: "#cfe3f2", crisis: "#566270" })[name] ?? COLOURS[1]);
    spec.encoding.y.scale = { domain: [0, 100], clamp: true };
    return { reading: `In ${likeliest.when} the likeliest regime is ${likeliest.name}, at ${figure(likeliest.value, 0)}%.`, spec: { ...spec, height: 160 } };
  },
};

for (const panel of document.querySelectorAll("[data-countries]")) {
  const charts = panel.dataset.countries.split(" "), select = panel.querySelector("select");
  const countries = data.countries.filter((row) => charts.some((chart) => data.series[chart][row.country]));
  select.append(...countries.map((row) => element("option", { value: row.country }, row.country_name)));
  // The page opens on a country that has the most to show, and among those on one with a warning or a past crisis.
  const isWarned = (row) => data.current_warnings.some((warning) => warning.country === row.country && warning.is_on);
  const hasEpisodes = (row) => data.episodes.some((episode) => episode.country === row.country);
  const hasMost = (row) => Boolean(data.series[charts[0]][row.country]);
  select.value = largest(countries, (row) => 8 * hasMost(row) + 4 * !row.is_simulated + 2 * isWarned(row) + hasEpisodes(row)).country;
  select.onchange = () => {
    const chosen = countries.find((row) => row.country === select.value);
    for (const place of panel.querySelectorAll("[data-chart]")) {
      place.querySelector(".subject").replaceChildren(`: ${chosen.country_name} `, chosen.is_simulated ? simulatedMark() : "");
      show(place, COUNTRY_CHARTS[place.dataset.chart](chosen.country));
    }
  };
  select.onchange();
}
