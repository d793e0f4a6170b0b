// Gives Go's functions real branches and loops.
//
// Go sends every jump through one br_table (see segments.js). That is an indirect jump at run time, it hides the loops
// from the engine's optimiser, and it makes cold code look hot enough to optimise. Here a jump becomes a plain branch.
// Only entering a loop in its middle, as a resumed goroutine does, still looks at pc: zero means "start at the top".
import { noResult, op, Reader, signed, sized, unsigned, vector } from "./binary.js";
import { foldFrameOffsets } from "./frames.js";
import { nestLoops } from "./loops.js";
import { pcLocal, readFunction } from "./segments.js";

/** Rewrites a code section. `names` gives the name of each function by its index. */
export function straightenBranches(section, names) {
  const reader = new Reader(section);
  return vector(
    reader.vector(() => {
      const body = reader.sized();
      const graph = readFunction(body, names);
      return sized(graph ? new FunctionWriter(graph).write() : body);
    }),
  );
}

const isLoop = (item) => "members" in item;
const segmentsOf = (item) => (isLoop(item) ? [...item.members] : [item]);
const unwind = Symbol("unwind");

class FunctionWriter {
  #bytes = [];
  /** What a branch to each open block leads to, outermost first: an item, or {repeats: loop}. */
  #labels = [];
  /** For each segment, the loops around it, outermost first. */
  #loopsAround = new Map();
  /** For each segment, the item that is written right after it in the same region. */
  #following = new Map();
  /** The segments that are reached by way of pc. */
  #entries = new Set();
  /** The items that are reached other than from the item before. */
  #targets = new Set();

  constructor(graph) {
    this.graph = graph;
    // Segment 0 reaches all but the places where a recovered panic resumes.
    const reached = new Set(nestLoops([graph.segments[0]]).flatMap(segmentsOf));
    const recoveries = graph.segments.filter((segment) => segment.resume && !reached.has(segment));
    this.items = nestLoops([...recoveries, graph.segments[0]]);
    this.#place(this.items, []);
    for (const segment of this.#loopsAround.keys()) {
      if (segment.resume) this.#entries.add(segment);
      for (const next of segment.successors) if (this.#entersMidway(segment, next)) this.#entries.add(next);
    }
  }

  write() {
    const { prologue, canUnwind } = this.graph;
    if (canUnwind) this.#open(op.block, unwind);
    this.#writeRegion(this.items);
    if (canUnwind) this.#bytes.push(op.end, op.i32Const, 1);
    else this.#bytes.push(op.unreachable);
    return Buffer.concat([prologue, Buffer.from(this.#bytes), Buffer.from([op.end])]);
  }

  #place(items, loops) {
    items.forEach((item, index) => {
      this.#following.set(item, items[index + 1]);
      if (isLoop(item)) this.#place(item.items, [...loops, item]);
      else this.#loopsAround.set(item, loops);
    });
  }

  /** The outermost loop that a jump enters. */
  #loopEntered(from, to) {
    return this.#loopsAround.get(to).find((loop) => !loop.members.has(from));
  }

  #entersMidway(from, to) {
    const loop = this.#loopEntered(from, to);
    return loop !== undefined && loop.head !== to;
  }

  #dispatches(items) {
    return items.some((item, index) => index > 0 && segmentsOf(item).some((segment) => this.#entries.has(segment)));
  }

  #open(opcode, label) {
    this.#bytes.push(opcode, noResult);
    this.#labels.push(label);
  }

  #close() {
    this.#bytes.push(op.end);
    this.#labels.pop();
  }

  #branch(opcode, label, depth = 0) {
    const index = this.#labels.lastIndexOf(label);
    if (index < 0) throw new Error("a jump has no block to branch to");
    this.#bytes.push(opcode, ...unsigned(this.#labels.length - 1 - index + depth));
  }

  /** A block ends just before each item that is a target, so that a branch to the block leads to the item. */
  #writeRegion(items) {
    const entries = this.#dispatches(items) ? this.#entriesOf(items) : [];
    for (const { item } of entries) this.#targets.add(item);
    for (const segment of items.flatMap(segmentsOf)) {
      for (const part of segment.parts) if (part.jump && !this.#fallsThrough(segment, part)) this.#targets.add(this.#labelOf(segment, part.jump));
    }
    const targets = items.filter((item) => this.#targets.has(item));
    for (const item of targets.toReversed()) this.#open(op.block, item);
    if (entries.length > 0) this.#writeDispatch(entries);
    for (const item of items) {
      if (this.#labels.at(-1) === item) this.#close();
      if (isLoop(item)) {
        this.#open(op.loop, item.items);
        this.#writeRegion(item.items);
        this.#close();
      } else {
        for (const part of item.parts) this.#writePart(item, part);
      }
    }
  }

  /** For rising ranges of pc, the item to go to. */
  #entriesOf(items) {
    return items
      .flatMap((item) => segmentsOf(item).filter((segment) => this.#entries.has(segment)).map(({ lastPc }) => ({ item, lastPc })))
      .sort((a, b) => a.lastPc - b.lastPc)
      .filter(({ item }, index, all) => item !== all[index + 1]?.item);
  }

  #writeDispatch(entries) {
    this.#bytes.push(op.localGet, pcLocal);
    this.#open(op.if, undefined);
    for (const { item, lastPc } of entries.slice(0, -1)) {
      this.#bytes.push(op.localGet, pcLocal, op.i32Const, ...signed(lastPc), op.i32LeU);
      this.#branch(op.brIf, item);
    }
    this.#branch(op.br, entries.at(-1).item);
    this.#close();
  }

  /** The label of a loop's top is its list of items. */
  #labelOf(from, to) {
    const innermost = this.#loopsAround.get(to).at(-1);
    return this.#loopEntered(from, to) ?? (innermost?.head === to ? innermost.items : to);
  }

  #fallsThrough(from, { jump, opcode, depth }) {
    return opcode === op.br && depth === 0 && this.#labelOf(from, jump) === this.#following.get(from);
  }

  #writePart(from, part) {
    if (part.bytes) {
      for (const byte of foldFrameOffsets(part.bytes)) this.#bytes.push(byte);
      return;
    }
    if (part.unwind) return this.#branch(part.opcode, unwind, part.depth);
    const to = part.jump;
    const innermost = this.#loopsAround.get(to).at(-1);
    if (this.#entersMidway(from, to)) this.#bytes.push(op.i32Const, ...signed(to.firstPc), op.localSet, pcLocal);
    else if (innermost?.head === to && this.#dispatches(innermost.items)) this.#bytes.push(op.i32Const, 0, op.localSet, pcLocal);
    if (!this.#fallsThrough(from, part)) this.#branch(part.opcode, this.#labelOf(from, to), part.depth);
  }
}
