// A stream's named readers, the one furthest behind first.
import { h } from "../dom.js";
import { number } from "../format.js";
import { figure, name, section } from "./blocks.js";

const signed = (value) => (value > 0 ? `+${number(value)}` : number(value));

const FIGURES = [
  { title: "Lag", field: "lag", format: number, classes: "number" },
  { title: "Growth/s", field: "lagRate", format: signed, classes: "number" },
  { title: "Consumers", field: "consumers", format: number, classes: "number minor" },
];

export function readerTable({ readers = [], stale }) {
  const rows = [...readers].sort((a, b) => (b.lag ?? 0) - (a.lag ?? 0)).map((reader) =>
    h("tr", { "data-key": reader.name, class: stale && "outdated" },
      h("th", { scope: "row" }, name(reader.name)),
      FIGURES.map(({ field, format, classes }) => h("td", { class: classes }, figure(reader[field], format)))));
  return rows.length > 0 && section("Readers", null,
    h("div", { class: "card table" },
      h("table", {},
        h("thead", {}, h("tr", {},
          h("th", { scope: "col" }, "Reader"),
          FIGURES.map(({ title, classes }) => h("th", { scope: "col", class: classes }, title)))),
        h("tbody", {}, rows))));
}
