// Words, links and tables. Names from users' files reach the page only as text nodes or chart data.
const lookUp = (word) => Object.hasOwn(data.words, word) ? data.words[word] : null;
const words = (names) => (names ?? "").split(", ").map((name) => lookUp(name) ?? name.split("_").map((word) => lookUp(word) ?? word).join(" ")).join(", ");
const capital = (text) => text.slice(0, 1).toUpperCase() + text.slice(1);
const title = (name) => capital(words(name));
const quarterName = (quarter) => `${Math.floor(quarter / 4)} Q${(quarter % 4) + 1}`;
const numberFormat = once((digits) => new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }));
const figure = (value, digits = 1) => value == null ? "–" : numberFormat(digits).format(value).replace("-", "−");
const signed = (value, digits = 1) => (value > 0 ? "+" : "") + figure(value, digits);
const share = (value) => value > 0 && value < 0.005 ? "under 1%" : `${figure(100 * value, 0)}%`;
const chance = (value) => value < 0.00005 ? "under 0.01%" : value > 0.9995 ? "over 99.9%" : `${figure(100 * value, value < 0.1 ? 2 : 1)}%`;
const count = (number, one, many = `${one}s`) => `${figure(number, 0)} ${number === 1 ? one : many}`;
const money = (thousands, currency) => `${currency ?? ""} ${figure(thousands / 1e3, Math.abs(thousands) < 1e5 ? 1 : 0)}`.trim();
const some = (names, most = 3) => names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
const sentences = (...parts) => parts.filter(Boolean).join(" ");
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ł", "l").replaceAll("ø", "o");

// What is false, 0 or null among the children is left out, so that a part can be conditional.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat(Infinity).filter(Boolean));
  return made;
}

const paragraph = (className, ...children) => element("p", { className }, children);
const small = (text) => element("small", {}, text);
const strong = (text) => element("strong", {}, text);
const empty = (message) => paragraph("empty", message);
const section = (heading, ...children) => element("section", {}, element("h3", {}, heading), children);
const columns = (...children) => element("div", { className: "columns" }, children);
const address = (parts) => `#${new URLSearchParams({ scope: scope.id, ...parts })}`;
const link = (text, parts) => element("a", { href: address(parts) }, text);
const bankLink = (bank) => bankOf(bank.bank_id) ? link(bankName(bank), { view: "banks", bank: bank.bank_id }) : bankName(bank);
const countryLink = (code, view) => countryOf(code) ? link(countryName(code), { view, scope: code }) : countryName(code);
// A figure from before the bank's last report shows its own period.
const dated = (text, period, latest) => [text, period != null && period < latest && [" ", small(quarterName(period))]];

// Keeps a choice in the address, so that a link shows the same, without adding to the browser's history.
function remember(name, value) {
  value ? route.set(name, value) : route.delete(name);
  history.replaceState(null, "", `#${route}`);
}

function choice(label, name, options, chosen) {
  const select = element("select", { id: name }, options.map(([value, text]) => element("option", { value, selected: value === chosen }, text)));
  select.onchange = () => { remember(name, select.value); draw(name); };
  return element("label", { className: "control" }, `${label} `, select);
}

// A column has a heading, the value that it sorts by, and how that is shown. One with no value in any row is left out.
const text = (heading, key, show = String, more = {}) => ({ heading, value: typeof key === "string" ? (row) => row[key] : key, show, ...more });
const number = (heading, key, show = 1, more = {}) => text(heading, key, typeof show === "number" ? (value) => figure(value, show) : show, { isNumber: true, ...more });
const periodColumn = (heading, key) => text(heading, key, quarterName, { style: () => "tight" });
const bankColumn = text("Bank", bankName, (_, row) => bankLink(row), { style: () => "name" });
const countryColumn = (view) => text("Country", (row) => scope.country ? null : row.country && countryName(row.country), (_, row) => countryLink(row.country, view), { style: () => "tight" });

function table(id, allColumns, rows, pageSize = 25) {
  const shown = allColumns.filter((column) => rows.some((row) => column.value(row) != null && column.value(row) !== ""));
  const body = element("tbody", {}), status = element("span", { role: "status" });
  const more = element("button", { className: "control", onclick: () => { size += 100; fill(); } }, "Show more");
  const filter = element("input", { type: "search", value: route.get(`${id}.filter`) ?? "", oninput: () => { remember(`${id}.filter`, filter.value); fill(); } });
  const heads = shown.map((column) => element("th", { scope: "col", className: column.isNumber ? "n" : "" }, element("button", { onclick: () => sortBy(column) }, column.heading)));
  const searched = new Map();
  let size = pageSize;

  function sortBy({ heading }) {
    remember(`${id}.sort`, route.get(`${id}.sort`) === heading ? `-${heading}` : heading);
    fill();
  }

  function textOf(row) {
    if (!searched.has(row)) {
      const texts = shown.map((column) => cell(column, row).textContent);
      searched.set(row, plain([row.bank_id, ...texts].join(" ")).replaceAll("_", " "));
    }
    return searched.get(row);
  }

  function cell(column, row) {
    const value = column.value(row), className = `${column.isNumber ? "n" : ""} ${(value != null && column.style?.(row)) || ""}`;
    return element("td", { className }, value == null ? (column.isNumber ? "–" : "") : column.show(value, row));
  }

  function fill() {
    const wanted = plain(filter.value).split(/[\s_]+/).filter(Boolean), order = route.get(`${id}.sort`) ?? "";
    const found = rows.filter((row) => wanted.every((word) => textOf(row).includes(word)));
    const sorted = shown.find((column) => column.heading === order.replace(/^-/, "")), sign = order.startsWith("-") ? -1 : 1;
    const compare = (a, b) => a == null || b == null ? (a == null) - (b == null) : sign * (typeof a === "string" ? a.localeCompare(b) : a - b);
    if (sorted) found.sort((a, b) => compare(sorted.value(a), sorted.value(b)));
    heads.forEach((head, at) => { head.ariaSort = shown[at] === sorted ? (sign > 0 ? "ascending" : "descending") : null; });
    body.replaceChildren(...found.slice(0, size).map((row) => element("tr", {}, shown.map((column) => cell(column, row)))));
    status.textContent = !found.length ? "Nothing matches." : found.length > size ? `The first ${size} of ${figure(found.length, 0)}. ` : "";
    more.hidden = found.length <= size;
  }

  if (!rows.length) return null;
  fill();
  return element("div", { id },
    rows.length > Math.min(pageSize, 15) && element("label", { className: "control" }, "Filter ", filter),
    element("div", { className: "scroll" }, element("table", {}, element("thead", {}, element("tr", {}, heads)), body)),
    paragraph("source", status, more));
}
