// Picking a part names it in the request, so that it is checked in place of a selection.

const histories = new WeakMap();

const isShaft = (target) => target.kind === "shaft";
const namingFields = (target) =>
  isShaft(target) ? ["diameter_mm", "min_diameter_mm", "housings", "bearing_a", "bearing_b"] : ["designation", "maker"];
const namesIn = (target) => Object.fromEntries(namingFields(target).map((field) => [field, structuredClone(target[field])]));

function namesOf(part, target) {
  if (!isShaft(target)) return { designation: part.designation, maker: part.maker };
  const { values } = part;
  const named = (side) => ({ ...target[side], designation: values[side] });
  // Naming a bearing would otherwise put both in one housing.
  const bearings = { housings: values.housings, bearing_a: named("bearing_a"), bearing_b: named("bearing_b") };
  return { ...bearings, diameter_mm: target.sections ? undefined : values.diameter_mm, min_diameter_mm: undefined };
}

function setNames(target, names) {
  for (const [field, value] of Object.entries(names)) {
    if (value === undefined) delete target[field];
    else target[field] = value;
  }
}

/** A bearing that is given by its figures has no name to pick it by. */
export const canPick = (target) => !target.bearing_a?.part && !target.bearing_b?.part;

/** `target` is a component's request, or an element of a line. */
export function pick(target, part) {
  const [earlier, before] = [canUndoPick(target) ? histories.get(target) : [], namesIn(target)];
  setNames(target, namesOf(part, target));
  histories.set(target, [...earlier, { before, after: JSON.stringify(namesIn(target)), name: part.designation }]);
}

/** Not once the user has typed over the pick. */
export const canUndoPick = (target) => histories.get(target)?.at(-1)?.after === JSON.stringify(namesIn(target));

export const pickedName = (target) => (canUndoPick(target) ? histories.get(target).at(-1).name : target.designation);

/** Goes back one pick or, for a part that was named otherwise, back to a selection. */
export function unpick(target) {
  setNames(target, canUndoPick(target) ? histories.get(target).pop().before : { designation: undefined, maker: undefined });
}
