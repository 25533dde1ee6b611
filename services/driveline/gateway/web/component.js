// One component's result. `view` gives `section(key, title, isOpen, content)`, `pick` and `unpickButton`.

import { checksTable, estimateBadge, shortfalls, table, utilisationBar, verdictBadge } from "./checks.js";
import { button, h } from "./dom.js";
import { anyValue, rounded } from "./figures.js";
import { capitalised, sentence, spaced } from "./wording.js";

const NOT_CHECKED = "Not checked: ";

const bullets = (texts) => texts.length > 0 && h("ul", {}, texts.map((text) => h("li", {}, text)));

export const warningsOf = (texts) => texts.map((text) => h("p.warning", {}, h("strong", {}, "Note: "), text));

export function assumptionsOf(view, key, { assumptions }) {
  const unchecked = assumptions.filter((text) => text.startsWith(NOT_CHECKED));
  const assumed = assumptions.filter((text) => !unchecked.includes(text));
  const omissions = unchecked.map((text) => capitalised(text.slice(NOT_CHECKED.length)));
  return [
    view.section(key, "Not checked", true, bullets(omissions)),
    view.section(key, "Assumptions", false, bullets(assumed)),
  ];
}

export function figuresOf(view, key, { values }) {
  const known = Object.entries(values).filter(([, value]) => value !== null);
  const pairs = known.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, anyValue(value))));
  return view.section(key, "Figures", false, pairs.length > 0 && h("dl.figures", {}, pairs));
}

export const sourcesOf = (view, key, { checks }) =>
  view.section(key, "Sources", false, bullets(checks.map((check) => `${sentence(check.id)}: ${check.source}`)));

export function orderTable(parts) {
  const row = ({ quantity, code, description, maker }) =>
    h("tr", {}, h("td", {}, quantity), h("td", {}, code), h("td", {}, description, maker && ` (${maker})`));
  return parts.length > 0 && table(".order", ["Qty", "Code", "Description"], parts.map(row));
}

const originOf = (part) =>
  [part.maker, spaced(part.family), part.mass_kg !== null && `${rounded(part.mass_kg)} kg`].filter(Boolean).join(" · ");

function otherParts(parts, action) {
  const row = (part) =>
    h(
      "li",
      {},
      h("div", {}, h("strong", {}, part.designation), " ", estimateBadge(part), h("span.hint", {}, originOf(part))),
      utilisationBar(part),
      verdictBadge(part.verdict),
      action?.(part),
      shortfalls(part),
    );
  return parts.length > 0 && h("ul.others", {}, parts.map(row));
}

/** `target` is the part of the request that the result answers. */
export function componentResult(view, key, result, target) {
  const { selected } = result;
  const pickButton = (part) =>
    button("Pick", () => view.pick(key, target, part), { "aria-label": `Pick ${part.designation}` });
  const whyNot = selected ? "Why not smaller?" : "Nearest misses";
  return [
    selected && h("p.quiet", {}, originOf(selected)),
    view.unpickButton(key, target),
    warningsOf(result.warnings),
    selected && view.section(key, "Checks", true, checksTable(selected.checks)),
    view.section(key, whyNot, true, otherParts(result.rejected)),
    view.section(key, "Alternatives", true, otherParts(result.alternatives, pickButton)),
    assumptionsOf(view, key, result),
    selected && [
      view.section(key, "What to order", false, orderTable(selected.parts)),
      view.section(key, "Mounting", false, bullets(selected.advice)),
      figuresOf(view, key, selected),
      sourcesOf(view, key, selected),
    ],
  ];
}
