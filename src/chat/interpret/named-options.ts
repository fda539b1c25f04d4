import { isNearMiss } from '../../base/spelling.js';
import { MARKER_WORDS, TIME_WORDS } from '../../language/answers/pairs.js';
import { accepts, type Option, type Options } from '../options.js';

/** `name:`, `name=` or `--name`, where a phone may have turned `--` into a long dash. */
const NAME = /(?<![^\s`(*])(?:(--?|[–—]-?)([a-z][a-z_-]{0,30})[:=]?|([a-z][a-z_]{0,30})[:=])(?!\/\/)/gi;
const QUOTED_VALUE = /^[ \t]*["“„«]([^"”“»]*)["”“»]/;
const WORD_VALUE = /^[ \t]*([^\s`]*)/;
/** The number after "test set:" may be the start of the puzzle. */
const STARTS_PUZZLE = /^\s*\d+\s+a\s+\d/i;
const MAX_NAMES = 50;
const LOOKAHEAD = 200;

interface Name {
  readonly name: string;
  readonly option: Option | undefined;
  readonly isDashed: boolean;
  readonly start: number;
  readonly end: number;
}

export interface Named {
  readonly options: Map<string, string>;
  /** The text without them. The puzzle stays in it, so that its lines keep their numbers. */
  readonly rest: string;
}

/** A typo in a name must be refused, but "Note: mine" and "this:6 A 2" are talk. */
function isMeantAsOption(
  { name, option, isDashed, start, end }: Name,
  text: string,
  declared: Options,
): boolean {
  const after = text.slice(end, end + LOOKAHEAD);
  const isSpaced = /^(?:\s|$)/.test(after);
  if (name === 'input' && option) return true;
  if (STARTS_PUZZLE.test(after) && !isDashed && (isSpaced || !option)) return false;
  if (!option) {
    if (isDashed) return text.startsWith('--', start);
    // "time=8 markers=1" is an answer.
    if (declared.input && [...TIME_WORDS, ...MARKER_WORDS].includes(name)) return false;
    const isFirst = start < LOOKAHEAD && /^(?:\s*[a-z_]+:\S+)*\s*$/i.test(text.slice(0, start));
    const isTypo = Object.keys(declared).some((known) => isNearMiss(name, known));
    return /^[\w-]/.test(after) && (isFirst || isTypo || !declared.input);
  }
  if (isDashed || !isSpaced) return true;
  // As a heading, "Output:" may be the statement's, so the reader of the message decides whose it is.
  if (option.type === 'text') return !option.field?.isLong;
  const [, value = ''] = QUOTED_VALUE.exec(after) ?? WORD_VALUE.exec(after) ?? [];
  return !declared.input || accepts(option, value);
}

function namesIn(text: string, declared: Options): Name[] {
  const names: Name[] = [];
  let seen = 0;
  for (const { 0: whole, 1: dash, 2: dashed, 3: plain = '', index } of text.matchAll(NAME)) {
    const name = (dashed ?? plain).toLowerCase().replaceAll('-', '_');
    const option = Object.hasOwn(declared, name) ? declared[name] : undefined;
    if (!option && ++seen > MAX_NAMES) continue;
    const found = {
      name,
      option,
      isDashed: !!dash && !/[:=]$/.test(whole),
      start: index,
      end: index + whole.length,
    };
    if (isMeantAsOption(found, text, declared)) names.push(found);
    if (names.length === MAX_NAMES) break;
  }
  return names;
}

/** The value, and how much of the text after the name it takes. */
function valueAfter({ option, isDashed }: Name, after: string, untilNext: string): [string, number] {
  const quoted = QUOTED_VALUE.exec(after);
  if (quoted && !(isDashed && option?.type === 'flag')) return [quoted[1] ?? '', quoted[0].length];
  if (option?.type === 'text') return [untilNext, untilNext.length];
  if (isDashed && (option?.type ?? 'flag') === 'flag') return ['yes', 0];
  const near = untilNext.slice(0, LOOKAHEAD);
  const shaped = option?.type === 'word' && option.shape?.(near.trimStart());
  if (shaped) return [shaped, near.length - near.trimStart().length + shaped.length];
  const [taken = '', word = ''] = WORD_VALUE.exec(near) ?? [];
  return [word.replace(/(?<=\w)[.,!?)*]{1,5}$/, ''), taken.length];
}

/** Takes out the options that are typed with their names. */
export function takeNamedOptions(text: string, declared: Options): Named {
  const options = new Map<string, string>();
  const names = namesIn(text, declared);
  let rest = '';
  let position = 0;
  for (const [index, name] of names.entries()) {
    if (name.start < position) continue;
    const [value, length] = valueAfter(
      name,
      text.slice(name.end),
      text.slice(name.end, names[index + 1]?.start),
    );
    rest += text.slice(position, name.start);
    if (name.name === 'input' && name.option) rest += value;
    else options.set(name.name, value.trim());
    position = name.end + length;
  }
  return { options, rest: rest + text.slice(position) };
}
