// Times the readers on the largest texts that they take, made of talk and of what is hardest for their patterns.

import { COMMANDS } from '../commands/index.js';
import { solve } from '../commands/solve/command.js';
import { Refusal } from '../src/base/refusal.js';
import { openingCommand, parseAsCommand } from '../src/chat/interpret/text-command.js';
import { readMessage } from '../src/chat/message.js';
import { parseSubmission } from '../src/check/submission.js';
import { LIMITS } from '../src/puzzle/input/limits.js';
import { parse } from '../src/puzzle/input/parse.js';

const PUZZLE = '\n2 A 1 B 5 B 0 0\n5 0\n';
const LONGEST_MILLISECONDS = 1000;
const FILLERS: Readonly<Record<string, string>> = {
  talk: 'Hi all, is it 5? I got a 0 (see https://example.org/e) 🙂 **thanks**!\n',
  'one word': 'a',
  letters: 'a ',
  numbers: '1 ',
  'rows spoken of': 'row a 0 ',
  lines: '?\n',
  'carriage returns': '\r',
  spaces: ' ',
  'full stops': 'a.',
  'a row of dots': '.',
  commas: '1,',
  emphasis: '*_a ',
  'list numbers': '1. a\n',
  arrows: 'a>',
  dashes: '-',
  fences: '```a',
  'open tags': '<@<tel:',
  colons: ':a',
  options: 'set:“ ',
  'near misses': 'prxvxte ',
  emoji: '🙂',
  invisible: '\u200ba',
};

const READERS: Readonly<Record<string, (text: string) => unknown>> = {
  request(text) {
    const message = readMessage(text);
    return parseAsCommand(openingCommand(message, COMMANDS, true) ?? solve, message);
  },
  solve: parse,
  check: (text) => parseSubmission([text], {}),
};

/** The lesser of two runs, in CPU time, so that a busy machine matters less. */
function milliseconds(read: (text: string) => unknown, filler: string, bytes: number): number {
  const text = filler.repeat((bytes - PUZZLE.length) / Buffer.byteLength(filler)) + PUZZLE;
  function once(): number {
    const [wall, cpu] = [performance.now(), process.cpuUsage()];
    try {
      read(text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    const { user, system } = process.cpuUsage(cpu);
    // The collector's threads add to CPU time, and other processes to the clock's.
    return Math.min((user + system) / 1000, performance.now() - wall);
  }
  return Math.min(once(), once());
}

console.log(
  'Milliseconds for 2 MiB, and in brackets its ratio to 512 KiB, which is 4 where reading is linear.',
);
console.log(['text'.padEnd(18), ...Object.keys(READERS).map((name) => name.padStart(14))].join(''));
let slowest = 0;
for (const [name, filler] of Object.entries(FILLERS)) {
  const cells = Object.values(READERS).map((read) => {
    const quarter = milliseconds(read, filler, LIMITS.bytes / 4);
    const whole = milliseconds(read, filler, LIMITS.bytes);
    slowest = Math.max(slowest, whole);
    return `${whole.toFixed(0)} (${(whole / quarter).toFixed(1)})`.padStart(14);
  });
  console.log([name.padEnd(18), ...cells].join(''));
}
console.log(`Slowest: ${slowest.toFixed(0)} ms.`);
if (slowest > LONGEST_MILLISECONDS) process.exitCode = 1;
