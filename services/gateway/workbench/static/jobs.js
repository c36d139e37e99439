// The list of the key's jobs, kept up to date by polling.

import { Problem, call, download, json, translated } from "./api.js";
import { actionButton, byId, element } from "./dom.js";
import { language, say, setup } from "./words.js";

const BUSY_PAUSE_MS = 400;
const IDLE_PAUSE_MS = 5000;
const LISTED = 50;
// As a spreadsheet that is set to the page's language reads it.
const CSV_FORM = language === "id" ? "&decimal=comma" : "";

const STATUSES = {
  queued: say("queued"),
  running: say("being calculated"),
  succeeded: say("succeeded"),
  failed: say("failed"),
  cancelled: say("cancelled"),
};
const KINDS = { sweep: say("Sweep"), batch: say("Spreadsheet") };

const isLive = (job) => job.status === "queued" || job.status === "running";

function showJobsProblem(problem) {
  const causes = (problem.errors ?? []).map((fault) => fault.message);
  byId("jobs-problem").textContent = causes.join(" ") || problem.message;
}

export class Jobs {
  #items = new Map();
  #timer;
  #turn = 0;

  /** `onReport` is given the job whose report was asked for, and `onEdit` the one that is to refill the form. */
  constructor({ onReport, onEdit }) {
    Object.assign(this, { onReport, onEdit });
  }

  async refresh() {
    const turn = ++this.#turn;
    clearTimeout(this.#timer);
    const [jobs, problem] = await json(`v1/jobs?limit=${LISTED}`).then(
      (list) => [list],
      (error) => [[], error],
    );
    if (turn !== this.#turn) return;
    const locked = problem?.status === 401;
    byId("connection").textContent = locked ? say("This gateway needs a valid API key.") : (problem?.message ?? "");
    if (locked) byId("key-box").open = true;
    if (!problem || locked) this.#show(jobs);
    if (!locked) this.#timer = setTimeout(() => this.refresh(), jobs.some(isLive) ? BUSY_PAUSE_MS : IDLE_PAUSE_MS);
  }

  /** The job once it has ended. It outlasts a gateway that is away for a while. */
  async ended(job) {
    this.refresh();
    while (isLive(job)) {
      await new Promise((resume) => setTimeout(resume, BUSY_PAUSE_MS / 2));
      job = await json(`v1/jobs/${job.job_id}`).catch((problem) => {
        if (problem instanceof Problem && [0, 429, 502, 503].includes(problem.status)) return job;
        throw problem;
      });
    }
    this.refresh();
    return job;
  }

  markCurrent(jobId) {
    this.current = jobId;
    this.#items.forEach((item, id) => item.setAttribute("aria-current", id === jobId));
  }

  /** Items are changed in place, so that a button is never replaced under the pointer. */
  #show(jobs) {
    const items = new Map(jobs.map((job) => [job.job_id, this.#updated(job)]));
    this.#items.forEach((item, id) => items.get(id) === item || item.remove());
    [...items.values()].forEach((item, place) => {
      const there = byId("jobs").children[place] ?? null;
      if (there !== item) byId("jobs").insertBefore(item, there);
    });
    this.#items = items;
    this.markCurrent(this.current);
    byId("no-jobs").hidden = jobs.length > 0;
  }

  #updated(job) {
    const state = isLive(job) ? "live" : job.status;
    const known = this.#items.get(job.job_id);
    const item = known?.dataset.state === state ? known : this.#item(job, state);
    const { done, total, seconds_left: left } = job.progress;
    const count = isLive(job) || done < total ? `${done.toLocaleString(language)} / ` : "";
    const rows = job.kind === "single" ? "" : `, ${count}${total.toLocaleString(language)} ${say("rows")}`;
    const wait = isLive(job) && left ? `, ${Math.ceil(left)} ${say("seconds left")}` : "";
    item.querySelector(".status").textContent = STATUSES[job.status] + rows + wait;
    item.querySelector("progress")?.setAttribute("value", done);
    return item;
  }

  #item(job, state) {
    const what = [setup.routes[job.calculation]?.label ?? job.calculation, KINDS[job.kind]].filter(Boolean).join(", ");
    const when = new Date(job.created_at).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });
    const item = element(
      "li",
      {},
      element("span", { className: "what", title: job.job_id }, job.name || what),
      element("span", { className: "hint" }, job.name ? `${what} · ${when}` : when),
      element("span", { className: `status ${state}` }),
      ...(isLive(job) ? [element("progress", { max: job.progress.total })] : []),
      element("span", { className: "actions" }, ...this.#buttons(job)),
    );
    if (job.error) {
      const causes = job.error.errors.length ? job.error.errors.map((fault) => fault.message) : [job.error.detail];
      translated(causes).then((texts) => item.append(element("p", { className: "fault" }, texts.join(" "))));
    }
    Object.assign(item.dataset, { state, job: job.job_id });
    return item;
  }

  #buttons(job) {
    const path = `v1/jobs/${job.job_id}`;
    const actions = {};
    if (job.status === "succeeded") {
      actions[say("Report")] = () => this.onReport(job);
      for (const format of job.kind === "single" ? [] : ["CSV", "XLSX", "Parquet"]) {
        actions[`${say("Rows as")} ${format}`] = () =>
          download(`${path}/rows?format=${format.toLowerCase()}${format === "CSV" ? CSV_FORM : ""}`);
      }
    }
    if (job.kind !== "batch" && setup.routes[job.calculation]?.columns)
      actions[say("Open in the form")] = () => this.onEdit(job);
    actions[isLive(job) ? say("Cancel") : say("Remove")] = async () => {
      // The same call removes a job that has ended meanwhile, which is not what Cancel means.
      if (!isLive(job) || isLive(await json(path))) await call(path, { method: "DELETE" });
      await this.refresh();
    };
    return Object.entries(actions).map(([label, action]) => {
      const cleanly = () => (byId("jobs-problem").replaceChildren(), action());
      return actionButton(label, cleanly, showJobsProblem);
    });
  }
}
