// The three lines with which every format of ABINIT starts, and what else they share.
import { interpolator, tableDerivatives } from '../../numerics/interpolation.js';
import { scaled } from '../../numerics/tables.js';
import type { Pseudopotential } from '../../pseudo/pseudopotential.js';
import { extent, linearGrid } from '../../pseudo/tabulated.js';
import { VERSION } from '../../version.js';
import type { FileContent } from '../format.js';
import { codeIn, fromLibxcIds, namedOrForeign, spelling, toLibxcIds } from '../functionals.js';
import { HIGHEST_L } from '../shells.js';
import type { LineReader } from '../text/line-reader.js';
import { integers, row } from '../text/numbers.js';
import { FEWEST_POINTS } from '../validate.js';

const ABINIT = 'ABINIT';

/**
 * The values of pspxc. A negative one, −XXXCCC, joins two libxc numbers. 0 means no functional to ABINIT, but generators
 * write it for any that has no code, so it tells nothing.
 */
const CODES: ReadonlyMap<string, string> = new Map([
  ['2', 'lda_x+lda_c_pz'],
  ['4', 'lda_x+lda_c_wigner'],
  ['5', 'lda_x+lda_c_hl'],
  ['7', 'lda_x+lda_c_pw'],
  ['8', 'lda_x'],
  ['11', 'gga_x_pbe+gga_c_pbe'],
  ['12', 'gga_x_pbe'],
  ['14', 'gga_x_pbe_r+gga_c_pbe'],
  ['15', 'gga_x_rpbe+gga_c_pbe'],
  ['17', 'gga_xc_hcth_120'],
  ['23', 'gga_x_wc+gga_c_pbe'],
]);

function libxcCode(xc: string): string | undefined {
  const ids = toLibxcIds(xc);
  return ids && ids.length <= 2 && ids.every((id) => id < 1000)
    ? String(-ids.reduce((code, id) => 1000 * code + id))
    : undefined;
}

/** pspcod, if the text starts as a file of ABINIT does. */
export function formatCode(text: string): number | undefined {
  const match = /^.*\n[ \t]*[\d.]\S*[ \t,]+[\d.]\S*.*\n[ \t]*(\d+)[ \t,]+-?\d+[ \t,]+\d+[ \t,]+-?\d+[ \t,]+\d+/.exec(
    text,
  );
  return match ? Number(match[1]) : undefined;
}

export interface Sizes {
  readonly lmax: number;
  readonly lloc: number;
  readonly points: number;
}

export interface Header extends Sizes {
  readonly title: string;
  readonly content: Pick<FileContent, 'z' | 'valenceCharge' | 'xc' | 'foreignXc'>;
}

export function readHeader(reader: LineReader, notes: string[]): Header {
  const title = reader.text('the title');
  const charges = reader.fields('zatom and zion');
  const sizes = reader.fields('pspcod, pspxc, lmax, lloc and mmax');
  const code = sizes.integer(1, 'pspxc', -999999);
  const xc = code < 0 ? fromLibxcIds([Math.floor(-code / 1000), -code % 1000]) : CODES.get(String(code));
  return {
    title,
    lmax: sizes.integer(2, 'lmax', 0, HIGHEST_L),
    lloc: sizes.integer(3, 'lloc', 0, HIGHEST_L),
    points: sizes.integer(4, 'mmax', FEWEST_POINTS),
    content: {
      z: charges.number(0, 'zatom'),
      valenceCharge: charges.number(1, 'zion'),
      ...(code === 0 ? {} : namedOrForeign(xc, ABINIT, String(code), notes)),
    },
  };
}

export function headerLines(pseudopotential: Pseudopotential, code: number, { lmax, lloc, points }: Sizes): string[] {
  const functional = spelling(pseudopotential, ABINIT, (xc) =>
    xc === 'none' ? '0' : (codeIn(CODES, xc) ?? libxcCode(xc)),
  );
  return [
    `${pseudopotential.symbol}  written by Aufbau ${VERSION}`,
    `${row([pseudopotential.z, pseudopotential.valenceCharge])}  000000    zatom,zion,pspdat`,
    `${integers(8, code, Number(functional), lmax, lloc, points, 0)}    pspcod,pspxc,lmax,lloc,mmax,r2well`,
  ];
}

/** The radius beyond which the model core is negligible; 0 without one. */
export function coreRadius({ coreDensity, grid }: Pseudopotential): number {
  return coreDensity ? extent(grid.radius, coreDensity, 1e-13) : 0;
}

export function coreLine(pseudopotential: Pseudopotential): string {
  // Rounding must not take the radius past the last point.
  const radius = coreRadius(pseudopotential) * (1 - 1e-13);
  return `${row([radius, pseudopotential.coreDensity ? 1 : 0, 0])}    rchrg,fchrg,qchrg`;
}

/**
 * 4π n of the core and its derivatives. They are taken on an even grid, because the first points of a logarithmic one
 * lie so close together that differences there are noise.
 */
export function coreColumns(radius: Float64Array, coreDensity: Float64Array, derivatives: number): Float64Array[] {
  const values = scaled(coreDensity, 4 * Math.PI);
  const even = linearGrid(0.01, Math.floor(radius[radius.length - 1] / 0.01 + 1e-6) + 1).radius;
  const slopes = tableDerivatives(even, even.map(interpolator(radius, values)), derivatives, 7);
  return [values, ...slopes.map((slope) => radius.map(interpolator(even, slope, { points: 4 })))];
}

/** The text after the data. ABINIT never looks there, so numbers in it are no fault. */
export function trailingText(reader: LineReader, notes: string[]): string {
  if (reader.atNumber())
    notes.push(`the numbers after line ${reader.line} are not announced by the header, and are ignored`);
  while (reader.atNumber()) reader.filled('its end');
  return reader.unread();
}
