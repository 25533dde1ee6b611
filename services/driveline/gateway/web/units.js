// Shows figures in US units while the switch is on. The factors are the gateway's.

import { rounded } from "./figures.js";
import { vocabulary } from "./wording.js";

let isUs = false;

export const useUsUnits = (wanted) => (isUs = wanted);
export const unitSystem = () => (isUs ? "us" : "si");

const other = (unit) => (isUs && Object.hasOwn(vocabulary.us_units, unit) ? vocabulary.us_units[unit] : undefined);

export const shownUnit = (unit) => other(unit)?.unit ?? unit;

export function shownValue(value, unit) {
  const us = other(unit);
  return us && value !== null ? Number((value * us.factor + us.offset).toPrecision(12)) : value;
}

export const withUnit = (text, unit) => (unit ? `${text}${unit === "°" ? "" : "\u00a0"}${shownUnit(unit)}` : text);
export const quantity = (value, unit) => withUnit(rounded(shownValue(value, unit)), unit);

const hasOwnUnit = (text) => /[^\d\s.,+\-−/⁄¼-¾⅐-⅞Øø⌀]/.test(text.replace(/(?<=\d)e[+-]?\d+/i, "").replace(/(?<=\d)['’]\d{3}/g, ""));

/** What a field holds once `text` is typed into it. A bare figure is in the unit that the field shows. */
export function typedValue(text, unit) {
  if (other(unit) && !hasOwnUnit(text)) return `${text.trim()} ${shownUnit(unit)}`;
  // The gateway judges any other way of writing a number, such as 7,5 or the ambiguous 1.450.
  const isPlain = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text) && !/^-?[1-9]\d{0,2}\.\d{3}$/.test(text);
  return isPlain ? Number(text) : text;
}

/** The text that a field shows for what it holds. */
export function fieldText(value, unit) {
  if (typeof value === "number") return String(other(unit) ? Number(shownValue(value, unit).toPrecision(5)) : value);
  if (!other(unit)) return value;
  const bare = value.slice(0, -shownUnit(unit).length - 1);
  if (value === `${bare} ${shownUnit(unit)}` && !hasOwnUnit(bare)) return bare;
  return hasOwnUnit(value) ? value : `${value} ${unit}`;
}

export const showsOwnUnit = (text, unit) => unit !== "" && /\d/.test(text) && hasOwnUnit(text);
