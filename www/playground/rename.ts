// Giving an invented predicate a name.
import type { Tools } from "../host/tools.js";
import type { Task } from "../host/types.js";

/** Quoted atoms and comments are tokens too, so that a name inside one is left alone. */
const tokens = /'(?:\\.|[^'\\])*'|%.*|[\p{L}\p{N}_]+/gu;

const hasName = (program: string, name: string): boolean => [...program.matchAll(tokens)].some(([token]) => token === name);

/** The learner skips names that are in use, so a head named like an invention is one unless the examples are about it. */
export function inventedNames(program: string, exampleGoals: string[]): string[] {
  const heads = new Set(program.match(/^inv\d+(?=\()/gm));
  return [...heads].filter((name) => !exampleGoals.some((goal) => goal.startsWith(`${name}(`)));
}

/** Returns the program with the new name. Rejects, with a message for the user, if the name would change its meaning. */
export async function rename(tools: Tools, task: Task, program: string, from: string, to: string): Promise<string> {
  if (!/^[a-z]\w*$/.test(to)) throw new Error("A name starts with a small letter, and has only letters, digits and _.");
  const taken = new Error(`The name ${to} is already in use.`);
  if (hasName(program, to)) throw taken;
  const renamed = program.replace(tokens, (token) => (token === from ? to : token));
  // Calling the name finds the background's predicates and the built-in ones alike.
  const arity = new RegExp(`^${from}\\(([^)]*)`, "m").exec(program)?.[1]?.split(",").length ?? 0;
  const undefinedCall = `functor(G, ${to}, ${arity}), catch((G, fail), error(existence_error(procedure, ${to}/${arity}), _), true)`;
  const { bindings } = await tools.query(task, "", undefinedCall);
  if (bindings.length === 0) throw taken;
  return renamed;
}
