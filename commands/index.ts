import type { Command } from '../src/chat/command.js';
import { check } from './check/command.js';
import { daily } from './daily/command.js';
import { draw } from './draw.js';
import { duel } from './duel/command.js';
import { editorial } from './editorial/command.js';
import { explain } from './explain.js';
import { generate } from './generate.js';
import { help } from './help/command.js';
import { learn } from './learn/command.js';
import { quiz } from './quiz/command.js';
import { report } from './report.js';
import { solve } from './solve/command.js';
import { stats } from './stats/command.js';
import { leaderboard } from './stats/leaderboard.js';
import { season } from './stats/season.js';

export const COMMAND_NAME = 'markers';
export const COMMAND_DESCRIPTION = 'Solve, explain and quiz The Mark of a Wizard';
export { MESSAGE_COMMAND } from '../src/chat/puzzles/earlier-puzzle.js';

/** Registration, the manifest, the text parser and help all derive from this list. */
export const COMMANDS: readonly Command[] = [
  solve,
  explain,
  check,
  draw,
  generate,
  learn,
  editorial,
  quiz,
  duel,
  leaderboard,
  season,
  stats,
  report,
  daily,
  help,
];
