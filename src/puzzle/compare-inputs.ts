import { at } from '../base/at.js';
import { countOf, listSome } from '../base/words.js';
import type { JobContext } from './job-context.js';
import { compareTunnels, labelOf, type Solution, type TunnelSystem } from './system.js';

export interface Comparison {
  /** What changed and what that did, with one sentence for each data set. */
  readonly sentences: readonly string[];
  /** The first data set that changed. */
  readonly dataSet?: number;
}

const MAX_LISTED = 4;

/** From "B>D" to its time. Parallel tunnels share one entry. */
function timesOf({ tunnels }: TunnelSystem): Map<string, string> {
  const times = new Map<string, string>();
  for (const { from, to, time } of tunnels.toSorted(compareTunnels)) {
    const name = `${labelOf(from)}>${labelOf(to)}`;
    times.set(name, times.has(name) ? `${times.get(name)} and ${time}` : String(time));
  }
  return times;
}

function listChanges(before: TunnelSystem, after: TunnelSystem): string[] {
  const [oldTimes, newTimes] = [timesOf(before), timesOf(after)];
  const tunnels = [...new Set([...oldTimes.keys(), ...newTimes.keys()])].flatMap((name) => {
    const [oldTime, newTime] = [oldTimes.get(name), newTimes.get(name)];
    if (oldTime === newTime) return [];
    if (!newTime) return `${name} removed`;
    return oldTime ? `${name} ${oldTime} → ${newTime}` : `${name} ${newTime} added`;
  });
  return before.places === after.places ? tunnels : [`${before.places} → ${after.places} places`, ...tunnels];
}

function describeEffect(before: Solution, after: Solution): string {
  const countIn = ({ markers, proven }: Solution): string => `${proven ? '' : 'at most '}${markers.length}`;
  const [oldCount, newCount] = [countIn(before), countIn(after)];
  const time =
    before.time === after.time ? `stays ${after.time}` : `goes from ${before.time} to ${after.time}`;
  const markers = oldCount === newCount ? `stay at ${newCount}` : `go from ${oldCount} to ${newCount}`;
  return `the time ${time}, and the markers ${markers}`;
}

export function compareInputs(inputs: { before: string; after: string }, context: JobContext): Comparison {
  const [before, after] = [context.read(inputs.before).systems, context.read(inputs.after).systems];
  // Once a data set is added or removed, the others may have new numbers.
  if (before.length !== after.length)
    return {
      sentences: [`The input had ${countOf(before.length, 'data set')}, and now has ${after.length}.`],
    };
  const changed = after
    .map((system, index) => ({ index, changes: listChanges(at(before, index), system) }))
    .filter(({ changes }) => changes.length > 0);
  const [first] = changed;
  if (!first) return { sentences: ['Nothing changed.'] };
  const sentences = changed.slice(0, MAX_LISTED).map(({ index, changes }) => {
    const solutions = context.solve([at(before, index), at(after, index)]);
    const where = after.length > 1 ? `In data set ${index + 1}, ` : '';
    return `${where}${listSome(changes, MAX_LISTED)}: ${describeEffect(at(solutions, 0), at(solutions, 1))}.`;
  });
  const more = changed.length - MAX_LISTED;
  if (more > 0) sentences.push(`${countOf(more, 'more data set')} changed too.`);
  return { sentences, dataSet: first.index + 1 };
}
