// Configurations as people type them.
import { InputError } from '../errors.js';
import { findElement, symbolOf } from './elements.js';
import { groundConfiguration, NOBLE_GASES } from './ground-state.js';
import {
  capacityOf,
  electronCount,
  fullLabelOf,
  inShellOrder,
  labelOf,
  ORBITAL_LETTERS,
  type Shell,
  type Spin,
} from './shell.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const HIGHEST_N = 60;

// The occupation is matched as short as it can be, so that 1s22s2 and 3d104s2 split where the next shell starts.
const SHELL =
  /^(\d+)([a-z])(?:_?(\d+)\/2(?![\d.])|\(m=([-+]?\d+)\/2\))?(?:[\^:]?\{?(\d+?(?:\.\d*?)?|\.\d+?)\}?)??\s*(up|down|↑|↓)?(?=$|[\s,;]|[1-9][a-z](?![a-z]))/;

function withPlainDigits(text: string): string {
  return text.replace(
    /[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g,
    (digits) => `^${[...digits].map((digit) => SUPERSCRIPTS.indexOf(digit)).join('')} `,
  );
}

function coreOf(symbol: string): Shell[] {
  const z = findElement(symbol);
  if (z === undefined) {
    throw new InputError(
      `unknown core "[${symbol}]": use one of ${NOBLE_GASES.map((gas) => `[${symbolOf(gas)}]`).join(' ')}`,
    );
  }
  return groundConfiguration(z);
}

function shellOf([text, nText, letter, twoJ, twoM, count = '1', spinText]: RegExpExecArray): Shell {
  const n = Number(nText);
  const l = ORBITAL_LETTERS.indexOf(letter);
  const typed = text.trim();
  if (l < 0) throw new InputError(`"${typed}": "${letter}" is not an orbital letter. Use s, p, d, f or g.`);
  if (n <= l) throw new InputError(`there is no ${n}${letter} shell: ${letter} shells start at ${l + 1}${letter}`);
  if (n > HIGHEST_N) throw new InputError(`"${typed}": n may be at most ${HIGHEST_N}`);
  const j = twoJ === undefined ? undefined : Number(twoJ) / 2;
  if (j !== undefined && Math.abs(j - l) !== 0.5) {
    const allowed = [2 * l - 1, 2 * l + 1].filter((twice) => twice > 0).map((twice) => `${n}${letter}${twice}/2`);
    throw new InputError(`there is no ${n}${letter}${twoJ}/2 shell: use ${allowed.join(' or ')}`);
  }
  if (j !== undefined && spinText) throw new InputError(`"${typed}": a shell has either a j or a spin`);
  const spin: Spin = spinText === 'up' || spinText === '↑' ? 'up' : 'down';
  const m = twoM === undefined ? undefined : Number(twoM) / 2;
  if (m !== undefined && !(spinText && Math.abs(m % 1) === 0.5 && Math.abs(m - (spin === 'up' ? 0.5 : -0.5)) <= l)) {
    throw new InputError(
      `"${typed}": a state with an m is up, with m from ${1 - 2 * l}/2 to ${2 * l + 1}/2, or down, with m from ${-1 - 2 * l}/2 to ${2 * l - 1}/2`,
    );
  }
  const shell: Shell = {
    n,
    l,
    ...(j === undefined ? {} : { j }),
    ...(m === undefined ? {} : { m }),
    ...(spinText ? { spin } : {}),
    occupation: Number(count),
  };
  if (shell.occupation > capacityOf(shell)) {
    throw new InputError(
      `"${typed}" is overfull: ${fullLabelOf(shell)} holds at most ${capacityOf(shell)} electrons. Move the rest to another shell.`,
    );
  }
  return shell;
}

function overlaps(a: Shell, b: Shell): boolean {
  const differ = <Value>(x?: Value, y?: Value): boolean => x !== undefined && y !== undefined && x !== y;
  return a.n === b.n && a.l === b.l && !differ(a.j, b.j) && !differ(a.m, b.m) && !differ(a.spin, b.spin);
}

/**
 * Reads `[Ar] 3d6 4s2`, `[ar]3D6,4S2`, `1s² 2s²`, `2p^6`, `2p3/2^4`, `3d5up 3d1down` or `2p(m=3/2)1up`. A shell
 * that is also in the bracketed core replaces it there, which makes a core hole: `[Ne] 1s1 3s2`.
 */
export function parseConfiguration(text: string): Shell[] {
  let rest = withPlainDigits(text).trim();
  const bracket = /^\[\s*([^\]\s]*)\s*\]/.exec(rest);
  const core = bracket ? coreOf(bracket[1]) : [];
  rest = rest.slice(bracket?.[0].length).toLowerCase();
  const shells: Shell[] = [];
  for (rest = rest.replace(/^[\s,;]+/, ''); rest; rest = rest.replace(/^[\s,;]+/, '')) {
    const match = SHELL.exec(rest);
    if (!match) {
      const word = /^[^\s,;]+/.exec(rest)?.[0];
      throw new InputError(`cannot read "${word}" in the configuration "${text}". Write it like "[Ar] 3d6 4s2".`);
    }
    const shell = shellOf(match);
    if (shells.some((other) => overlaps(shell, other))) {
      throw new InputError(`${labelOf(shell)} is given twice in the configuration "${text}": keep one`);
    }
    shells.push(shell);
    rest = rest.slice(match[0].length);
  }
  if (core.length + shells.length === 0)
    throw new InputError('the configuration is empty. Write it like "[Ar] 3d6 4s2".');

  const kept = core.flatMap((closed): Shell[] => {
    const named = shells.filter((shell) => overlaps(shell, closed));
    if (named.some(({ m }) => m !== undefined))
      throw new InputError(`${labelOf(closed)} is given by m, so it cannot be in the core too: list the core's shells`);
    if (named.length !== 1) return named.length === 0 ? [closed] : [];
    // Naming one j or one spin of a core shell leaves the other full.
    const [{ j, spin }] = named;
    if (j !== undefined)
      return closed.l === 0 ? [] : [{ ...closed, j: 2 * closed.l - j, occupation: 2 * (2 * closed.l - j) + 1 }];
    return spin ? [{ ...closed, spin: spin === 'up' ? 'down' : 'up', occupation: closed.occupation / 2 }] : [];
  });
  return [...kept, ...shells].sort(inShellOrder);
}

