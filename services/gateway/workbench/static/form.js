// A request drawn as a form. It walks the request, not a list of fields, so nothing is sent that is not shown.

import { element } from "./dom.js";
import { inputFor, isOneLine } from "./inputs.js";
import { fieldsOf, labelOf } from "./schema.js";
import { isSection } from "./values.js";
import { say } from "./words.js";

const LONG_LIST = 12;

const isGroup = (field) => field.kind === "part" || (field.kind === "list" && !isOneLine(field));
const isPlain = (value) => typeof value !== "object" || value === null;

/** Whether the field's own control can show this value. */
function canShow(field, value) {
  if (value === undefined) return true;
  if (field.kind === "part") return isSection(value);
  if (isGroup(field)) return Array.isArray(value);
  if (!Array.isArray(value)) return isPlain(value) && value !== "";
  return ["numbers", "list"].includes(field.kind) && value.length > 0 && value.every(isPlain);
}

/** A section or a list as it is when first added. */
export function blankOf(field) {
  if (field.kind === "list") return Array.from({ length: Math.max(field.least, 1) }, () => blankOf(field.item));
  if (field.kind !== "part") return null;
  const needed = fieldsOf(field).filter((inner) => inner.required && isGroup(inner));
  return Object.fromEntries(needed.map((inner) => [inner.key, blankOf(inner)]));
}

export class Form {
  /** The paths of the sections whose other fields are unfolded. */
  unfolded = new Set();

  /** `set` and `remove` change the request, and `redraw` has the form drawn anew, with the focus at some keys. */
  constructor({ set, remove, redraw }) {
    Object.assign(this, { set, remove, redraw });
  }

