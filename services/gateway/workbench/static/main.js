// Ties the designs, the forms, the list of jobs and the report to the API.

import { Problem, json, storeKey, storedKey, submit, translatedAt } from "./api.js";
import { offerComparison, showComparison } from "./compare.js";
import { Design } from "./designs.js";
import { Desk } from "./desk.js";
import { byId, whileDisabled } from "./dom.js";
import { Editor } from "./editor.js";
import { clearFaults, showFaults } from "./faults.js";
import { HULL_IMPORT, drawHullOptions, hullActions, withHullOptions } from "./hull.js";
import { Jobs } from "./jobs.js";
import { clearReport, prepareReport, showReport, shownJobId } from "./report.js";
import { suggestForSweep, suggestModels } from "./suggestions.js";
import { offerSweep, suggestSpan, sweepRequest } from "./sweep.js";
import { LANGUAGES, chooseLanguage, language, say, setup, translatePage } from "./words.js";

translatePage();
const jobs = new Jobs({ onReport: (job) => (openReport(job), showTab("report", true)), onEdit: refill });
const editor = new Editor(() => (desk.drawTabs(), followDesign()));
const desk = new Desk(showDesign);

function showTab(id, bringIntoView = false) {
  for (const tab of byId("tabs").children) {
    const panel = byId(tab.getAttribute("aria-controls"));
    tab.ariaSelected = panel.id === id;
    panel.hidden = panel.id !== id;
  }
  followDesign();
  if (bringIntoView) byId("results").firstElementChild.scrollIntoView({ block: "start" });
}

/** Keeps all that depends on the design in step with it. */
function followDesign() {
  const design = desk.shown;
  byId("stale").hidden = design.isCalculated || !design.run || design.run.job_id !== shownJobId();
  suggestForSweep(design);
  if (!byId("compare").hidden) offerComparison(design, desk.designs.all);
  if (!byId("sweep").hidden) offerSweep(design);
}

function openReport(job) {
  jobs.markCurrent(job.job_id);
  return showReport(job, job.calculation === HULL_IMPORT ? hullActions(job, editor) : {});
}

async function showDesign(design) {
  editor.show(design);
  followDesign();
  jobs.markCurrent(null);
  const invitation = say("Fill in the form and press Run. Results are early-design estimates, and no class approval.");
  const isWanted = clearReport(design.run ? say("Calculating…") : invitation);
  const job = await lastJobOf(design);
  if (!isWanted()) return;
  if (job) await Promise.all([openReport(job), remarkOn(design, job)]);
  else clearReport(invitation);
}

/** Undefined if that job did not succeed, or is gone by now. */
async function lastJobOf({ run }) {
  const job =
    run &&
    (await json(`v1/jobs/${run.job_id}`)
      .then((found) => jobs.ended(found))
      .catch(() => undefined));
  return job?.status === "succeeded" ? job : undefined;
}

async function resultOf(job) {
  const { result, warnings, assumptions } = await json(`v1/jobs/${job.job_id}/result`);
  const cautions = warnings.filter(({ severity, code }) => severity === "caution" || code === "unused_input");
  return {
    result,
    cautions: await translatedAt("message", cautions),
    assumptions: await translatedAt("basis", assumptions),
  };
}

async function remarkOn(design, job) {
  const remarks = job.kind === "single" && (await resultOf(job).catch(() => undefined));
  if (remarks && design === desk.shown && design.run.job_id === job.job_id && design.run.route === design.route)
    editor.remark(remarks);
}

async function refill(job) {
  const route = job.kind === "single" ? job.calculation : job.kind;
  const design = Design.of(route, await json(`v1/jobs/${job.job_id}/request`));
  desk.open(Object.assign(design, { run: { job_id: job.job_id, route, text: design.text } }), true);
  byId("desk").scrollIntoView();
}

async function run(design) {
  const { route, text } = design;
  const job = await submit(route, text);
  Object.assign(design, { run: { job_id: job.job_id, route, text } }).keep();
  return job;
}

async function succeeded(accepted) {
  const job = await jobs.ended(accepted);
  if (job.error) throw await Problem.translated(job.error);
  if (job.status !== "succeeded") throw new Problem({ detail: say("The job was cancelled.") });
  return job;
}

