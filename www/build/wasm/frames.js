// Shortens access to the stack frame, which is a tenth of Go's code.
//
// Go computes the address of a slot in 64 bits: wrap(extend(sp) + offset). A load or store can carry the offset itself.
import { op, Reader, unsigned } from "./binary.js";

const spLocal = 1;
const slotAddress = [op.localGet, op.i64ExtendU, op.i64Const, op.i64Add, op.i32Wrap];

/** How many operands an integer instruction with one result takes, by range of opcodes. */
const arities = [
  [op.localGet, op.localGet, 0],
  [op.globalGet, op.globalGet, 0],
  [op.firstLoad, op.firstStore - 1, 1],
  [op.i32Const, op.f64Const, 0],
  [op.i64Add, op.i64RotateRight, 2],
  [op.i32Wrap, op.i32Wrap, 1],
  [op.i64ExtendU, op.i64ExtendU, 1],
];
const arityOf = (code) => arities.find(([first, last]) => code >= first && code <= last)?.[2];

/** Rewrites a sequence of whole instructions. */
export function foldFrameOffsets(bytes) {
  const reader = new Reader(bytes);
  const code = [];
  while (!reader.done) code.push(reader.instruction());
  const pieces = code.map(({ start, end }) => bytes.subarray(start, end));
  code.forEach(({ operand }, at) => {
    if (operand !== spLocal || !slotAddress.every((opcode, index) => code[at + index]?.code === opcode)) return;
    const { operand: offset, end } = code[at + 2];
    const isNegative = bytes[end - 1] & 0x40;
    const user = accessOf(code, at + slotAddress.length);
    if (isNegative || user === undefined) return;
    const [alignment, ownOffset] = code[user].operand;
    pieces.fill([], at + 1, at + slotAddress.length);
    pieces[user] = [code[user].code, alignment, ...unsigned(offset + ownOffset)];
  });
  return pieces.flatMap((piece) => [...piece]);
}

/** The index of the load or store whose address is on top of the stack before code[at], if it is plain to see. */
function accessOf(code, at) {
  for (let above = 0; at < code.length; at++) {
    const opcode = code[at].code;
    if (opcode >= op.firstLoad && opcode < op.firstStore && above === 0) return at;
    if (opcode >= op.firstStore && opcode <= op.lastStore && above === 1) return at;
    const arity = arityOf(opcode);
    if (arity === undefined || arity > above) break;
    above += 1 - arity;
  }
  return undefined;
}
