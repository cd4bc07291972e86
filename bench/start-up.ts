// The command as a whole process.
import { aufbau, BARE_NODE, peakMemory, processTimes, shellCommand, workFolder } from './measure.js';
import type { Section } from './section.js';

const URANIUM = `&input iswitch=1, atom='U', config='[Rn] 5f3 6d1 7s2', rel=2, dft='rxc-vwn', xmin=-9 /\n`;

export const startUp: Section = function* ({ ld1, others }) {
  const solve = aufbau('solve', 'U', '--nist', 'rlda');
  const [bare, ours] = processTimes([BARE_NODE, solve], 81);
  yield { name: 'node -e 0', value: bare, unit: 'ms' };
  yield { name: 'aufbau solve U --nist rlda', value: ours, unit: 'ms' };
  yield { name: '  against node -e 0', value: ours / bare, unit: 'x', atMost: 2 };
  yield { name: '  peak memory', value: peakMemory(solve.words), unit: 'MB', atMost: 120 };
  if (ld1) {
    const [value] = processTimes([{ ...shellCommand(ld1), input: URANIUM, cwd: workFolder() }], 5);
    yield { name: 'ld1.x, Dirac uranium', value, unit: 'ms' };
  }
  for (const command of others) yield { name: command, value: processTimes([shellCommand(command)], 5)[0], unit: 'ms' };
};
