// The controls for single values. Each takes the `form` it is in, its `slot`, its `shape` and its label.

import { button, fold, freshId, h } from "./dom.js";
import { BLANK } from "./draft.js";
import { plain, rounded } from "./figures.js";
import { fieldText, shownUnit, shownValue, showsOwnUnit, typedValue } from "./units.js";
import { choiceText, inWords, meaningsOf } from "./wording.js";

const LONG_TEXT = 150;

export const isEmpty = (value, shape) => value === undefined || (value === null && shape.isNullable);

/** What every part of a form that an error can point at has. */
export const place = (slot) => ({ "data-path": slot.path, "data-key": slot.path });
export const errorLine = () => h("p.error", { id: freshId(), hidden: true });
export const hintLine = (shape) =>
  h("p.hint", { id: freshId(), "data-description": shape.description }, inWords(shape.description));

function rangeOf({ minimum, exclusiveMinimum, maximum, unit }) {
  const shown = (bound) => (shownUnit(unit) === unit ? plain(bound) : rounded(shownValue(bound, unit)));
  if (maximum === undefined) return "";
  if (minimum !== undefined) return `From ${shown(minimum)} to ${shown(maximum)}.`;
  return `${exclusiveMinimum === undefined ? "Up" : `Over ${shown(exclusiveMinimum)}, up`} to ${shown(maximum)}.`;
}

const isWide = ({ maxLength = 0, enum: choices = [] }, control) =>
  maxLength > LONG_TEXT || control.matches("textarea") || choices.some((choice) => choiceText(choice).length > 24);

function framed(slot, shape, label, control, { beside, note } = {}) {
  const [error, hint] = [errorLine(), hintLine(shape)];
  hint.append(` ${rangeOf(shape)}`.trimEnd());
  control.id = freshId();
  control.name = slot.path;
  control.setAttribute("aria-describedby", [error, note, hint].flatMap((line) => line?.id ?? []).join(" "));
  if (shape.isRequired) control.setAttribute("aria-required", "true");
  const unit = shape.unit && h("span.unseen", {}, ` (${shownUnit(shape.unit)})`);
  return h(
    isWide(shape, control) ? "div.field.double" : "div.field",
    place(slot),
    h("div.caption", {}, h("label", { for: control.id }, label, unit)),
    h("div.control", {}, control, shape.unit && h("span.unit", { "aria-hidden": "true" }, shownUnit(shape.unit)), beside),
    error,
    note,
    hint,
  );
}

const unsetText = (shape, show) => (shape.default == null ? "" : `${show(shape.default)} (default)`);

export function typedField(form, slot, shape, label) {
  const isNumber = shape.form === "number";
  const show = (value) => (isNumber ? fieldText(value, shape.unit) : value);
  const markUnit = () => input.classList.toggle("has-own-unit", isNumber && showsOwnUnit(input.value, shape.unit));
  const input = h("input", {
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    placeholder: unsetText(shape, show),
    input() {
      if (input.value.trim() !== "") slot.set(isNumber ? typedValue(input.value, shape.unit) : input.value);
      else if (wasBlank) slot.set(BLANK);
      else slot.clear();
      markUnit();
      form.edited();
    },
  });
  const { value } = slot;
  const wasBlank = isNumber && value === BLANK;
  if (value !== BLANK && !isEmpty(value, shape)) {
    input.value = ["string", "number"].includes(typeof value) ? show(value) : JSON.stringify(value);
  }
  markUnit();
  return framed(slot, shape, label, input, { note: h("p.note", { id: freshId() }) });
}

/** A value that is not one of the shape's is offered too, as the file wrote it. */
const offered = (shape, given) => [...new Set([...shape.enum, ...given])];
const offerText = (shape, value) => (shape.enum.includes(value) ? choiceText(value) : JSON.stringify(value));

export function choiceField(form, slot, shape, label) {
  const values = offered(shape, isEmpty(slot.value, shape) ? [] : [slot.value]);
  const select = h(
    "select",
    {
      change() {
        if (select.selectedIndex === 0) slot.clear();
        else slot.set(values[select.selectedIndex - 1]);
        form.edited();
      },
    },
    h("option", { value: "" }, unsetText(shape, choiceText) || "Not given"),
    values.map((value) => h("option", { value: String(value), selected: value === slot.value }, offerText(shape, value))),
  );
  const field = framed(slot, shape, label, select);
  const { lead, meanings } = meaningsOf(shape);
  if (meanings.size === 0) return field;
  const explained = (value) => `${choiceText(value)}: ${inWords(meanings.get(value))}`;
  form.live(field.querySelector(".hint"), () => `${inWords(lead)} ${meanings.has(slot.value) ? explained(slot.value) : ""}`);
  const all = h("ul.quiet", {}, shape.enum.map((value) => h("li", {}, explained(value))));
  const summary = h("summary", {}, "What they mean");
  field.append(fold(".meanings", form.memory(slot, "meanings", { isOpen: false }), summary, all));
  return field;
}

export function choicesField(form, slot, shape, label) {
  const [error, hint] = [errorLine(), hintLine(shape)];
  const box = (value) => {
    const change = (event) => {
      const chosen = (slot.value ?? []).filter((other) => other !== value);
      if (event.target.checked) chosen.push(value);
      if (chosen.length) slot.set(chosen);
      else slot.clear();
      form.edited();
    };
    const checked = slot.value?.includes(value);
    const input = h("input", { type: "checkbox", name: slot.path, checked, change, "aria-describedby": error.id });
    return h("label", {}, input, offerText(shape.item, value));
  };
  return h(
    "fieldset.field.wide",
    { ...place(slot), "aria-describedby": hint.id },
    h("legend", {}, label),
    h("div.boxes", {}, offered(shape.item, slot.value ?? []).map(box)),
    error,
    hint,
  );
}

/** Shows what a file holds and no control can: an unknown field, or a value of the wrong build. */
export function strayField(form, slot, label, remove = () => slot.clear()) {
  const text = h("textarea", { readonly: true, rows: 2 }, JSON.stringify(slot.value));
  const removeIt = () => {
    remove();
    form.rebuilt(slot.path, slot.parent.path);
  };
  const shape = { description: "Kept as the file gives it, until you remove it." };
  return framed(slot, shape, label, text, { beside: button("Remove", removeIt, { "aria-label": `Remove ${label}` }) });
}
