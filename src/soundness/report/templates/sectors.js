// The sectors of a peer group, or one sector over time.
const CATEGORIES = ["capital_adequacy", "asset_quality", "earnings", "liquidity"].map(words);
const BSI_UNITS = "Weighted components, after Kočišová and Stavárek (2015); higher is more stable";
const ranksInScope = () => rowsOf("ranks").filter(isInScope).map((row) => ({ ...row, country_name: countryName(row.country) }));

function indexByCountry() {
  const rows = ranksInScope();
  if (rows.length < 2) return null;
  const values = rows.flatMap((row) => row.parts.map(([category, value]) => ({ country_name: row.country_name, name: words(category), order: CATEGORIES.indexOf(words(category)), value: Number(value) })));
  const [best, worst] = [rows[0], rows.at(-1)], weakest = largest(worst.parts, ([, value]) => -value)[0];
  return chart(`Banking stability index, ${quarterName(best.period)}`, BSI_UNITS,
    `${best.country_name} is the most stable shown (${figure(best.bsi, 2)}). ${worst.country_name} is the least (${figure(worst.bsi, 2)}), and gets least from ${words(weakest)}.`, {
      data: { values }, height: 20 * rows.length, mark: "bar",
      encoding: { y: listed("country_name", rows), x: quantity("value", "Index points"), color: byName(CATEGORIES), order: { field: "order" }, tooltip: [{ field: "country_name", title: "Country" }, TIP[0], TIP[2]] },
    });
}

function rankIntervals() {
  const rows = ranksInScope().filter((row) => row.best_rank != null);
  if (rows.length < 2) return null;
  const widest = largest(rows, (row) => row.worst_rank - row.best_rank);
  const domain = [largest(rows, (row) => -row.best_rank).best_rank - 0.5, largest(rows, (row) => row.worst_rank).worst_rank + 0.5];
  const rank = (field) => quantity(field, "Rank", { scale: { domain, nice: false, zero: false }, axis: { format: "d", tickMinStep: 1 } });
  const reading = widest.worst_rank === widest.best_rank ? "No rank moves within the range of the draws." : sentences(
    `The least certain rank is that of ${widest.country_name}, from ${widest.best_rank} to ${widest.worst_rank}.`,
    widest.hangs_on && `Without ${words(widest.hangs_on)} it would rank ${widest.rank_without_it}.`);
  return chart("How far each rank can be trusted", `The range of ${share(data.settings.rank_interval)} of ${data.settings.rank_draws} random draws of the weights and the normalisation`, reading, {
    data: { values: rows }, height: 20 * rows.length, encoding: { y: listed("country_name", rows) },
    layer: [
      { mark: { type: "rule", strokeWidth: 6, strokeCap: "round", color: PALE }, encoding: { x: rank("best_rank"), x2: { field: "worst_rank" } } },
      { mark: { type: "circle", size: 80, opacity: 1, color: BLUE }, encoding: { x: rank("bsi_rank") } },
    ],
  });
}

function indexOverTime(country) {
  const rows = seriesOf("components", country);
  const totals = [...grouped(rows, (row) => row.quarter).values()].map((parts) => ({ ...parts[0], value: total(parts, "value") }));
  if (totals.length < 2) return null;
  const low = largest(totals, (row) => -row.value), [last] = latestOf(totals), { bsi, bsi_period } = countryOf(country);
  if (bsi_period === last.quarter) last.value = bsi;
  return chart("Banking stability index", BSI_UNITS, `It stands at ${figure(last.value, 2)} in ${last.when}. Its low was ${figure(low.value, 2)}, in ${low.when}.`, stackedBars(rows, "Index points", CATEGORIES));
}

function syntheticIndices(country) {
  const parts = seriesOf("decomposition", country);
  const rows = [...grouped(seriesOf("synthetic", country), (row) => row.name).values()].flatMap((own) => {
    const mean = total(own, "value") / own.length, deviation = Math.sqrt(own.reduce((sum, row) => sum + (row.value - mean) ** 2, 0) / own.length) || 1;
    return own.map((row) => ({ ...row, value: (row.value - mean) / deviation }));
  });
  if (!rows.length || !parts.length) return null;
  const latest = latestOf(rows), furthest = largest(latestOf(parts), (row) => row.value);
  return [
    chart("Five synthetic indices", "Against the country's own past, after Maliszewski (2009); higher is more stable",
      `In ${latest[0].when}, ${latest.filter((row) => row.value > 0).length} of the ${latest.length} are above their own average.`, lines(rows, "Standard deviations")),
    chart("What keeps the sector from its best", "Each standardised indicator's distance from its best value; lower is more stable",
      `In ${furthest.when}, the furthest is ${furthest.name}.`, stackedBars(parts, "Squared distance")),
  ];
}

