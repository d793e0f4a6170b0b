// The module's memory: its limits, which Go's linker has no flag for, and its initial contents.
import { op, Reader, signed, sized, unsigned, vector } from "./binary.js";
import { dropLineTables } from "./lines.js";

const pageBytes = 65536;
/** Growing the memory is slow, and pages that are never touched cost nothing. */
const initialBytes = 256 * 2 ** 20;
/** With the host's own needs, the whole process stays under 2 GiB. */
const maximumBytes = 1792 * 2 ** 20;

export function memoryLimits() {
  const hasMaximum = 1;
  return vector([Buffer.from([hasMaximum, ...unsigned(initialBytes / pageBytes), ...unsigned(maximumBytes / pageBytes)])]);
}

/** Go cuts its data into tens of thousands of segments, to leave out zeros. One segment is quicker to load and compresses better. */
export function packData(section) {
  const reader = new Reader(section);
  const segments = reader.vector(() => {
    reader.number(); // The memory, of which there is one.
    const [address] = [reader.instruction().operand, reader.instruction()];
    return { address, bytes: reader.sized() };
  });
  const image = Buffer.alloc(segments.reduce((end, { address, bytes }) => Math.max(end, address + bytes.length), 0));
  for (const { address, bytes } of segments) bytes.copy(image, address);
  dropLineTables(image);
  const start = image.findIndex((byte) => byte !== 0);
  return vector([Buffer.concat([Buffer.from([0, op.i32Const, ...signed(start), op.end]), sized(image.subarray(start))])]);
}
