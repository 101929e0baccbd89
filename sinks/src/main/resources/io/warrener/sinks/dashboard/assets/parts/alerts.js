// The alerts that are firing: what is wrong, where, and why.
import { h } from "../dom.js";
import { clock, elapsed, evidence } from "../format.js";
import { queueLink, workloadLink } from "../links.js";
import { badge } from "./badge.js";
import { cutShort, fact, folded, name, section } from "./blocks.js";

/** More would push the workloads and queues off the first screen. */
const SHOWN = 4;

export function firing(alerts, now) {
  const cards = alerts.items.map((alert) => card(alert, now));
  return alerts.total > 0 && section("Firing", cutShort(alerts), folded(cards, SHOWN, { class: "alerts" }));
}

function card(alert, now) {
  const figures = Object.entries(alert.evidence).map((entry) => fact(...evidence(...entry)));
  return h("li", { class: `alert card ${alert.severity}`, "data-key": alert.id },
    h("div", { class: "what" },
      h("h3", {}, alert.rule),
      badge(alert.severity, alert.severity),
      h("span", { class: "age" }, `for ${elapsed(alert.since, now)}`)),
    h("div", { class: "where" }, subject(alert), place(alert)),
    h("div", { class: "why" },
      h("p", {}, alert.summary),
      alert.cause && h("p", { class: "cause" }, alert.cause),
      h("dl", { class: "facts" }, fact("fired at", clock(alert.since)), figures, runbook(alert.runbook))));
}

export function subject(alert) {
  if (alert.queue != null) return h("a", { class: "subject", href: queueLink(alert) }, name(alert.queue));
  if (alert.workload != null) {
    return h("a", { class: "subject", href: workloadLink(alert.workload) }, name(alert.workload));
  }
  return h("span", { class: "subject" }, name(alert.node ?? alert.cluster));
}

/** The cluster and the vhost, as far as they are not the subject itself. */
export function place({ cluster, vhost, node, workload }) {
  const words = vhost != null ? [name(cluster), " · ", name(vhost)]
    : node != null ? ["node of ", name(cluster)]
    : workload != null ? "workload" : "cluster";
  return h("small", {}, words);
}

/** Only a web address becomes a link. Any other is a page of the manual. */
function runbook(address) {
  if (address == null) return null;
  if (!/^https?:\/\//i.test(address)) return fact("manual", address);
  return fact("runbook", h("a", { href: address, target: "_blank", rel: "noopener noreferrer" }, "open"));
}
