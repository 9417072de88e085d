// The page's data, and the peer group or country that is shown. A period is 4 * year + (0 to 3).
const data = JSON.parse(document.getElementById("data").textContent);

function once(make) {
  const made = new Map();
  return (...key) => {
    const name = key.join("\n");
    if (!made.has(name)) made.set(name, make(...key));
    return made.get(name);
  };
}

const rowsOf = once((name) => {
  const { length, columns } = data.tables[name] ?? { length: 0, columns: {} };
  const rows = Array.from({ length }, () => ({}));
  for (const [column, packed] of Object.entries(columns)) {
    rows.forEach((row, at) => { row[column] = packed.words ? packed.words[packed.at[at]] : packed[at]; });
  }
  return rows;
});

function grouped(rows, key) {
  const groups = new Map();
  for (const row of rows) groups.has(key(row)) ? groups.get(key(row)).push(row) : groups.set(key(row), [row]);
  return groups;
}

const indexOf = once((name, column) => grouped(rowsOf(name), (row) => row[column]));
const rowsWith = (name, column, value) => indexOf(name, column).get(value) ?? [];
const distinct = (rows, column) => [...new Set(rows.map((row) => row[column]))];
const total = (rows, column) => rows.reduce((sum, row) => sum + (row[column] ?? 0), 0);
const largest = (rows, size) => rows.reduce((best, row) => (size(row) > size(best) ? row : best), rows[0]);

const bankOf = (id) => rowsWith("banks", "bank_id", id)[0];
const countryOf = (code) => rowsWith("countries", "country", code)[0];
const countryName = (code) => countryOf(code)?.country_name ?? code ?? "No country";
const bankName = (bank) => bank.bank_name ?? `Bank ${bank.bank_id}`;
const positionOf = (bank, measure) => rowsWith("positions", "bank_id", bank.bank_id).find((row) => row.measure === measure);
rowsOf("live_banks").forEach((row) => Object.assign(bankOf(row.bank_id), row));

// Real data comes first. A peer group of one country is that country.
const scopes = [...grouped([...rowsOf("countries"), ...rowsOf("bank_counts")], (row) => row.peer_group)]
  .sort(([, a], [, b]) => a[0].is_simulated - b[0].is_simulated)
  .flatMap(([group, rows]) => {
    const codes = distinct(rows, "country"), shared = { group, isSimulated: Boolean(rows[0].is_simulated) };
    const members = codes.filter(Boolean).map((country) => ({ ...shared, id: country, country, name: countryName(country) }));
    const isAlone = [...rowsOf("countries"), ...rowsOf("bank_counts")].every((row) => row.is_simulated || row.peer_group === group);
    const name = { all: `${isAlone ? "All" : "Other"} ${members.length ? "countries" : "banks"}`, simulated: "Simulated countries" }[group] ?? `Peer group ${group}`;
    return codes.length === 1 && members.length ? members : [{ ...shared, id: `group:${group}`, name }, ...members];
  });
if (!scopes.length) scopes.push({ id: "group:all", group: "all", name: "All figures", isSimulated: false });

let route = new URLSearchParams(), scope = scopes[0];
const isInScope = (row) => scope.country ? row.country === scope.country : (row.peer_group ?? countryOf(row.country)?.peer_group) === scope.group;
const inScope = (name) => rowsOf(name).filter(isInScope);

// A change of a bank that has left the inputs belongs to no peer group, and shows in all.
const changesInScope = () => rowsOf("changes").filter((row) => row.peer_group == null || isInScope(row));

function isOld(period, rhythm = 1) {
  const days = (Date.parse(data.today) - Date.UTC(Math.floor(period / 4), 3 * (period % 4) + 3, 0)) / 864e5;
  return period != null && days > data.settings.stale_after_days + 91 * (rhythm - 1);
}

const isStale = (warning) => Boolean(warning.is_old) || isOld(warning.data_period, warning.interval_quarters);
