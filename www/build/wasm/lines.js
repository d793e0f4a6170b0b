// Removes the tables that map Go's code to files and lines. Only a printed stack trace uses them, and none is shown.
// The layout is that of pcHeader and _func in Go's runtime.
import { Reader } from "./binary.js";

const magic = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);
const header = { functionCount: 8, tables: 56, functions: 64 };
const field = { stackTable: 16, fileTable: 20, lineTable: 24, dataTableCount: 28, dataTables: 44 };

/** Changes an image of the memory in place. */
export function dropLineTables(image) {
  const start = image.lastIndexOf(magic);
  if (start < 0) throw new Error("Go's table of functions has a new format");
  const word = (address) => image.readUInt32LE(address);
  const [tables, functions] = [start + word(start + header.tables), start + word(start + header.functions)];

  // Equal tables are shared, so one is cleared only if nothing else needs it.
  const [needed, dropped] = [new Set([0]), new Set()];
  for (let index = 0; index < word(start + header.functionCount); index++) {
    const record = functions + word(functions + 8 * index + 4);
    needed.add(word(record + field.stackTable));
    for (let table = 0; table < word(record + field.dataTableCount); table++) needed.add(word(record + field.dataTables + 4 * table));
    for (const place of [field.fileTable, field.lineTable]) {
      dropped.add(word(record + place));
      image.writeUInt32LE(0, record + place);
    }
  }
  for (const offset of dropped) if (!needed.has(offset)) clearTable(image.subarray(tables + offset));
}

/** A table is pairs of numbers. After the first pair, a zero ends it. */
function clearTable(bytes) {
  const reader = new Reader(bytes);
  reader.number();
  do reader.number();
  while (reader.number() !== 0);
  bytes.fill(0, 0, reader.offset);
}
