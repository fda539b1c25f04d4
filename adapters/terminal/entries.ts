import { COMMANDS } from '../../commands/index.js';
import { KeyedMutex } from '../../src/base/keyed-mutex.js';
import { mayHoldDataSet } from '../../src/puzzle/input/find-start.js';
import { awaitsMore } from '../../src/puzzle/input/parse.js';
import { takePaths } from './paths.js';

/** The lines of a paste arrive faster than this, and typed ones slower. */
const PAUSE_MS = 100;
const FINAL_ZERO = /^\s*0\s*$|\s0\s+0\s*$/;
/** A count, perhaps with the output column beside it, or a fence. */
const PUZZLE_START = /^\s*(\d+(\s+\d+\s+\d+)?\s*$|```)/;
const BUTTON_NAME = /^(?!none$)[a-z]{2,}( [a-z]{2,})*$/i;
/** Words that come with an output, and are on no button. */
const REMARK = /\b(?:mine|my|output|got|get|expected|thanks?|please|right|correct)\b/i;
const ANSWER = /^\s*\d+[ ,]+\d+\s*$/;

export const QUIT = /^\/?(quit|exit)$/i;
export const BUTTON_NUMBER = /^#\d+$/;

export function commandStarting(text: string): (typeof COMMANDS)[number] | undefined {
  const word = /^\s*(?:\/?markers\s+|\/)?([a-z]+)(?:\s|$)/i.exec(text)?.[1]?.toLowerCase();
  return COMMANDS.find(({ name }) => name === word);
}

function standsAlone(line: string): boolean {
  const command = commandStarting(line);
  const { text, files } = takePaths(line);
  const isUpload = files.length > 0 && (command !== undefined || text.trim() === '');
  return (
    isUpload ||
    QUIT.test(line.trim()) ||
    BUTTON_NUMBER.test(line.trim()) ||
    // After "help me", a puzzle may follow.
    (command !== undefined && !command.options.input && !/\b(?:me|please|pls)\b/i.test(line))
  );
}

const mayStartPuzzle = (line: string): boolean => PUZZLE_START.test(line) || mayHoldDataSet(line);

function isBareCommand([first = '', ...others]: readonly string[]): boolean {
  return others.length === 0 && commandStarting(first) !== undefined && !/(^|\s)\d+(\s|$)/.test(first);
}

/** Without a puzzle, each line is a message of its own, unless the lines together are one output. */
export function messagesIn(entry: string): string[] {
  const lines = entry.split('\n').filter((line) => line.trim());
  const isOne =
    commandStarting(entry) !== undefined ||
    PUZZLE_START.test(lines[0] ?? '') ||
    lines.filter((line) => ANSWER.test(line)).length > 1 ||
    mayHoldDataSet(entry);
  return isOne ? [entry] : lines;
}

interface EntryHandler {
  submit(entry: string): Promise<void>;
  /** Whether a line presses a button, or is all that a short form wants. */
  isResponse(line: string): boolean;
  /** Shows the prompt. `unfinished` is the text so far, if a puzzle has been started. */
  askForMore(unfinished: string | undefined): void;
}

/**
 * A terminal has no Send button, so this decides which lines make one message. It reads them one
 * at a time, because what a line means can depend on the reply to the one before.
 */
export class EntryReader {
  private lines: string[] = [];
  /** How many of the lines make a puzzle up to its final 0. */
  private puzzleLength?: number;
  private readonly mutex = new KeyedMutex();
  private readonly pause = setTimeout(() => this.enqueue(() => this.onPause()), PAUSE_MS).unref();

  constructor(private readonly handler: EntryHandler) {}

  add(line: string): void {
    this.enqueue(() => this.read(line));
    this.pause.refresh();
  }

  /** Returns false if there was nothing to drop. */
  drop(): boolean {
    this.puzzleLength = undefined;
    return this.lines.splice(0).length > 0;
  }

  finish(): Promise<void> {
    clearTimeout(this.pause);
    return this.enqueue(() => this.flush());
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    return this.mutex.runExclusive('lines', step);
  }

  private async read(line: string): Promise<void> {
    const isWhole = standsAlone(line);
    // "#3" after "3" means that the number was a button, and not the start of a puzzle.
    if (line.trim() === `#${this.lines.join('\n').trim()}`) this.drop();
    if (isWhole || commandStarting(line) || this.isEndedBy(line)) await this.flush();
    const isAlone = isWhole || (this.lines.length === 0 && this.handler.isResponse(line));
    if (this.lines.length > 0 || line.trim()) this.lines.push(line);
    await this.splitAfterPuzzle();
    if (FINAL_ZERO.test(line)) this.puzzleLength = this.lines.length;
    if (isAlone) await this.flush();
  }

  /**
   * A whole puzzle ends at a button's name, and an answer ends where a puzzle starts. A bare command
   * ends at any line that is not a heading or the start of a puzzle.
   */
  private isEndedBy(line: string): boolean {
    const { lines, puzzleLength } = this;
    if (puzzleLength !== undefined) return BUTTON_NAME.test(line.trim()) && !REMARK.test(line);
    if (lines.length === 1 && ANSWER.test(lines[0] ?? '')) return mayStartPuzzle(line);
    if (!isBareCommand(lines)) return false;
    return !mayStartPuzzle(line) && !line.trimEnd().endsWith(':');
  }

  private async flush(count = this.lines.length): Promise<void> {
    const entry = this.lines.splice(0, count).join('\n');
    this.puzzleLength = undefined;
    if (entry.trim()) await this.handler.submit(entry);
  }

  /** Below a final 0, an output belongs to the same message but another puzzle does not. */
  private async splitAfterPuzzle(): Promise<void> {
    const { lines, puzzleLength } = this;
    if (puzzleLength === undefined) return;
    const latest = lines.slice(Math.max(puzzleLength, lines.length - 2)).join('\n');
    if (mayHoldDataSet(latest)) await this.flush(puzzleLength);
  }

  private async onPause(): Promise<void> {
    const isMidway = this.lines.at(-1)?.trim() !== '' && awaitsMore(this.lines.join('\n'));
    if (!isMidway) await this.flush();
    this.handler.askForMore(isMidway ? this.lines.join('\n') : undefined);
  }
}
