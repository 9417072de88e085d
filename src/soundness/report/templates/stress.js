// One scenario at a time: who fails, where the capital goes, and what each bank can just bear.
const BEARABLE = {
  loan_loss_rate: ["Loan loss borne, %", (value) => `a loss of ${value}% of its loans`],
  rwa_loss_rate: ["Loss borne, % of RWA", (value) => `a loss of ${value}% of its risk-weighted assets`],
  deposit_runoff: ["Run borne, % of deposits", (value) => `a run of ${value}% of its deposits`],
  outflow_increase: ["Rise in outflows borne, %", (value) => `a rise of ${value}% in its net outflows`],
};

function outcomeOf(row) {
  if (row.is_failing == null) return `not tested: lacks ${words(row.missing_inputs)}`;
  const result = row.is_failing ? (row.is_illiquid ? (row.lcr > 0 ? "fails: short of liquidity" : "fails: illiquid") : "fails: below a minimum") : row.unchecked_minimums ? "passes, with a minimum unchecked" : "passes";
  return result + (row.is_tested ? "" : ", on part of the scenario");
}

const STRESS_COLUMNS = [
  text("Result", outcomeOf, (result, row) => row.is_failing ? strong(result) : result, { style: () => "status" }),
  text("Figures", (row) => row.is_failing == null ? null : row.figures_period, (period, row) => [quarterName(period), row.is_overdue && ", overdue"], { style: () => "tight" }),
  number("Capital after, %", "capital_adequacy_ratio"), number("Leverage after, %", "leverage_ratio"), number("LCR after, %", "lcr", 0),
  ...["loss", "shortfall"].map((name) => number(`${title(name)}, millions`, name, (value, row) => money(value, row.currency))),
];

// First the one in which most banks fail, and of those the one in which most assets do.
function scenariosInScope() {
  const sums = (rows) => Object.fromEntries(["banks", "failing", "failing_before", "untested", "unchecked", "telling"].map((name) => [name, total(rows, name)]));
  const assets = (scenario) => total(rowsWith("sector_stress", "scenario", scenario).filter(isInScope), "failing_asset_share");
  return [...grouped(inScope("stress_counts"), (row) => row.scenario)]
    .map(([scenario, rows]) => ({ scenario, ...sums(rows), assets: assets(scenario), figures_period: oldest(rows, "figures_period") }))
    .sort((a, b) => Boolean(b.telling) - Boolean(a.telling) || b.failing - a.failing || b.assets - a.assets || a.untested - b.untested);
}

function waterfall(sector) {
  const isRiskBased = sector.capital_adequacy_ratio != null && sector.capital_coverage >= (sector.leverage_coverage ?? 0) - 0.1;
  const [ratio, points, coverage] = isRiskBased ? ["capital_adequacy_ratio", "capital_points", sector.capital_coverage] : ["leverage_ratio", "leverage_points", sector.leverage_coverage];
  const losses = rowsWith("sector_losses", "country", sector.country).filter((row) => row.scenario === sector.scenario && row[points]);
  if (sector[ratio] == null || !losses.length) return null;
  let level = sector[`${ratio}_before`];
  const values = [
    { name: "Before", from: 0, to: level, value: level, isLevel: true },
    ...losses.map((row) => ({ name: title(row.shock), from: level, to: level -= row[points], value: -row[points] })),
    { name: "After", from: 0, to: sector[ratio], value: sector[ratio], isLevel: true },
  ].map((row) => ({ ...row, end: Math.max(row.from, row.to), label: row.isLevel ? figure(row.value, 2) : signed(row.value, 2) }));
  return chart(`Where the capital goes: ${countryName(sector.country)}, ${quarterName(sector.period)}`, `${title(ratio)} in percent, of banks with ${share(coverage)} of the assets`, `${title(largest(losses, (row) => row[points]).shock)} costs the most.`, {
    data: { values }, height: 26 * values.length, encoding: { y: listed("name", values) },
    layer: [
      { mark: "bar", encoding: { x: quantity("from", null, { scale: { domainMax: 1.15 * largest(values, (row) => row.end).end } }), x2: { field: "to" }, color: { condition: { test: "datum.isLevel", value: BLUE }, value: RUST } } },
      { mark: { type: "text", align: "left", dx: 4 }, encoding: { x: quantity("end", null), text: { field: "label" } } },
    ],
  });
}

