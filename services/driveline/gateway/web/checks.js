// Verdicts, utilisation bars and tables of checks. Nothing here is told by colour alone.

import { h } from "./dom.js";
import { demandAndLimit, percent } from "./figures.js";
import { shownUnit, shownValue, withUnit } from "./units.js";
import { inWords, label, uncapitalised } from "./wording.js";

const SIGNS = { pass: "✓", review: "!", incomplete: "?", fail: "✕" };

export const verdictBadge = (verdict) =>
  h("span.verdict", { "data-verdict": verdict }, h("span", { "aria-hidden": "true" }, SIGNS[verdict]), verdict);

export const estimateBadge = ({ basis }) =>
  basis === "estimated" && h("span.estimate", { title: "Rests on an estimate, not on a maker's figure" }, "≈ estimate");

export function utilisationBar({ utilisation, verdict }) {
  if (utilisation === null) return h("span.use");
  const filled = h("span", { "data-verdict": verdict });
  filled.style.width = `${100 * Math.min(1, utilisation)}%`;
  return h("span.use", {}, h("span.bar", { "aria-hidden": "true" }, filled), percent(utilisation));
}

export function table(selector, headings, rows) {
  const head = h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading)));
  return h(`table${selector}`, {}, h("thead", {}, head), h("tbody", {}, rows));
}

/** For a table that a phone may be too narrow for. */
export const scrolling = (name, content) => h("div.scrolling", { tabindex: 0, role: "group", "aria-label": name }, content);

const compared = ({ demand, limit, unit }) =>
  demandAndLimit({ demand: shownValue(demand, unit), limit: shownValue(limit, unit) });

export function checksTable(checks) {
  const rows = checks.map((check) => {
    const [demand, limit] = compared(check).map((figure) =>
      h("td", {}, figure, figure !== "–" && check.unit && h("span.quiet", {}, ` ${shownUnit(check.unit)}`)),
    );
    return h(
      "tr",
      {},
      h(
        "th",
        { scope: "row" },
        label(check.id),
        " ",
        estimateBadge(check),
        check.note && h("span.check-note", {}, inWords(check.note)),
      ),
      demand,
      limit,
      h("td", {}, utilisationBar(check)),
      h("td", {}, verdictBadge(check.verdict)),
    );
  });
  return scrolling("Checks", table(".checks", ["Check", "Demand", "Limit", "Utilisation", "Verdict"], rows));
}

/** Why a part is not a plain pass, check by check. */
export function shortfalls(part) {
  const reasons = part.checks
    .filter((check) => check.verdict !== "pass")
    .map((check) => {
      const [demand, limit] = compared(check).map((figure) => withUnit(figure, check.unit));
      const figures = check.demand !== null && check.limit !== null && `demand ${demand}, limit ${limit}. `;
      const outcome = `${check.verdict === "fail" ? "Fails" : "Needs review"} on ${uncapitalised(label(check.id))}`;
      // Where there is no ratio, the figures alone may not show what is wrong.
      const why = check.note ?? (check.utilisation === null && `Asked: ${check.formula}`);
      return h("li", {}, h("strong", {}, outcome), ": ", figures, why && inWords(why));
    });
  return reasons.length > 0 && h("ul.shortfalls", {}, reasons);
}
