// What happened in the last hour: alerts that ended, and changes of a recommendation.
import { h } from "../dom.js";
import { clock, elapsed } from "../format.js";
import { subject } from "./alerts.js";
import { badge } from "./badge.js";
import { cutShort, folded, section } from "./blocks.js";

const SHOWN = 6;

export function timeline(title, endedAlerts, scalingChanges = []) {
  const rows = [...endedAlerts.items.map(ended), ...scalingChanges.map(scaled)]
    .sort((a, b) => b.time - a.time)
    .map(({ time, key, what, about, why }) =>
      h("li", { "data-key": key },
        h("time", { datetime: new Date(time).toISOString() }, clock(time)),
        h("div", {}, what), h("div", {}, about), h("p", {}, why)));
  return rows.length > 0 && section(title, cutShort(endedAlerts), folded(rows, SHOWN, { class: "timeline card" }));
}

function ended({ firing, resolved }) {
  return {
    time: resolved.time,
    key: resolved.id,
    what: badge("good", `${resolved.rule} ended`),
    about: subject(resolved),
    why: `Lasted ${elapsed(resolved.since, resolved.time)}. ${(firing ?? resolved).summary}`,
  };
}

function scaled({ time, from, to, reason }) {
  const direction = to > from ? "up" : "down";
  return {
    time,
    key: time,
    what: badge(direction, `Scale ${direction}`),
    about: h("span", { class: "subject" }, `${from} → ${to} replicas`),
    why: reason,
  };
}
