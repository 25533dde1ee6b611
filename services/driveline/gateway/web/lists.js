// Lists in a form: entries that can be added, moved and removed.

import { button, fold, freshId, h } from "./dom.js";
import { isModel } from "./draft.js";
import { choiceField, errorLine, hintLine, place, strayField } from "./fields.js";
import { blankOf, namingField, newEntry } from "./schema.js";
import { fieldText, showsOwnUnit, withUnit } from "./units.js";
import { choiceText, entryLabel, label as labelOf, uncapitalised } from "./wording.js";

const hasFixedLength = (shape) => shape.form === "list" && shape.minItems > 0 && shape.minItems === shape.maxItems;

function entryName(list, label, index, isFixed) {
  if (list.key === "bearings_at_mm" && isFixed) return `Bearing ${"AB"[index]} position`;
  return isFixed || typeof list.key === "number" ? `${label}, value ${index + 1}` : entryLabel(list.key, index);
}

function valueText(value, { form, unit }) {
  if (form !== "number") return form === "text" ? value : uncapitalised(choiceText(value));
  const text = fieldText(value, unit);
  return showsOwnUnit(text, unit) ? text : withUnit(text, unit);
}

export function listField(form, slot, shape, label) {
  const entries = slot.value ?? [];
  const isFixed = hasFixedLength(shape) && entries.length === shape.minItems;
  // A point's values may each have their own unit, as "kN, kN·m".
  const units = isFixed ? shape.unit.split(", ") : [];
  const itemAt = (index) => (units.length === entries.length ? { ...shape.item, unit: units[index] } : shape.item);
  const rows = entries.map((_, index) => {
    const [entry, name] = [slot.child(index), entryName(slot, label, index, isFixed)];
    return h("li", {}, entryBody(form, entry, itemAt(index), name), !isFixed && entryButtons(form, entry, name));
  });
  return h(
    isFixed ? "fieldset.fixed.wide" : "fieldset.group.wide",
    place(slot),
    h("legend", {}, label),
    hintLine(shape),
    errorLine(),
    h("ol.entries", {}, rows),
    !isFixed && adder(form, slot, shape, label),
  );
}

function entryBody(form, slot, shape, name) {
  if (shape.form !== "union") return form.control(slot, shape, name);
  const model = isModel(slot.value) && shape.members.get(slot.value[shape.tagName]);
  if (model) return card(form, slot, model, slot.value[shape.tagName]);
  // Of no known kind: once it is given one, its fields get their controls.
  const redrawing = { edited: () => form.rebuilt(slot.path) };
  const tags = { enum: [...shape.members.keys()], isRequired: true };
  return h(
    "div.fields.untagged",
    {},
    strayField(form, slot, name, () => removeEntry(slot)),
    isModel(slot.value) && choiceField(redrawing, slot.child(shape.tagName), tags, labelOf(shape.tagName)),
  );
}

function card(form, slot, model, tag) {
  const [entry, naming] = [slot.value, namingField(model)];
  const digest = () =>
    [...model.fields]
      .filter(([name, field]) => name !== naming && field.form !== "constant")
      .filter(([name]) => ["number", "string", "boolean"].includes(typeof entry[name]) && entry[name] !== "")
      .map(([name, field]) => `${labelOf(name)} ${valueText(entry[name], field)}`)
      .join(" · ");
  const summary = h(
    "summary",
    {},
    form.live(h("strong"), () => (typeof entry[naming] === "string" ? entry[naming] : `Entry ${slot.key + 1}`)),
    " ",
    h("span.tag", {}, uncapitalised(labelOf(tag))),
    form.live(h("span.digest"), digest),
  );
  const body = h("div.card-body", place(slot), hintLine(model), errorLine(), form.fieldsOf(slot, model));
  return fold(".card", form.memory(slot, "card", { isOpen: false }), summary, body);
}

function removeEntry({ parent: list, key: index }) {
  list.value.splice(index, 1);
  if (list.value.length === 0 && !list.isKept) list.clear();
}

function entryButtons(form, slot, name) {
  const { parent: list, key: index } = slot;
  const entries = list.value;
  const keyOf = (action, at) => `${action} ${list.path} ${at}`;
  const move = (to, way, otherWay) => () => {
    entries.splice(to, 0, ...entries.splice(index, 1));
    form.rebuilt(keyOf(way, to), keyOf(otherWay, to));
  };
  const remove = () => {
    const removed = slot.value;
    removeEntry(slot);
    form.rebuilt(keyOf("remove", index), keyOf("remove", index - 1), `add ${list.path}`, list.parent.path);
    form.offerUndo(`Removed entry ${index + 1}.`, () => {
      entries.splice(index, 0, removed);
      list.set(entries);
      form.rebuilt(keyOf("remove", index));
    });
  };
  const control = (sign, action, title, click, disabled) =>
    button(sign, click, { title, "aria-label": `${title}: ${name}`, "data-key": keyOf(action, index), disabled });
  return h(
    "div.entry-buttons",
    {},
    control("↑", "up", "Move up", move(index - 1, "up", "down"), index === 0),
    control("↓", "down", "Move down", move(index + 1, "down", "up"), index === entries.length - 1),
    control("✕", "remove", "Remove", remove, false),
  );
}

function adder(form, slot, { item, maxItems }, label) {
  const disabled = slot.value?.length >= maxItems;
  const add = (entry) => {
    slot.set([...(slot.value ?? []), entry]);
    form.rebuilt(slot.child(slot.value.length - 1).path);
  };
  const full = disabled && h("span.hint", {}, `The list holds at most ${maxItems}.`);
  const key = { "data-key": `add ${slot.path}` };
  if (item.form !== "union") {
    const addOne = button("+ Add", () => add(newEntry(item)), { "aria-label": `Add to ${label}`, disabled });
    return h("div.adder", key, addOne, full);
  }
  const caption = h("span", { id: freshId() }, "Add");
  const buttons = [...item.members].map(([tag, model]) =>
    button(labelOf(tag), () => add(newMember(tag, model, slot.value ?? [])), {
      "aria-label": `Add ${uncapitalised(labelOf(tag))}`,
      disabled,
    }),
  );
  return h("div.adder", { ...key, role: "group", "aria-labelledby": caption.id }, caption, buttons, full);
}

function newMember(tag, model, siblings) {
  const naming = namingField(model);
  let number = 1;
  while (siblings.some((sibling) => sibling?.[naming] === `${labelOf(tag)} ${number}`)) number += 1;
  return { ...(naming && { [naming]: `${labelOf(tag)} ${number}` }), ...blankOf(model) };
}
