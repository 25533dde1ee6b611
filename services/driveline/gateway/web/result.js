// The result pane. It is in one of three states: waiting, a result, or a problem.

import { estimateBadge, verdictBadge } from "./checks.js";
import { componentResult } from "./component.js";
import { button, byId, fill, focusInto, fold, h, redraw, withKey } from "./dom.js";
import { isModel } from "./draft.js";
import { percent } from "./figures.js";
import { elementKey, lineResult } from "./line.js";
import { isMissing } from "./marks.js";
import { canUndoPick, pick, pickedName, unpick } from "./picks.js";
import { figures } from "./pictures.js";
import { counted, inWords, label, pathLabel, uncapitalised } from "./wording.js";

const MEANINGS = {
  pass: "Every check passes",
  review: "Confirm before ordering",
  incomplete: "Not everything could be checked",
  fail: "A check fails",
};

export class ResultView {
  #pane = byId("result-pane");
  #status = byId("status");
  #body = byId("result");
  #folds = new Map();
  #keyToFocus = null;

  constructor({ onPick, onRetry, onGoToField }) {
    Object.assign(this, { onPick, onRetry, onGoToField });
  }

  /** The old figures stay, greyed and without their verdicts, so that the pane does not jump at each key. */
  showWaiting() {
    if (this.#pane.dataset.state === "waiting") return;
    this.#show("waiting", h("span.spinner"), "Sizing…");
  }

  forget() {
    this.#folds.clear();
    fill(this.#body);
  }

  showResult(result, pictures, request) {
    const isLine = "elements" in result;
    this.#show("result", verdictBadge(result.verdict), ...(isLine ? lineHeadline : componentHeadline)(result));
    this.#draw(
      result.verdict === "incomplete" && this.#retryButton(),
      isLine
        ? lineResult(this, result, pictures, request)
        : componentResult(this, "component", result, request, figures(pictures, null)),
    );
  }

  showProblem({ title, message, errors }, request, isCalm) {
    const hasFields = errors.length > 0;
    if (isCalm && hasFields && errors.every(isMissing)) {
      this.#show("problem", null, "Still needed", "The result appears as soon as these are in.");
    } else {
      const summary = hasFields ? `${counted(errors.length, "field")} to mend` : title;
      this.#show("problem", h("span.no-result", {}, "no result"), summary, !hasFields && inWords(message));
    }
    const row = (error) => {
      const link = button(placeName(error.field, request), () => this.onGoToField(error.field), { class: "link" });
      return h("li", {}, link, !(isCalm && isMissing(error)) && ` ${inWords(error.message)}`);
    };
    // A pick can be what is refused, so the way back stays at hand.
    const elements = Array.isArray(request.elements) ? request.elements.filter(isModel) : [];
    const targets = [["component", request], ...elements.map((element) => [elementKey(element.id), element])];
    this.#draw(
      hasFields ? h("ul.problems", {}, errors.map(row)) : this.#retryButton(),
      targets.map(([key, target]) => canUndoPick(target) && this.unpickButton(key, target)),
    );
  }

  foldState(key, isOpen) {
    if (!this.#folds.has(key)) this.#folds.set(key, { isOpen });
    return this.#folds.get(key);
  }

  section(owner, title, isOpen, content) {
    const key = `${owner} ${title}`;
    return content && fold(".section", this.foldState(key, isOpen), h("summary", { "data-key": key }, title), content);
  }

  pick(key, target, part) {
    this.#changePick(`${key} unpick`, () => pick(target, part));
  }

  unpickButton(key, target) {
    if (!pickedName(target)) return null;
    const text = canUndoPick(target) ? "Undo pick" : "Select for me";
    const undo = button(text, () => this.#changePick(`${key} Alternatives`, () => unpick(target)));
    return h("p.picked", { "data-key": `${key} unpick` }, h("span", {}, `You chose ${pickedName(target)}.`), undo);
  }

  #changePick(keyToFocus, change) {
    if (this.#pane.dataset.state === "waiting") return;
    this.#keyToFocus = keyToFocus;
    change();
    this.onPick();
  }

  #retryButton() {
    return h("p", { "data-key": "retry" }, button("Try again", this.onRetry));
  }

  #show(state, badge, headline, detail) {
    this.#pane.dataset.state = state;
    this.#body.setAttribute("aria-busy", state === "waiting");
    fill(this.#status, badge, h("div", {}, h("strong", {}, headline), h("span.detail", {}, detail)));
  }

  #draw(...content) {
    const hadFocus = this.#body.contains(document.activeElement);
    redraw(this.#body, content);
    const target = hadFocus && this.#keyToFocus && withKey(this.#body, this.#keyToFocus);
    if (target) focusInto(target);
    this.#keyToFocus = null;
  }
}

/** An element goes by its own name. */
function placeName(field, request) {
  const [, index, rest] = /^elements\[(\d+)\]\.(.*)/.exec(field) ?? [];
  const id = request.elements?.[index]?.id;
  const name = pathLabel(typeof id === "string" ? rest : field).replace(/Bearing position (\d)/, (_, n) => `Bearing ${"AB"[n - 1]} position`);
  return typeof id === "string" ? `${id} › ${name}` : name;
}

const atPercent = (utilisation) => (utilisation === null ? "" : ` at ${percent(utilisation)}`);

function componentHeadline({ selected, verdict }) {
  if (!selected) return ["Nothing fits", "No part in the catalogue passes every check."];
  return [
    [h("span.designation", {}, selected.designation), " ", estimateBadge(selected)],
    `${MEANINGS[verdict]}. Governing: ${uncapitalised(label(selected.governing))}${atPercent(selected.utilisation)}.`,
  ];
}

function lineHeadline({ verdict, governing: link, elements, checks }) {
  const estimated = [...elements.map((element) => element.result?.selected), ...checks].find(
    (checked) => checked?.basis === "estimated",
  );
  return [
    [MEANINGS[verdict], " ", estimated && estimateBadge(estimated)],
    link && `Weakest link: ${link.element ?? "the line"}, ${uncapitalised(label(link.check))}${atPercent(link.utilisation)}.`,
  ];
}
