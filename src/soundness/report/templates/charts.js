// What all charts share. Names from users' files reach the page only as text nodes or chart data.
const data = JSON.parse(document.getElementById("data").textContent);
const drawing = [];

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#333333", "#f0e442", "#999999"];
const CONFIG = {
  font: "system-ui, Helvetica, Arial, sans-serif",
  view: { stroke: null },
  range: { category: COLOURS },
  axis: { labelFontSize: 12, titleFontSize: 12, titleFontWeight: "normal", gridColor: "#e8ebee", labelLimit: 220 },
  legend: { orient: "top", title: null, labelFontSize: 12, labelLimit: 320 },
};

const words = (name) => data.words[name] ?? name.split("_").map((word) => data.words[word] ?? word).join(" ");
const quarterName = (quarter) => `${Math.floor(quarter / 4)} Q${(quarter % 4) + 1}`;
const figure = (value, digits = 1) =>
  value == null ? "–" : value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }).replace("-", "−");
const largest = (rows, size) => rows.reduce((best, row) => (size(row) > size(best) ? row : best));
const quantity = (field, title, more = {}) => ({ field, title, type: "quantitative", ...more });
const byName = (names, more = {}) => ({ field: "name", type: "nominal", scale: { domain: names }, ...more });
const namesIn = (rows) => [...new Set(rows.map((row) => row.name))];
const TIP = [{ field: "name", title: "Series" }, { field: "when", title: "Period" }, quantity("value", "Value", { format: ",.3~f" })];

function element(tag, attributes, ...children) {
  const made = Object.assign(document.createElement(tag), attributes);
  made.append(...children);
  return made;
}

const simulatedMark = () => element("span", { className: "mark" }, "Simulated");

function point(name, quarter, value) {
  return { name, quarter, value, year: (quarter + 0.5) / 4, from: quarter / 4, to: (quarter + 1) / 4, when: quarterName(quarter) };
}

// A quarter q spans q / 4 to (q + 1) / 4 on an axis of years.
function timeAxis(rows, field = "year") {
  const first = rows.reduce((least, row) => Math.min(least, row.from), Infinity);
  const last = rows.reduce((most, row) => Math.max(most, row.to), -Infinity);
  const quarters = [...new Set(rows.map((row) => row.year))].sort();
  const axis = last - first > 4
    ? { format: "d", tickMinStep: 1, grid: false }
    : { values: quarters, labelExpr: "floor(datum.value) + ' Q' + ceil(datum.value % 1 * 4)", grid: false, labelOverlap: true, labelSeparation: 8 };
  return quantity(field, null, { scale: { domain: [first, last], nice: false, zero: false }, axis });
}

// Breaks a line where quarters are missing, so that a hole does not look like a trend.
function withHoles(rows) {
  return namesIn(rows).flatMap((name) => {
    const own = rows.filter((row) => row.name === name);
    const steps = own.slice(1).map((row, at) => row.quarter - own[at].quarter).sort((a, b) => a - b);
    const usual = steps[Math.floor(steps.length / 2)];
    return own.flatMap((row, at) => (at && row.quarter - own[at - 1].quarter > usual ? [point(name, row.quarter - 1, null), row] : [row]));
  });
}

function lines(rows, title, names = namesIn(rows)) {
  const values = withHoles(rows), isSparse = rows.length <= 16 * names.length || values.length > rows.length;
  return {
    data: { values },
    mark: { type: "line", strokeWidth: 1.8, point: isSparse && { size: 14 } },
    encoding: {
      x: timeAxis(rows),
      y: quantity("value", title),
      color: byName(names, names.length > 1 ? {} : { legend: null }),
      tooltip: TIP,
    },
  };
}

function stackedBars(rows, title, names = namesIn(rows)) {
  const heights = new Map();
  const stacked = names.flatMap((name) => rows.filter((row) => row.name === name)).map((row) => {
    const key = `${row.quarter} ${row.value < 0}`, base = heights.get(key) ?? 0;
    heights.set(key, base + row.value);
    return { ...row, base, top: base + row.value };
  });
  return {
    data: { values: stacked },
    mark: { type: "rect", strokeWidth: 0.4 },
    encoding: {
      x: timeAxis(rows, "from"), x2: { field: "to" },
      y: quantity("base", title), y2: { field: "top" },
      color: byName(names, { legend: { columns: names.some((name) => name.length > 20) ? 3 : 5 } }),
      tooltip: TIP,
    },
  };
}

function dashedLevels(levels, names) {
  return {
    data: { values: levels },
    mark: { type: "rule", strokeDash: [5, 4], color: "#a84300" },
    encoding: { y: { field: "value", type: "quantitative" }, ...(names ? { color: byName(names) } : {}) },
  };
}

function embed(holder, spec) {
  const whole = { width: holder.clientWidth, height: 240, autosize: { type: "fit-x", contains: "padding" }, config: CONFIG, ...spec };
  const drawn = vegaEmbed(holder, whole, { renderer: "svg", actions: false });
  drawing.push(drawn);
}

// A chart is a function that gives its reading and, if there is something to draw, its spec.
function show(place, { reading, spec }) {
  const holder = element("div", { className: "chart" });
  place.querySelector(".chart").replaceWith(holder);
  place.querySelector(".reading").textContent = reading;
  place.querySelector(".reading").classList.toggle("empty", !spec);
  if (spec) embed(holder, spec);
}

function showAll(charts) {
  for (const [name, chart] of Object.entries(charts)) {
    document.querySelectorAll(`[data-chart="${name}"]`).forEach((place) => show(place, chart(place.dataset.of)));
  }
}
