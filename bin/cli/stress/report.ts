import { at } from '../../../src/base/at.js';
import { countOf, printable } from '../../../src/base/words.js';
import { showDataSet } from '../../../src/check/disproof.js';
import type { Trial } from '../../../src/check/stress/trial.js';
import { formatVerdicts } from '../../../src/check/verdicts.js';
import { type Diagnosis, describeDiagnosis } from '../../../src/puzzle/coach/diagnosis.js';
import { limitsReached } from '../../../src/puzzle/contest-rules.js';
import { formatInput } from '../../../src/puzzle/format.js';
import { describeDataSet } from '../solve.js';
import { INPUT_FILES, OUTPUT_FILES } from './scratch-folder.js';

const MAX_STDERR_LINES = 12;
export const HOW_TO_READ = `The input is on standard input, and in ${INPUT_FILES.join(' and ')}.`;

export interface Findings {
  readonly diagnosis: Diagnosis;
  readonly dependsOnLabelOrder: boolean;
}

export function describeSize({ systems }: Trial): string {
  const places = systems.reduce((sum, system) => sum + system.places, 0);
  const tunnels = systems.reduce((sum, system) => sum + system.tunnels.length, 0);
  return `${countOf(systems.length, 'data set')}, ${countOf(places, 'place')}, ${countOf(tunnels, 'tunnel')}`;
}

function describeMalformed({ systems, output }: Trial): string {
  if (output.length === 0)
    return `nothing was printed on standard output, or written to ${OUTPUT_FILES.join(' or ')}`;
  const index = output.findIndex(({ answer }) => !answer);
  if (index === -1) return `${countOf(output.length, 'line')} for ${countOf(systems.length, 'data set')}`;
  const { text } = at(output, index);
  return `line ${index + 1} is ${text === '' ? 'empty' : `"${text}"`}, where a judge wants two whole numbers and one space`;
}

function headline(trial: Trial): string {
  if (trial.abnormalExit) {
    const title = { crash: 'Crash', timeout: 'Timeout', flood: 'Flood of output' }[trial.abnormalExit.kind];
    return `${title}: ${trial.abnormalExit.message}.`;
  }
  return trial.failure === 'malformed' ? `Malformed output: ${describeMalformed(trial)}.` : 'Wrong answer.';
}

export function quoteLines(lines: readonly string[]): string {
  return lines.map((line) => `  ${printable(line.replaceAll('\t', '  '), 200)}`).join('\n');
}

/** Shows both ends, because Java names its exception first and Python last. */
export function describeStderr(stderr: string): string {
  const lines = stderr.trimEnd().split(/\r?\n/);
  const surplus = lines.length - MAX_STDERR_LINES;
  if (surplus > 1) lines.splice(MAX_STDERR_LINES / 2, surplus, '...');
  return `Standard error:\n${quoteLines(lines)}`;
}

function describeCause(trial: Trial, { diagnosis, dependsOnLabelOrder }: Findings): string[] {
  const limits = limitsReached(trial.systems);
  const hasSuspects = diagnosis.suspects.length > 0;
  const clues = [
    trial.failure === 'malformed' && trial.output.length === 0 && HOW_TO_READ,
    trial.systems.length > 1 && 'No data set of these was seen to fail on its own.',
    dependsOnLabelOrder &&
      'A tunnel of the input leads up to an earlier letter. With the places renamed in upward order, the program gets this input right.',
    limits.length > 0 && `The input is at the contest's limit of ${limits.join(', and of ')}.`,
  ];
  return [
    ...(hasSuspects || trial.failure === 'wrong answer' ? [describeDiagnosis(diagnosis)] : []),
    ...(diagnosis.isConvincing ? [] : clues.filter((clue) => clue !== false)),
  ];
}

export function describeFailure(trial: Trial, findings: Findings): string {
  const { systems, output, lines, firstWrong, stderr, failure } = trial;
  const shown = systems[firstWrong] ? firstWrong : systems.length - 1;
  const given = failure === 'wrong answer' ? at(output, shown).answer : undefined;
  const parts = [
    `${headline(trial)} The smallest failing input found has ${describeSize(trial)}:`,
    formatInput(systems),
    // The lines of a flood are of no interest beyond the first few.
    formatVerdicts(lines.slice(0, systems.length + 3)),
    stderr.trim() === '' ? '' : describeStderr(stderr),
    describeDataSet(showDataSet(trial, shown + 1, given)),
    describeCause(trial, findings).join('\n'),
  ];
  const paragraphs = parts.map((part) => part.replace(/^\n|\n+$/g, '')).filter((part) => part !== '');
  return `${paragraphs.join('\n\n')}\n`;
}
