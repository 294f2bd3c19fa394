"use strict";

/* Draws notices as a stacked bar for each month. A click on a bar calls choose("2020-05"). */
function drawChart(svg, notices, kinds, choose) {
  // Fifty years: a misprinted year must not squeeze all the others into one bar.
  const MOST_MONTHS = 600;
  const MARGIN = { left: 38, right: 4, top: 8, bottom: 20 };
  const LABEL_WIDTH = 62;
  const WIDEST_BAR = 44;

  function add(parent, name, attributes, text) {
    const shape = document.createElementNS(svg.namespaceURI, name);
    for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, value);
    if (text !== undefined) shape.textContent = text;
    return parent.appendChild(shape);
  }
  const nameOf = (month) => `${String(Math.floor(month / 12)).padStart(4, "0")}-${String((month % 12) + 1).padStart(2, "0")}`;
  const total = (counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);

  const months = new Map();
  for (const { date, kind } of notices) {
    if (!date) continue;
    const month = date.slice(0, 4) * 12 + (date.slice(5, 7) - 1);
    if (!months.has(month)) months.set(month, {});
    months.get(month)[kind] = (months.get(month)[kind] ?? 0) + 1;
  }
  svg.replaceChildren();
  svg.setAttribute("aria-label", "No dated notices");
  if (!months.size) return;

  const sorted = [...months.keys()].sort((a, b) => a - b);
  const middle = sorted[sorted.length >> 1];
  const shown = sorted.filter((month) => Math.abs(month - middle) <= MOST_MONTHS / 2);
  const [first, last] = [shown[0], shown.at(-1)];
  const most = Math.max(...shown.map((month) => total(months.get(month))));
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 4)));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size * 4 >= most);
  const top = Math.ceil(most / step) * step;
  const { width, height } = svg.getBoundingClientRect();
  const slot = (width - MARGIN.left - MARGIN.right) / (last - first + 1);
  const x = (month) => MARGIN.left + (month - first + 0.5) * slot;
  const y = (count) => MARGIN.top + (1 - count / top) * (height - MARGIN.top - MARGIN.bottom);
  svg.setAttribute("aria-label", `Notices by month and kind, ${nameOf(first)} to ${nameOf(last)}; at most ${most} in a month`);

  for (let count = 0; count <= top; count += step) {
    add(svg, "line", { x1: MARGIN.left, x2: width - MARGIN.right, y1: y(count), y2: y(count) });
    add(svg, "text", { x: MARGIN.left - 6, y: y(count) + 4, "text-anchor": "end" }, count);
  }
  const every = [1, 2, 3, 6, 12, 24, 60].find((count) => count * slot >= LABEL_WIDTH) ?? 120;
  for (let month = Math.ceil(first / every) * every; month <= last; month += every) {
    const label = every < 12 ? nameOf(month) : month / 12;
    add(svg, "text", { x: Math.min(x(month), width - 24), y: height - 4, "text-anchor": "middle" }, label);
  }
  const bar = Math.max(1, Math.min(slot * 0.78, WIDEST_BAR));
  for (const month of shown) {
    const counts = months.get(month);
    const present = Object.keys(kinds).filter((kind) => counts[kind]);
    const group = add(svg, "g", { class: "month", "data-month": nameOf(month) });
    add(group, "title", {}, [nameOf(month), ...present.map((kind) => `${kinds[kind]}: ${counts[kind]}`)].join("\n"));
    let below = 0;
    for (const kind of present) {
      const size = { y: y(below + counts[kind]), height: y(0) - y(counts[kind]) };
      add(group, "rect", { x: x(month) - bar / 2, width: bar, ...size, "data-kind": kind });
      below += counts[kind];
    }
    group.addEventListener("click", () => choose(nameOf(month)));
  }
}
