// The charts of model quality.
function roc(points, falseAlarms) {
  const values = points.map((row) => ({ name: words(row.model), point: row.point, fpr: 100 * row.fpr, tpr: 100 * row.tpr }));
  const percent = { scale: { domain: [0, 100] } };
  const encoding = { x: quantity("fpr", "False alarms, %", percent), y: quantity("tpr", "Hits, %", percent) };
  const hits = namesIn(values).map((name) => {
    const curve = values.filter((row) => row.name === name), at = curve.findIndex((row) => row.fpr > falseAlarms);
    const [before, after] = [curve[at - 1], curve[at]];
    return `${name} ${figure(before.tpr + ((after.tpr - before.tpr) * (falseAlarms - before.fpr)) / (after.fpr - before.fpr), 0)}%`;
  });
  return {
    reading: `Hits at ${falseAlarms}% false alarms, roughly: ${hits.join(", ")}.`,
    spec: {
      width: 440, height: 300,
      layer: [
        { data: { values: [{ fpr: 0, tpr: 0 }, { fpr: 100, tpr: 100 }] }, mark: { type: "line", color: "#999", strokeDash: [4, 4] }, encoding },
        { data: { values }, mark: "line", encoding: { ...encoding, color: byName(namesIn(values)), order: { field: "point" } } },
      ],
    },
  };
}

showAll({
  warningRoc: (target) => roc(data.warning_roc_points.filter((row) => row.target === target), 20),

  failureRoc: (group) => roc(data.failure_roc_points.filter((row) => row.peer_group === group && !row.model.startsWith("published")), 5),

  calibration(group) {
    const bands = data.failure_calibration.filter((row) => row.peer_group === group && row.model === "logit" && row.sample === "out_of_time");
    const values = bands.filter((row) => row.events).map((row) => ({ predicted: 100 * row.mean_probability, actual: 100 * row.failure_rate }));
    if (!values.length) return { reading: "This needs the logit, and so more failures in bank_events/." };
    const low = 10 ** Math.floor(Math.log10(Math.max(Math.min(...values.flatMap((row) => [row.predicted, row.actual])), 1e-6)));
    const log = { scale: { type: "log", domain: [low, 100] }, axis: { format: "~g", tickCount: 4 } };
    const encoding = { x: quantity("predicted", "Predicted, %", log), y: quantity("actual", "Actual, %", log) };
    return {
      reading: `Failures exceeded the prediction in ${values.filter((row) => row.actual > row.predicted).length} of ${bands.length} bands. Bands with none are not drawn.`,
      spec: {
        height: 325,
        layer: [
          { data: { values: [{ predicted: low, actual: low }, { predicted: 100, actual: 100 }] }, mark: { type: "line", color: "#999", strokeDash: [4, 4] }, encoding },
          { data: { values }, mark: { type: "circle", size: 70, opacity: 1, color: COLOURS[0] }, encoding },
        ],
      },
    };
  },

  backtest(group) {
    const years = data.failure_backtest.filter((row) => row.peer_group === group && row.baseline_auroc != null);
    if (!years.length) return { reading: "This needs more years of reports in bank_figures/, with failures in bank_events/." };
    const values = years.flatMap((row) => [["capital_ratio", row.baseline_auroc], ["logit", row.auroc]].map(([model, value]) => ({ name: words(model), when: row.year, value })));
    return {
      reading: `The logit beats the capital ratio alone in ${years.filter((row) => row.auroc > row.baseline_auroc).length} of ${years.length} years.`,
      spec: {
        data: { values }, height: 200, mark: { type: "point", filled: true, size: 70, opacity: 0.9 },
        encoding: {
          x: { field: "when", type: "ordinal", title: null, axis: { labelAngle: 0, labelOverlap: true } },
          xOffset: { field: "name" }, y: quantity("value", "AUROC", { scale: { zero: false } }),
          color: byName(namesIn(values)), shape: byName(namesIn(values)), tooltip: TIP,
        },
      },
    };
  },
});
