// The bank search, and one bank's page. A rating is [ratio, value, rating, minimum, floor of 2, floor of 1, quarters older than the last report].
const bankName = (bank) => bank.name ?? `Bank ${bank.id}`;
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ł", "l").replaceAll("ø", "o");
const valueOf = (bank, ratio) => bank.ratings?.find((rating) => rating[0] === ratio)?.[1];
const paragraph = (className, ...children) => element("p", { className }, ...children);
const dated = (text, bank, age) => age ? `${text} (${quarterName(bank.quarter - age)})` : text;

function table(headers, rows) {
  const cell = (tag) => (content, at) => content instanceof HTMLTableCellElement ? content : element(tag, { className: at ? "n" : "" }, content);
  return element("table", {},
    element("thead", {}, element("tr", {}, ...headers.map(cell("th")))),
    ...rows.map((row) => element("tr", {}, ...row.map(cell("td")))));
}

function ratioTable(bank, peers) {
  const rows = [...bank.ratings].sort((a, b) => a[0] - b[0]).map(([ratio, value, rating, minimum, second, first, age]) => {
    const values = peers.map((peer) => valueOf(peer, ratio)).filter((found) => found != null).sort((a, b) => a - b);
    const median = values.length ? (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2 : null;
    const rated = element("td", { className: `n rating-${rating}` }, figure(value, 2), element("b", {}, rating));
    return [words(data.ratios[ratio]) + (age ? `, ${quarterName(bank.quarter - age)}` : ""), rated, ...[value - minimum, minimum, second, first, median].map((number) => figure(number, 2))];
  });
  return table(["Ratio, in percent", "Value and rating", "Headroom", "Minimum", "Rating 2 from", "Rating 1 from", "Peer median"], rows);
}

function peerTable(bank, peers) {
  const distance = (peer) => Math.abs((peer.assets ?? valueOf(peer, 0) ?? 0) - (bank.assets ?? valueOf(bank, 0) ?? 0));
  const nearest = peers.filter((peer) => peer.currency === bank.currency).sort((a, b) => distance(a) - distance(b)).slice(0, 5);
  const link = (peer) => element("a", { href: "#bank-search", onclick: () => showBank(peer) }, bankName(peer));
  return table(
    [`Peers nearest in ${bank.assets ? "size" : "capital"}`, "Period", "Total assets, thousands", "Capital ratio, %", "IIBS", "Failure probability, %"],
    nearest.map((peer) => [link(peer), quarterName(peer.quarter),
      dated(`${figure(peer.assets, 0)} ${peer.assets && peer.currency || ""}`, peer, peer.sized && peer.quarter - peer.sized),
      dated(figure(valueOf(peer, 0), 2), peer, peer.ratings?.find((rating) => rating[0] === 0)?.[6]),
      dated(figure(peer.iibs), peer, peer.iibs && Math.max(...(peer.ratings ?? []).map((rating) => rating[6]), 0)),
      dated(figure(peer.risk?.percent, 2), peer, peer.risk?.age)]));
}

function showHistory(grid, title, points, minimum) {
  const rows = points.map(([quarter, value]) => point(title, quarter, value));
  if (rows.length < 2) return null;
  const holder = element("div", { className: "chart" });
  const reading = `From ${figure(rows[0].value, 2)}% in ${rows[0].when} to ${figure(rows.at(-1).value, 2)}% in ${rows.at(-1).when}.`;
  grid.append(element("figure", {}, element("h3", {}, title[0].toUpperCase() + title.slice(1)), paragraph("units", reading), holder));
  return () => embed(holder, { height: 130, layer: [lines(rows, "Percent"), ...(minimum == null ? [] : [dashedLevels([{ value: minimum }])])] });
}

function showBank(bank) {
  const peers = data.banks.filter((peer) => peer !== bank && peer.active && peer.country === bank.country);
  const facts = [`Id ${bank.id}${bank.country ? `, ${bank.country}` : ""}, last report ${quarterName(bank.quarter)}.`];
  if (bank.overdue) facts.push("Its next report is overdue.");
  if (bank.breaches) facts.push(`In breach on figures of ${quarterName(bank.breached)}: ${bank.breaches.split(", ").map(words).join(", ")}.`);
  if (bank.failed) facts.push(`Failed or in distress on ${bank.failed}.`);
  if (bank.level) facts.push(`Its safety is ${bank.level}, with an IIBS of ${figure(bank.iibs)}.`);
  if (bank.doubtful) facts.push("A figure behind its ratings is implausible; see Data quality.");
  if (bank.risk) {
    facts.push(`Its probability of failure is ${figure(bank.risk.percent, 2)}% (${words(bank.risk.model)})${bank.risk.age ? `, on figures of ${quarterName(bank.quarter - bank.risk.age)}` : ""}.`);
    if (bank.percentile != null) facts.push(`That puts it at percentile ${figure(bank.percentile, 0)} of risk in its country.`);
    facts.push(bank.risk.drivers.length ? `Main drivers: ${bank.risk.drivers.map(words).join(", ")}.` : "Nothing raises its risk above the median bank's.");
  }
  const grid = element("div", { className: "pair" });
  const charts = Object.entries(bank.history ?? {}).map(([ratio, points]) =>
    showHistory(grid, words(data.ratios[ratio]), points, bank.ratings?.find((rating) => rating[0] === Number(ratio))?.[3]));
  charts.push(showHistory(grid, "probability of failure, by the logit as trained", bank.risks ?? []));
  document.getElementById("bank").replaceChildren(
    element("h3", {}, `${bankName(bank)} `, bank.simulated ? simulatedMark() : ""),
    paragraph("", facts.join(" ")),
    bank.ratings ? ratioTable(bank, peers) : "",
    grid,
    peers.length ? peerTable(bank, peers) : "",
    paragraph("source", "Methods: Chaikovska (2021); Łupiński (2022). Dashed lines are regulatory minimums. Peers are the other active banks of the country."));
  charts.forEach((draw) => draw?.());
}

if (data.banks.length) {
  const byId = new Map(data.banks.map((bank) => [bank.id, bank]));
  const texts = data.banks.map((bank) => plain(`${bankName(bank)} ${bank.id}`));
  const search = document.getElementById("search"), matches = document.getElementById("matches");
  search.oninput = () => {
    const wanted = plain(search.value).split(/\s+/).filter(Boolean), exact = byId.get(search.value.trim());
    const others = wanted.length ? data.banks.filter((bank, at) => bank !== exact && wanted.every((word) => texts[at].includes(word))) : [];
    const found = exact ? [exact, ...others] : others;
    matches.replaceChildren(...found.slice(0, 10).map((bank) =>
      element("li", {}, element("button", { onclick: () => showBank(bank) }, `${bankName(bank)}, ${bank.country ?? bank.id}`))));
    if (wanted.length && !found.length) matches.append(element("li", {}, "No bank matches."));
    if (found.length) showBank(found[0]);
  };
  const links = [...document.querySelectorAll("[data-bank]")].filter((link) => byId.has(link.dataset.bank));
  links.forEach((link) => { link.onclick = () => showBank(byId.get(link.dataset.bank)); });
  showBank(byId.get(links[0]?.dataset.bank) ?? data.banks[0]);
}
