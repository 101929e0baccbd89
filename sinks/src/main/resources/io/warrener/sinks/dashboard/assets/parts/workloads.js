// Each workload's recommended replicas against those that run, with the reason.
import { h, svg } from "../dom.js";
import { elapsed, number } from "../format.js";
import { workloadLink } from "../links.js";
import { badge } from "./badge.js";
import { cutShort, figure, folded, name, section } from "./blocks.js";

/** Two rows on a wide screen. */
const SHOWN = 6;

export function workloadCards(workloads, now) {
  const cards = workloads.items.map((workload) => card(workload, now));
  return workloads.total > 0 &&
    section("Workloads", cutShort(workloads), folded(cards, SHOWN, { class: "workloads" }));
}

export function workloadState({ stale, time, replicas, observedReplicas }, now) {
  if (stale) return badge("stale", `Stale · ${elapsed(time, now)} old`);
  if (observedReplicas == null) return null;
  const short = replicas - observedReplicas;
  if (short === 0) return badge("good", "In step");
  return short > 0 ? badge("up", `Needs ${short} more`) : badge("down", `${-short} to spare`);
}

function card(latest, now) {
  const most = Math.max(1, latest.replicas, latest.observedReplicas ?? 0);
  return h("li", { class: `workload card${latest.stale ? " outdated" : ""}`, "data-key": latest.workload },
    h("header", {},
      h("h3", {}, h("a", { class: "subject", href: workloadLink(latest.workload) }, name(latest.workload))),
      workloadState(latest, now)),
    h("dl", {}, bar("Recommended", latest.replicas, most), bar("Running", latest.observedReplicas, most)),
    h("p", {}, latest.reason));
}

function bar(label, value, most) {
  const width = `${(100 * (value ?? 0)) / most}%`;
  return h("div", { class: label.toLowerCase() },
    h("dt", {}, label),
    h("dd", {},
      figure(value, number),
      svg("svg", { "aria-hidden": "true" }, svg("rect", { width, height: "100%", rx: 3 }))));
}
