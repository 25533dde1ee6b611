// A drive line's result: a row for each element, which unfolds to that component's result.

import { checksTable, estimateBadge, utilisationBar, verdictBadge } from "./checks.js";
import { assumptionsOf, componentResult, figuresOf, orderTable, sourcesOf, upkeepOf, warningsOf } from "./component.js";
import { fill, fold, h } from "./dom.js";
import { rounded } from "./figures.js";
import { pickedName } from "./picks.js";
import { figures } from "./pictures.js";
import { quantity } from "./units.js";
import { counted, label, uncapitalised } from "./wording.js";

export const elementKey = (id) => `element ${id}`;

function driveText({ needed_power_kw: needed, motor_power_kw: power, motor_speed_rpm: speed, ratio }) {
  if (needed === undefined) return null;
  const drive = `${quantity(power, "kW")} at ${quantity(speed, "rpm")}, through a ratio of ${rounded(ratio)}`;
  return h("p.drive", {}, `The load needs ${quantity(needed, "kW")}. It is driven with `, h("strong", {}, drive), ".");
}

export function lineResult(view, result, pictures, request) {
  const rows = result.elements.map((element, index) => elementRow(view, element, pictures, request.elements[index]));
  const onElement = (index) => {
    view.onGoToField(`elements[${index}]`);
    rows[index].querySelector("details")?.toggleAttribute("open", true);
    rows[index].scrollIntoView();
  };
  const order = orderTable(result.parts);
  const mass = h("p.quiet", {}, `The selected parts whose mass is known weigh ${quantity(result.mass_kg, "kg")}.`);
  return [
    figures(pictures, null, { kinds: ["schematic"], onElement }),
    driveText(result.values),
    h("ol.stations", {}, rows),
    warningsOf(result.warnings),
    view.section("line", "Bill of materials", true, order && [order, mass]),
    view.section("line", "Checks of the whole line", true, result.checks.length > 0 && checksTable(result.checks)),
    figures(pictures, null, { kinds: ["campbell"] }),
    assumptionsOf(view, "line", result),
    upkeepOf(view, "line", result),
    figuresOf(view, "line", result),
    sourcesOf(view, "line", result),
  ];
}

function elementRow(view, element, pictures, target) {
  const { id, kind, verdict, result } = element;
  const duty = `${quantity(element.torque_nm, "N·m")} · ${quantity(element.speed_rpm, "rpm")}`;
  // A plain bearing takes neither figure from the line.
  const name = h("span", {}, h("strong", {}, id), h("span.hint", {}, kind === "plain_bearing" ? label(kind) : duty));
  if (verdict === null) {
    return h("li", {}, h("div.station", {}, name, h("span.quiet", {}, `Ratio ${rounded(element.ratio)}; not sized`)));
  }

  const part = result?.selected;
  const remarks = part && [
    uncapitalised(label(part.governing)),
    pickedName(target) && "your choice",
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
    fill(body, result ? componentResult(view, elementKey(id), result, target, figures(pictures, id)) : element.error?.detail);
  };
  details.addEventListener("toggle", drawBody);
  drawBody();
  return h("li", {}, details, element.reason && warningsOf([element.reason]));
}
