// A small line of recent values, from zero up, which breaks where they are unknown.
import { svg } from "../dom.js";
import { number } from "../format.js";

const WIDTH = 120;
const HEIGHT = 24;

/** Keeps a backlog that flickers between none and two from looking like a storm. */
const LEAST_TOP = 10;

export function sparkline(values) {
  const known = values.filter((value) => value != null);
  if (known.length < 2) return null;
  const top = Math.max(LEAST_TOP, ...known);
  const stretches = [];
  values.forEach((value, i) => {
    if (value == null) return;
    if (values[i - 1] == null) stretches.push([]);
    const point = [(i / (values.length - 1)) * WIDTH, HEIGHT * (1 - value / top)];
    stretches.at(-1).push(point.map((part) => part.toFixed(1)));
  });
  const line = (points) => `M${points.join("L")}`;
  const area = (points) => `${line(points)}V${HEIGHT}H${points[0][0]}z`;
  const label = `From ${number(known[0])} to ${number(known.at(-1))}`;
  return svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, class: "sparkline", role: "img", "aria-label": label },
    svg("path", { class: "area", d: stretches.map(area).join("") }),
    svg("path", { d: stretches.map(line).join("") }));
}
