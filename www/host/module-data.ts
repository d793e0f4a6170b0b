// V8 copies and hashes every byte that it compiles, and two fifths of the module are data. Node starts sooner if it
// compiles the rest, and each worker fills its memory itself.
import type { Compiled } from "./protocol.js";

const headerLength = 8;
const dataSection = 11;

/** The build puts the data last, as one segment (www/build/wasm/memory.js). */
export function takeOutData(file: Uint8Array): { code: Uint8Array<ArrayBuffer>; data: Compiled["data"] } {
  let offset = headerLength;
  const readNumber = (): number => {
    const byte = file[offset++] ?? 0;
    return byte < 128 ? byte : byte - 128 + 128 * readNumber();
  };
  while (offset < file.length && file[offset] !== dataSection) {
    offset++;
    const length = readNumber();
    offset += length;
  }
  const code = file.subarray(0, offset++) as Uint8Array<ArrayBuffer>;
  // The section's length, its count of segments, the memory, i32.const, the address, end, and the segment's length.
  const [, , , , address = 0, , length] = Array.from({ length: 7 }, readNumber);
  if (offset + (length ?? 0) !== file.length) throw new Error("its WebAssembly file is damaged");
  return { code, data: { address, bytes: file.subarray(offset) } };
}
