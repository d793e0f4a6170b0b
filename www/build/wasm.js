// Compiles the learner to WebAssembly.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const pageBytes = 65536;
/** Growing the memory is slow, and pages that are never touched cost nothing. */
const initialBytes = 64 * 2 ** 20;
/** With the host's own needs, the whole process stays under 2 GiB. */
const maximumBytes = 1792 * 2 ** 20;
const memorySection = 5;

export const wasmEnvironment = { ...process.env, GOOS: "js", GOARCH: "wasm" };

export function buildWasm() {
  const output = "build/learner.wasm";
  execFileSync("go", ["build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", output, "./wasm"], {
    env: wasmEnvironment,
    stdio: "inherit",
  });
  return withMemory(readFileSync(output), initialBytes, maximumBytes);
}

/** Go's linker has no flag for the limits of the memory, so this replaces the section that declares them. */
function withMemory(module, initial, maximum) {
  const header = 8;
  for (let start = header; start < module.length; ) {
    const [size, contents] = readNumber(module, start + 1);
    const end = contents + size;
    if (module[start] === memorySection) {
      const [count, hasMaximum] = [1, 1];
      const limits = [count, hasMaximum, ...encodeNumber(initial / pageBytes), ...encodeNumber(maximum / pageBytes)];
      const section = Buffer.from([memorySection, limits.length, ...limits]);
      return Buffer.concat([module.subarray(0, start), section, module.subarray(end)]);
    }
    start = end;
  }
  throw new Error("the WebAssembly module declares no memory");
}

/** Reads an unsigned LEB128 number, and returns it with the offset after it. */
function readNumber(bytes, offset) {
  let value = 0;
  for (let scale = 1; ; scale *= 128) {
    const byte = bytes[offset++];
    value += (byte & 127) * scale;
    if (byte < 128) return [value, offset];
  }
}

function encodeNumber(value) {
  return value < 128 ? [value] : [(value & 127) | 128, ...encodeNumber(value >>> 7)];
}
