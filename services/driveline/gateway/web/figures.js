// Rounds figures for reading, without ever making an overload look as if it fitted.

const DIGITS = 4;
const ALL_DIGITS = 17;

/** Unrounded, with thin spaces between thousands, which no reader takes for a decimal mark. */
export const plain = (number) =>
  String(number)
    .replace(/(?<![.\d])\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"))
    .replace(/^-/, "−");

export function rounded(number, digits = DIGITS) {
  return plain(Math.abs(number) >= 10 ** digits ? Math.round(number) : Number(number.toPrecision(digits)));
}

/** With as many digits as it takes to tell the two apart. */
export function demandAndLimit({ demand, limit }) {
  const show = (digits) => [demand, limit].map((figure) => (figure === null ? "–" : rounded(figure, digits)));
  let digits = DIGITS;
  while (demand !== limit && digits < ALL_DIGITS && new Set(show(digits)).size === 1) digits += 1;
  return show(digits);
}

/** Rounded up: 100 % is the most that fits. */
export function percent(utilisation) {
  if (utilisation >= 100) return "> 9999\u00a0%";
  const whole = Math.ceil(Number((100 * utilisation).toFixed(9)));
  return `${utilisation > 1 ? Math.max(whole, 101) : whole}\u00a0%`;
}

export function anyValue(value) {
  if (Array.isArray(value)) return `[${value.map(anyValue).join("; ")}]`;
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "number" ? rounded(value) : value;
}