function stressSpread(scenario) {
  const rows = largest([...grouped(inScope("stress_spread").filter((row) => row.scenario === scenario), (row) => row.ratio).values()], (own) => total(own, "banks") + (own[0].ratio === "leverage_ratio" ? 0 : 0.1 * total(own, "banks")));
  if (!rows) return null;
  const values = [...grouped(rows, (row) => `${row.side} ${row.band}`).values()].map((own) => {
    const from = own[0].band + (own[0].side === "before" ? 0.05 : 0.5);
    return { name: own[0].side, from, to: from + 0.45, base: 0, value: total(own, "banks") };
  });
  return chart("Banks before and after", `${title(rows[0].ratio)} in percent. The end bars hold all beyond them`, `${count(total(rows, "banks") / 2, "bank is", "banks are")} tested and report this ratio.`, {
    data: { values }, mark: "rect",
    encoding: { x: quantity("from", null, { scale: { zero: false, nice: false } }), x2: { field: "to" }, y: quantity("value", "Banks", { axis: { tickMinStep: 1, format: ",d" } }), y2: { field: "base" }, color: byName(["before", "after"], [BLUE, RUST]), tooltip: [TIP[0], TIP[2]] },
  });
}

function stressView() {
  const scenarios = scenariosInScope(), chosen = scenarios.find((row) => row.scenario === route.get("scenario")) ?? scenarios[0];
  if (!chosen) return empty("There are no live banks to test here. Their capital, loans and funding in bank_figures/ would fill this.");
  const { scenario } = chosen, shocks = rowsWith("scenarios", "scenario", scenario), sectors = inScope("sector_stress").filter((row) => row.scenario === scenario);
  const limits = (row) => rowsWith("reverse_stress", "bank_id", row.bank_id)[0];
  const banks = rowsWith("stress", "scenario", scenario).map((row) => ({ ...bankOf(row.bank_id), ...row })).filter(isInScope)
    .sort((a, b) => (b.is_failing ?? -1) - (a.is_failing ?? -1) || (b.total_assets ?? 0) - (a.total_assets ?? 0));
  const verdict = !chosen.telling ? `None of ${count(chosen.banks, "bank")} has the inputs of this scenario.` : sentences(
    `${figure(chosen.failing, 0)} of ${count(chosen.banks, "bank")} would fail${chosen.failing_before ? `, ${figure(chosen.failing_before, 0)} of them below a minimum already` : ""}.`,
    chosen.untested && `${count(chosen.untested, "lacks", "lack")} the inputs, and might fail too.`, chosen.unchecked && `${count(chosen.unchecked, "passes", "pass")} with a minimum unchecked.`, oldNote(chosen.figures_period));
  const charted = largest(sectors, (row) => row.tested_banks);
  return [
    choice("Scenario", "scenario", scenarios.map((row) => [row.scenario, title(row.scenario) + (row.telling ? "" : " (not tested)")]), scenario),
    paragraph("reading", strong(verdict), " A group counts once, and branches not at all. The test is static and instant: a screen, not a forecast."),
    paragraph("source", `Shocks: ${shocks.map((row) => `${words(row.shock)} ${row.value}`).join(", ")}. `, `Source: ${distinct(shocks, "source").filter(Boolean).at(-1)?.split(":")[0] ?? "your own"}.`),
    chosen.telling && columns(charted && waterfall(charted), stressSpread(scenario)),
    chosen.telling && sectors.length && section("Sectors", table("sectors", [
      countryColumn("stress"), periodColumn("Period", "period"), number("Banks", "banks", 0), number("Failing", "failing_banks", 0), number("Their assets", "failing_asset_share", share),
      number("Not tested", "untested_banks", 0), number("Assets not tested", "untested_asset_share", share),
      number("Capital before, %", "capital_adequacy_ratio_before"), number("After, %", "capital_adequacy_ratio"), number("Assets behind that", (row) => row.capital_coverage || null, share),
      number("Shortfall, millions", "shortfall", (value, row) => `${row.banks_not_in_shortfall || row.tested_banks < row.banks ? "at least " : ""}${money(value, row.currency)}`),
    ], sectors, 10)),
    banks.length && section("Banks, and the single shock that each can just bear", table("banks", [
      bankColumn, countryColumn("stress"), ...STRESS_COLUMNS, ...Object.entries(BEARABLE).map(([name, [heading]]) => number(heading, (row) => limits(row)?.[name])),
    ], banks)),
  ];
}
