// The charts of a page, over one stretch of time and with the same marks.
import { h } from "../dom.js";
import { linkWith } from "../links.js";
import { note, section } from "../parts/blocks.js";
import { timeChart } from "./time-chart.js";

const MINUTES = [5, 15, 60];
const MINUTE_MS = 60_000;

export function lastHour(charts, data, parameters) {
  const { series, scalingChanges: changes, status } = data;
  const minutes = MINUTES.find((each) => String(each) === parameters.minutes) ?? 60;
  const to = status.time;
  // A young history is spread over the whole width.
  const earliest = Math.min(series.times[0] ?? to, to - MINUTE_MS);
  const from = Math.max(to - minutes * MINUTE_MS, earliest);
  const bands = [
    ...data.endedAlerts.items.map(({ resolved }) => ({ ...resolved, until: resolved.time })),
    ...data.alerts.items.map((alert) => ({ ...alert, until: to })),
  ];
  return section("History",
    [key(bands.length > 0, "band", "Alert"), key(changes.length > 0, "change", "Scaling change"), ranges(minutes)],
    !status.historyComplete && note("Warrener has just started, and is still reading the earlier part of the hour."),
    h("div", { class: "charts" },
      charts.map((chart) => timeChart({ ...chart, series, from, to, bands, changes }))));
}

const key = (isUsed, kind, words) => isUsed && h("span", { class: `key ${kind}` }, words);

function ranges(chosen) {
  return h("nav", { class: "ranges", "aria-label": "Time range" },
    MINUTES.map((minutes) =>
      h("a", { class: "button", href: linkWith({ minutes }), "aria-current": minutes === chosen && "true" },
        minutes === 60 ? "1 h" : `${minutes} min`)));
}