function formatShell(shell: Shell): string {
  const { occupation } = shell;
  const count = Number.isInteger(occupation) ? occupation : occupation.toFixed(12).replace(/\.?0+$/, '');
  const m = shell.m === undefined ? '' : `(m=${2 * shell.m}/2)`;
  return `${labelOf(shell)}${shell.j === undefined ? m : '^'}${count}${shell.spin ?? ''}`;
}

/** A full subshell needs no word on how it is shared between spins or j. */
function withClosedShellsWhole(shells: readonly Shell[]): Shell[] {
  return [...shells].sort(inShellOrder).flatMap((shell, i, sorted) => {
    const { n, l } = shell;
    const parts = sorted.filter((other) => other.n === n && other.l === l);
    if (electronCount(parts) < capacityOf({ l })) return [shell];
    return sorted.indexOf(parts[0]) === i ? [{ n, l, occupation: capacityOf({ l }) }] : [];
  });
}

/** The text that `parseConfiguration` reads back, with the largest noble-gas core that leaves something outside it. */
export function formatConfiguration(shells: readonly Shell[]): string {
  const words = withClosedShellsWhole(shells).map(formatShell);
  const electrons = electronCount(shells);
  for (const gas of NOBLE_GASES.filter((count) => count <= electrons).reverse()) {
    const core = groundConfiguration(gas).map(formatShell);
    const outside = words.filter((word) => !core.includes(word));
    if (outside.length > 0 && outside.length + core.length === words.length)
      return `[${symbolOf(gas)}] ${outside.join(' ')}`;
  }
  return words.join(' ');
}
