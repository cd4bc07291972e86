// Numbers as Fortran programs write and read them.
import { CalculationError } from '../../errors.js';
import { kernels, room, scratch, withScratch } from '../../numerics/kernels.js';

/**
 * One number. The exponent may have the letter D or Q, or no letter if it has three digits (3.7-100). In full fields the
 * next number follows without a blank, and the exponent then has two digits (0.7E+010.1E+03).
 */
const NUMBER = /([-+]?(?:\d+\.?\d*|\.\d+))(?:[edq]([-+]?\d+(?![\d.])|[-+]\d\d)|([-+]\d{3})(?![\d.]))?/iy;
const PLAIN = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const REPEATED = /^(\d{1,5})\*([^*]+)$/;

/** The finite numbers in a word without blanks, or undefined if it holds anything else. */
export function numbersInWord(word: string): number[] | undefined {
  const numbers: number[] = [];
  if (PLAIN.test(word)) numbers.push(Number(word));
  else if (REPEATED.test(word)) {
    const [count, rest] = word.split('*');
    const repeated = numbersInWord(rest);
    return repeated?.length === 1 ? new Array(Number(count)).fill(repeated[0]) : undefined;
  } else {
    let hadExponent = true;
    for (NUMBER.lastIndex = 0; NUMBER.lastIndex < word.length; ) {
      const match = NUMBER.exec(word);
      if (!match || !(hadExponent || /^[-+]/.test(match[1]))) return undefined;
      if (numbers.length > 0 && !match[1].includes('.')) return undefined;
      const exponent = match[2] ?? match[3];
      hadExponent = exponent !== undefined;
      numbers.push(Number(`${match[1]}e${exponent ?? 0}`));
    }
  }
  return numbers.length > 0 && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** The number that a word is, or undefined. */
export function parseNumber(word: string): number | undefined {
  const numbers = numbersInWord(word.trim());
  return numbers?.length === 1 ? numbers[0] : undefined;
}

/** T, .true., false and the like, or undefined. */
export function parseLogical(word: string): boolean | undefined {
  const match = /^\.?(?:(t|true)|f|false)\.?$/i.exec(word.trim());
  return match ? match[1] !== undefined : undefined;
}

export function logical(value: unknown): string {
  return value ? 'T' : 'F';
}

/** −1.25E+00. Whatever would need a three-digit negative exponent is zero. */
export function scientific(value: number, decimals = 14): string {
  const text = (Math.abs(value) < 1e-99 ? 0 : value).toExponential(decimals);
  const at = text.indexOf('e');
  return `${text.slice(0, at)}E${text[at + 1]}${text.slice(at + 2).padStart(2, '0')}`;
}

/** Integers in fields of one width. */
export function integers(width: number, ...values: readonly number[]): string {
  return values.map((value) => String(value).padStart(width)).join('');
}

export function fixed(value: number, width: number, decimals: number): string {
  return value.toFixed(decimals).padStart(width);
}

export interface Layout {
  readonly perLine: number;
  readonly width: number;
  readonly decimals: number;
  /** Without an exponent. */
  readonly fixed?: boolean;
}

const FREE: Layout = { perLine: 3, width: 22, decimals: 14 };

/** Numbers side by side. */
export function row(values: readonly number[], { width, decimals }: Layout = FREE): string {
  return values.map((value) => scientific(value, decimals).padStart(width)).join('');
}

const kernel = kernels<{ writeNumbers(...addressesAndLayout: number[]): number }>();

function written(arrays: readonly ArrayLike<number>[], layout: Layout, byColumns: boolean): string {
  const { perLine, width, decimals, fixed: isFixed = false } = layout;
  return withScratch(() => {
    const { length } = arrays[0];
    const numbers = scratch(arrays.length * length);
    for (const [k, array] of arrays.entries()) numbers.set(array, k * length);
    const text = room(48 * numbers.length + 128);
    const settings = [numbers.length, perLine, Number(byColumns), width, decimals, Number(isFixed)];
    const size = kernel.writeNumbers(text.byteOffset, numbers.byteOffset, ...settings);
    if (size < 0) throw new CalculationError('a result is not a finite number, so it is not written');
    return new TextDecoder().decode(text.subarray(0, size));
  });
}

/** An array as lines of numbers. */
export function block(values: ArrayLike<number>, layout: Layout = FREE): string {
  return written([values], layout, false);
}

/** Arrays side by side, one line a point. */
export function sideBySide(columns: readonly ArrayLike<number>[], layout: Omit<Layout, 'perLine'> = FREE): string {
  return written(columns, { ...layout, perLine: columns.length }, true);
}

/** The same, with the number of the point from 1 at the start of its line if `numbered`. */
export function table(columns: readonly Float64Array[], numbered = false): string {
  const text = sideBySide(columns);
  if (!numbered) return text;
  return text
    .split('\n')
    .map((line, i) => String(i + 1).padStart(5) + line)
    .join('\n');
}

/** The text of a file from its lines, of which those that do not apply are false or undefined. */
export function joinLines(lines: readonly (string | false | undefined)[]): string {
  return `${lines.filter((line) => typeof line === 'string').join('\n')}\n`;
}
