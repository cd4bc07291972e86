// The core of an all-electron atom.
import type { Atom, Orbital } from '../../atom/atom.js';
import type { Shell } from '../../atom/shell.js';
import { type Curve, combination, nonNegative, ZERO } from '../../numerics/curve.js';
import { scratch, scratchCopy, withScratch } from '../../numerics/kernels.js';
import { addProduct } from '../../numerics/vectors.js';
import { createMesh } from '../../radial/mesh.js';
import { Poisson } from '../../radial/poisson.js';
import { curveOf, radialFunction } from '../../radial/radial-function.js';
import { densityOf } from '../core/model-core.js';
import { sameSubshell } from '../generate/plan-shells.js';

export interface FrozenCore {
  readonly orbitals: readonly Orbital[];
  /** n(r). */
  readonly density: Curve;
  /** That of the nucleus and the core electrons. */
  readonly potential: Curve;
}

export function frozenCoreOf(atom: Atom, shells: readonly Shell[]): FrozenCore {
  const orbitals = atom.orbitals.filter(
    (orbital) => orbital.occupation > 0 && shells.some((shell) => sameSubshell(shell, orbital)),
  );
  const density = orbitals.length > 0 ? densityOf(orbitals) : undefined;
  const hartree = withScratch(() => {
    const mesh = createMesh(atom.density.edges);
    const charge = scratch(mesh.size);
    if (density) addProduct(charge, 4 * Math.PI, scratchCopy(density.values), mesh.volume);
    return radialFunction(mesh, new Poisson(mesh).hartree(scratch(mesh.size), charge), {
      factor: 0,
      inner: 0,
      outer: -1,
    });
  });
  const { potential, screening } = atom.channels[0];
  return {
    orbitals,
    density: density ? nonNegative(curveOf(density)) : ZERO,
    potential: combination([1, -1, 1], [potential, screening, hartree].map(curveOf)),
  };
}