  /** A section's contents: its first fields and all that hold a value, and then the others, folded. */
  contents(part, keys, value = {}) {
    const fields = fieldsOf(part, value);
    const isShown = (field) => field.first || value[field.key] !== undefined;
    const strays = Object.keys(value).filter((key) => !fields.some((field) => field.key === key));
    const others = fields.filter((field) => !isShown(field));
    return [
      ...strays.map((key) => this.#stray(key, [...keys, key], value[key])),
      ...this.#laidOut(fields.filter(isShown), keys, value, others.length ? [this.#folded(others, keys, value)] : []),
    ];
  }

  #laidOut(fields, keys, value, folded = []) {
    const [inputs, groups, adders] = [[], [], []];
    for (const field of fields) {
      const [place, held] = [[...keys, field.key], value[field.key]];
      if (!canShow(field, held)) groups.push(this.#stray(labelOf(field), place, held));
      else if (!isGroup(field)) inputs.push(inputFor(field, place.join("."), held, (typed) => this.set(place, typed)));
      else if (held !== undefined || field.required) groups.push(this.#group(field, place, held));
      else adders.push(this.#adder(field.label, place, field));
    }
    const [own, added] = [
      element("div", { className: "fields" }, ...inputs),
      element("div", { className: "adders" }, ...adders),
    ];
    return keys.length && inputs.length ? [own, ...folded, ...groups, added] : [own, ...groups, added, ...folded];
  }

  #folded(fields, keys, value) {
    const path = keys.join(".");
    const summary = element("summary", {}, say("More fields"), element("span", { className: "assumed-count" }));
    const body = element("div", { className: "folded" }, ...this.#laidOut(fields, keys, value));
    const details = element("details", { open: this.unfolded.has(path) }, summary, body);
    summary.dataset.covers = fields.map((field) => [...keys, field.key].join(".")).join(" ");
    details.addEventListener("toggle", () => {
      if (!details.isConnected) return;
      if (details.open) this.unfolded.add(path);
      // What was typed in there must stay in sight.
      else if (this.unfolded.delete(path)) this.redraw();
    });
    return details;
  }

  #group(field, keys, value) {
    const title = typeof keys.at(-1) === "number" ? `${say("No.")} ${keys.at(-1) + 1}` : labelOf(field);
    const legend = element("legend", {}, title, ...(field.required ? [] : [this.#remover(field.label, keys)]));
    const contents =
      field.kind === "part" ? this.contents(field, keys, value) : this.#entries(field, keys, value ?? []);
    const group = element(
      "fieldset",
      { className: "group" },
      legend,
      element("div", { className: "notes" }),
      ...contents,
    );
    group.dataset.path = keys.join(".");
    group.setAttribute("aria-label", field.label);
    return group;
  }

  #entries(list, keys, entries) {
    const columns = list.item.kind === "part" ? fieldsOf(list.item) : [];
    const isTable = columns.length <= 4 && columns.every((column) => column.kind === "number");
    const fitsRow = (entry) =>
      Object.entries(entry).every(([key, cell]) =>
        columns.some((column) => column.key === key && canShow(column, cell)),
      );
    const drawn = entries.map((entry, place) => {
      const item = {
        ...list,
        ...list.item,
        item: list.item.item,
        label: `${list.label} ${place + 1}`,
        required: false,
      };
      const at = [...keys, place];
      if (!canShow(item, entry)) return this.#stray(item.label, at, entry);
      if (!isGroup(item)) return this.#plainRow(item, at, entry);
      return item.kind === "part" && isTable && fitsRow(entry)
        ? this.#tableRow(item, columns, at, entry)
        : this.#group(item, at, entry);
    });
    const box = element("div", { className: entries.length > LONG_LIST ? "entries long" : "entries" }, ...drawn);
    if (!entries.length)
      box.append(element("p", { className: "hint" }, say("The list is empty, which says that there are none.")));
    if (isTable && columns.length) box.addEventListener("paste", (event) => this.#paste(event, columns, keys, entries));
    const adder = this.#adder(say("Add another"), [...keys, entries.length], { ...list.item, hint: list.hint });
    return [box, element("div", { className: "adders" }, adder)];
  }

  /** An emptied entry keeps its place, as null, until it is removed. */
  #plainRow(item, keys, entry) {
    const input = inputFor(item, keys.join("."), entry ?? undefined, (typed) => this.set(keys, typed ?? null));
    return element("div", { className: "row plain" }, input, this.#remover(item.label, keys));
  }

  #tableRow(item, columns, keys, entry) {
    const cells = columns.map((column) => {
      const place = [...keys, column.key];
      return inputFor(column, place.join("."), entry[column.key], (typed) => this.set(place, typed));
    });
    return element("div", { className: "row" }, ...cells, this.#remover(item.label, keys));
  }

  /** Cells copied from a spreadsheet fill the table from this cell on, each as if it had been typed. */
  #paste(event, columns, keys, entries) {
    const rows = event.clipboardData
      .getData("text")
      .replace(/[\r\n]+$/, "")
      .split(/\r\n?|\n/)
      .map((line) => line.split("\t"));
    const [top, key] = event.target.dataset.path.split(".").slice(-2);
    const left = columns.findIndex((column) => column.key === key);
    if (rows.flat().length < 2 || rows.some((row) => left + row.length > columns.length)) return;
    event.preventDefault();
    const form = event.target.form;
    for (let row = entries.length; row < Number(top) + rows.length; row++) this.set([...keys, row], {});
    this.redraw([...keys, top, key]);
    rows.forEach((row, down) =>
      row.forEach((text, right) => {
        const input = form.querySelector(
          `[data-path="${[...keys, Number(top) + down, columns[left + right].key].join(".")}"]`,
        );
        input.value = text;
        input.dispatchEvent(new Event("input", { bubbles: true }));
      }),
    );
  }

  /** A key that the calculation does not have, or a value of the wrong make. */
  #stray(label, keys, value) {
    const shown = element(
      "div",
      { className: "field stray" },
      element("label", {}, label),
      element("code", {}, JSON.stringify(value)),
    );
    shown.append(element("div", { className: "notes" }));
    shown.dataset.path = keys.join(".");
    return element("div", { className: "row" }, shown, this.#remover(label, keys));
  }

  #adder(label, keys, field) {
    const onclick = () => (this.set(keys, blankOf(field)), this.redraw(keys));
    const button = element(
      "button",
      { type: "button", onclick },
      label,
      element("span", { className: "assumed-count" }),
    );
    button.dataset.covers = keys.join(".");
    button.title = field.hint.replaceAll("`", "");
    return button;
  }

  #remover(label, keys) {
    const onclick = () => this.remove(keys, label);
    const name = `${say("Remove")}: ${label}`;
    return element("button", { type: "button", className: "remove", title: name, ariaLabel: name, onclick }, "×");
  }
}
