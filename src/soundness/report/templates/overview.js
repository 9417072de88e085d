// The first screen, which is also the board paper: the state of things, who needs attention, and what changed.
const FINDINGS = Object.fromEntries(["real", "simulated", "data"].map((kind) => [kind, document.getElementById(`${kind}-findings`)]));

// The tone is bad, caution, fine or unknown. Fine is only for what was checked.
function tile(heading, view, tone, answer, detail) {
  return element("a", { className: `tile ${tone}`, href: address({ view }) }, element("h3", {}, heading), paragraph("answer", answer), paragraph("", detail));
}

function sectorTile() {
  const scored = inScope("countries").filter((row) => row.bsi != null), weaker = scored.filter((row) => row.bsi_change <= -0.0005);
  if (scored.length > 1) {
    const rank = rowsOf("ranks").filter(isInScope).at(-1), isCompared = scored.some((row) => row.bsi_change != null);
    return tile("Sectors", "sectors", weaker.length ? "caution" : isCompared ? "fine" : "unknown",
      isCompared ? `${weaker.length} of ${scored.length} weaker` : `${scored.length} scored`,
      sentences(weaker.length && `On the period before: ${some(weaker.map((row) => row.country_name), 2)}.`,
        rank && `${countryName(rank.country)} is the least stable, at ${figure(rank.bsi, 2)} in ${quarterName(rank.period)}.`));
  }
  const [row] = scored, ratios = inScope("sector_ratios").filter((ratio) => ratio.is_representative);
  const named = ["capital_adequacy_ratio", "npl_ratio", "roa", "lcr"].map((name) => ratios.find((ratio) => ratio.indicator === name)).filter(Boolean);
  const levels = distinct(ratios, "country").length === 1 && named.length &&
    `${capital(named.slice(0, 2).map((ratio) => `${words(ratio.indicator)} ${ratio.is_worst ? "at its worst" : `${figure(ratio.value)}%`} (${quarterName(ratio.period)})`).join(", "))}.`;
  if (!row) return tile("Sector", "sectors", "unknown", "No index", levels || "An index needs capital, asset quality, earnings and liquidity.");
  const move = row.bsi_change == null ? "" : weaker.length ? ", weaker" : row.bsi_change >= 0.0005 ? ", stronger" : ", unchanged";
  return tile(scope.country ? "Sector" : row.country_name, "sectors", weaker.length ? "caution" : move ? "fine" : "unknown", `Index ${figure(row.bsi, 2)}${move}`,
    sentences(`In ${quarterName(row.bsi_period)}${weaker.length ? `, mainly on ${words(row.weakening)}` : ""}${row.has_doubtful_input ? ", on an implausible figure" : ""}.`, levels));
}

function banksTile(counts) {
  const [banks, below, buffer, unchecked, partly] = ["banks", "below_minimum", "in_buffer", "unchecked", "partly_checked"].map((name) => total(counts, name));
  if (unchecked === banks) return tile("Banks", "banks", "unknown", "Not checked", `None of ${count(banks, "live bank")} has a current ratio with a requirement.`);
  return tile("Banks", "banks", below ? "bad" : buffer ? "caution" : partly || unchecked ? "unknown" : "fine",
    below ? `${figure(below, 0)} below a minimum` : buffer ? `${figure(buffer, 0)} using a buffer` : "No breach found",
    sentences(`Of ${count(banks, "live bank")}.`, below && buffer && `${figure(buffer, 0)} more ${buffer === 1 ? "is" : "are"} using a buffer.`,
      (partly || unchecked) && `${figure(Math.max(partly, unchecked), 0)} could not be checked in full.`));
}

function warningTile() {
  const all = inScope("warnings"), headlines = all.filter((row) => row.is_headline && row.is_on != null);
  const on = headlines.filter((row) => row.is_on), off = headlines.filter((row) => !row.is_on && !isStale(row));
  const unknown = inScope("countries").length - on.length - off.length;
  const said = (rows) => sentences(scope.country && `On figures of ${quarterName(rows[0].data_period)}${isStale(rows[0]) ? ", which are old" : ""}.`,
    !scope.country && unknown && `${count(unknown, "country", "countries")} cannot be judged.`,
    rows.some((row) => row.model === "reference") && "By the reference signal, fitted to other data.");
  if (on.length) {
    const names = some(on.map((row) => countryName(row.country) + (isStale(row) ? ` (${quarterName(row.data_period)})` : "")));
    return tile("Crisis warning", "warnings", "bad", scope.country ? "On" : `On in ${on.length}`, sentences(!scope.country && `${names}.`, said(on)));
  }
  if (off.length) return tile("Crisis warning", "warnings", unknown ? "unknown" : "fine", scope.country ? "Off" : `Off in ${off.length}`, said(off) || "The signal is below its threshold.");
  return tile("Crisis warning", "warnings", "unknown", "Not judged", headlines.length ? "The figures are too old to say." : "No validated model has the series that it needs.");
}

