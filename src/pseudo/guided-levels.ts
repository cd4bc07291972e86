// Finds each shell of a pseudo-atom by its shape. Counting states, as in an all-electron atom, would take a ghost for a
// shell, and a ghost can cross a level from one step of the SCF loop to the next.
import { spectralLevels } from '../atom/scf/spectral-levels.js';
import type { LevelMethod, State } from '../atom/scf/system.js';
import type { Shell } from '../atom/shell.js';
import { weightedDot } from '../numerics/vectors.js';
import { softShare } from './augmented/soft-guides.js';
import { type OrbitalShape, shapeSampler } from './pseudo-system.js';

/** How many states of a channel are tried, from the first that could be a shell's. */
const MOST_TRIED = 12;
/** The shares that all states have in a guide add up to 1, so only one can have more than this. */
const MAJORITY = 0.5;
/** A share can be trusted only in a state that is this much sharper than the loop needs. */
const SHARPER = 30;
/** States are found to this tolerance once the loop's residual is below 0.01 Ha. */
const SETTLED = 1e-5;

/** A shell's guide, and how many states of its channel lay below it when it was last found. */
export interface Track {
  readonly shape: OrbitalShape;
  index: number;
  /** Its share in the guide then. */
  share?: number;
}

/** The method of maximum overlap: a shell takes the state of its channel that has the largest share in its guide. */
export function guidedLevels(trackOf: (shell: Shell) => Track): LevelMethod {
  return (setting) => {
    const { mesh, states } = setting;
    const levels = spectralLevels(setting);
    const sampleShape = shapeSampler(mesh);
    const tracks = states.map(({ shell }) => trackOf(shell));
    const guides = tracks.map(({ shape }) => sampleShape(shape));

    /** Solves for the state with `index` below it, and returns its share in the guide. */
    function take(state: State, index: number, tolerance: number): number {
      const track = tracks[state.position];
      const guide = guides[state.position];
      const level = { ...state, index, used: index === track.index ? state.used : 0 };
      levels.solve(level, tolerance);
      track.index = index;
      state.energy = level.energy;
      state.used = level.used;
      track.share = levels.operatorOf(state).augmented
        ? softShare(mesh, state.f, guide)
        : weightedDot(state.f, guide, mesh.volume) ** 2 / weightedDot(guide, guide, mesh.volume);
      return track.share;
    }

    function search(state: State, tolerance: number): void {
      const { n, l, j, spin } = state.shell;
      const below = states.findLast(
        ({ shell }) => shell.l === l && shell.j === j && shell.spin === spin && shell.n < n,
      );
      const first = below ? tracks[below.position].index + 1 : 0;
      // An ultrasoft shell keeps its place unless another state is clearly it.
      let best = levels.operatorOf(state).augmented
        ? { index: Math.max(first, tracks[state.position].index), share: MAJORITY }
        : { index: first, share: -1 };
      for (let index = first, left = 1; index < first + MOST_TRIED && left > best.share; index++) {
        const share = take(state, index, 1e-2);
        if (share > best.share) best = { index, share };
        left -= share;
      }
      take(state, best.index, tolerance);
    }

    return {
      ...levels,
      solve(state: State, asked: number): void {
        const tolerance = asked / SHARPER;
        const track = tracks[state.position];
        // While the charge still swings, the next ultrasoft state can look more like the guide than the right one.
        const swinging = levels.operatorOf(state).augmented && track.share !== undefined && tolerance > SETTLED;
        if (take(state, track.index, tolerance) < MAJORITY && !swinging) search(state, tolerance);
      },
    };
  };
}
