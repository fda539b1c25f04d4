// Who scored. In a team's round, what a player typed is never shown with their name.

import { countOf, describeDuration, formatNumber, listSome } from '../../src/base/words.js';
import { bold, type Line, line, type Span } from '../../src/chat/reply.js';
import type { Results } from '../../src/game/rounds/display.js';
import { describeAttempt } from '../../src/game/rounds/grading.js';
import { countRight, rank } from '../../src/game/rounds/ranking.js';
import { type Caveat, type Entry, isSolo, type Round } from '../../src/game/rounds/round.js';
import { MAX_OWN_PUZZLE_POINTS } from '../../src/game/rounds/scoring.js';
import { NO_CHOICE } from './question.js';

const SCORERS_SHOWN = 5;
/** With the heading, the top five then fit in the first five lines. */
const MAX_LINES = 4;
const NAMES_SHOWN = 3;

const CAVEATS: Readonly<Record<Caveat, (names: string) => string>> = {
  repeat: (names) => `This puzzle has paid ${names} before, so it does not pay again.`,
  capped: (names) =>
    `${names} reached the limit of ${MAX_OWN_PUZZLE_POINTS} points a day from hosts' own puzzles.`,
  practice: () => 'Only the host answered, so this counts as solo practice, not for the leaderboard.',
};

function topLines({ matchLength }: Round, { entries, standings }: Results): Line[] {
  const isMatch = matchLength > 1;
  const totals = isMatch ? standings : rank(entries.map((entry) => ({ ...entry, answered: 1, right: 0 })));
  const gains = new Map(entries.map(({ user, points }) => [user, points]));
  // The rank is bold, or Discord would renumber shared ranks as a list.
  const rows = totals
    .filter(({ points }) => points > 0)
    .slice(0, SCORERS_SHOWN)
    .map(({ rank, user, name, points }): Span[] => [
      bold(`${rank}.`),
      isMatch ? ` ${name} ${formatNumber(points)} (+${gains.get(user) ?? 0})` : ` ${name} +${points}`,
    ]);
  const last = rows.splice(MAX_LINES - 1).flatMap((row, index) => (index > 0 ? [', ', ...row] : row));
  return [...rows, ...(last.length > 0 ? [last] : [])].map((spans) => line(...spans));
}

function soloLines(round: Round, { entries: [entry], standings: [total] }: Results): Line[] {
  const totalLines = round.matchLength > 1 ? [line(`Total: ${countOf(total?.points ?? 0, 'point')}.`)] : [];
  if (!entry) return [line('You did not answer.'), ...totalLines];
  const { given, grade, points, milliseconds, tookHint } = entry;
  const verdicts = {
    right: `That is right, in ${describeDuration(milliseconds)}${tookHint ? ', with a hint' : ''}`,
    'right time': 'That has the fastest time, but not the fewest markers',
    wrong: 'That is not right',
  };
  const verdict = bold(`${verdicts[grade]}: ${countOf(points, 'point')}.`);
  return [line(`You said: ${describeAttempt(given)}. `, verdict), ...totalLines];
}

function tallyLine(entries: readonly Entry[]): Line {
  if (entries.length === 0) return line('Nobody answered.');
  return line(`${countOf(entries.length, 'answer')}, ${formatNumber(countRight(entries))} right.`);
}

function caveatLines(entries: readonly Entry[]): Line[] {
  return Object.entries(CAVEATS).flatMap(([kind, describe]) => {
    const names = entries.filter(({ caveat }) => caveat === kind).map(({ name }) => name);
    return names.length > 0 ? [line(describe(listSome(names, NAMES_SHOWN)))] : [];
  });
}

export function scoreLines(round: Round, results: Results): Line[] {
  const { entries } = results;
  return [
    ...(isSolo(round) ? soloLines(round, results) : [...topLines(round, results), tallyLine(entries)]),
    ...(round.paysNothing ? [line(NO_CHOICE)] : caveatLines(entries)),
  ];
}
