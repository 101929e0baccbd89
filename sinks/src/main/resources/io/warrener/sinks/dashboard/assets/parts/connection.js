// Says how far the page can be trusted.
import { h } from "../dom.js";
import { clock } from "../format.js";
import { badge, icon } from "./badge.js";

export function connection({ outcome, data }) {
  if (outcome === "lost") return badge("critical", "Offline");
  if (outcome === "unauthorised" || outcome === "refused") return null;
  return data?.status.whyNotReady ? badge("warning", "Not ready") : badge("good", "Live");
}

export function notices({ outcome, reason }, last) {
  if (outcome === "lost") {
    return notice("critical", reason ? `Warrener failed: ${reason}.` : "Warrener does not answer.",
      last ? `This is how things stood at ${clock(last.status.time)}. Trying again.` : "Trying again.");
  }
  const why = last?.status.whyNotReady;
  return why && notice("warning", `Warrener is not ready: ${why}.`, "Figures may be missing or old.");
}

const notice = (tone, headline, detail) =>
  h("p", { class: `notice ${tone}` }, icon(tone), h("span", {}, h("strong", {}, headline), " ", detail));
