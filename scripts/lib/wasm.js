// As much of WebAssembly's binary format as split.js needs: https://webassembly.github.io/spec/core/binary/

/** @typedef {Uint8Array | number[]} Bytes */

/** Each section's number, in the order that a module has them. */
// prettier-ignore
const SECTIONS = {
  types: 1, imports: 2, functions: 3, tables: 4, memories: 5, globals: 6,
  exports: 7, start: 8, elements: 9, dataCount: 12, code: 10, data: 11,
};
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_NAMES = 1;

/** @typedef {Partial<Record<keyof typeof SECTIONS, Bytes>>} Sections */

export const KIND = { function: 0, table: 1, memory: 2, global: 3 };
// prettier-ignore
export const OP = {
  unreachable: 0x00, nop: 0x01, if: 0x04, end: 0x0b, call: 0x10, callIndirect: 0x11,
  localGet: 0x20, tableGet: 0x25, i32Const: 0x41, refIsNull: 0xd1,
};

export class Reader {
  /** @param {Bytes} bytes */
  constructor(bytes = [0], at = 0) {
    this.bytes = bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes);
    this.at = at;
  }

  get isDone() {
    return this.at >= this.bytes.length;
  }

  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  sized() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  text() {
    return new TextDecoder().decode(this.sized());
  }

  /** @type {<Item>(read: (reader: Reader) => Item) => Item[]} */
  list(read) {
    return Array.from({ length: this.number() }, () => read(this));
  }

  /** The bytes that `read` passes over. @param {() => unknown} read */
  span(read) {
    const start = this.at;
    read();
    return this.bytes.subarray(start, this.at);
  }

  limits() {
    return this.span(() => (this.number() & 1 ? [this.number(), this.number()] : this.number()));
  }

  /** An expression of one whole number. */
  constant() {
    const [operation, , end] = [this.number(), this.number(), this.number()];
    if (operation !== OP.i32Const || end !== OP.end) throw new Error("A constant is not a whole number.");
  }
}

/** @type {(...parts: Bytes[]) => Uint8Array} */
export const join = (...parts) => Buffer.concat(parts.map((part) => Uint8Array.from(part)));

/** A number that is not negative. It reads the same whether a sign is expected or not. @type {(value: number) => number[]} */
export const number = (value) => (value < 64 ? [value] : [(value & 127) | 128, ...number(value >>> 7)]);

/** @type {(bytes: Bytes) => Uint8Array} */
export const sized = (bytes) => join(number(bytes.length), bytes);

/** @type {(value: string) => Uint8Array} */
export const text = (value) => sized(Buffer.from(value));

/**
 * @param {Bytes[]} items
 * @param {Bytes} [before] a list that they are added to
 */
export function list(items, before) {
  const reader = new Reader(before);
  return join(number(reader.number() + items.length), reader.bytes.subarray(reader.at), ...items);
}

/**
 * @param {Uint8Array} bytes
 * @returns {{ sections: Sections, names: Map<number, string> }} the functions' names are by their numbers
 */
export function readModule(bytes) {
  const [reader, sections, names] = [new Reader(bytes, HEADER.length), {}, new Map()];
  while (!reader.isDone) {
    const [id, body] = [reader.number(), new Reader(reader.sized())];
    const known = Object.entries(SECTIONS).find((section) => section[1] === id);
    if (known) Object.assign(sections, { [known[0]]: body.bytes });
    else if (id !== 0) throw new Error(`The module has a section of the unknown kind ${id}.`);
    else if (body.text() === "name") {
      while (!body.isDone) {
        const [kind, part] = [body.number(), new Reader(body.sized())];
        if (kind === FUNCTION_NAMES) part.list(() => names.set(part.number(), part.text()));
      }
    }
  }
  return { sections, names };
}

/** @param {Sections} sections */
export function writeModule(sections) {
  const parts = Object.entries(SECTIONS).flatMap(([name, id]) => {
    const body = sections[/** @type {keyof Sections} */ (name)];
    return body ? [[id], sized(body)] : [];
  });
  const bytes = new Uint8Array(join(HEADER, ...parts));
  // This throws if the module is not valid.
  new WebAssembly.Module(bytes);
  return bytes;
}
