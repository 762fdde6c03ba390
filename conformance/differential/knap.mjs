// Answers each line {template, data} on standard input with a line {output} or {error}.
import { createInterface } from "node:readline";
import { createEngine, standardFilters } from "knap";

const engine = createEngine({ filters: standardFilters });
for await (const line of createInterface({ input: process.stdin })) {
  const { template, data } = JSON.parse(line);
  const { output, errors } = await engine.render(template, { variables: JSON.parse(data) });
  console.log(JSON.stringify(errors.length > 0 ? { error: errors[0].message } : { output }));
}
