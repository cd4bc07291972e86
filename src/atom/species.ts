// Atoms and ions by name: `Fe`, `26`, `Fe2+`, `O--`, and ranges such as `H-U`.
import { InputError } from '../errors.js';
import { nuclearCharge, SYMBOLS, symbolOf } from './elements.js';

export interface Species {
  readonly z: number;
  /** Absent unless the name gives one. */
  readonly charge?: number;
}

const ION = /^([a-z]+)\^?(?:(\d+\.?\d*|\.\d+)([+-])|(\++|-+)|([+-])(\d+\.?\d*))$/i;
const RAISED: Readonly<Record<string, string>> = { '⁺': '+', '⁻': '-', '−': '-', '–': '-' };

function plain(name: string): string {
  return name
    .replace(/[⁺⁻−–]/g, (sign) => RAISED[sign])
    .normalize('NFKC')
    .trim();
}

export function parseSpecies(name: string | number): Species {
  if (typeof name === 'number') return { z: nuclearCharge(name) };
  if (SYMBOLS.includes(name)) return { z: SYMBOLS.indexOf(name) + 1 };
  const match = ION.exec(plain(name));
  if (!match) return { z: nuclearCharge(name) };
  const [, element, size, sign, signs, leadingSign, trailingSize] = match;
  const magnitude = signs?.length ?? Number(size ?? trailingSize);
  return { z: nuclearCharge(element), charge: (sign ?? leadingSign ?? signs[0]) === '+' ? magnitude : -magnitude };
}

/** One name for each atom of a word such as `Fe2+`, `H-U`, `21-30` or `C,N,O`. */
export function expandRange(word: string): string[] {
  return word.split(',').flatMap((part) => {
    if (SYMBOLS.includes(part)) return [part];
    const ends = /^(?:([a-z]+)-([a-z]+)|(\d+)-(\d+))$/i.exec(plain(part));
    if (!ends) return [part];
    const [first, last] = [ends[1] ?? ends[3], ends[2] ?? ends[4]].map(nuclearCharge);
    if (first > last)
      throw new InputError(`the range "${part}" runs backwards: write "${symbolOf(last)}-${symbolOf(first)}"`);
    return Array.from({ length: last - first + 1 }, (_, i) => symbolOf(first + i));
  });
}

/** Such as `Fe`, `Fe2+` or `F-`. */
export function speciesName(z: number, charge: number): string {
  const size = Math.abs(charge) === 1 ? '' : Math.abs(charge);
  return `${symbolOf(z)}${charge === 0 ? '' : `${size}${charge > 0 ? '+' : '-'}`}`;
}
