// A problem's faults: each beside the input or section that its `data-path` names, and the others in a list.

import { element } from "./dom.js";
import { labelAt, withLabels } from "./schema.js";
import { keysOf } from "./values.js";
import { say } from "./words.js";

/** The input or section of a path. An entry of a list that is typed in one line is in that line. */
export function placeOf(scope, path) {
  const holds = (place) => place.tagName !== "FIELDSET" && path.startsWith(`${place.dataset.path}.`);
  return [...scope.querySelectorAll("[data-path]")].find((place) => place.dataset.path === path || holds(place));
}

export function clearFaults(form) {
  form.querySelectorAll(".fault").forEach((fault) => fault.remove());
  form.querySelectorAll("[aria-invalid]").forEach((input) => input.removeAttribute("aria-invalid"));
  form.querySelector(".problem").replaceChildren();
}

/** With the `design` that was sent, fields are named by their labels. Returns where to look first. */
export function showFaults(form, problem, design = {}) {
  clearFaults(form);
  const faults = (problem.errors ?? []).filter((fault) => fault.field || fault.message !== problem.message);
  const elsewhere = [];
  for (const { field, message } of faults) {
    const [place, words] = [placeOf(form, field), withLabels(design, message, field)];
    if (place) mark(place, words);
    else
      elsewhere.push(
        element("li", {}, ...(field ? [element("b", {}, labelAt(design, keysOf(field))), ": "] : []), words),
      );
  }
  const marked = faults.length > elsewhere.length ? say("Mend the fields marked above.") : "";
  const lead = faults.length ? `${say("The request was refused.")} ${marked}` : problem.message;
  form.querySelector(".problem").append(element("p", {}, lead), element("ul", {}, ...elsewhere));
  return form.querySelector("[aria-invalid]") ?? form.querySelector(".problem");
}

/** The field stays wide once the note has gone, so that it does not move while it is mended. */
export function addNote(place, note) {
  const box = place.closest(".field, .group");
  box.classList.add("full");
  (box.querySelector(".notes") ?? box.appendChild(element("div", { className: "notes" }))).append(note);
}

function mark(place, message) {
  addNote(place, element("p", { className: "fault" }, message));
  place.setAttribute("aria-invalid", "true");
  place.closest("details")?.setAttribute("open", "");
}
