// What a text field offers while it is typed in: the catalogue's models, and a sweep's fields and columns.

import { json } from "./api.js";
import { byId, element } from "./dom.js";
import { shownNumber } from "./numbers.js";
import { fieldAt, labelAt, labelOf, routeField } from "./schema.js";
import { leavesOf } from "./values.js";

/** `name` is a field's, and each entry a value with its label. */
function suggest(name, entries) {
  const id = `suggestions-${name}`;
  const list = byId(id) ?? document.body.appendChild(element("datalist", { id }));
  list.replaceChildren(...[...new Map(entries)].map(([value, label]) => element("option", { value, label })));
}

/** Without a key there are none, and a model can still be typed. */
export async function suggestModels() {
  const [engines, gearboxes] = await Promise.all(
    ["engines", "gearboxes"].map((kind) => json(`v1/catalogue/${kind}`).catch(() => [])),
  );
  const powers = (model) =>
    engines.filter((engine) => engine.model === model).map((engine) => shownNumber(engine.power_kw));
  suggest(
    "Engine.model",
    engines.map(({ model, maker }) => [model, `${maker ?? ""} ${powers(model).join(" / ")} kW`]),
  );
  suggest(
    "Gearbox.model",
    gearboxes.map(({ model, maker }) => [model, maker ?? ""]),
  );
  suggest(
    "Request.currency",
    ["IDR", "USD", "SGD", "EUR"].map((code) => [code, code]),
  );
}

export function suggestForSweep({ route, request }) {
  const base = { route: request?.calculation, request: request?.base ?? {} };
  const columns = route === "sweep" && routeField(base.route)?.columns;
  if (!columns) return;
  const places = leavesOf(base.request)
    .map(([keys]) => keys)
    .filter((keys) => fieldAt(base, keys));
  suggest(
    "Axis.path",
    places.map((keys) => [keys.join("."), labelAt(base, keys)]),
  );
  for (const name of ["RowFilter.column", "Request.minimise", "Request.maximise", "Request.columns"]) {
    suggest(
      name,
      columns.map((column) => [column.key, labelOf(column)]),
    );
  }
}
