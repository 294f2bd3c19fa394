"use strict";

// The status line quotes this much of the evidence.
const QUOTED_CHARACTERS = 160;

const byId = (id) => document.getElementById(id);
const evidence = new Map(
  Object.entries(JSON.parse(byId("evidence").textContent)).map(([pointer, [start, end, page, box, rule]]) => [
    pointer,
    { start, end, page, box, rule },
  ]),
);
// The text comes cut at each end of each evidence, and a piece knows its offset: nothing is counted here.
const pieces = [...document.querySelectorAll("#text [data-at]")];
const values = [...document.querySelectorAll("#record .value")].filter(evidenceOf);
const frame = Object.assign(document.createElement("div"), { id: "box" });
let chosen = null;
let marked = [];
let prefersPages = Boolean(byId("pages"));

// A list or a table may have one evidence for all that is in it.
function evidenceOf(value) {
  for (let pointer = value.id; pointer; pointer = pointer.slice(0, pointer.lastIndexOf("/"))) {
    if (evidence.has(pointer)) return evidence.get(pointer);
    if (value.matches(".pending, .absent")) break;
  }
  return undefined;
}

function showView(pages) {
  if (!byId("pages")) return;
  byId("pages").hidden = !pages;
  byId("text").hidden = pages;
  byId("show-pages").setAttribute("aria-pressed", pages);
  byId("show-text").setAttribute("aria-pressed", !pages);
}

function markText({ start, end }) {
  for (const piece of marked) piece.classList.remove("marked");
  marked = pieces.filter((piece) => start <= +piece.dataset.at && +piece.dataset.at < end);
  for (const piece of marked) piece.classList.add("marked");
}

function markPage({ page, box }) {
  const sheet = box && byId(`page-${page}`);
  frame.remove();
  if (!sheet) return;
  const [left, top, right, bottom] = box;
  const across = (points) => `${(100 * points) / sheet.dataset.width}%`;
  const down = (points) => `${(100 * points) / sheet.dataset.height}%`;
  Object.assign(frame.style, { left: across(left), top: down(top), width: across(right - left), height: down(bottom - top) });
  sheet.append(frame);
}

function describe({ page, rule }) {
  const words = marked.map((piece) => piece.textContent).join("").slice(0, QUOTED_CHARACTERS);
  const part = (name, textContent) => Object.assign(document.createElement(name), { textContent });
  byId("status").replaceChildren(page ? `Page ${page} · ` : "", part("code", rule), part("q", words));
}

// Scrolls the source alone, and only if the words are not already in view.
function reveal(target) {
  const pane = byId("source");
  const [view, words] = [pane.getBoundingClientRect(), target.getBoundingClientRect()];
  const margin = view.height / 8;
  if (words.top < view.top + margin || words.bottom > view.bottom - margin) {
    pane.scrollTop += words.top - view.top - Math.max(margin, (view.height - words.height) / 2);
  }
  if (words.left < view.left || words.right > view.right) {
    pane.scrollLeft += words.left - view.left - Math.max(8, (view.width - words.width) / 2);
  }
}

function choose(value) {
  const found = evidenceOf(value);
  chosen?.removeAttribute("aria-current");
  chosen = value;
  value.setAttribute("aria-current", "true");
  markText(found);
  markPage(found);
  const onPage = prefersPages && frame.isConnected;
  showView(onPage);
  describe(found);
  const target = onPage ? frame : marked[0];
  if (target) reveal(target);
}

function goTo(value) {
  value.focus({ preventScroll: true });
  value.scrollIntoView({ block: "nearest", inline: "nearest" });
  choose(value);
}

// From the source to the record: the value with the shortest evidence among those that fit.
function goToNarrowest(fits) {
  const length = (value) => evidenceOf(value).end - evidenceOf(value).start;
  const [narrowest] = values.filter((value) => fits(evidenceOf(value))).sort((a, b) => length(a) - length(b));
  if (narrowest) goTo(narrowest);
}

// A dossier numbers its phases and instruments in its own way, so its links name a value by shape and text.
function valueLike(pointer, text) {
  const shape = (id) => id.replace(/\/\d+/g, "/");
  const alike = values.filter((value) => shape(value.id) === shape(pointer) && value.textContent === text);
  return alike.length === 1 ? alike[0] : alike.find((value) => value.id === pointer);
}

function followAddress() {
  const fragment = location.hash.slice(1);
  const wanted = new URLSearchParams(fragment);
  const value = wanted.has("like") ? valueLike(wanted.get("like"), wanted.get("text")) : byId(fragment);
  if (!values.includes(value)) return;
  goTo(value);
  // After the browser's own scrolling to the fragment, which puts the value at the very top.
  requestAnimationFrame(() => value.scrollIntoView({ block: "center", inline: "nearest" }));
}

for (const value of values) {
  value.setAttribute("role", "button");
  value.tabIndex = 0;
}
byId("record").addEventListener("click", ({ target }) => {
  const value = target.closest(".value[role]");
  if (value) choose(value);
});
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const onValue = values.includes(event.target);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (onValue && ["Enter", " "].includes(event.key)) {
    choose(event.target);
  } else if (step && (onValue || event.target === document.body)) {
    const next = values[values.indexOf(onValue ? event.target : chosen) + step];
    if (next) goTo(next);
  } else {
    return;
  }
  event.preventDefault();
});
byId("source").addEventListener("click", ({ target, clientX, clientY }) => {
  const sheet = target.closest(".page");
  if (sheet) {
    const shown = sheet.getBoundingClientRect();
    const [x, y] = [clientX - shown.left, clientY - shown.top].map((px) => (px * sheet.dataset.width) / shown.width);
    const holds = ([left, top, right, bottom]) => left <= x && x <= right && top <= y && y <= bottom;
    goToNarrowest(({ page, box }) => sheet.id === `page-${page}` && box && holds(box));
  } else if (target.dataset.at && getSelection().isCollapsed) {
    goToNarrowest(({ start, end }) => start <= +target.dataset.at && +target.dataset.at < end);
  }
});
for (const [id, pages] of [["show-pages", true], ["show-text", false]]) {
  byId(id)?.addEventListener("click", () => {
    prefersPages = pages;
    if (chosen && (frame.isConnected || !pages)) choose(chosen);
    else showView(pages);
  });
}
addEventListener("hashchange", followAddress);
addEventListener("load", followAddress);
