// What all charts share.
// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#333333", "#f0e442", "#999999"];
const [BLUE, RUST, PALE, GREY] = ["#0072b2", "#a84300", "#cfe3f2", "#8b96a3"];
const CONFIG = {
  font: "system-ui, Helvetica, Arial, sans-serif",
  view: { stroke: null },
  range: { category: COLOURS },
  axis: { labelFontSize: 12, titleFontSize: 12, titleFontWeight: "normal", gridColor: "#e8ebee", labelLimit: 200 },
  legend: { orient: "top", title: null, labelFontSize: 12, labelLimit: 240 },
};

const quantity = (field, title, more = {}) => ({ field, title, type: "quantitative", ...more });
const listed = (field, rows, more = {}) => ({ field, type: "nominal", title: null, sort: distinct(rows, field), ...more });
const legendColumns = (names) => Math.max(1, Math.floor(Math.min(innerWidth - 120, 520) / (7 * largest(names, (name) => name.length).length + 24)));
const byName = (names, range) => ({ field: "name", type: "nominal", scale: { domain: names, ...(range && { range }) }, legend: names.length > 1 ? { columns: legendColumns(names) } : null });
const TIP = [{ field: "name", title: "Series" }, { field: "when", title: "Period" }, quantity("value", "Value", { format: ",.3~f" })];

function point(name, quarter, value) {
  return { name, quarter, value, year: (quarter + 0.5) / 4, from: quarter / 4, to: (quarter + 1) / 4, when: quarterName(quarter) };
}

function seriesOf(chart, country) {
  return rowsWith(chart, "country", country).flatMap((row) => row.quarters.map((quarter, at) => point(words(row.name), quarter, row.points[at])));
}

function latestOf(rows) {
  const last = largest(rows, (row) => row.quarter).quarter;
  return rows.filter((row) => row.quarter === last);
}

// A quarter q spans q / 4 to (q + 1) / 4 on an axis of years.
function timeAxis(rows, field = "year") {
  const first = largest(rows, (row) => -row.from).from, last = largest(rows, (row) => row.to).to;
  const axis = last - first > 2.5
    ? { format: "d", tickMinStep: 1, grid: false, labelSeparation: 8 }
    : { values: distinct(rows, "year").sort(), labelExpr: "floor(datum.value) + ' Q' + ceil(datum.value % 1 * 4)", grid: false, labelOverlap: true, labelSeparation: 8 };
  return quantity(field, null, { scale: { domain: [first, last], nice: false, zero: false }, axis });
}

// Breaks a line where quarters are missing, so that a hole does not look like a trend.
function withHoles(rows) {
  return [...grouped(rows, (row) => row.name)].flatMap(([name, own]) => {
    const steps = own.slice(1).map((row, at) => row.quarter - own[at].quarter).sort((a, b) => a - b);
    const usual = steps[Math.floor(steps.length / 2)];
    return own.flatMap((row, at) => (at && row.quarter - own[at - 1].quarter > usual ? [point(name, row.quarter - 1, null), row] : [row]));
  });
}

function lines(rows, title = null) {
  const names = distinct(rows, "name"), values = withHoles(rows), isSparse = rows.length <= 16 * names.length || values.length > rows.length;
  return {
    data: { values },
    mark: { type: "line", strokeWidth: 1.8, point: isSparse && { size: 18 } },
    encoding: { x: timeAxis(rows), y: quantity("value", title, { scale: { zero: false } }), color: byName(names), tooltip: TIP },
  };
}

// The middle half of a sector's banks, and their median, on the time axis of `rows`.
function quartileBand(quartiles, rows) {
  const values = quartiles.map((row) => ({ ...row, ...point("median", row.period, row.median) })), x = timeAxis(rows ?? values);
  const y = (field) => quantity(field, null, { scale: { zero: false } });
  return [
    { data: { values }, mark: { type: "area", color: PALE }, encoding: { x, y: y("lower_quartile"), y2: { field: "upper_quartile" } } },
    { data: { values }, mark: { type: "line", color: GREY, strokeWidth: 1.2 }, encoding: { x, y: y("median"), tooltip: TIP } },
  ];
}

function stackedBars(rows, title, names = distinct(rows, "name"), colours = null) {
  const heights = new Map();
  const stacked = names.flatMap((name) => rows.filter((row) => row.name === name)).map((row) => {
    const key = `${row.quarter} ${row.value < 0}`, base = heights.get(key) ?? 0;
    heights.set(key, base + row.value);
    return { ...row, base, top: base + row.value };
  });
  return {
    data: { values: stacked },
    mark: { type: "rect" },
    encoding: { x: timeAxis(rows, "from"), x2: { field: "to" }, y: quantity("base", title), y2: { field: "top" }, color: byName(names, colours), tooltip: TIP },
  };
}

// What each thing adds to a score: rust where it raises the risk.
function contributionBars(rows) {
  return {
    data: { values: rows }, height: 24 * rows.length, mark: "bar",
    encoding: { y: listed("name", rows, { axis: { labelLimit: innerWidth < 700 ? 170 : 300 } }), x: quantity("value", "Log-odds"), color: { condition: { test: "datum.value > 0", value: RUST }, value: BLUE }, tooltip: [TIP[0], TIP[2]] },
  };
}

function dashedLevel(value) {
  return value == null ? [] : [{ data: { values: [{ value }] }, mark: { type: "rule", strokeDash: [5, 4], color: RUST }, encoding: { y: { field: "value", type: "quantitative" } } }];
}

// A chart needs its width, so it is drawn once its view is on the page.
const waiting = [], drawn = [];

function chart(heading, units, reading, spec) {
  const holder = element("div", { className: "chart" });
  waiting.push(async () => {
    const whole = { width: holder.clientWidth, height: 200, autosize: { type: "fit-x", contains: "padding" }, config: CONFIG, description: reading, ...spec };
    drawn.push(await vegaEmbed(holder, whole, { renderer: "svg", actions: false }));
  });
  return element("figure", {}, element("figcaption", {}, element("h3", {}, heading), paragraph("units", units), paragraph("reading", reading)), holder);
}

function drawCharts() {
  drawn.splice(0).forEach((view) => view.finalize());
  return Promise.all(waiting.splice(0).map((start) => start()));
}