function spreadCharts(country) {
  const all = grouped(rowsWith("quartiles", "country", country).filter((row) => row.banks > 3 && row.median != null), (row) => row.indicator);
  return data.ratios.filter((name) => all.get(name)?.length > 2 && !(name === "roa" && all.has("trailing_roa"))).map((name) => {
    const last = all.get(name).at(-1);
    return chart(title(name), "Percent; the median bank and the middle half", `The median of ${count(last.banks, "bank")} is ${figure(last.median, 2)} in ${quarterName(last.period)}.`, { height: 130, layer: quartileBand(all.get(name)) });
  });
}

const sectorValue = (row) => [row.is_worst ? "the worst" : figure(row.value, 2), !row.is_representative && " *", row.has_doubtful_input && " †"];
const SECTOR_MARKS = "* Covers too little of the sector to stand for it. † Rests on an implausible figure.";

function sectorsOfGroup() {
  const ratioOf = (country, name) => rowsWith("sector_ratios", "country", country.country).find((row) => row.indicator === name);
  const rows = inScope("countries").filter((row) => row.bsi != null || rowsWith("sector_ratios", "country", row.country).length).sort((a, b) => (a.bsi ?? Infinity) - (b.bsi ?? Infinity));
  const newest = (row) => Math.max(row.bsi_period ?? 0, ...rowsWith("sector_ratios", "country", row.country).map((ratio) => ratio.period));
  const ratios = distinct(inScope("sector_ratios"), "indicator").map((name) => number(title(name), (row) => ratioOf(row, name)?.is_worst ? -Infinity : ratioOf(row, name)?.value,
    (_, row) => dated(sectorValue(ratioOf(row, name)), ratioOf(row, name).period, newest(row))));
  return rows.length && [
    columns(indexByCountry(), rankIntervals()),
    section("Each sector's latest figures, in percent", table("sectors", [
      countryColumn("sectors"), periodColumn("Period", newest),
      number("Index", "bsi", (value, row) => dated([figure(value, 2), row.has_doubtful_input && " †"], row.bsi_period, newest(row))),
      number("Change", "bsi_change", (value) => signed(value, 3)), ...ratios,
    ], rows), paragraph("source", SECTOR_MARKS)),
  ];
}

function sectorOfCountry(country) {
  const ratios = inScope("sector_ratios");
  return ratios.length && [
    columns(section("Latest figures", table("sector", [
      text("Percent", (row) => title(row.indicator)), periodColumn("Period", "period"), number("Value", (row) => row.is_worst ? -Infinity : row.value, (_, row) => sectorValue(row)),
      number("On a year before", (row) => row.is_representative ? row.change : null, (value) => signed(value, 2)), number("Assets covered", "asset_coverage", share), periodColumn("Late banks from", "late_period"),
    ], ratios), ratios.some((row) => !row.is_representative || row.has_doubtful_input) && paragraph("source", SECTOR_MARKS)), indexOverTime(country)),
    columns(syntheticIndices(country)),
  ];
}

// Of a country's last four periods, that in which most banks gave the ratio. It needs no amounts.
function typicalBank(country, name) {
  return largest(rowsWith("quartiles", "country", country).filter((row) => row.indicator === name && row.median != null).slice(-4).reverse(), (row) => row.banks);
}

function typicalBanks() {
  const countries = inScope("countries"), names = data.ratios.filter((name) => countries.some((row) => typicalBank(row.country, name)));
  if (!names.length) return null;
  if (scope.country) {
    return section("The middle half of the banks", table("typical", [
      text("Percent", (row) => title(row.indicator)), periodColumn("Period", "period"), number("Banks", "banks", 0), ...["lower_quartile", "median", "upper_quartile"].map((name) => number(title(name), name, 2)),
    ], names.map((name) => typicalBank(scope.country, name))));
  }
  const rows = countries.map((row) => names.map((name) => typicalBank(row.country, name)).find(Boolean)).filter(Boolean);
  return section("Each country's median bank, in percent", table("typical", [
    countryColumn("sectors"), periodColumn("Period", "period"), number("Banks", "banks", 0),
    ...names.slice(0, 7).map((name) => number(title(name), (row) => typicalBank(row.country, name)?.median, (value, row) => dated(figure(value), typicalBank(row.country, name).period, row.period))),
  ], rows, 40));
}

function sectorsView() {
  const spreads = scope.country ? spreadCharts(scope.country) : [];
  const parts = [scope.country ? sectorOfCountry(scope.country) : sectorsOfGroup(), typicalBanks(), spreads.length && element("div", { className: "columns narrow" }, spreads)];
  return parts.some(Boolean) ? parts :
    empty("There are no sector figures here. The IMF's core indicators in country_figures/, or the amounts behind them in bank_figures/, would fill this.");
}
