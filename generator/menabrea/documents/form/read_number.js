// The usual ways to type a number: a part of what the grader reads (quantities/typed/answers.py).
// Anything else is "unsure", so that the form never gives a reading that the grader would not.
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const lowered = (run) => [...run].map((sign) => "0123456789+-"[SUPERSCRIPTS.indexOf(sign)]).join("");
const own = (table, key) => (Object.prototype.hasOwnProperty.call(table, key) ? table[key] : undefined);
const unsure = (reason, text = "") => ({ status: "unsure", reason, text });

function tidied(typed, signs) {
  const visible = typed.replace(/[\u200b-\u200f\u202a-\u202e\u2060]/g, "");
  return [...visible].map((sign) => own(signs, sign) ?? sign).join("").replace(/[ \t\u00a0\u2009\u202f]+/g, " ").replace(/^ | $/g, "");
}

// Each way to write digits, and what then separates the thousands. The `.10` of `6.10^5` is "times ten".
const MANTISSAS = [
  [/^[1-9]\d{0,2}(?:[ ']\d{3})+(?:(?:,|\.(?!10 ?\^))\d+)?/, /[ ']/g],
  [/^[1-9]\d{0,2}(?:(?:,\d{3})+\.(?!10 ?[\^eE])\d+|(?:,\d{3}){2,})/, /,/g],
  [/^[1-9]\d{0,2}(?:\.\d{3})+,\d+/, /\./g],
  [/^(?:\d*(?:,|\.(?!10 ?\^))\d+|\d+)/, / /g],
];
const POWER_OF_TEN = /^(?: ?[eE]([-+]?\d\d?)| ?[*xX.] ?10 ?\^ ?(?:([-+]?\d\d?)|\(([-+]?\d\d?)\)))(?!\d)/;
const FRACTION = /^(?:([1-9]\d{0,8})|(?:([1-9]\d{0,8}) ?\*? ?)?pi) ?\/ ?([1-9]\d{0,8})(?![\d.,])/;
// A name in front, unless the grader could take it for a value.
const NAME = /^(?:(?!pi|sqrt|racine|z[ée]ro|nul|env|about|approx|ca\d)[a-zα-ω][\wα-ω]* ?)?[=~] ?/i;

function leadingNumber(text, language) {
  const fraction = FRACTION.exec(text);
  if (fraction) {
    const above = fraction[1] ?? (fraction[2] ?? 1) * Math.PI;
    return { value: above / fraction[3], rest: text.slice(fraction[0].length) };
  }
  if (text.startsWith("10^")) text = `1*${text}`;
  for (const [pattern, thousands] of MANTISSAS) {
    const [digits] = pattern.exec(text) ?? [];
    if (!digits) continue;
    if (language === "en" && /^[1-9]\d{0,2},\d{3}$/.test(digits)) return unsure("comma");
    const power = POWER_OF_TEN.exec(text.slice(digits.length));
    const exponent = power ? (power[1] ?? power[2] ?? power[3]) : 0;
    const value = Number(`${digits.replace(thousands, "").replace(",", ".")}e${exponent}`);
    if (value && !(value > 1e-90 && value < 1e90)) break;
    return { value, rest: text.slice(digits.length + (power?.[0].length ?? 0)) };
  }
  return unsure("not_a_number");
}

// `units` gives the factor of each spelling, or 0 for a unit of another kind.
function readNumber(typed, units, language, signs) {
  if (typed.length > 200) return unsure("too_long");
  const raised = tidied(typed, {}).replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, (run) => `^${lowered(run)}`);
  const text = tidied(raised, signs).replace(/\*\*/g, "^");
  if (/^[-_./ ]*$/.test(text)) return { status: "blank" };
  const [, sign, unsigned] = /^([-+]?) ?([^]*)$/.exec(text.replace(/^'(?=-)/, "").replace(NAME, ""));
  const number = leadingNumber(unsigned, language);
  if (number.status) return number;
  const rest = number.rest.replace(/^ /, "");
  // Unit names are listed without their accents, and the micro sign as `u`.
  const factor = rest ? own(units, rest.replace(/[éè]/g, "e").replace("μ", "u")) : 1;
  // In `2 1/K`, the unit needs its space.
  if (factor === undefined || /^\d/.test(number.rest)) return unsure("after_number", rest);
  if (factor === 0) return { status: "wrong", reason: "unit_of_another_kind", text: rest };
  return { status: "read", value: (sign === "-" ? -1 : 1) * number.value * factor };
}
