// Browses the catalogues that the services have loaded.

import { fetchCatalogue } from "./api.js";
import { estimateBadge } from "./checks.js";
import { button, byId, fill, h, redraw } from "./dom.js";
import { anyValue, plain } from "./figures.js";
import { place, remember } from "./place.js";
import { attempt } from "./prompts.js";
import { shownUnit, shownValue } from "./units.js";
import { choiceText, label, unitOf, vocabulary } from "./wording.js";

const PAGE_ROWS = 200;
const NOT_COLUMNS = ["designation", "table", "basis", "file", "recalled"];

const loaded = new Map();
let order = { column: null, sign: 1 };
let shownRows = PAGE_ROWS;

function cellText(column, value) {
  if (value == null) return "";
  if (typeof value === "number") return anyValue(shownValue(value, unitOf(column)));
  return typeof value === "string" && !vocabulary.own_words.includes(column) ? choiceText(value) : anyValue(value);
}

function matching(rows, filter) {
  const words = filter.toLowerCase().split(/\s+/);
  const textOf = (row) => Object.values(row).filter((value) => typeof value === "string").join(" ");
  return rows.filter((row) => words.every((word) => textOf(row).replaceAll("_", " ").toLowerCase().includes(word)));
}

function sorted(rows) {
  const { column, sign } = order;
  const known = rows.filter((row) => row[column] != null);
  known.sort((a, b) => sign * (a[column] < b[column] ? -1 : a[column] > b[column] ? 1 : 0));
  return [...known, ...rows.filter((row) => row[column] == null)];
}

function heading(column) {
  const sortBy = () => {
    order = { column, sign: order.column === column ? -order.sign : 1 };
    draw();
  };
  const unit = shownUnit(unitOf(column));
  const sort = order.column === column && (order.sign > 0 ? "ascending" : "descending");
  return h("th", { scope: "col", "aria-sort": sort }, button(unit ? `${label(column)}, ${unit}` : label(column), sortBy, { "data-key": column }));
}

function draw() {
  const parts = loaded.get(byId("catalogue-kind").value);
  if (!parts) return;
  const all = parts.filter((row) => row.table === byId("catalogue-table").value);
  const rows = sorted(matching(all, byId("catalogue-filter").value));
  const given = all.flatMap((row) => Object.keys(row).filter((column) => row[column] != null));
  const columns = [...new Set(given)].filter((column) => !NOT_COLUMNS.includes(column));
  const line = (row) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, row.designation, " ", estimateBadge(row)),
      columns.map((column) => h(typeof row[column] === "number" ? "td.number" : "td", {}, cellText(column, row[column]))),
    );
  const showMore = () => {
    shownRows += PAGE_ROWS;
    draw();
  };
  const files = [...new Set(all.map((row) => row.file))].join(", ");
  byId("catalogue-count").textContent = `${plain(rows.length)} of ${plain(all.length)} rows, from ${files}. Click a heading to sort.`;
  const head = h("thead", {}, h("tr", {}, ["designation", ...columns].map(heading)));
  redraw(
    byId("catalogue"),
    h("table", {}, head, h("tbody", {}, rows.slice(0, shownRows).map(line))),
    rows.length > shownRows && button("Show more rows", showMore, { "data-key": "more" }),
  );
}

export function showCatalogues() {
  const select = byId("catalogue-kind");
  select.value = place().parts;
  if (!select.value) select.value = "rolling_bearing";
  byId("catalogue-filter").value = place().filter ?? "";
  const kind = select.value;
  attempt("The catalogue could not be loaded.", async () => {
    if (!loaded.has(kind)) {
      fill(byId("catalogue"));
      loaded.set(kind, (await fetchCatalogue(kind)).parts);
    }
    if (select.value !== kind) return;
    const tables = [...new Set(loaded.get(kind).map((row) => row.table))];
    const option = (table) => h("option", { value: table, selected: table === place().sheet }, label(table));
    fill(byId("catalogue-table"), tables.map(option)).parentElement.hidden = tables.length < 2;
    draw();
  });
}

export function setUpCatalogues(kinds) {
  fill(byId("catalogue-kind"), kinds.map((kind) => h("option", { value: kind }, `${label(kind)}s`)));
  const follow = (id, event, name) =>
    byId(id).addEventListener(event, ({ target }) => {
      remember({ [name]: target.value });
      shownRows = PAGE_ROWS;
      showCatalogues();
    });
  follow("catalogue-kind", "change", "parts");
  follow("catalogue-table", "change", "sheet");
  follow("catalogue-filter", "input", "filter");
}
