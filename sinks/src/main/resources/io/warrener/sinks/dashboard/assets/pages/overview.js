// The first page: the verdict, then alerts, workloads and queues.
import { h } from "../dom.js";
import { count, number } from "../format.js";
import { linkWith } from "../links.js";
import { firing } from "../parts/alerts.js";
import { icon } from "../parts/badge.js";
import { blank, name, note, section } from "../parts/blocks.js";
import { queueTable } from "../parts/queues.js";
import { timeline } from "../parts/timeline.js";
import { workloadCards } from "../parts/workloads.js";

/** As many as the route sends. */
const PAGE = 50;

const SEVERITIES = ["critical", "warning", "info"];

const query = ({ search = "", sort = "worst", offset = 0 }) => ({ search, sort, offset });

export const overview = { route: "overview", query, render };

function render(data, parameters, isLost) {
  const { totals, status: { time: now } } = data;
  if (totals.queues + totals.workloads === 0 && SEVERITIES.every((each) => !totals.alerts[each])) {
    return { title: "No queues yet", body: firstStart() };
  }
  const [tone, title] = verdict(data, isLost);
  return {
    title,
    body: [
      h("div", { class: `verdict ${tone}` }, icon(tone), h("h1", { "aria-live": "polite" }, title), scope(totals)),
      Boolean(parameters.search) &&
        note("Only what matches “", name(parameters.search), "” is shown. ",
          h("a", { href: linkWith({ search: null, offset: null }) }, "Show everything")),
      firing(data.alerts, now),
      workloadCards(data.workloads, now),
      queues(data.queues, query(parameters), now),
      timeline("Ended in the last hour", data.endedAlerts),
    ],
  };
}

/** It says that all is well only when it can see. */
function verdict({ totals, status }, isLost) {
  if (isLost) return ["stale", "The present state is unknown"];
  const open = SEVERITIES.filter((each) => totals.alerts[each] > 0);
  if (open.length > 0) {
    const amounts = open.map((each) =>
      each === "warning" ? count(totals.alerts.warning, each) : `${number(totals.alerts[each])} ${each}`);
    return [open[0], amounts.join(", ")];
  }
  if (status.whyNotReady) return ["stale", "The present state is unknown"];
  if (totals.staleQueues > 0) return ["stale", `No fresh figures for ${count(totals.staleQueues, "queue")}`];
  return ["good", "Nothing is firing"];
}

function scope({ clusters, queues, staleQueues, workloads }) {
  const parts = [
    clusters.length === 1 ? clusters[0] : count(clusters.length, "cluster"),
    count(workloads, "workload"),
    count(queues, "queue") + (staleQueues > 0 ? `, ${number(staleQueues)} stale` : ""),
  ];
  return h("p", {}, parts.join(" · "));
}

function queues({ total, items }, { search, sort, offset }, now) {
  if (total === 0) {
    return section("Queues", null, note(search ? "No queue matches." : "No queue has been seen."));
  }
  const first = Number(offset);
  const step = (label, to, isPossible) =>
    h("a", { class: "button", href: isPossible && linkWith({ offset: to || null }) }, label);
  const pager = h("nav", { "aria-label": "Pages of queues" },
    h("span", {}, `${items.length > 0 ? `${number(first + 1)}–${number(first + items.length)}` : 0} of ${number(total)}`),
    step("Previous", Math.max(0, Math.min(first, total) - PAGE), first > 0),
    step("Next", first + PAGE, first + PAGE < total));
  return section("Queues", total > items.length && pager, queueTable(items, now, sort));
}

function firstStart() {
  return blank("No queues yet",
    "They appear here seconds after Warrener first polls a broker that has any. " +
      "If it cannot reach one, its log says why, and SourceSilent fires here.");
}
