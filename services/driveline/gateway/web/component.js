// One component's result. `view` gives `section(key, title, isOpen, content)`, `pick` and `unpickButton`.

import { checksTable, estimateBadge, table } from "./checks.js";
import { button, h } from "./dom.js";
import { anyValue, plain } from "./figures.js";
import { partsTable } from "./others.js";
import { canPick } from "./picks.js";
import { quantity, shownValue, withUnit } from "./units.js";
import { capitalised, choiceText, inWords, label, unitOf, vocabulary } from "./wording.js";

const NOT_CHECKED = "Not checked: ";
const DRAWN = /^(diagram|section|item_\d+)_|_curve$|^load_points$/;

const bullets = (texts) => texts.length > 0 && h("ul", {}, texts.map((text) => h("li", {}, inWords(text))));

export function warningsOf(texts) {
  const inFull = (text) => inWords(text.replace(/^\w+(?= needs review: )/, label));
  return texts.map((text) => h("p.warning", {}, h("strong", {}, "Note: "), inFull(text)));
}

export function assumptionsOf(view, key, { assumptions }) {
  const unchecked = assumptions.filter((text) => text.startsWith(NOT_CHECKED));
  const assumed = assumptions.filter((text) => !unchecked.includes(text));
  const omissions = unchecked.map((text) => capitalised(inWords(text.slice(NOT_CHECKED.length))));
  return [
    view.section(key, "Not checked", true, bullets(omissions)),
    view.section(key, "Assumptions", false, bullets(assumed)),
  ];
}

function figureText(name, value) {
  if (typeof value === "string") return vocabulary.own_words.includes(name) || !value.includes("_") ? value : choiceText(value);
  const converted = (one) => (typeof one === "number" ? shownValue(one, unitOf(name)) : one);
  return withUnit(Array.isArray(value) ? value.map(converted).map(anyValue).join("; ") : anyValue(converted(value)), unitOf(name));
}

export function figuresOf(view, key, { values }) {
  const known = Object.entries(values).filter(([name, value]) => value !== null && !DRAWN.test(name));
  const pairs = known.map(([name, value]) => h("div", {}, h("dt", {}, label(name)), h("dd", {}, figureText(name, value))));
  return view.section(key, "Figures", false, pairs.length > 0 && h("dl.figures", {}, pairs));
}

export const sourcesOf = (view, key, { checks }) =>
  view.section(key, "Formulas and sources", false, bullets(checks.map((one) => `${label(one.id)}: ${one.formula}. ${one.source}.`)));

export function upkeepOf(view, key, { upkeep }) {
  const row = (task) =>
    h(
      "tr",
      {},
      h("td", {}, task.interval_h ? [`${plain(Math.floor(task.interval_h))}\u00a0h `, estimateBadge(task)] : "–"),
      h("td", {}, inWords(task.task), task.elements && h("span.hint", {}, task.elements.join(", "))),
    );
  return view.section(key, "Upkeep", false, upkeep.length > 0 && table(".upkeep", ["Every", "Task"], upkeep.map(row)));
}

export function orderTable(parts) {
  const row = ({ quantity: count, code, description, maker }) =>
    h("tr", {}, h("td", {}, count), h("td", {}, code), h("td", {}, description, maker && ` (${maker})`));
  return parts.length > 0 && table(".order", ["Qty", "Code", "Description"], parts.map(row));
}

const originOf = ({ maker, family, mass_kg: mass }) =>
  [maker, choiceText(family), mass !== null && quantity(mass, "kg")].filter(Boolean).join(" · ");

/** `target` is the part of the request that the result answers, and `drawn` are its pictures. */
export function componentResult(view, key, result, target, drawn) {
  const { selected, kind, alternatives, rejected } = result;
  const pickButton = (part) => {
    if (part === selected) return h("span.quiet", {}, "selected");
    const pick = () => view.pick(key, target, part);
    return canPick(target) && button("Pick", pick, { "aria-label": `Pick ${part.designation}` });
  };
  const choices = alternatives.length > 0 && partsTable("Alternatives", kind, [selected, ...alternatives], pickButton);
  const whyNot = selected ? "Why not smaller?" : "Nearest misses";
  return [
    selected && h("p.quiet", {}, originOf(selected)),
    view.unpickButton(key, target),
    warningsOf(result.warnings),
    drawn,
    selected && view.section(key, "What to order", key === "component", orderTable(selected.parts)),
    view.section(key, "Alternatives", true, choices),
    selected && view.section(key, "Checks", true, checksTable(selected.checks)),
    view.section(key, whyNot, true, partsTable(whyNot, kind, rejected)),
    assumptionsOf(view, key, result),
    selected && [
      view.section(key, "Mounting", false, bullets(selected.advice)),
      upkeepOf(view, key, selected),
      figuresOf(view, key, selected),
      sourcesOf(view, key, selected),
    ],
  ];
}
