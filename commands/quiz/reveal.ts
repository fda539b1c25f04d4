import { markerParagraphs } from '../../src/chat/puzzle-paragraphs.js';
import { actionId, type Button, block, bold, type Line, line, type Reply } from '../../src/chat/reply.js';
import { describeAnswer } from '../../src/puzzle/format.js';
import type { Results } from '../../src/quiz/engine/round-display.js';
import { type Entry, isSolo, type Round } from '../../src/quiz/rules/round.js';
import { countOf, describeDuration } from '../../src/words.js';
import { heading, NEXT_ROUND, roundButtons } from './question.js';
import { standingLine } from './standing-line.js';

const SCORERS_SHOWN = 15;
const STANDINGS_SHOWN = 10;

function scorerLine({ name, points, grade, milliseconds, tookHint }: Entry): Line {
  const how = grade === 'right' ? `right in ${describeDuration(milliseconds)}` : 'part credit';
  return line(bold(`+${points}`), ` ${name}, ${how}${tookHint ? ', with a hint' : ''}`);
}

/** Wrong answers are counted but not named: they stay private. */
function scoreLines(round: Round, entries: readonly Entry[]): Line[] {
  const [first] = entries;
  if (!first) return [line('Nobody answered.')];
  const scorers = entries.filter(({ points }) => points > 0);
  const right = entries.filter(({ grade }) => grade === 'right').length;
  const unshown = scorers.length - SCORERS_SHOWN;
  return [
    isSolo(round)
      ? line(`You said: ${first.given}.${scorers.length > 0 ? '' : ' No points this time.'}`)
      : line(`${countOf(entries.length, 'answer')}, ${right} right.`),
    ...scorers.slice(0, SCORERS_SHOWN).map(scorerLine),
    ...(unshown > 0 ? [line(`${countOf(unshown, 'more player')} scored.`)] : []),
  ];
}

function matchLines({ number, matchLength }: Round, { standings }: Results): Line[] {
  if (matchLength === 1) return [];
  const isLast = number === matchLength;
  const scorers = standings.filter(({ points }) => points > 0);
  const title = line(bold(isLast ? 'Final standings' : 'Standings so far'));
  return [
    ...(scorers.length > 0 ? [title, ...scorers.slice(0, STANDINGS_SHOWN).map(standingLine)] : []),
    ...(isLast ? [] : [line(`Round ${number + 1} follows in a few seconds.`)]),
  ];
}

function turnedOff(round: Round): Button[][] {
  return roundButtons(round).map((row) => row.map((button) => ({ ...button, isDisabled: true })));
}

export function conclusionReply(round: Round, results: Results): Reply {
  if (round.state === 'cancelled') {
    const rest = round.matchLength > 1 ? ' The match ends here; its earlier rounds stand.' : '';
    return {
      paragraphs: [heading(round, ': cancelled'), line(`Nobody scores for this round.${rest}`)],
      buttons: turnedOff(round),
    };
  }
  const { system, solution, markedDrawing, why } = round.puzzle;
  const next = { label: 'Next round', action: actionId(NEXT_ROUND, round.id), isPrimary: true };
  return {
    paragraphs: [
      heading(round, ': revealed'),
      line(bold('The answer'), `: ${describeAnswer(solution)}.`),
      ...markerParagraphs(solution.markers),
      block(markedDrawing, 'drawing.txt'),
      ...why.map((sentence) => line(sentence)),
      ...scoreLines(round, results.entries),
      ...matchLines(round, results),
    ],
    buttons: [...turnedOff(round), ...(round.number === round.matchLength ? [[next]] : [])],
    scene: { system, markers: solution.markers },
  };
}

/** For a round whose post has long scrolled away, since an edit tells nobody. */
export function noticeReply(round: Round, { entries }: Results): Reply {
  return {
    paragraphs: [
      heading(round, ' is over'),
      line(`Its post now shows why: ${describeAnswer(round.puzzle.solution)}.`),
      ...scoreLines(round, entries),
    ],
  };
}
