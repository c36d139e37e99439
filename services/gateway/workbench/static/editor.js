// The design that is being edited. Its JSON is the truth, and the form changes that.

import { byId, element } from "./dom.js";
import { addNote, clearFaults, placeOf, showFaults } from "./faults.js";
import { Form } from "./form.js";
import { showAssumed } from "./inputs.js";
import { fieldAt, fieldsOf, inWords, labelOf, routeField, withLabels } from "./schema.js";
import { isSection, keysOf, setValue, valueAt } from "./values.js";
import { say, setup } from "./words.js";

const NO_REMARKS = { assumptions: [], cautions: [] };

export class Editor {
  #form = new Form({
    set: (keys, value) => this.set(keys, value),
    remove: (keys, label) => this.replace(keys, undefined, `${say("Removed")}: ${label}`),
    redraw: (keys) => this.draw(keys),
  });
  #remarks = NO_REMARKS;
  #usualHelp = byId("help").textContent;

  /** `onChange` is called after every change to the design. */
  constructor(onChange) {
    this.onChange = onChange;
    const routes = Object.keys({ estimate: true, ...setup.routes }).filter((route) => !setup.routes[route].is_upload);
    byId("route").append(...routes.map((route) => new Option(setup.routes[route].label, route)));
    byId("route").addEventListener("change", () => this.#turnTo(byId("route").value));
    byId("json").addEventListener("input", () => {
      this.design.text = byId("json").value;
      this.#changed();
      this.draw();
    });
    byId("inputs").addEventListener("focusin", ({ target }) => target.field && this.#explain(target));
    byId("inputs").addEventListener("input", ({ target }) => {
      target.removeAttribute("aria-invalid");
      target.parentElement.querySelectorAll(".fault, .caution").forEach((note) => note.remove());
      if (target.dataset.path === "calculation") this.draw(["calculation"]);
      if (target.field.key === "currency") this.#showCurrency();
    });
  }

  show(design) {
    this.design = design;
    this.#form.unfolded.clear();
    this.#remarks = NO_REMARKS;
    byId("json").value = design.text;
    byId("help").textContent = this.#usualHelp;
    if (design.syntaxError) byId("whole").open = true;
    byId("inputs").replaceChildren();
    this.draw();
  }

  set(keys, value) {
    const { request } = this.design;
    setValue(request, keys, value);
    this.#write(request);
  }

  /** Changes or removes a whole section, and says so in `words`. It can be undone until the next change. */
  replace(keys, value, words) {
    const before = structuredClone(this.design.request);
    this.set(keys, value);
    this.#remarks = NO_REMARKS;
    this.draw();
    const onclick = () => (this.#write(before), this.draw(keys));
    byId("help").replaceChildren(`${words} `, element("button", { type: "button", onclick }, say("Undo")));
  }

  /** Draws the form anew, with the focus on the first input at `keys`. */
  draw(keys) {
    const { route, request, syntaxError, aside } = this.design;
    byId("route").value = route;
    byId("inputs").disabled = byId("route").disabled = !request;
    clearFaults(byId("request"));
    if (!request) {
      showFaults(byId("request"), new Error(`${say("The JSON cannot be read.")} ${syntaxError}`));
      return;
    }
    byId("inputs").replaceChildren(...this.#form.contents(routeField(route), [], request));
    const known = Object.keys(setup.routes).flatMap((other) => fieldsOf(routeField(other)));
    const labels = Object.keys(aside).map((key) => known.find((field) => field.key === key)?.label ?? key);
    byId("aside").textContent =
      `${say("Not sent or saved with this calculation, and kept for when you turn back:")} ${labels.join(", ")}`;
    byId("aside").hidden = !labels.length;
    this.#showCurrency();
    this.#showRemarks();
    const place = keys && placeOf(byId("inputs"), keys.join("."));
    (place?.querySelector("input, select") ?? place)?.focus();
    place?.scrollIntoView({ block: "nearest" });
  }

  /** What the last job assumed goes into the empty fields, and its cautions beside the fields that they name. */
  remark(remarks) {
    this.#remarks = remarks;
    this.#showRemarks();
  }

  #write(request) {
    this.design.request = request;
    byId("json").value = this.design.text;
    this.#changed();
  }

  #changed() {
    if (byId("help").querySelector("button")) byId("help").textContent = this.#usualHelp;
    this.design.keep();
    this.onChange();
  }

  /** Sections that the new calculation does not take are set aside, and those that it takes come back. */
  #turnTo(route) {
    const { design } = this;
    const { base, name, ...sweep } = design.request;
    const wasSweep = design.route === "sweep";
    const calculation = wasSweep ? sweep.calculation : design.route;
    const pool = {
      ...design.aside,
      ...(wasSweep ? { ...sweep, ...(isSection(base) && base), ...(name && { name }) } : design.request),
    };
    const takenBy = (taker) => {
      const keys = Object.keys(pool).filter((key) => fieldsOf(routeField(taker)).some((field) => field.key === key));
      return Object.fromEntries(keys.map((key) => [key, pool[key]]));
    };
    delete pool.calculation;
    const request =
      route === "sweep" ? { axes: [{}], ...takenBy(route), calculation, base: takenBy(calculation) } : takenBy(route);
    delete request.base?.name;
    design.aside = Object.fromEntries(
      Object.entries(pool).filter(([key]) => !(key in request || key in (request.base ?? {}))),
    );
    design.route = route;
    this.#remarks = NO_REMARKS;
    this.#write(request);
    this.draw();
  }

  #inputs() {
    return [...byId("inputs").querySelectorAll("input, select, textarea")];
  }

  #showCurrency() {
    const { currency, base } = this.design.request;
    for (const input of this.#inputs().filter(({ field }) => field.money)) {
      input.previousElementSibling.textContent = labelOf(input.field, currency ?? base?.currency);
    }
  }

  #showRemarks() {
    const { assumptions, cautions } = this.#remarks;
    const assumed = new Map(assumptions.map((assumption) => [assumption.field, assumption.value]));
    for (const input of this.#inputs()) showAssumed(input, assumed.get(input.dataset.path) ?? input.field.default);
    const inForm = [...assumed.keys()].filter((path) => fieldAt(this.design, keysOf(path)));
    for (const cover of byId("inputs").querySelectorAll("[data-covers]")) {
      const starts = cover.dataset.covers.split(" ");
      const count = inForm.filter((path) => starts.some((start) => `${path}.`.startsWith(`${start}.`))).length;
      cover.querySelector(".assumed-count").textContent = count ? ` · ${count} ${say("assumed")}` : "";
    }
    byId("inputs")
      .querySelectorAll(".caution")
      .forEach((note) => note.remove());
    for (const { field, message } of this.design.isCalculated ? cautions : []) {
      const note = element("p", { className: "caution" }, withLabels(this.design, message, field));
      const place =
        field && valueAt(this.design.request, keysOf(field)) !== undefined && placeOf(byId("inputs"), field);
      if (place) addNote(place, note);
    }
  }

  #explain({ field, value, dataset: { path } }) {
    const assumption = !value && this.#remarks.assumptions.find((each) => each.field === path);
    const sentences = [
      field.hint !== `${field.label}.` && field.hint,
      (field.kind === "numbers" || field.kind === "list") && say("Put semicolons between values."),
      field.nullable && say("Type ? for null."),
      assumption && `${say("Assumed")} ${inWords(assumption.value, field, true)}: ${assumption.basis}`,
    ];
    const text = withLabels(this.design, sentences.filter(Boolean).join(" "), path);
    byId("help").replaceChildren(element("b", {}, `${field.label}. `), text);
  }
}