/** Nothing is sent while a number that would go with it can be read in two ways. */
function onSubmit(form, sendsDesign, act) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    clearFaults(form);
    const design = desk.shown;
    const question = form.querySelector(".question") ?? (sendsDesign() && byId("request").querySelector(".question"));
    try {
      if (question)
        throw new Problem({ detail: say("A number can be read in two ways. Choose one beside its field.") });
      await act(design, form.querySelector(".primary"));
    } catch (problem) {
      if (design !== desk.shown) return;
      const sent = { sweep: { route: "sweep", request: { calculation: design.route } }, lines: { route: HULL_IMPORT } };
      const first = showFaults(form, problem, sent[form.id] ?? design);
      const place = question ? question.querySelector("button") : first;
      place.focus({ preventScroll: true });
      place.scrollIntoView({ block: place.tagName === "FIELDSET" ? "start" : "center" });
    }
  });
}

/** `send` gives the accepted job. Its report is shown unless the user has turned to another by then. */
const reported = (send) => async (design, button) => {
  jobs.markCurrent(null);
  const isWanted = clearReport(say("Calculating…"));
  try {
    const accepted = await whileDisabled(button, () => send(design));
    if (button.form.id === "request") showTab("report", true);
    const job = await succeeded(accepted);
    if (!isWanted()) return;
    showTab("report");
    await Promise.all([openReport(job), job.job_id === design.run?.job_id && remarkOn(design, job)]);
    if (shownJobId() === job.job_id) showTab("report", true);
  } catch (problem) {
    if (!isWanted()) return;
    clearReport(problem.errors?.length ? say("There is no report: see the message in the form.") : problem.message);
    throw problem;
  }
};

async function sideOf(design) {
  try {
    const job = (design.isCalculated && (await lastJobOf(design))) || (await succeeded(await run(design)));
    return { design, ...(await resultOf(job)) };
  } catch (problem) {
    throw new Error(
      `${design.title}: ${say("This design has no result. Run it alone to see why.")} ${problem.message}`,
    );
  }
}

async function compare(design, button) {
  const pair = desk.designs.all.filter((each) => each === design || each.id === byId("compare-with").value);
  const sides = await whileDisabled(button, () => Promise.all(pair.map(sideOf)));
  if (design !== desk.shown || !pair.every((each) => each.isCalculated)) return;
  await showDesign(design);
  showComparison(sides);
}

function uploadOf(input) {
  const [file] = input.files;
  if (!file) throw new Problem({ errors: [{ field: "file", message: say("Choose a file.") }] });
  const form = new FormData();
  form.set("file", file);
  form.set("name", file.name.slice(0, 200));
  return form;
}

function batchForm(design) {
  const form = uploadOf(byId("table"));
  form.set("calculation", byId("batch-calculation").value);
  if (byId("batch-decimal").value) form.set("decimal", byId("batch-decimal").value);
  if (byId("batch-base").checked)
    form.set("base", design.route === "sweep" ? JSON.stringify(design.request?.base ?? {}) : design.text);
  return form;
}

byId("language").append(
  ...Object.entries(LANGUAGES).map(([code, name]) => new Option(name, code, false, code === language)),
);
byId("language").addEventListener("change", () => chooseLanguage(byId("language").value));
byId("key").value = storedKey();
byId("key-form").addEventListener("submit", (event) => {
  event.preventDefault();
  storeKey(byId("key").value.trim());
  byId("key-box").open = false;
  jobs.refresh();
  suggestModels();
  desk.show();
});
for (const tab of byId("tabs").children)
  tab.addEventListener("click", () => showTab(tab.getAttribute("aria-controls")));
const calculations = Object.entries(setup.routes).filter(([, route]) => route.columns);
byId("batch-calculation").append(...calculations.map(([name, { label }]) => new Option(label, name)));
byId("sweep-path").addEventListener("change", () => suggestSpan(desk.shown));
byId("report").addEventListener("shown", () => byId("report").hidden || followDesign());
onSubmit(byId("request"), () => true, reported(run));
onSubmit(byId("compare"), () => true, compare);
onSubmit(
  byId("sweep"),
  () => true,
  reported((design) => submit("sweep", sweepRequest(design))),
);
onSubmit(
  byId("batch"),
  () => byId("batch-base").checked,
  reported((design) => submit("batch", batchForm(design))),
);
onSubmit(
  byId("lines"),
  () => false,
  reported(() => submit(HULL_IMPORT, withHullOptions(uploadOf(byId("lines-file"))))),
);

drawHullOptions();
prepareReport();
desk.show();
showTab("report");
jobs.refresh();
suggestModels();
