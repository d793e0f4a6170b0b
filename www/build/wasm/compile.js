// Compiles the learner to WebAssembly.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { functionNames, mapSections, sectionId } from "./binary.js";
import { straightenBranches } from "./branches.js";
import { memoryLimits, packData } from "./memory.js";

export const wasmEnvironment = { ...process.env, GOOS: "js", GOARCH: "wasm" };

export function buildWasm() {
  const output = `build/learner-${process.pid}.wasm`;
  mkdirSync("build", { recursive: true });
  try {
    execFileSync("go", ["build", "-trimpath", "-buildvcs=false", "-o", output, "./wasm"], { env: wasmEnvironment, stdio: "inherit" });
    return tune(readFileSync(output));
  } finally {
    rmSync(output, { force: true });
  }
}

/** Makes a module from Go's linker smaller and faster. */
export function tune(module) {
  const changes = {
    [sectionId.custom]: () => undefined,
    [sectionId.memory]: memoryLimits,
    [sectionId.code]: (contents) => straightenBranches(contents, functionNames(module)),
    [sectionId.data]: packData,
  };
  return mapSections(module, (id, contents) => (id in changes ? changes[id](contents) : contents));
}
