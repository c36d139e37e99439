// The control of one value: a choice, a text, or numbers as they are typed.

import { element } from "./dom.js";
import { readNumbers, shownNumber } from "./numbers.js";
import { inWords, labelOf } from "./schema.js";
import { say } from "./words.js";

const WIDE_TEXTS = ["Request.name", "Request.note"];
const WORD_VALUES = new Map([
  ["true", true],
  ["false", false],
  ["?", null],
]);
let made = 0;

/** Whether a list is typed in one line, with semicolons. */
export const isOneLine = (field) => field.kind === "list" && ["number", "any"].includes(field.item.kind);

/** `change` is given the new value, or `undefined` once the control is empty. */
export function inputFor(field, path, value, change) {
  const notes = element("div", { className: "notes", id: `notes-${++made}` });
  const make = { choice: choiceInput, flag: choiceInput, text: textInput }[field.kind] ?? numberInput;
  const input = make(field, value, change, notes);
  Object.assign(input, { id: `input-${made}`, field });
  input.dataset.path = path;
  input.setAttribute("aria-describedby", notes.id);
  if (input.tagName === "INPUT") input.setAttribute("list", `suggestions-${field.name}`);
  showAssumed(input, field.default);
  const box = element(
    "div",
    { className: "field" },
    element("label", { htmlFor: input.id }, labelOf(field)),
    input,
    notes,
  );
  box.classList.toggle(
    "full",
    WIDE_TEXTS.includes(field.name) ||
      (input.tagName !== "SELECT" && input.value.length > (field.kind === "text" ? 13 : 17)),
  );
  box.classList.toggle("required", Boolean(field.required));
  return box;
}

/** In grey, for as long as the control is empty. */
export function showAssumed(input, value) {
  const text = value === undefined ? "" : inWords(value, input.field, true);
  if (input.tagName === "SELECT") input.options[0].text = text && `(${text})`;
  else input.placeholder = text;
}

function choiceInput(field, value, change) {
  const values = [undefined, ...(field.choices?.map(([choice]) => choice) ?? [true, false])];
  if (!values.includes(value)) values.push(value);
  const options = values.map((each) =>
    each === undefined ? new Option("", "") : new Option(inWords(each, field), each),
  );
  const select = element("select", {}, ...options);
  select.selectedIndex = values.indexOf(value);
  select.addEventListener("input", () => change(values[select.selectedIndex]));
  return select;
}

function textInput(field, value, change) {
  // An input would drop the line breaks.
  const tag = field.name === "Request.note" || /\n/.test(value) ? "textarea" : "input";
  const input = element(tag, { value: value === null ? "?" : (value ?? ""), autocomplete: "off" });
  input.addEventListener("input", () => change(input.value.trim() ? input.value : undefined));
  return input;
}

function numberInput(field, value, change, notes) {
  const each = field.item ?? field;
  const several = field.kind === "numbers" || field.kind === "list";
  const input = element("input", { autocomplete: "off", spellcheck: false });
  // A phone's number pad has no letters, minus or semicolon.
  if (!several && each.low >= 0 && !each.other_units && !each.nullable) input.inputMode = "decimal";
  const show = (values) => (input.value = values.map((one) => (one === null ? "?" : shownNumber(one))).join("; "));
  const isWord = (one) => WORD_VALUES.has(one) && (each.kind === "any" || (each.nullable && one === "?"));
  const keep = (typed) => {
    const values = typed.map((one) => (isWord(one) ? WORD_VALUES.get(one) : one));
    change(values.length > 1 || (values.length && field.kind === "list") ? values : values[0]);
  };
  const choose = (values) => {
    show(values);
    keep(values);
    notes.replaceChildren();
    input.focus();
  };
  input.addEventListener("input", () => {
    const read = readNumbers(input.value, each, several);
    keep(read.values);
    notes.replaceChildren(...(read.readings ? [readingNote(read, choose)] : decimalNote(read, input.value, several)));
  });
  const values = value === undefined ? [] : [value].flat();
  show(values);
  // Only a question that is still open leaves a doubtful number in the request as text.
  if (values.some((one) => typeof one === "string" && readNumbers(one, {}, false).readings)) {
    input.value = values.join("; ");
    notes.append(readingNote({ readings: readNumbers(input.value, each, several).readings }, choose));
  }
  return input;
}

/** Says how a doubtful mark was read and offers the other way, or asks which is meant. */
function readingNote({ readings, taken }, choose) {
  const ways = { thousands: say("thousands mark"), decimals: say("decimal mark") };
  const written = (values) => values.map((one) => (Number.isInteger(one) ? one : shownNumber(one))).join("; ");
  const inThatWay = (way) => `${written(readings[way])} (${ways[way]})`;
  const buttons = Object.keys(readings)
    .filter((way) => way !== taken)
    .map((way) => element("button", { type: "button", onclick: () => choose(readings[way]) }, inThatWay(way)));
  const words = taken ? `${say("Read as")} ${inThatWay(taken)}. ${say("Change to:")}` : say("Which do you mean?");
  return element("p", { className: taken ? "reading" : "question" }, words, ...buttons);
}

/** Says where a mark was read as decimals that may have been meant otherwise: "10,12" can be two speeds. */
function decimalNote({ values, mayBeSlip }, text, several) {
  const mayBeList = several && !text.includes(";") && /\d,\d/.test(text);
  const words = mayBeList
    ? say("The comma is read as a decimal mark. Put semicolons between values.")
    : `${say("Read as")} ${values.map(shownNumber).join("; ")} (${say("decimal mark")}).`;
  return mayBeList || mayBeSlip ? [element("p", { className: "reading" }, words)] : [];
}
