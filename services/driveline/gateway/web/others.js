// Parts other than the selected one, side by side, so that one can choose among them.

import { estimateBadge, scrolling, shortfalls, table, verdictBadge } from "./checks.js";
import { h } from "./dom.js";
import { percent, rounded } from "./figures.js";
import { shownUnit, shownValue } from "./units.js";
import { choiceText, label, uncapitalised } from "./wording.js";

const DIMENSIONS = {
  coupling: { "Outer Ø": "outer_mm", Length: "length_mm" },
  cardan_shaft: { "Swing Ø": "swing_mm", "Closed length": "closed_length_mm" },
  rolling_bearing: { Bore: "bore_mm", "Outer Ø": "outer_mm", Width: "width_mm" },
  plain_bearing: { Bore: "bore_mm", "Outer Ø": "outer_mm", Width: "inner_width_mm" },
  slewing_ring: { "Outer Ø": "outer_mm", "Inner Ø": "inner_mm", Height: "height_mm" },
  shaft: { "Shaft Ø": "diameter_mm", "Bearing A Ø": "bearing_a_outer_mm", "Bearing B Ø": "bearing_b_outer_mm" },
};

const cell = (value, unit) => h("td.number", {}, value == null ? "–" : rounded(shownValue(value, unit)));

/** What is left of the governing check's limit. Like the utilisation, it never looks better than it is. */
function margin({ utilisation }) {
  if (utilisation === null) return "–";
  const used = parseInt(percent(utilisation));
  return used <= 100 ? `${100 - used}\u00a0%` : "none";
}

/** `action(part)` gives what stands in the last column, if anything. */
export function partsTable(title, kind, parts, action) {
  if (parts.length === 0) return null;
  const dimensions = Object.entries(DIMENSIONS[kind] ?? {});
  const unit = (name) => h("span.hint", {}, shownUnit(name));
  const headings = ["Part", ...dimensions.map(([text]) => [text, unit("mm")]), ["Mass", unit("kg")], "Margin", "Verdict"];
  const rows = (part) => {
    const [why, origin] = [shortfalls(part), `${part.maker} · ${uncapitalised(choiceText(part.family))}`];
    const row = h(
      why ? "tr.has-reason" : "tr",
      {},
      h("th", { scope: "row" }, h("strong", {}, part.designation), h("span.hint", {}, origin, " ", estimateBadge(part))),
      dimensions.map(([, name]) => cell(part.values[name], "mm")),
      cell(part.mass_kg, "kg"),
      h("td.number", {}, margin(part), h("span.hint", {}, uncapitalised(label(part.governing)))),
      h("td", {}, verdictBadge(part.verdict)),
      action && h("td", {}, action(part)),
    );
    return [row, why && h("tr", {}, h("td", { colspan: row.cells.length }, why))];
  };
  const all = table(".others", action ? [...headings, h("span.unseen", {}, "Choice")] : headings, parts.map(rows));
  return scrolling(title, all);
}
