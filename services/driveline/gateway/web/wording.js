// Puts code names into words, by the same vocabulary as the report.

/** As /web/vocabulary.json gives it. */
export const vocabulary = {};

let codeName;
let ownWords = new Set();

export function learn(given) {
  Object.assign(vocabulary, given);
  codeName = new RegExp(given.code_name, "g");
}

const entry = (table, name) => (Object.hasOwn(table, name) ? table[name] : undefined);
const suffixOf = (name) => Object.keys(vocabulary.unit_of_suffix).find((suffix) => name.endsWith(suffix)) ?? "";

export const capitalised = (text) => text.replace(/^[a-z]/, (first) => first.toUpperCase());
export const uncapitalised = (text) => text.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());

export function label(name) {
  let words = name.slice(0, name.length - suffixOf(name).length).replaceAll("_", " ");
  for (const [plain, spelt] of Object.entries(vocabulary.spellings)) {
    words = words.replace(new RegExp(`\\b${plain}\\b`), spelt);
  }
  return entry(vocabulary.labels, name) ?? capitalised(words);
}

export const unitOf = (name) => entry(vocabulary.units, name) ?? vocabulary.unit_of_suffix[suffixOf(name)] ?? "";
export const entryLabel = (name, index) => `${entry(vocabulary.one_of, name) ?? label(name)} ${Number(index) + 1}`;

export const pathLabel = (path) =>
  [...path.matchAll(/([^.[\]]+)(?:\[(\d+)\])?/g)]
    .map(([, name, index]) => (index ? entryLabel(name, index) : /^\d+$/.test(name) ? `value ${+name + 1}` : label(name)))
    .join(" › ");

/** Names that the user or a maker gave are left as they are. */
export function keepOwnNames(...sources) {
  const names = (node) =>
    Object.entries(node && typeof node === "object" ? node : {}).flatMap(([name, value]) => {
      if (typeof value === "string") return vocabulary.own_words.includes(name) ? value.split(/\s+/) : [];
      return name === "checks" || name === "values" ? [] : names(value);
    });
  ownWords = new Set(sources.flatMap(names));
}

export function inWords(text = "") {
  const [, unstated] = /^([a-z][a-z0-9_.]*) not given/.exec(text) ?? [];
  if (unstated && !ownWords.has(unstated)) {
    const rest = text.slice(unstated.length).replace("taken as false", "taken as no").replace("taken as true", "taken as yes");
    return pathLabel(unstated) + inWords(rest);
  }
  return text.replace(codeName, (found, name) => (name && !ownWords.has(name) ? `“${pathLabel(name)}”` : found));
}

/** A choice such as `very_heavy`. One that is no code name, such as C45+N, stands as it is. */
export function choiceText(value) {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return /^[a-z][a-z0-9_]*$/.test(value) ? label(value) : String(value);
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
