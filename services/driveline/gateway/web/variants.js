// Some models have many fields, of which only a few go together. These say which to put in view.

import { freshId, h } from "./dom.js";
import { BLANK } from "./draft.js";
import { vocabulary } from "./wording.js";

/** How a load may be known: the fields that it needs, those that help, and the machines for which it is usual. */
const LOADS = [
  {
    text: "A pull on a belt, chain or rope",
    needs: ["force_kn", "speed_m_s", "diameter_mm"],
    helps: ["mass_kg"],
    usualFor: /(belt|chain)_conveyor|elevator|coiler/,
  },
  {
    text: "A mass that is moved or lifted",
    needs: ["mass_kg", "speed_m_s", "diameter_mm", "friction", "incline_deg"],
    helps: [],
    usualFor: /hoist|winch|travel/,
  },
  { text: "A power at a speed", needs: ["power_kw", "speed_rpm"], helps: [], usualFor: /./ },
  { text: "A torque at a speed", needs: ["torque_nm", "speed_rpm"], helps: [] },
];

const usualLoad = (machine) => LOADS.find(({ usualFor }) => usualFor?.test(machine));
const takes = ({ needs, helps }, name) => needs.includes(name) || helps.includes(name);
const blanksOf = ({ needs }) => Object.fromEntries(needs.map((name) => [name, BLANK]));

export const blankLoad = (machine) => blanksOf(usualLoad(machine));

function loadVariant(form, slot) {
  const given = Object.keys(slot.value ?? {}).filter((name) => LOADS.some((load) => takes(load, name)));
  const usual = usualLoad(String(form.request.duty?.machine));
  const fitting = [usual, ...LOADS].find((load) => given.every((name) => takes(load, name))) ?? usual;
  const state = form.memory(slot, "variant", { index: LOADS.indexOf(fitting) });
  const key = `variant ${slot.path}`;
  const change = ({ target }) => {
    state.index = target.selectedIndex;
    const typed = Object.entries(slot.value ?? {}).filter(([, value]) => value !== BLANK);
    slot.set({ ...blanksOf(LOADS[state.index]), ...Object.fromEntries(typed) });
    form.rebuilt(key);
  };
  const options = LOADS.map(({ text }, index) => h("option", { selected: index === state.index }, text));
  const id = freshId();
  const picker = h(
    "div.field.double",
    { "data-key": key },
    h("div.caption", {}, h("label", { for: id }, "What you know")),
    h("div.control", {}, h("select", { id, change }, options)),
  );
  return { picker, isInView: (name) => takes(LOADS[state.index], name) };
}

function itemVariant(_, slot) {
  const { types_by_field: used, types_needing_field: needed } = vocabulary;
  const isOfType = (types) => types?.includes(slot.value?.type) ?? false;
  return {
    decidedBy: "type",
    isInView: (name, field) => isOfType(needed[name]) || (field.isCommon && (!used[name] || isOfType(used[name]))),
  };
}

/** `{isInView(name, field)}`, perhaps with a `picker` to show or the field that it is `decidedBy`. */
export function variantOf(form, slot, model) {
  const variant = { Load: loadVariant, MountedItem: itemVariant }[model.title];
  return variant?.(form, slot) ?? { isInView: (_, field) => field.isCommon };
}
