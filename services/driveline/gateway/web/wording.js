// Puts the schema's names, units and bounds into words.

import { plain } from "./figures.js";

export const spaced = (name) => String(name).replaceAll("_", " ");
export const capitalised = (text) => text.replace(/^[a-z]/, (first) => first.toUpperCase());
export const sentence = (name) => capitalised(spaced(name));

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

/** Splits a description that goes on to explain every choice, as "first: this. second: that." */
export function meaningsOf({ description = "", enum: choices }) {
  const starts = choices.map((choice) => description.indexOf(`. ${choice}: `));
  const isInOrder = starts.every((start, index) => start > (starts[index - 1] ?? 0));
  if (!isInOrder) return { lead: description, meanings: new Map() };
  const meaning = (choice, index) =>
    description.slice(starts[index] + `. ${choice}: `.length, starts[index + 1]).replace(/\.?$/, ".");
  return {
    lead: description.slice(0, starts[0] + 1),
    meanings: new Map(choices.map((choice, index) => [choice, meaning(choice, index)])),
  };
}

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
