// One queue: its figures now, and over the last hour.
import { lastHour } from "../charts/last-hour.js";
import { h } from "../dom.js";
import { duration, number, rate } from "../format.js";
import { workloadLink } from "../links.js";
import { firing } from "../parts/alerts.js";
import { badge } from "../parts/badge.js";
import { fact, heading, name, tile, tiles } from "../parts/blocks.js";
import { dataState, lastMinute } from "../parts/queues.js";
import { readerTable } from "../parts/readers.js";
import { timeline } from "../parts/timeline.js";

const CHARTS = [
  {
    title: "Publish and ack",
    lines: [
      { label: "Published", field: "publishRate", format: rate },
      { label: "Acked", field: "ackRate", format: rate },
    ],
  },
  {
    title: "Backlog and wait",
    lines: [
      { label: "Backlog", field: "backlog", format: number, whole: true },
      { label: "Wait", field: "waitSeconds", format: duration, right: true },
    ],
  },
  {
    title: "Consumers and churn",
    lines: [
      { label: "Consumers", field: "consumers", format: number, whole: true, stepped: true },
      { label: "Joins and leaves", field: "consumerChurnRate", format: rate, right: true },
    ],
  },
  { title: "Dead letters", lines: [{ label: "Dead-lettered", field: "deadLetterRate", format: rate }] },
];

export const queue = {
  route: "history/queue",
  query: ({ cluster = "", vhost = "/", queue = "" }) => ({ cluster, vhost, queue }),
  render,
};

function render(data, parameters) {
  const { signal, workload, status: { time: now } } = data;
  const id = queue.query(parameters);
  return {
    title: id.queue,
    body: [
      heading("Queue", id.queue, signal ? dataState(signal, now) : badge("stale", "Deleted, or no longer reported"),
        fact("cluster", name(id.cluster)),
        fact("vhost", name(id.vhost)),
        fact("type", signal?.queueType),
        workload != null && fact("workload", h("a", { href: workloadLink(workload) }, name(workload)))),
      firing(data.alerts, now),
      signal && [figures(signal), readerTable(signal)],
      lastHour(CHARTS, data, parameters),
      timeline("Earlier in the hour", data.endedAlerts, data.scalingChanges),
    ],
  };
}

function figures(signal) {
  const rates = lastMinute(signal);
  const remark = (value, words) => value != null && `${number(value)} ${words}`;
  const isStuck = signal.waitSeconds == null && signal.backlog > 0 && rates.ackRate === 0;
  const oldest = signal.oldestMessageSeconds != null && `oldest ${duration(signal.oldestMessageSeconds)}`;
  return tiles(signal.stale,
    tile("Backlog", signal.backlog, number, remark(signal.unacked, "unacked")),
    tile("Wait", signal.waitSeconds, duration, oldest || (isStuck && "nothing is acked")),
    tile("Published", rates.publishRate, rate),
    tile("Acked", rates.ackRate, rate),
    tile("Consumers", signal.consumers, number, remark(signal.consumersNeeded, "needed")),
    tile("Dead letters", rates.deadLetterRate, rate, rates.deadLetterInferred && "inferred"));
}
