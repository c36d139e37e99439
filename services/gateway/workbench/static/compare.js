// Two designs side by side: the inputs that differ, the key figures, and each one's cautions.

import { byId, element } from "./dom.js";
import { rounded, shownNumber } from "./numbers.js";
import { fieldAt, inWords, labelAt, labelOf, routeField, withLabels } from "./schema.js";
import { leavesOf, valueAt } from "./values.js";
import { say } from "./words.js";

const NOTHING = "–";

/** The others of the same calculation, with the design's original or its copy chosen. */
export function offerComparison(design, designs) {
  const others = designs.filter((other) => other !== design && other.route === design.route && other.route !== "sweep");
  const related = others.find((other) => other.id === design.copiedFrom || other.copiedFrom === design.id);
  const chosen = others.find((other) => other.id === byId("compare-with").value) ?? related;
  byId("compare-with").replaceChildren(
    ...others.map((other) => new Option(other.title, other.id, false, other === chosen)),
  );
  byId("compare").querySelector(".primary").disabled = !others.length;
  byId("comparison").replaceChildren();
}

/** Each side has its `design`, `result` and `cautions`. */
export function showComparison(sides) {
  const heads = ["", ...sides.map(({ design }) => design.title), say("Difference")];
  const cautions = sides.map(({ design, cautions }) =>
    element("ul", {}, ...cautions.map(({ field, message }) => element("li", {}, withLabels(design, message, field)))),
  );
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...heads.map((head) => element("th", { scope: "col" }, head)))),
    part(say("Inputs that differ"), inputRows(sides.map(({ design }) => design))),
    part(say("Key figures"), figureRows(sides)),
    part(say("Cautions"), sides.some((side) => side.cautions.length) ? [row("", cautions)] : []),
  );
  byId("comparison").replaceChildren(table);
}

function part(title, rows) {
  const head = element("tr", {}, element("th", { colSpan: 4 }, title));
  return element("tbody", {}, head, ...(rows.length ? rows : [row(say("None"), ["", ""])]));
}

function row(label, cells, difference = "") {
  const className = cells[0] === cells[1] ? "" : "differs";
  return element(
    "tr",
    { className },
    element("th", { scope: "row" }, label),
    ...[...cells, difference].map((cell) => element("td", {}, cell)),
  );
}

function inputRows(designs) {
  const places = new Map(designs.flatMap(({ request }) => leavesOf(request)).map(([keys]) => [keys.join("."), keys]));
  places.delete("name");
  return [...places.values()].flatMap((keys) => {
    const values = designs.map(({ request }) => valueAt(request, keys));
    if (JSON.stringify(values[0]) === JSON.stringify(values[1])) return [];
    const cells = values.map((value) =>
      value === undefined ? NOTHING : inWords(value, fieldAt(designs[0], keys)) || "✓",
    );
    return [
      row(
        labelAt(designs[0], keys),
        cells.map((cell) => (cell.length > 80 ? `${cell.slice(0, 80)}…` : cell)),
        difference(values),
      ),
    ];
  });
}

/** A summary gives all its figures. Of a curve, each point gives its main ones. */
function figureRows(sides) {
  const { columns, point_key: pointKey } = routeField(sides[0].design.route);
  const currencies = sides.map(({ design }) => design.request.currency ?? "");
  const rowsOf = (figures, wanted, prefix = "") =>
    wanted.flatMap((column) => {
      const values = figures.map((each) => each?.[column.key] ?? undefined);
      if (values.every((value) => value === undefined)) return [];
      const isMixed = column.money && currencies[0] !== currencies[1];
      const field = column.key === "resistance_method" ? fieldAt(sides[0].design, ["resistance", "method"]) : column;
      const cells = values.map((value, side) =>
        value === undefined ? NOTHING : `${inWords(value, field, true)} ${isMixed ? currencies[side] : ""}`.trim(),
      );
      return [row(prefix + labelOf(column, isMixed ? "" : currencies[0]), cells, isMixed ? "" : difference(values))];
    });
  if (!pointKey)
    return rowsOf(
      sides.map(({ result }) => result.summary),
      columns,
    );
  const along = columns.find((column) => column.key === pointKey);
  const places = new Set(sides.flatMap(({ result }) => result.points.map((point) => point[pointKey])));
  return [...places]
    .sort((one, other) => one - other)
    .flatMap((place) => {
      const points = sides.map(({ result }) => result.points.find((point) => point[pointKey] === place));
      const prefix = `${along.unit ? "" : `${along.label} `}${shownNumber(rounded(place))} ${along.unit}`.trim();
      return rowsOf(
        points,
        columns.filter((column) => column.main),
        `${prefix}: `,
      );
    });
}

function difference([first, second]) {
  if (!Number.isFinite(first) || !Number.isFinite(second) || first <= 0) return "";
  const percent = Number((100 * (second / first - 1)).toFixed(1));
  return percent ? `${percent > 0 ? "+" : "−"}${shownNumber(Math.abs(percent))}\u00a0%` : "";
}
