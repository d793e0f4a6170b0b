// The package's type declarations.
import { readText } from "./files.js";

const learn = `
/**
 * Learns the smallest program that explains the task's examples, in a worker.
 * A bad task, a timeout and an aborted signal all give a result. It rejects only if it is misused or cannot load.
 */
export function learn(task: Task, options?: Options): Promise<Result>;
`;

const element = `// Importing this module defines <poppi-task>.
declare global {
  interface HTMLElementTagNameMap {
    "poppi-task": HTMLElement;
  }
}
export {};
`;

/** www/host/types.ts holds only the public types, so it is a declaration file as it stands. */
export const buildTypes = () => [
  ["poppi.d.ts", readText("www/host/types.ts") + learn],
  ["embed.d.ts", element],
];
