// The open designs. They are kept in this browser alone, each under a key of its own, so two windows can work at once.

import { byId } from "./dom.js";
import { isSection } from "./values.js";
import { say, setup } from "./words.js";

const PREFIX = "tunda-design-";
const CURRENT_ITEM = "tunda-current-design";

/**
 * `text` is the request, as it is sent. `savedText` is what it was when last opened or saved, `aside` holds the
 * sections that its calculation does not take, and `run` is the `job_id`, `route` and `text` of its last job.
 */
export class Design {
  #parsed = {};

  constructor(stored) {
    Object.assign(this, stored);
  }

  static of(route, request, more = {}) {
    const text = JSON.stringify(request, null, 2);
    const id = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
    return new Design({ id, route, text, savedText: text, aside: {}, ...more });
  }

  /** Undefined while the text is no JSON object. */
  get request() {
    if (this.#parsed.text !== this.text) this.#parsed = { text: this.text, ...parsed(this.text) };
    return this.#parsed.request;
  }

  set request(request) {
    this.text = JSON.stringify(request, null, 2);
    this.#parsed = { text: this.text, request };
  }

  get syntaxError() {
    return this.request ? undefined : this.#parsed.error;
  }

  get title() {
    const { name, hull } = this.request ?? {};
    if (typeof name === "string" && name.trim()) return name;
    return (this.route === "estimate" && HULL_KINDS.get(hull?.kind)) || setup.routes[this.route].label;
  }

  get isChanged() {
    return this.text !== this.savedText;
  }

  get isCalculated() {
    return this.run?.text === this.text && this.run.route === this.route;
  }

  keep() {
    try {
      localStorage.setItem(PREFIX + this.id, JSON.stringify(this));
      byId("unkept").hidden = true;
    } catch {
      byId("unkept").hidden = false;
    }
  }
}

const fieldNamed = (name) =>
  Object.values(setup.sections)
    .flat()
    .find((field) => field.name === name);
export const HULL_KINDS = new Map(fieldNamed("Hull.kind").choices);

function parsed(text) {
  try {
    const request = JSON.parse(text);
    return isSection(request) ? { request } : { error: say("A request is an object in curly brackets.") };
  } catch (error) {
    return { error: error.message };
  }
}

export class Designs {
  #open = new Map();

  /** `onElsewhere` is given the id of a design that another window has changed or closed. */
  constructor(onElsewhere) {
    Object.keys(localStorage)
      .sort()
      .forEach((item) => this.#read(item));
    addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && onElsewhere(this.#read(key)));
  }

  get all() {
    return [...this.#open.values()];
  }

  /** The one that this window last showed, or else the newest. */
  get current() {
    return this.#open.get(sessionStorage.getItem(CURRENT_ITEM)) ?? this.all.at(-1);
  }

  set current(design) {
    if (!this.#open.has(design.id)) design.keep();
    this.#open.set(design.id, design);
    sessionStorage.setItem(CURRENT_ITEM, design.id);
  }

  close(design) {
    this.#open.delete(design.id);
    localStorage.removeItem(PREFIX + design.id);
  }

  #read(item) {
    if (!item.startsWith(PREFIX)) return undefined;
    const [id, stored] = [item.slice(PREFIX.length), parsed(localStorage.getItem(item)).request];
    if (stored) this.#open.set(id, new Design(stored));
    else this.#open.delete(id);
    return id;
  }
}
