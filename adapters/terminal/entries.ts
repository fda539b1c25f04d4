import { COMMANDS } from '../../commands/index.js';
import { holdsDataSet } from '../../src/input/find-start.js';
import { awaitsMore } from '../../src/input/parse.js';
import { takePaths } from './paths.js';

/** The lines of a paste arrive faster than this, and typed ones slower. */
const PAUSE_MILLISECONDS = 100;
const FINAL_ZERO = /^\s*0\s*$|\s0\s+0\s*$/;

export const QUIT = /^\/?(quit|exit)$/i;
export const BUTTON_NUMBER = /^#\d+$/;

export function commandStarting(text: string): (typeof COMMANDS)[number] | undefined {
  const word = /^\s*(?:\/markers\s+|\/)?([a-z]+)(?:\s|$)/i.exec(text)?.[1]?.toLowerCase();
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
    (command !== undefined && !command.options.input)
  );
}

/** A terminal has no Send button, so this decides which lines make one message. */
export class EntryGatherer {
  private lines: string[] = [];
  /** How many of the lines make a puzzle up to its final 0. */
  private puzzleLength?: number;
  private readonly pause = setTimeout(() => this.paused(), PAUSE_MILLISECONDS).unref();

  constructor(
    private readonly submit: (entry: string) => void,
    private readonly askForMore: () => void,
    /** Whether a line presses a button or fills a short form. */
    private readonly isResponse: (line: string) => boolean,
  ) {}

  add(line: string): void {
    const isAlone = standsAlone(line) || this.isResponse(line);
    if (isAlone || commandStarting(line)) this.flush();
    if (this.lines.length > 0 || line.trim()) this.lines.push(line);
    this.splitAfterPuzzle();
    if (FINAL_ZERO.test(line)) this.puzzleLength = this.lines.length;
    if (isAlone) this.flush();
    else this.pause.refresh();
  }

  flush(count = this.lines.length): void {
    const entry = this.lines.splice(0, count).join('\n');
    this.puzzleLength = undefined;
    if (entry.trim()) this.submit(entry);
  }

  /** Below a final 0, an output belongs to the same message but another puzzle does not. */
  private splitAfterPuzzle(): void {
    const { lines, puzzleLength } = this;
    if (puzzleLength === undefined) return;
    const latest = lines.slice(Math.max(puzzleLength, lines.length - 2)).join('\n');
    if (holdsDataSet(latest)) this.flush(puzzleLength);
  }

  private paused(): void {
    const isEnded = this.lines.at(-1)?.trim() === '';
    if (!isEnded && awaitsMore(this.lines.join('\n'))) this.askForMore();
    else this.flush();
  }
}
