// A drive line's result: a row for each element, which unfolds to that component's result.

import { checksTable, estimateBadge, utilisationBar, verdictBadge } from "./checks.js";
import { assumptionsOf, componentResult, figuresOf, orderTable, sourcesOf, warningsOf } from "./component.js";
import { fill, fold, h } from "./dom.js";
import { rounded } from "./figures.js";
import { counted, spaced } from "./wording.js";

export const elementKey = (id) => `element ${id}`;

export function lineResult(view, result, request) {
  const rows = result.elements.map((element, index) => elementRow(view, element, request.elements[index]));
  const order = orderTable(result.parts);
  const mass = h("p.quiet", {}, `The selected parts whose mass is known weigh ${rounded(result.mass_kg)} kg.`);
  return [
    h("ol.stations", {}, rows),
    warningsOf(result.warnings),
    view.section("line", "Checks of the whole line", true, result.checks.length > 0 && checksTable(result.checks)),
    assumptionsOf(view, "line", result),
    view.section("line", "Bill of materials", true, order && [order, mass]),
    figuresOf(view, "line", result),
    sourcesOf(view, "line", result),
  ];
}

function elementRow(view, element, target) {
  const { id, kind, verdict, result } = element;
  const duty = `${rounded(element.torque_nm)} N·m · ${rounded(element.speed_rpm)} rpm`;
  // A plain bearing takes neither figure from the line.
  const name = h("span", {}, h("strong", {}, id), h("span.hint", {}, kind === "plain_bearing" ? spaced(kind) : duty));
  if (verdict === null) return h("li", {}, h("div.station", {}, name, h("span.quiet", {}, `${spaced(kind)}, not sized`)));

  const part = result?.selected;
  const remarks = part && [
    spaced(part.governing),
    target.designation && "your choice",
    result.warnings.length > 0 && counted(result.warnings.length, "note"),
  ];
  const summary = h(
    "summary.station",
    { "data-key": elementKey(id) },
    name,
    h(
      "span",
      {},
      h("span.designation", {}, part?.designation ?? (result ? "Nothing fits" : "Not sized")),
      part && h("span.hint", {}, estimateBadge(part), " ", remarks.filter(Boolean).join(" · ")),
    ),
    part ? utilisationBar(part) : h("span"),
    verdictBadge(verdict),
  );
  const body = h("div.station-body");
  const details = fold("", view.foldState(elementKey(id), false), summary, body);
  // Drawn on first sight: a long line has thousands of checks, and is drawn again at every change.
  const drawBody = () => {
    if (!details.open || body.hasChildNodes()) return;
    fill(body, result ? componentResult(view, elementKey(id), result, target) : element.error?.detail);
  };
  details.addEventListener("toggle", drawBody);
  drawBody();
  return h("li", {}, details, element.reason && warningsOf([element.reason]));
}
