// Picking a part names it in the request, so that it is checked in place of a selection.

const NAMING_FIELDS = ["designation", "maker"];

const histories = new WeakMap();

const namesIn = (source) => NAMING_FIELDS.map((field) => source[field]);

function setNames(target, names) {
  NAMING_FIELDS.forEach((field, index) => {
    if (names[index] === undefined) delete target[field];
    else target[field] = names[index];
  });
}

/** `target` is a component's request, or an element of a line. */
export function pick(target, part) {
  const earlier = canUndoPick(target) ? histories.get(target) : [];
  histories.set(target, [...earlier, { before: namesIn(target), after: namesIn(part) }]);
  setNames(target, namesIn(part));
}

/** Not once the user has typed over the pick. */
export function canUndoPick(target) {
  const last = histories.get(target)?.at(-1);
  return last !== undefined && namesIn(target).every((name, index) => name === last.after[index]);
}

/** Goes back one pick or, for a part that was named otherwise, back to a selection. */
export function unpick(target) {
  setNames(target, canUndoPick(target) ? histories.get(target).pop().before : []);
}
