// Reads and writes the parts of WebAssembly's binary format that Go's linker uses.

export const op = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  localGet: 0x20,
  localSet: 0x21,
  globalGet: 0x23,
  globalSet: 0x24,
  firstLoad: 0x28,
  firstStore: 0x36,
  lastStore: 0x3e,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32LeU: 0x4d,
  i64Add: 0x7c,
  i64RotateRight: 0x8a,
  i32Wrap: 0xa7,
  i64ExtendU: 0xad,
  extended: 0xfc,
};
export const noResult = 0x40;
export const sectionId = { custom: 0, memory: 5, code: 10, data: 11 };
const headerLength = 8;
const [memoryCopy, memoryFill] = [10, 11];

export const unsigned = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)]);
/** The signed encoding of a number that is not negative. */
export const signed = (value) => (value < 64 ? [value] : [(value & 127) | 128, ...signed(value >>> 7)]);
export const sized = (bytes) => Buffer.concat([Buffer.from(unsigned(bytes.length)), bytes]);
export const vector = (items) => Buffer.concat([Buffer.from(unsigned(items.length)), ...items]);

export class Reader {
  offset = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  get done() {
    return this.offset >= this.bytes.length;
  }

  byte() {
    return this.bytes[this.offset++];
  }

  /** Right for numbers from 0 to 2^53. Any other is only passed over. */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (!(byte >= 128)) return value;
    }
  }

  take(length) {
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  sized() {
    return this.take(this.number());
  }

  vector(readItem) {
    return Array.from({ length: this.number() }, readItem);
  }

  /** Returns the opcode, its first operand, and where its bytes start and end. */
  instruction() {
    const start = this.offset;
    const code = this.byte();
    const operand = this.#operand(code);
    return { code, operand, start, end: this.offset };
  }

  #operand(code) {
    if (code === op.brTable) return [...this.vector(() => this.number()), this.number()];
    if (code === op.callIndirect || (code >= op.firstLoad && code <= op.lastStore)) return [this.number(), this.number()];
    if (code === op.f32Const || code === op.f64Const) return this.take(code === op.f32Const ? 4 : 8);
    if (code === op.extended) {
      const which = this.number();
      return this.take(which === memoryCopy ? 2 : which === memoryFill ? 1 : 0);
    }
    const hasNumber =
      (code >= op.block && code <= op.if) ||
      (code >= op.br && code <= op.call && code !== op.return) ||
      (code >= op.localGet && code <= op.globalSet) ||
      (code >= op.memorySize && code <= op.i64Const);
    return hasNumber ? this.number() : undefined;
  }
}

/** Returns the module with each section's contents replaced by change(id, contents), or dropped if that is undefined. */
export function mapSections(module, change) {
  const sections = readSections(module).flatMap(({ id, contents }) => {
    const changed = change(id, contents);
    return changed ? [Buffer.from([id]), sized(changed)] : [];
  });
  return Buffer.concat([module.subarray(0, headerLength), ...sections]);
}

function readSections(module) {
  const reader = new Reader(module.subarray(headerLength));
  const sections = [];
  while (!reader.done) sections.push({ id: reader.byte(), contents: reader.sized() });
  return sections;
}

/** Maps the index of each function to its name. */
export function functionNames(module) {
  for (const { id, contents } of readSections(module)) {
    const reader = new Reader(contents);
    if (id !== sectionId.custom || reader.sized().toString() !== "name") continue;
    reader.byte(); // Go writes one subsection, that of the functions.
    const names = new Reader(reader.sized());
    return new Map(names.vector(() => [names.number(), names.sized().toString()]));
  }
  throw new Error("the WebAssembly module does not name its functions");
}
