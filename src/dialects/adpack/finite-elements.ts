// calc.type FEMLDA and FEMHF, whose one file has its own layout.
import type { Atom } from '../../atom/atom.js';
import { subjectOf } from '../../atom/properties/context.js';
import { evaluateFunctional } from '../../atom/properties/evaluate.js';
import { fixed, integers, scientific } from '../../formats/text/numbers.js';
import type { Curve } from '../../numerics/curve.js';
import { valueAt } from '../../radial/radial-function.js';
import { type Files, orbitalColumns, solveWithHistory } from './all-electron.js';
import type { Job } from './job.js';
import { type Energies, echoOf, framed, levelLines, resultOf } from './log.js';

/**
 * The kinetic part of local correlation is T_c = ∫ n (3 v_c − 4 ε_c). Local exchange adds nothing to that integral, and
 * ∫ n v_xc is what the sum of the levels holds beyond the other energies.
 */
function exchangeAndCorrelation(atom: Atom, { Eeigen, Ekin, EHart, Eec, Exc }: Energies): Record<string, number> {
  if (atom.method.xc === 'hf') return { Ex: Exc, Ecorr: 0, Ekin_x: 0, Ekin_c: 0 };
  const Ex = evaluateFunctional(subjectOf(atom), 'lda_x').energy;
  return { Ex, Ecorr: Exc - Ex, Ekin_x: 0, Ekin_c: 3 * (Eeigen - Ekin - Eec - 2 * EHart) - 4 * Exc };
}

function energyLines(atom: Atom, energies: Energies): (start: string, unit: string) => string {
  const { Etot, Ekin, EHart, Eec, Exc, Eeigen } = energies;
  const parts = exchangeAndCorrelation(atom, energies);
  const [kinetic, potential] = [Ekin + parts.Ekin_c, EHart + Eec + Exc - parts.Ekin_c];
  return (start, unit) => {
    const named = (values: Record<string, number>): string[] =>
      Object.entries(values).map(([name, value]) => `${name.padEnd(6)} = ${fixed(value, 24, 15)}${unit}`);
    const groups = [
      [...named({ Etot }), 'Etot   = Ekin + EHart + Exc + Eec'],
      named({ Ekin, EHart, Eec, Exc }),
      ['Exc    = Ex + Ecorr = (Ex-Ekin_x) + (Ecorr-Ekin_c) + Ekin_x + Ekin_c', ...named(parts)],
      named({ Eeigen }),
      [
        `Virial theorem  2*(Ekin+Ekin_x+Ekin_c)+(EHart+Eec+Exc-Ekin_x-Ekin_c) = ${fixed(2 * kinetic + potential, 18, 15)}`,
        `Virial theorem (EHart+Eec+Exc-Ekin_x-Ekin_c)/(Ekin+Ekin_x+Ekin_c)    = ${fixed(potential / kinetic, 18, 15)}`,
      ],
    ];
    return groups.map((lines) => `${lines.map((line) => `${start}${line}\n`).join('')}\n`).join('');
  };
}

export function runFiniteElements({ input, workplace, atom: recipe }: Job): Files {
  if (input.isOn('System.UseRestartfile') && input.has('System.Restartfile'))
    workplace.note('System.Restartfile has no effect with this calc.type');
  const { atom, history } = solveWithHistory({ ...recipe, accuracy: 1e-9 });
  const { levels, energies } = resultOf(atom);
  const lines = energyLines(atom, energies);
  const steps = history.map(
    ({ levelSum, residual }, i) =>
      `SCF=${integers(4, i + 1)} Uele=${levelSum.toFixed(15)} NormRD=${fixed(residual ** 2, 40, 30)}\n`,
  );
  workplace.print(`${steps.join('')}\n<ALL>  **** Energies of atom ****\n${lines('<ALL>  ', ' (Hartree)')}`);

  // Here r = x², and x is uniform from 0.
  const [end, points] = [input.number('grid.xmax'), input.number('grid.num')];
  const tableOf = (functions: readonly Curve[]): string =>
    Array.from({ length: points }, (_, i) => {
      const x = (end * i) / (points - 1);
      return `${[x, x * x, ...functions.map((fn) => fn(x * x))].map((value) => scientific(value, 15)).join(' ')}\n`;
    }).join('');
  const orbitals = Array.from(
    { length: input.number('max.occupied.N') },
    (_, i) => `n=${integers(2, i + 1)}\n${tableOf(orbitalColumns(atom, i + 1))}`,
  );
  const indent = ' '.repeat(16);
  const alog = [
    echoOf(input),
    framed(55, ' Eigenvalues (Hartree) in the all electron calculation'),
    `\n${levelLines(levels, 15)}\n\n`,
    framed(55, '  Energies (Hartree) in the all electron calculation '),
    `\n${lines(' ', '')}\n\n`,
    framed(51, `${indent}Radial wave functions`, `${indent}x, r=x*x, l=0, 1,...`),
    `\n\n${orbitals.join('')}\n\n`,
    framed(51, `${indent}  Charge density`, `${indent}x, r=x*x, charge density`),
    `\n\n${tableOf([(r) => valueAt(atom.density, r)])}`,
  ];
  return { alog: alog.join('') };
}
