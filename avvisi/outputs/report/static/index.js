"use strict";

// Only one page of rows is ever in the document, which keeps a large report quick.
const ROWS_ON_A_PAGE = 100;
const EVENTS_LISTED = 50;
const SEVERITIES = ["error", "warning", "info"];
const FILTERS = ["words", "kind", "market", "from", "to", "severity"];

const byId = (id) => document.getElementById(id);
const { notices, events, kinds } = JSON.parse(byId("contents").textContent);
const fields = byId("filters").elements;
let found = [];
let page = 0;

const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[‘’`]/g, "'").toLowerCase();
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

// Strings become text nodes: nothing from a notice is ever parsed as HTML.
function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function kindLabel(kind, name, text = kinds[kind]) {
  const label = element(name, { className: "kind" }, text);
  label.dataset.kind = kind;
  return label;
}

function hasSeverity({ findings }, wanted) {
  if (wanted === "none") return !findings.some(Boolean);
  return findings.slice(0, SEVERITIES.indexOf(wanted) + 1).some(Boolean);
}

function matching({ words, kind, market, from, to, severity }) {
  const terms = fold(words).split(/\s+/).filter(Boolean);
  const text = (n) => (n.folded ??= fold([n.id, n.name, n.subject, n.company, n.market, n.words].join(" ")));
  return notices.filter(
    (notice) =>
      (!kind || notice.kind === kind) &&
      (!market || notice.market === market) &&
      (!from || notice.date >= from) &&
      (!to || (notice.date && notice.date <= to)) &&
      (!severity || hasSeverity(notice, severity)) &&
      terms.every((term) => text(notice).includes(term)),
  );
}

function row(notice) {
  const cell = (className, ...children) => element("td", { className }, ...children);
  const badge = (severity, text) => element("span", { className: `badge ${severity}` }, text);
  const badges = SEVERITIES.flatMap((severity, place) =>
    notice.findings[place] ? badge(severity, counted(notice.findings[place], severity.replace("info", "note"))) : [],
  );
  const dossier = element("a", { href: `dossiers/${notice.dossier}` }, counted(notice.size, "notice"));
  return element(
    "tr",
    {},
    cell("date", notice.date),
    cell("name", element("a", { href: `notices/${notice.page}` }, notice.name)),
    cell(
      "about",
      element("div", { title: notice.subject }, notice.subject),
      element("div", { className: "quiet" }, notice.company),
    ),
    cell("", kindLabel(notice.kind, "span")),
    cell("market", ...(notice.market ? [notice.market] : [])),
    cell("", ...badges, ...(notice.cancelled ? [badge("", "Cancelled")] : [])),
    cell("dossier", ...(notice.dossier ? [dossier] : [])),
  );
}

function showRows() {
  const pages = Math.ceil(found.length / ROWS_ON_A_PAGE);
  page = Math.max(0, Math.min(page, pages - 1));
  byId("rows").replaceChildren(...found.slice(page * ROWS_ON_A_PAGE, (page + 1) * ROWS_ON_A_PAGE).map(row));
  const all = counted(notices.length, "notice");
  const some = found.length ? `${found.length.toLocaleString("en")} of ${all}` : "No notice matches these filters";
  byId("count").textContent = found.length === notices.length ? all : some;
  byId("pager").hidden = pages < 2;
  byId("place").textContent = `Page ${page + 1} of ${pages}`;
  byId("newer").disabled = page === 0;
  byId("older").disabled = page >= pages - 1;
}

function showChart() {
  drawChart(byId("chart"), found, kinds, (month) => {
    const lastDay = new Date(Date.UTC(month.slice(0, 4), month.slice(5), 0)).getUTCDate();
    [fields.from.value, fields.to.value] = [`${month}-01`, `${month}-${lastDay}`];
    filter();
  });
  const counts = {};
  for (const { kind } of found) counts[kind] = (counts[kind] ?? 0) + 1;
  const entry = (kind) => kindLabel(kind, "li", `${kinds[kind]} ${counts[kind].toLocaleString("en")}`);
  byId("legend").replaceChildren(...Object.keys(kinds).filter((kind) => counts[kind]).map(entry));
}

function showEvents() {
  // By the reader's clock, in Milan, so that a report stays true as it ages. Sweden writes ISO dates.
  const today = new Date().toLocaleDateString("sv", { timeZone: "Europe/Rome" });
  const dossiers = new Set(found.map((notice) => notice.dossier));
  const theirs = events.filter((event) => dossiers.has(event.dossier));
  const coming = theirs.filter((event) => event.date >= today);
  let note = coming.length > EVENTS_LISTED ? `The next ${EVENTS_LISTED} of ${coming.length}:` : "";
  if (!coming.length) note = theirs.length ? "None from today on. The latest were:" : "None.";
  byId("events-note").textContent = note;
  const item = ({ date, action, title, conditional, dossier }) => {
    const link = element("a", { href: `dossiers/${dossier}` }, conditional ? `${action} (conditional)` : action);
    return element("li", {}, element("time", {}, date), element("span", { title }, link, ` ${title}`));
  };
  byId("events").replaceChildren(...(coming.length ? coming : theirs.reverse()).slice(0, EVENTS_LISTED).map(item));
}

const chosen = () => Object.fromEntries(FILTERS.map((name) => [name, fields[name].value]));

function show() {
  found = matching(chosen());
  showRows();
  showChart();
  showEvents();
}

// The address holds the filters, so that Back and a bookmark return to the same view.
function remember() {
  const state = Object.entries({ ...chosen(), page: page && page + 1 }).filter(([, value]) => value);
  history.replaceState(null, "", `#${new URLSearchParams(state)}`);
}

function recall() {
  const state = new URLSearchParams(location.hash.slice(1));
  for (const name of FILTERS) fields[name].value = state.get(name) ?? "";
  page = (parseInt(state.get("page")) || 1) - 1;
  show();
}

function filter() {
  page = 0;
  show();
  remember();
}

function turn(pages) {
  page += pages;
  showRows();
  remember();
  byId("results").focus({ preventScroll: true });
  byId("results").scrollIntoView();
}

const present = (key) => new Set(notices.map((notice) => notice[key]).filter(Boolean));
for (const kind of [...present("kind")].sort()) fields.kind.add(new Option(kinds[kind], kind));
for (const market of [...present("market")].sort()) fields.market.add(new Option(market, market));
byId("filters").addEventListener("input", filter);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("clear").addEventListener("click", () => {
  byId("filters").reset();
  filter();
});
byId("newer").addEventListener("click", () => turn(-1));
byId("older").addEventListener("click", () => turn(1));
addEventListener("resize", showChart);
// A link to a part of the page leaves the filters as they are.
addEventListener("hashchange", () => (byId(location.hash.slice(1)) ? remember() : recall()));
recall();
