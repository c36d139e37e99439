// Numbers as people type them, with either decimal mark and with thousands, and as the page shows them.
// A request only ever gets the API's form: a decimal point, and no thousands.

import { language } from "./words.js";

const DECIMAL_MARK = (0.5).toLocaleString(language)[1];
const MARKED_NUMBER = /\d*(?:[.,]\d+)+(e[-+]?\d+)?/gi;
const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
// 1.200 and 1,200: thousands to one reader, and decimals to another.
const IN_DOUBT = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const BETWEEN_VALUES = /;|,\s/;

const startsWithNumber = (text) => /^\s*[-+]?[.,]?\d/.test(text);
const doubtsIn = (text) => (text.match(MARKED_NUMBER) ?? []).filter((number) => IN_DOUBT.test(number));

/** An added 0 tells the API that a number's point is not in doubt. */
export const asText = (value) => (typeof value === "number" && IN_DOUBT.test(value) ? `${value}0` : String(value));

function withPoint(number, reading) {
  if (IN_DOUBT.test(number) && reading === "decimals") return asText(Number(number.replace(",", ".")));
  const [, whole, , decimals] = GROUPED.exec(number) ?? [];
  if (whole) return whole.replace(/[.,]/g, "") + (decimals ? `.${decimals}` : "");
  return /^\d*,\d+(e|$)/i.test(number) ? number.replace(",", ".") : number;
}

/** Anything but a plain number goes as text, for the API to convert ("70 ft") or to refuse. */
function oneValue(text, reading) {
  const plain = startsWithNumber(text) ? text.replace(MARKED_NUMBER, (number) => withPoint(number, reading)) : text;
  return PLAIN_NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : plain;
}

/** A number in another unit is for the API to judge. */
function fits(value, { low = -Infinity, high = Infinity, symbol = "" }) {
  const inOwnUnit = typeof value === "number" || value.replace(/^[-+\d.]+\s*/, "") === symbol;
  return !inOwnUnit || (low <= parseFloat(value) && parseFloat(value) <= high);
}

/** One 0 more or less makes decimals of thousands, as in 12.0000 and 1500.000. */
function mayBeSlip(text, { high = Infinity }) {
  const mark = /^[1-9]\d*([.,])\d+(?![.,\de])/i.exec(text)?.[1];
  return mark !== undefined && mark !== DECIMAL_MARK && high >= 10_000;
}

/**
 * The `values` that a text holds. Where a mark is in doubt, `readings` has them both ways, and `taken` is
 * the one that the field's range or the language settles. If nothing does, the values stay as typed.
 */
export function readNumbers(text, field, several) {
  const parts = (several ? text.split(BETWEEN_VALUES) : [text]).map((part) => part.trim()).filter(Boolean);
  const [thousands, decimals] = ["thousands", "decimals"].map((way) => parts.map((part) => oneValue(part, way)));
  const doubts = parts.filter(startsWithNumber).flatMap(doubtsIn);
  if (!doubts.length) return { values: decimals, mayBeSlip: parts.some((part) => mayBeSlip(part, field)) };
  const readings = { thousands, decimals };
  const fitting = Object.keys(readings).filter((way) => readings[way].every((value) => fits(value, field)));
  const asInLanguage = doubts.every((number) => !number.includes(DECIMAL_MARK));
  // Three decimals are rare, and too many people write thousands in the other language's way to assume them.
  const taken = fitting.length === 1 ? fitting[0] : asInLanguage ? "thousands" : undefined;
  return { values: readings[taken] ?? parts, readings, taken };
}

/** With all its digits. Thousands are marked from 10,000 on. */
export function shownNumber(value) {
  if (typeof value === "string") return startsWithNumber(value) ? shownWithUnit(value) : value;
  const isPlain = Math.abs(value) >= 10_000 && Math.abs(value) < 1e21;
  return isPlain ? value.toLocaleString(language, { maximumFractionDigits: 20 }) : shownWithUnit(String(value));
}

const shownWithUnit = (text) =>
  text.replace(MARKED_NUMBER, (number) => (/^\d*\.[^.,]*$/.test(number) ? number.replace(".", DECIMAL_MARK) : number));

/** To four figures, but a large number keeps all its whole ones. */
export const rounded = (value) => (Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
