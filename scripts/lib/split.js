// Splits the WebAssembly module in two, so that the page can start before all of it has come.
//
// Both parts number their functions as the whole does, and share its memory, tables and globals. So bodies are
// copied unchanged. A call to the other part finds a stand-in, which passes it on through one more table, the
// bridge. If the rest is still missing, the stand-in first calls slot 0, with which www/src/rest.js loads it.

import { join, KIND, list, number, OP, Reader, readModule, sized, text, writeModule } from "./wasm.js";

/** @import { Bytes, Sections } from "./wasm.js" */

/** The rest has its own copy of a body below this size, which saves it a call over the bridge. */
const SMALL_BYTES = 256;
/** V8 counts the bodies below this size. If there are many, it inlines more, and takes longer to optimise. */
const PADDED_BYTES = 50;
const [FUNCTION_REFERENCE, NO_RESULT, NO_LOCALS] = [0x70, 0x40, 0];

/**
 * Every function that a body calls. Without decoding, it also finds a few that it does not call, which is harmless.
 * @param {Uint8Array} body
 */
function callsOf(body) {
  const calls = [];
  for (let at = 0; (at = body.indexOf(OP.call, at) + 1);) calls.push(new Reader(body, at).number());
  return calls;
}

/** @param {number[]} code */
const paddedBody = (code) => [NO_LOCALS, ...code, ...Array(PADDED_BYTES).fill(OP.nop), OP.end];

/** @param {Sections} sections */
function describe(sections) {
  const types = new Reader(sections.types).list((r) => ({
    form: r.number(),
    parameters: r.sized().length,
    results: r.sized().length,
  }));
  const imported = new Reader(sections.imports).list((r) => {
    const [, name, kind] = [r.text(), r.text(), r.number()];
    if (kind !== KIND.function) throw new Error(`The import ${name} is not a function.`);
    return r.number();
  });
  const [bodies, own] = [new Reader(sections.code), new Reader(sections.functions)];
  const functions = new Map(
    bodies.list((r) => r.sized()).map((body, i) => [imported.length + i, { body, calls: callsOf(body) }]),
  );
  const exported = new Reader(sections.exports).list((r) => ({
    name: r.text(),
    kind: r.number(),
    index: r.number(),
  }));
  const inTables = new Reader(sections.elements).list((r) => {
    if (r.number() !== 0) throw new Error("A table is filled in an unknown way.");
    r.constant();
    return r.list(() => r.number());
  });
  return {
    types,
    typeOf: [...imported, ...own.list((r) => r.number())],
    functions,
    /** What can be called from outside, or by its address. */
    roots: [
      ...exported.filter(({ kind }) => kind === KIND.function).map(({ index }) => index),
      ...inTables.flat(),
      ...(sections.start ? [new Reader(sections.start).number()] : []),
    ],
    /** The types of all that the parts share, in the order of `KIND`. */
    shared: [
      imported.map(number),
      new Reader(sections.tables).list((r) => r.span(() => [r.number(), r.limits()])),
      new Reader(sections.memories).list((r) => r.limits()),
      new Reader(sections.globals).list((r) => [r.span(() => [r.number(), r.number()]), r.constant()][0]),
    ].map((kind) => /** @type {Bytes[]} */ (kind)),
  };
}

/**
 * Follows calls from the roots for as long as they may stay inside one part.
 * @param {Map<number, { calls: number[] }>} functions
 * @param {number[]} roots
 * @param {(index: number) => boolean} mayBeInside
 */
function reach(functions, roots, mayBeInside) {
  const [seen, inside] = [new Set(roots), new Set()];
  for (const index of seen) {
    if (!mayBeInside(index)) continue;
    inside.add(index);
    for (const called of functions.get(index)?.calls ?? []) seen.add(called);
  }
  return { inside, outside: [...seen].filter((index) => functions.has(index) && !inside.has(index)) };
}

/**
 * @param {Uint8Array} named a module with its functions' names
 * @param {(name: string) => boolean} isLater chooses functions for the rest, which also gets all that only they call
 * @returns {Record<"whole" | "first" | "rest", Uint8Array>} without the names
 */
export function split(named, isLater) {
  const { sections, names } = readModule(named);
  const { types, typeOf, functions, roots, shared } = describe(sections);
  const first = reach(functions, roots, (index) => !isLater(names.get(index) ?? ""));
  const rest = reach(
    functions,
    first.outside,
    (index) => !first.inside.has(index) || Number(functions.get(index)?.body.length) < SMALL_BYTES,
  );

  const slots = [-1, ...first.outside, ...rest.outside];
  const bridge = number(shared[KIND.table].length);
  const bridgeType = [FUNCTION_REFERENCE, 0, ...number(slots.length)];
  shared[KIND.table].push(bridgeType);
  const slot = (/** @type {number} */ index) => [OP.i32Const, ...number(slots.indexOf(index))];
  /** @type {(index: number, type: number) => number[]} */
  const call = (index, type) => [...slot(index), OP.callIndirect, ...number(type), ...bridge];
  /** Puts functions into their slots, which follow one another. @param {number[]} own */
  const filling = (own) => join([2], bridge, slot(own[0]), [OP.end, 0], list(own.map(number)));

  const plain = types.findIndex(({ parameters, results }) => parameters + results === 0);
  /** @param {number} index */
  // prettier-ignore
  const loadIfMissing = (index) => [
    ...slot(index), OP.tableGet, ...bridge, OP.refIsNull, OP.if, NO_RESULT, ...call(-1, plain), OP.end,
  ];
  /** @param {number} index */
  function standIn(index) {
    const parameters = Array.from({ length: types[typeOf[index]].parameters }, (_, i) => [
      OP.localGet,
      ...number(i),
    ]);
    const check = first.inside.has(index) ? [] : loadIfMissing(index);
    return paddedBody([...check, ...parameters.flat(), ...call(index, typeOf[index])]);
  }
  /** @param {typeof first} part */
  function codeOf({ inside, outside }) {
    const absent = (/** @type {number} */ index) =>
      outside.includes(index) ? standIn(index) : paddedBody([OP.unreachable]);
    return list([...functions].map(([index, { body }]) => sized(inside.has(index) ? body : absent(index))));
  }

  const links = shared.flatMap((own, kind) =>
    own.map((type, i) => ({ name: text(type === bridgeType ? "bridge" : `${kind}.${i}`), kind, i, type })),
  );
  return {
    whole: writeModule(sections),
    first: writeModule({
      ...sections,
      tables: list([bridgeType], sections.tables),
      exports: list(
        links.map(({ name, kind, i }) => join(name, [kind], number(i))),
        sections.exports,
      ),
      elements: list([filling(rest.outside)], sections.elements),
      code: codeOf(first),
    }),
    rest: writeModule({
      types: sections.types,
      imports: list(links.map(({ name, kind, type }) => join(text("first"), name, [kind], type))),
      functions: sections.functions,
      elements: list([filling(first.outside)]),
      code: codeOf(rest),
    }),
  };
}
