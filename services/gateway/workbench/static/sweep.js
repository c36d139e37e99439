// A sweep of one number of the design that is being edited.

import { byId } from "./dom.js";
import { clearFaults } from "./faults.js";
import { inputFor } from "./inputs.js";
import { fieldAt, labelAt, labelOf, routeField } from "./schema.js";
import { keysOf, valueAt } from "./values.js";
import { say } from "./words.js";

let span = {};

/** It offers the numbers that the form shows, and keeps what was chosen for as long as that is among them. */
export function offerSweep(design) {
  const { columns = [], point_key: pointKey } = routeField(design.route);
  const inputs = [...byId("inputs").querySelectorAll("input")].filter(
    (input) => columns.length && input.field.kind.startsWith("number") && (input.value || !input.closest("details")),
  );
  const paths = inputs.map((input) => input.dataset.path);
  const objectives = columns.filter((column) => column.kind === "number" && column.key !== pointKey);
  const [path, column] = [byId("sweep-path").value, byId("sweep-column").value];
  const isSame = byId("sweep").dataset.design === `${design.id} ${design.route}` && paths.includes(path);
  byId("sweep").dataset.design = `${design.id} ${design.route}`;
  byId("sweep-inputs").disabled = byId("sweep").querySelector(".primary").disabled = !paths.length;
  byId("sweep-path").replaceChildren(...paths.map((each) => new Option(labelAt(design, keysOf(each)), each)));
  byId("sweep-column").replaceChildren(...objectives.map((each) => new Option(labelOf(each), each.key)));
  if (isSame) {
    [byId("sweep-path").value, byId("sweep-column").value] = [path, column];
    return;
  }
  // A length or a displacement alone soon contradicts the other particulars; a speed never does.
  byId("sweep-path").value = paths.find((each) => each.endsWith("speed_knots")) ?? paths[0];
  suggestSpan(design);
}

export function suggestSpan(design) {
  const keys = keysOf(byId("sweep-path").value);
  const values = [valueAt(design.request, keys)].flat().filter(Number.isFinite);
  const ends = values.length > 1 ? [Math.min(...values), Math.max(...values)] : [0.9 * values[0], 1.1 * values[0]];
  const [from, to] = values.length ? ends.map((end) => Number(end.toPrecision(3))) : [];
  const varied = { ...fieldAt(design, keys), kind: "number", default: undefined, required: false };
  const fields = {
    from: { ...varied, label: say("First value") },
    to: { ...varied, label: say("Last value") },
    count: { kind: "number", low: 1, label: say("Number of values") },
  };
  span = { from, to, count: 11 };
  const inputs = Object.entries(fields).map(([key, field]) =>
    inputFor(field, `axes.0.${key}`, span[key], (value) => (span[key] = value)),
  );
  byId("sweep-span").replaceChildren(...inputs);
  clearFaults(byId("sweep"));
}

export const sweepRequest = ({ route, request }) =>
  JSON.stringify({
    name: request?.name,
    calculation: route,
    base: request,
    axes: [{ path: byId("sweep-path").value, ...span }],
    [byId("sweep-goal").value]: [byId("sweep-column").value],
  });
