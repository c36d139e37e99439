// The bar of open designs: starting one, opening and saving its file, copying and closing it.

import { json, saveAs } from "./api.js";
import { Design, Designs, HULL_KINDS } from "./designs.js";
import { byId, element } from "./dom.js";
import { clearFaults, showFaults } from "./faults.js";
import { say, setup } from "./words.js";

const LONGEST_NAME = 200;

const blankShip = (kind) => Design.of("estimate", { hull: kind ? { kind } : {}, requirements: {}, propeller: {} });

export class Desk {
  /** `onShow` is given the design that the user has turned to. */
  constructor(onShow) {
    this.onShow = onShow;
    this.designs = new Designs((id) => (id === this.shown.id ? this.show() : this.drawTabs()));
    byId("blank").append(...[...HULL_KINDS].map(([kind, label]) => new Option(label, kind)));
    const groups = new Map();
    setup.examples.forEach(({ group, title }, position) => {
      if (!groups.has(group)) groups.set(group, element("optgroup", { label: group }));
      groups.get(group).append(new Option(title, position));
    });
    byId("example").append(...groups.values());
    onChoice("blank", ({ value }) => this.open(blankShip(value)));
    onChoice("example", ({ value }) =>
      this.open(Design.of(setup.examples[value].route, setup.examples[value].request)),
    );
    onChoice("project-file", ({ files: [file] }) => this.#openFile(file));
    byId("open").addEventListener("click", () => byId("project-file").click());
    byId("save").addEventListener("click", () => this.#save());
    byId("copy").addEventListener("click", () => this.copy());
  }

  show(design = this.designs.current ?? blankShip()) {
    this.shown = this.designs.current = design;
    clearFaults(byId("desk"));
    this.drawTabs();
    this.onShow(design);
  }

  /** It never replaces work: only a blank ship or an example that was not touched gives way to it. */
  open(design, isOwn = false) {
    const { shown } = this;
    if (!shown.isOwn && !shown.isChanged && !shown.run) this.designs.close(shown);
    this.show(Object.assign(design, { isOwn }));
  }

  copy() {
    const { id, route, request, aside, title } = this.shown;
    if (!request) return;
    const copy = Design.of(route, request, { aside: structuredClone(aside), copiedFrom: id, isOwn: true });
    const mark = ` (${say("copy")})`;
    copy.request = { ...copy.request, name: title.slice(0, LONGEST_NAME - mark.length) + mark };
    this.show(copy);
  }

  drawTabs() {
    const tabs = this.designs.all.map((design) => {
      const name = `${say("Close")}: ${design.title}`;
      return element(
        "span",
        {},
        element("button", { ariaCurrent: design === this.shown, onclick: () => this.show(design) }, design.title),
        element(
          "button",
          { className: "remove", title: name, ariaLabel: name, onclick: () => this.#close(design) },
          "×",
        ),
      );
    });
    byId("designs").replaceChildren(...tabs);
  }

  #close(design) {
    if (design.isChanged && !confirm(say("This design has changes that are in no file. Close it all the same?")))
      return;
    this.designs.close(design);
    this.show();
  }

  async #openFile(file) {
    try {
      const path = `v1/_workbench/project?name=${encodeURIComponent(file.name)}`;
      const { route, request } = await json(path, { method: "POST", body: await file.arrayBuffer() });
      this.open(Design.of(route, request), true);
    } catch (problem) {
      showFaults(byId("desk"), problem);
    }
  }

  /** The file is the request and nothing else, so its name has to carry the calculation. */
  #save() {
    const design = this.shown;
    const name =
      design.title
        .replace(/[^\p{L}\p{N}]+/gu, "-")
        .replace(/^-|-$/g, "")
        .slice(0, 80) || "tunda";
    saveAs(new Blob([design.text], { type: "application/json" }), `${name}.${design.route}.json`);
    Object.assign(design, { savedText: design.text, isOwn: true }).keep();
  }
}

/** These controls are menus: they go back to nothing, so that the same thing can be chosen again. */
function onChoice(id, act) {
  byId(id).addEventListener("change", ({ target }) => {
    if (target.value) act(target);
    target.value = "";
  });
}
