// One workload: what is recommended and why, its queues, and the last hour.
import { lastHour } from "../charts/last-hour.js";
import { h } from "../dom.js";
import { number } from "../format.js";
import { firing } from "../parts/alerts.js";
import { badge } from "../parts/badge.js";
import { cutShort, heading, section, tile, tiles } from "../parts/blocks.js";
import { queueTable } from "../parts/queues.js";
import { timeline } from "../parts/timeline.js";
import { workloadState } from "../parts/workloads.js";

const CHARTS = [
  {
    title: "Replicas",
    lines: [
      { label: "Recommended", field: "replicas", format: number, whole: true, stepped: true },
      { label: "Running", field: "observedReplicas", format: number, whole: true, stepped: true },
    ],
  },
];

export const workload = {
  route: "history/workload",
  query: ({ workload = "" }) => ({ workload }),
  render,
};

function render(data, parameters) {
  const { recommendation: latest, queues, status: { time: now } } = data;
  return {
    title: parameters.workload,
    body: [
      heading("Workload", parameters.workload,
        latest ? workloadState(latest, now) : badge("stale", "No longer configured")),
      firing(data.alerts, now),
      latest && tiles(latest.stale,
        tile("Recommended", latest.replicas, number),
        tile("Running", latest.observedReplicas, number),
        h("div", { class: "reason" }, h("dt", {}, "Why"), h("dd", {}, latest.reason))),
      lastHour(CHARTS, data, parameters),
      queues.total > 0 && section("Queues", cutShort(queues), queueTable(queues.items, now)),
      timeline("Earlier in the hour", data.endedAlerts, data.scalingChanges),
    ],
  };
}
