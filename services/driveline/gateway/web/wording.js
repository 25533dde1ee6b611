// Puts the schema's names, units and bounds into words.

import { plain } from "./figures.js";

export const spaced = (name) => String(name).replaceAll("_", " ");
export const sentence = (name) => spaced(name).replace(/^./, (first) => first.toUpperCase());

export const choiceText = (value) => (value === true ? "yes" : value === false ? "no" : spaced(value));

const SPELT_UNITS = { "°": "deg", "%": "percent", "1/min": "permin" };

/** A name ends in its unit, which a form shows apart: `peak_nm` in N·m is "Peak". */
export function labelOf(name, unit) {
  const spelt = SPELT_UNITS[unit] ?? unit.normalize("NFKD").toLowerCase().replace(/[^a-z0-9]/g, "");
  const words = name.split("_");
  const unitStart = words.findIndex((_, index) => index > 0 && words.slice(index).join("") === spelt);
  return sentence(words.slice(0, unitStart < 0 ? undefined : unitStart).join("_"));
}

export function rangeOf({ minimum, exclusiveMinimum, maximum }) {
  if (maximum === undefined) return "";
  if (minimum !== undefined) return `${plain(minimum)} to ${plain(maximum)}`;
  return `${exclusiveMinimum === undefined ? "" : `over ${plain(exclusiveMinimum)}, `}up to ${plain(maximum)}`;
}

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
