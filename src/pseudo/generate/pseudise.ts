// The smooth waves of each channel, and the local part inside its radius.
import { InputError } from '../../errors.js';
import type { Curve } from '../../numerics/curve.js';
import { OptionError } from '../../validate.js';
import { LOCAL_PARTS } from '../local/list.js';
import type { LocalShape } from '../local/local-part.js';
import type { Groundwork, PseudisedChannel } from './generation.js';
import type { ChannelPlan } from './plan-channels.js';
import { referencesOf } from './reference.js';

export function pseudiseChannel({ plan: { recipe }, source }: Groundwork, plan: ChannelPlan): PseudisedChannel {
  const references = referencesOf(source, plan, recipe);
  try {
    return { l: plan.l, j: plan.j, plan, waves: plan.scheme.pseudise(references, plan.recipe, source) };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof OptionError) throw error;
    throw new OptionError(plan.path, `is at fault: ${error.reason}`);
  }
}

/** The screened or the ionic local potential inside its radius, as `LOCAL_PARTS` says of the model. */
export function localShapeOf(
  { plan, source }: Groundwork,
  channels: readonly PseudisedChannel[],
  localChannels: readonly PseudisedChannel[],
  potential: Curve = source.potential,
): LocalShape {
  const { local } = plan.recipe;
  return LOCAL_PARTS[local.model].shape(
    { radius: 0, l: 0, ...local },
    {
      potential,
      valenceCharge: plan.valenceCharge,
      waves: channels.map(({ waves }) => waves[0]),
      ownWaves: localChannels.map(({ waves }) => waves[0]),
    },
  );
}
