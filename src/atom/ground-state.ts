// The configurations that atoms and ions take by default.
import { InputError } from '../errors.js';
import { nearestElement } from './elements.js';
import { capacityOf, electronCount, inShellOrder, labelOf, type Shell, tidy } from './shell.js';

/** Subshells by rising n + l, then n (Madelung's rule), far enough for any anion of oganesson. */
export const FILLING_ORDER: readonly Shell[] = [1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((sum) =>
  [4, 3, 2, 1, 0].filter((l) => sum - l > l).map((l) => ({ n: sum - l, l, occupation: 0 })),
);

type Occupations = Readonly<Record<string, number>>;

/** The neutral atoms whose observed ground state breaks Madelung's rule. */
const NEUTRAL_EXCEPTIONS: Readonly<Record<number, Occupations>> = {
  24: { '3d': 5, '4s': 1 },
  29: { '3d': 10, '4s': 1 },
  41: { '4d': 4, '5s': 1 },
  42: { '4d': 5, '5s': 1 },
  44: { '4d': 7, '5s': 1 },
  45: { '4d': 8, '5s': 1 },
  46: { '4d': 10, '5s': 0 },
  47: { '4d': 10, '5s': 1 },
  57: { '4f': 0, '5d': 1 },
  58: { '4f': 1, '5d': 1 },
  64: { '4f': 7, '5d': 1 },
  78: { '5d': 9, '6s': 1 },
  79: { '5d': 10, '6s': 1 },
  89: { '5f': 0, '6d': 1 },
  90: { '5f': 0, '6d': 2 },
  91: { '5f': 2, '6d': 1 },
  92: { '5f': 3, '6d': 1 },
  93: { '5f': 4, '6d': 1 },
  96: { '5f': 7, '6d': 1 },
  103: { '6d': 0, '7p': 1 },
};

/** The singly charged cations of NIST SRD 141 that do more than lose the outermost electron. */
const CATION_EXCEPTIONS: Readonly<Record<number, Occupations>> = {
  23: { '3d': 4, '4s': 0 },
  27: { '3d': 8, '4s': 0 },
  28: { '3d': 9, '4s': 0 },
  39: { '4d': 0, '5s': 2 },
  57: { '5d': 2, '6s': 0 },
  58: { '5d': 2, '6s': 0 },
  71: { '5d': 0, '6s': 2 },
  72: { '5d': 1, '6s': 2 },
  89: { '6d': 0, '7s': 2 },
  91: { '6d': 0, '7s': 2 },
  92: { '6d': 0, '7s': 2 },
};

export const NOBLE_GASES: readonly number[] = [2, 10, 18, 36, 54, 86, 118];

function amended(shells: readonly Shell[], changes: Occupations | undefined): readonly Shell[] {
  if (!changes) return shells;
  return shells.map(({ n, l, occupation }) => ({ n, l, occupation: changes[labelOf({ n, l })] ?? occupation }));
}

function withAdded(shells: readonly Shell[], electrons: number): readonly Shell[] {
  let left = electrons;
  const filled = shells.map((shell) => {
    if (left === 0) return shell;
    const { n, l, occupation } = shell;
    const taken = Math.min(left, capacityOf(shell) - occupation);
    left = tidy(left - taken);
    return { n, l, occupation: tidy(occupation + taken) };
  });
  if (left > 0) throw new InputError('that charge leaves more electrons than any atom can hold');
  return filled;
}

/** Electrons leave the outermost subshell first, but the last noble-gas core stays whole until all outside it is gone. */
function withRemoved(shells: readonly Shell[], electrons: number): readonly Shell[] {
  const total = electronCount(shells);
  const core = withAdded(FILLING_ORDER, NOBLE_GASES.findLast((count) => count < total) ?? 0);
  const order = shells.map((_, i) => i);
  order.sort(
    (a, b) => Math.sign(core[a].occupation) - Math.sign(core[b].occupation) || inShellOrder(shells[b], shells[a]),
  );
  const result = [...shells];
  let left = electrons;
  for (const i of order) {
    const taken = Math.min(left, shells[i].occupation);
    left = tidy(left - taken);
    result[i] = { ...shells[i], occupation: tidy(shells[i].occupation - taken) };
  }
  return result;
}

/** The occupied subshells of an atom or ion. A fractional Z starts from the nearest element. */
export function groundConfiguration(z: number, charge = 0): Shell[] {
  const element = nearestElement(z);
  const lost = tidy(element - z + charge);
  const neutral = amended(withAdded(FILLING_ORDER, element), NEUTRAL_EXCEPTIONS[element]);
  const ion = lost > 0 ? withRemoved(neutral, lost) : withAdded(neutral, -lost);
  return amended(ion, lost === 1 ? CATION_EXCEPTIONS[element] : undefined)
    .filter(({ occupation }) => occupation > 0)
    .sort(inShellOrder);
}