function stressTile() {
  const [hardest] = scenariosInScope().filter((row) => row.telling);
  if (!hardest) return tile("Stress", "stress", "unknown", "Not tested", "No bank has the inputs of a scenario.");
  return tile("Stress", "stress", hardest.failing ? "caution" : hardest.untested ? "unknown" : "fine", `${figure(hardest.failing, 0)} would fail`,
    sentences(`Of ${count(hardest.banks, "bank")}, in the hardest scenario, ${words(hardest.scenario)}.`, hardest.untested && `${figure(hardest.untested, 0)} could not be tested.`));
}

function returnsTile(counts) {
  const [banks, overdue, carried, doubtful] = ["banks", "overdue", "carried", "doubtful"].map((name) => total(counts, name));
  const periods = distinct(counts, "period").sort((a, b) => a - b).map(quarterName);
  return tile("Returns", "quality", overdue || doubtful ? "caution" : carried ? "unknown" : "fine", overdue ? `${figure(overdue, 0)} overdue` : "None overdue",
    sentences(`Most of ${count(banks, "bank")} last reported for ${periods[0]}${periods.length > 1 ? ` to ${periods.at(-1)}` : ""}.`,
      carried && `${figure(carried, 0)} partly on older figures.`, doubtful && `${figure(doubtful, 0)} with an implausible figure.`));
}

function attention() {
  const banks = inScope("banks").filter((bank) => bank.is_active && concerns(bank).length).sort(byConcern), most = 6;
  const [chosen] = rowsWith("watch_models", "peer_group", scope.group);
  return section("Who needs attention",
    banks.length
      ? element("ol", { id: "attention" }, banks.slice(0, most).map((bank) => element("li", {}, bankLink(bank), `: ${concerns(bank).join("; ")}.`)))
      : empty("No bank is in breach, overdue or on the watch list."),
    paragraph("source", banks.length > most && [link(`All ${figure(banks.length, 0)}`, { view: "banks", show: "attention" }), ". "], chosen?.model_reason));
}

function changeLine(row) {
  const move = row.old_value != null && row.new_value != null ? `, from ${words(row.old_value)} to ${words(row.new_value)}` : "";
  return [row.bank_id ? bankLink(row) : countryLink(row.country, "warnings"), `: ${words(row.kind)}, ${words(row.item)}${move} (${quarterName(row.period)}).`];
}

function whatChanged() {
  const [earlier] = rowsOf("earlier_runs"), rows = inScope("changes"), most = 6;
  const kinds = [...grouped(rows.filter((row) => row.place === 1), (row) => row.kind)].map(([kind, found]) => `${title(kind)}: ${figure(total(found, "total"), 0)}.`);
  const nothing = data.settings.as_of ? "A view of the past is not compared with other runs."
    : earlier ? "No rating, breach, warning or figure has changed." : "This is the first run, so there is nothing to compare it with.";
  return section(earlier && !data.settings.as_of ? `What changed since ${earlier.day}` : "What changed",
    rows.length ? element("ol", { id: "changed" }, rows.slice(0, most).map((row) => element("li", {}, changeLine(row)))) : empty(nothing),
    rows.length > most && paragraph("source", kinds.join(" "), " ", link("See them", { view: "quality" }), "."));
}

function overviewView() {
  const counts = inScope("bank_counts"), hasBanks = counts.length > 0, kin = scopes.filter((other) => other.isSimulated === scope.isSimulated);
  const findings = FINDINGS[scope.isSimulated ? "simulated" : "real"], simulated = scopes.find((other) => other.isSimulated);
  const isOfAll = distinct(kin, "group").length === 1 && kin[0] === scope;
  return [
    element("div", { className: "tiles" }, sectorTile(), hasBanks && banksTile(counts), warningTile(), hasBanks && stressTile(), hasBanks && returnsTile(counts)),
    columns(hasBanks && attention(), whatChanged()),
    !scope.isSimulated && simulated && paragraph("control hint", "There is simulated data too, kept apart from these figures: ", link(simulated.name, { scope: simulated.id }), "."),
    columns(scope.country ? [indexOverTime(scope.country), headlineSignal(scope.country)] : indexByCountry()),
    findings.children.length && (isOfAll
      ? section("In words", findings, FINDINGS.data)
      : element("details", { className: "control" }, element("summary", {}, `In words, for all the ${scope.isSimulated ? "simulated" : "real"} data`), findings)),
  ];
}
