// Recovers the control-flow graph of a function that Go compiled.
//
// Go cuts a function into segments at each basic block and each call, and wraps them so:
//
//   block $unwind  loop $dispatch  block … block  (br_table on the parameter pc)  end  segment 0  end  segment 1 …
//
// A jump sets pc and branches to $dispatch. A call that switches goroutine branches to $unwind, and the scheduler later
// calls the function again with the pc of the next segment.
import { op, Reader } from "./binary.js";

export const pcLocal = 0;
/** The two instructions that copy the stack pointer to a local. */
const prologueLength = 2;
const neverReturns = /^runtime\.(goPanic[A-Z]\w*|gopanic|throw|panic(divide|shift|dottype[EI]|wrap|unsafe\w+|rangestate))$/;

/**
 * Returns {prologue, canUnwind, segments}, or undefined for a function of another shape.
 *
 * A segment has its range of pcs, its `successors`, and whether the scheduler may `resume` at it. Its `parts` are
 * {bytes} to copy, {jump: segment} and {unwind}; a branch has its opcode, and its depth within the segment.
 */
export function readFunction(body, names) {
  const reader = new Reader(body);
  reader.vector(() => [reader.number(), reader.byte()]);
  const code = [];
  while (!reader.done) code.push(reader.instruction());

  let at = prologueLength;
  while (code[at]?.code === op.block || code[at]?.code === op.loop) at++;
  if (code[at]?.code !== op.localGet || code[at].operand !== pcLocal || code[at + 1].code !== op.brTable) return undefined;
  const table = code[at + 1].operand;
  const segments = Array.from({ length: table.at(-1) + 1 }, (_, index) => ({ index, parts: [], successors: [], resume: index === 0 }));
  table.forEach((index, pc) => {
    segments[index].firstPc ??= pc;
    segments[index].lastPc = pc;
  });
  const wrappers = code.slice(prologueLength, at - segments.length).map(({ code }) => code);
  const outerLabels = wrappers.map((code) => (code === op.loop ? "dispatch" : "unwind")).reverse();

  const context = { body, code, names, segments, table, outerLabels };
  at += 3;
  for (const segment of segments) at = readSegment(segment, at, context) + 1;
  return { prologue: body.subarray(0, code[prologueLength].start), canUnwind: outerLabels.includes("unwind"), segments };
}

/** Fills in the segment that starts at code[at], and returns the index of the `end` that closes it. */
function readSegment(segment, at, { body, code, names, segments, table, outerLabels }) {
  const { parts, successors } = segment;
  let copied = code[at].start;
  /** Puts a part in the place of code[first] to code[last]. */
  const replace = (first, last, part) => {
    parts.push({ bytes: body.subarray(copied, code[first].start) }, part);
    copied = code[last].end;
  };
  let [depth, callee, exit] = [0, "", "falls"];
  for (; depth > 0 || code[at].code !== op.end; at++) {
    const { code: opcode, operand } = code[at];
    if (opcode >= op.block && opcode <= op.if) depth++;
    else if (opcode === op.end) depth--;
    else if (opcode === op.call || opcode === op.callIndirect) callee = names.get(operand) ?? "";
    else if (opcode === op.brTable) throw new Error("Go's code has a br_table inside a segment");
    // A recovered panic resumes at this call.
    if (callee === "runtime.deferreturn") segment.resume = true;
    if (depth === 0 && [op.br, op.return, op.unreachable].includes(opcode)) exit = "leaves";
    if ((opcode !== op.br && opcode !== op.brIf) || operand < depth) continue;

    const label = outerLabels[operand - depth - (segments.length - 1 - segment.index)];
    if (label === "unwind") {
      replace(at, at, { unwind: true, opcode, depth });
      if (depth === 0 && exit === "falls") exit = neverReturns.test(callee) ? "panics" : "calls";
    } else if (label === "dispatch" && opcode === op.br && code[at - 2].code === op.i32Const && code[at - 1].code === op.localSet) {
      const jump = segments[table[code[at - 2].operand] ?? table.at(-1)];
      successors.push(jump);
      const isConditional = depth > 0 && code[at - 3].code === op.if && code[at + 1].code === op.end;
      if (isConditional) replace(at - 3, at + 1, { jump, opcode: op.brIf, depth: depth - 1 });
      else replace(at - 2, at, { jump, opcode, depth });
    } else {
      throw new Error("Go's code has a branch of an unknown form");
    }
  }
  parts.push({ bytes: body.subarray(copied, code[at].start) });

  const next = segments[segment.index + 1];
  if (exit === "panics" || (exit !== "leaves" && !next)) parts.push({ bytes: Buffer.from([op.unreachable]) });
  else if (exit !== "leaves") {
    parts.push({ jump: next, opcode: op.br, depth: 0 });
    successors.push(next);
    next.resume ||= exit === "calls";
  }
  return at;
}
