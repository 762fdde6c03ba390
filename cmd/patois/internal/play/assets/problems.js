// The list of errors and warnings, and the status line below it.
import { inData, severity } from "./document.js";
import { byId, element } from "./dom.js";

const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export class ProblemList {
  #problems = [];
  #visited = -1;
  #onReveal;

  constructor(onReveal) {
    this.#onReveal = onReveal;
  }

  show(result) {
    this.#problems = result.problems;
    byId("problems").replaceChildren(...result.problems.map((problem) => this.#item(problem)));
    Object.assign(byId("status"), { className: severity(result.problems), textContent: summary(result) });
  }

  /** Goes to the next problem, or with a step of -1 to the one before. */
  visit(step) {
    const n = this.#problems.length;
    if (n === 0) return;
    this.#visited = (Math.max(this.#visited, step < 0 ? 0 : -1) + step + n) % n;
    this.#onReveal(this.#problems[this.#visited]);
  }

  #item(problem) {
    const place = problem.line ? `${inData(problem) ? "data" : problem.file}:${problem.line}:${problem.column}` : "";
    const button = element("button", { onclick: () => this.#onReveal(problem) },
      element("b", {}, problem.kind), " ", element("code", {}, place), " ", problem.message);
    return element("li", { className: problem.kind }, button);
  }
}

function summary({ problems, failed, size, cut, micros }) {
  const parts = failed ? ["Not rendered"] : [`${count(size, "byte")} in ${(micros / 1000).toFixed(1)} ms`];
  if (cut) parts.push("only the start is shown");
  for (const kind of ["error", "warning"]) {
    const n = problems.filter((problem) => problem.kind === kind).length;
    if (n > 0) parts.push(count(n, kind));
  }
  return parts.join(" · ");
}
