// Reads a number as people type it.

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const COULD_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([\s'’.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;

/** `{value}`, perhaps with a `note` on how it was read, or `{fault}`. */
export function readNumber(typed) {
  const text = typed.trim().replace("−", "-");
  if (COULD_BE_THOUSANDS.test(text)) {
    const [whole, decimal] = [text.replace(/[.,]/, ""), Number(text.replace(",", "."))];
    return text.includes(",")
      ? { fault: `${text} could mean ${whole} or ${decimal}; type one of those.` }
      : { value: decimal, note: `The point is read as a decimal point: this is not ${whole}.` };
  }
  const grouped = GROUPED.exec(text);
  let value = NaN;
  if (PLAIN.test(text)) value = Number(text.replace(",", "."));
  else if (grouped) value = Number(`${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? ""}`);
  return Number.isFinite(value) ? { value } : { fault: "is not a number; type one such as 7.5 or 7,5, without a unit." };
}
