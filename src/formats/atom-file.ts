// A solved atom as JSON, radial functions included.
import * as v from 'valibot';
import type { Atom } from '../atom/atom.js';
import { InputError } from '../errors.js';
import { NODES } from '../radial/element.js';
import { FINITE, validated } from '../validate.js';
import { VERSION } from '../version.js';

const FORMAT = 'aufbau-atom';

export function isAtomFile(text: string): boolean {
  return text.trimStart().startsWith('{') && new RegExp(`"format":\\s*"${FORMAT}"`).test(text);
}

/** What a restart relies on. */
function schema(): v.GenericSchema {
  const radial = v.pipe(
    v.looseObject({ edges: v.instance(Float64Array), values: v.instance(Float64Array), factor: FINITE, inner: FINITE }),
    v.check(
      ({ edges, values }) =>
        edges.length > 1 &&
        values.length === NODES * (edges.length - 1) &&
        values.every(Number.isFinite) &&
        edges.every((edge, i) => Number.isFinite(edge) && (i === 0 || edge > edges[i - 1])),
      `must have rising edges and ${NODES} finite values for each element`,
    ),
  );

  return v.looseObject({
    version: v.literal(1, 'must be 1: a higher version needs a newer Aufbau'),
    atom: v.looseObject({
      z: FINITE,
      density: radial,
      orbitals: v.array(
        v.looseObject({
          n: FINITE,
          l: FINITE,
          energy: FINITE,
          large: radial,
          partner: v.optional(v.looseObject({ large: radial })),
        }),
      ),
      channels: v.pipe(v.array(v.looseObject({ screening: radial })), v.minLength(1, 'must not be empty')),
    }),
  });
}

export function writeAtom(atom: Atom): string {
  const stored = { format: FORMAT, version: 1, generator: `Aufbau ${VERSION}`, atom };
  return `${JSON.stringify(stored, (_, value) => (value instanceof Float64Array ? [...value] : value))}\n`;
}

function withTypedArrays(_key: string, value: unknown): unknown {
  const { edges, values } = (value ?? {}) as { edges?: unknown; values?: unknown };
  if (!Array.isArray(edges) || !Array.isArray(values)) return value;
  const typed = (list: unknown[]): Float64Array =>
    Float64Array.from(list, (entry) => (typeof entry === 'number' ? entry : Number.NaN));
  return { ...(value as object), edges: typed(edges), values: typed(values) };
}

export function readAtom(text: string): Atom {
  let stored: { format?: unknown } | null;
  try {
    stored = JSON.parse(text, withTypedArrays);
  } catch (error) {
    throw new InputError(`not a stored atom, because it is not JSON: ${(error as Error).message}`);
  }
  if (stored?.format !== FORMAT) throw new InputError('not a stored atom: "aufbau solve --out DIR" writes those');
  validated(schema(), stored);
  const { atom } = stored as { atom: Atom };
  const functions = [
    ...atom.orbitals.flatMap(({ large, partner }) => [large, partner?.large ?? large]),
    ...atom.channels.map(({ screening }) => screening),
  ];
  if (functions.some(({ edges }) => edges.join() !== atom.density.edges.join())) {
    throw new InputError('the functions of the stored atom do not share one mesh');
  }
  return atom;
}
