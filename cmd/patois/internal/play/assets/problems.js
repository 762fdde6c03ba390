// The list of errors, warnings and hints, and the status line below it.
import { inputOf, severities, severity } from "./document.js";
import { byId, element } from "./dom.js";

const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export class ProblemList {
  #problems = [];
  #visited = -1;
  #onReveal;

  constructor(onReveal) {
    this.#onReveal = onReveal;
  }

  /** Shows a result's problems, the worst first. */
  show(result) {
    this.#problems = result.problems.toSorted((a, b) => severities.indexOf(a.kind) - severities.indexOf(b.kind));
    byId("problems").replaceChildren(...this.#problems.map((problem) => this.#item(problem)));
    Object.assign(byId("status"), { className: severity(result.problems), textContent: summarize(result) });
  }

  /** Goes to the next problem, or with a step of -1 to the one before. */
  visit(step) {
    const total = this.#problems.length;
    if (total === 0) return;
    const from = this.#visited < 0 && step < 0 ? 0 : this.#visited;
    this.#visited = (from + step + total) % total;
    this.#onReveal(this.#problems[this.#visited]);
  }

  #item(problem) {
    const tab = inputOf(problem) || problem.file.replace(/:$/, ""); // a property's tab ends in a colon
    const place = problem.line ? `${tab}:${problem.line}:${problem.column}` : "";
    const button = element("button", { onclick: () => this.#onReveal(problem) });
    button.append(element("b", {}, problem.kind), " ", element("code", {}, place), " ", problem.message);
    return element("li", { className: problem.kind }, button);
  }
}

function summarize({ problems, failed, size, cut, micros }) {
  const parts = failed ? ["Not rendered"] : [`${count(size, "byte")} in ${(micros / 1000).toFixed(1)} ms`];
  if (cut) parts.push("only the start is shown");
  for (const kind of severities) {
    const total = problems.filter((problem) => problem.kind === kind).length;
    if (total > 0) parts.push(count(total, kind));
  }
  return parts.join(" · ");
}
