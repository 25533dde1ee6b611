// A drive line's result: a row for each element, which unfolds to that component's result.

import { checksTable, estimateBadge, utilisationBar, verdictBadge } from "./checks.js";
import { assumptionsOf, componentResult, figuresOf, orderTable, warningsOf } from "./component.js";
import { fold, h } from "./dom.js";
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
    view.section("line", "Bill of materials", true, order && [order, mass]),
    assumptionsOf(view, "line", result),
    figuresOf(view, "line", result),
  ];
}

function elementRow(view, element, target) {
  const { id, kind, verdict, result } = element;
  const duty = `${rounded(element.torque_nm)} N·m · ${rounded(element.speed_rpm)} rpm`;
  const name = h("span", {}, h("strong", {}, id), h("span.hint", { title: "The line at this element's input" }, duty));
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
  const body = h(
    "div.station-body",
    {},
    warningsOf([...new Set([element.reason, element.error?.detail])].filter(Boolean)),
    result && componentResult(view, elementKey(id), result, target),
  );
  return h("li", {}, fold("", view.foldState(elementKey(id), false), summary, body));
}
