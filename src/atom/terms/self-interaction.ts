// Corrections that take out of the energy what each electron's density ρ has with itself: E_H[ρ] + E_xc[ρ, 0].
import { scratch, type Vector } from '../../numerics/kernels.js';
import { addScaled, combine, dot } from '../../numerics/vectors.js';
import type { Mesh } from '../../radial/mesh.js';
import { Poisson } from '../../radial/poisson.js';
import type { Functional } from '../../xc/functional.js';
import type { EnergyTerm } from '../scf/system.js';
import { electronCount } from '../shell.js';
import { Semilocal } from './semilocal.js';

/** Returns a function that takes one electron's own potential off `target` and returns minus its own energy. */
function selfRemover(
  mesh: Mesh,
  functional: Functional,
  polarised: boolean,
): (target: Vector, charge: Vector) => number {
  const poisson = new Poisson(mesh);
  const semilocal = new Semilocal(mesh, functional, polarised ? 2 : 1);
  const hartree = scratch(mesh.size);
  return (target, charge) => {
    const xc = semilocal.evaluate(polarised ? [charge, mesh.zeros] : [charge]);
    addScaled(target, -1, poisson.hartree(hartree, charge));
    addScaled(target, -1, semilocal.potential[0]);
    return -xc - dot(hartree, charge) / 2;
  };
}

/**
 * Perdew and Zunger's correction, with ρ the spherical density of each orbital. Each orbital then has its own
 * potential, and they are not made orthogonal. With `correctEmpty`, so has an empty one.
 * Unless `polarised`, ρ goes into the unpolarised functional.
 */
export function perdewZungerTerm(functional: Functional, polarised: boolean, correctEmpty = false): EnergyTerm {
  return {
    kind: 'xc',
    extras: correctEmpty ? ['own', 'emptyStates'] : ['own'],
    bind({ mesh, states }) {
      const remove = selfRemover(mesh, functional, polarised);
      const corrected = states.filter(({ shell }) => correctEmpty || shell.occupation > 0);
      return (_electrons, output) =>
        corrected.reduce(
          (sum, { shell, position, charge }) => sum + shell.occupation * remove(output.own[position], charge),
          0,
        );
    },
  };
}

/** The average-density correction: every electron of a spin has ρ = n_σ / N_σ, so all share one potential. */
export function averageDensityTerm(functional: Functional): EnergyTerm {
  return {
    kind: 'xc',
    bind({ mesh, states, input }) {
      const remove = selfRemover(mesh, functional, true);
      const counts = input.local.map((_, spin) =>
        electronCount(states.filter(({ channel }) => channel === spin).map(({ shell }) => shell)),
      );
      const average = scratch(mesh.size);
      return ({ charge }, output) =>
        counts.reduce((sum, count, spin) => {
          if (count === 0) return sum;
          return sum + count * remove(output.local[spin], combine(average, mesh.zeros, 1 / count, charge[spin]));
        }, 0);
    },
  };
}
