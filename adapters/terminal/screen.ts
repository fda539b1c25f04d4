import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeDuration, withoutControls } from '../../src/base/words.js';
import {
  type Block,
  type Button,
  type Form,
  line,
  type Paragraph,
  type Reply,
  type ReplyFile,
} from '../../src/chat/reply.js';
import { colourDrawing, hasColour } from '../../src/puzzle/drawing/colour.js';
import { plainSpan } from '../shared/fit.js';
import { BUTTON_NUMBER } from './entries.js';

const MAX_BUTTON_ROW_WIDTH = 80;
/** An answer or a follow-up. It must not press an older button that has the same label. */
const ONLY_FOR_LATEST_REPLY = /\d|\b[a-z] [a-z]\b|^(none|next|why)$/;

const TOO_WIDE = line('The drawing is wider than this window, so it is saved as a file.');

const SAYS_YES = /^(y|yes|yeah|yep|sure|ok|okay)( please)?$/;
const SAYS_NONE = /^(nothing|no markers?)$/;

/** Drops case, punctuation and filler, so that `a>b` matches the button "A to B (time 3)". */
function normalize(label: string): string {
  return label
    .toLowerCase()
    .replace(/(?<=\S) \(.*\)$|\b(to|and)\b|[\s,.!?>-]/g, ' ')
    .replace(/ +/g, ' ')
    .trim();
}

function formatMoment(moment: number): string {
  const clock = new Date(moment).toLocaleString(undefined, { timeZoneName: 'short' });
  // Half a second more, so that a round of 10 s is not shown as one of 9.
  return `in ${describeDuration(Math.max(0, moment - Date.now() + 500))} (${clock})`;
}

function sanitize(text: string): string {
  return withoutControls(text.replace(/\r\n?/g, '\n').replaceAll('\t', ' '));
}

/** Breaks lines between words, keeping their indent. A word that is too long, such as a path, stays whole. */
function wrap(text: string, columns: number): string {
  return text.replace(/^( *)(.+)$/gm, (_, indent: string, rest: string) => {
    const lines = [indent];
    for (const word of rest.match(/ *[^ ]+/g) ?? []) {
      const last = lines.pop() ?? '';
      if (last === indent || last.length + word.length <= columns) lines.push(last + word);
      else lines.push(last, indent + word.trimStart());
    }
    return lines.join('\n');
  });
}

const isDrawing = (paragraph: Paragraph): paragraph is Block =>
  paragraph.kind === 'block' && paragraph.fileName === 'drawing.txt';

function formatParagraph(paragraph: Paragraph, inColour: boolean, columns: number): string {
  if (paragraph.kind === 'block') {
    const text = sanitize(paragraph.text);
    return `\n${inColour && isDrawing(paragraph) ? colourDrawing(text) : text}\n`;
  }
  const words = paragraph.spans.map((span) =>
    typeof span === 'object' && 'moment' in span ? formatMoment(span.moment) : plainSpan(span),
  );
  return wrap(sanitize(words.join('')), columns);
}

/** Prints replies, numbers their buttons, and saves their files. */
export class Screen {
  /** Numbers are never reused, so an older reply's buttons keep working. */
  private readonly buttons: Button[] = [];
  /** The buttons of the last reply that had any. */
  private latest: readonly Button[] = [];
  /** The buttons of the last reply with a menu. They match until the next post, even after other replies. */
  private panel: readonly Button[] = [];
  /** What "yes" presses, where the last reply ended with a question. */
  private proposed?: Button;
  /** The latest buttons are the answers to a question, and one must be picked before going on. */
  private awaitsPick = false;

  constructor(
    private readonly write: (text: string) => void,
    private readonly filesFolder: string,
    private readonly output: { readonly isTTY?: boolean; readonly columns?: number },
  ) {}

  /** Read each time, because a window can be resized. Output to a pipe is not wrapped. */
  private get columns(): number {
    return this.output.columns || Infinity;
  }

  print(text: string): void {
    this.write(`${wrap(sanitize(text), this.columns)}\n`);
  }

  printReply({ paragraphs, files = [], picture, menus = [], buttons = [], isReplacedOnTap }: Reply): void {
    const { columns } = this;
    // The terminal would fold a drawing that is wider than its window, so that one is saved instead.
    const tooWide = paragraphs
      .filter(isDrawing)
      .filter(({ text }) => text.split('\n').some(({ length }) => length > columns));
    const text = paragraphs
      .map((paragraph) => (tooWide.some((wide) => wide === paragraph) ? TOO_WIDE : paragraph))
      .map((paragraph) => formatParagraph(paragraph, hasColour(this.output), columns))
      .join('\n');
    this.write(`${text.replaceAll('\n\n\n', '\n\n')}\n`);
    const pictures = picture && !isReplacedOnTap ? [{ name: picture.name, content: picture.png }] : [];
    const drawings = tooWide.map(({ fileName, text }, index) => ({
      name: index === 0 ? fileName : `${index + 1}-${fileName}`,
      content: `${text}\n`,
    }));
    this.save([...files.filter(({ isAlreadyUploaded }) => !isAlreadyUploaded), ...drawings, ...pictures]);
    const rows = buttons.map((row) => row.filter(({ isDisabled }) => !isDisabled));
    const offered = [...menus.flatMap(({ options }) => options), ...rows.flat()];
    const primary = rows.flat().find(({ isPrimary }) => isPrimary);
    this.proposed = text.endsWith('?') ? primary : undefined;
    if (offered.length > 0) {
      this.latest = offered;
      this.awaitsPick = !!isReplacedOnTap && !primary;
    }
    if (menus.length > 0) this.panel = offered;
    for (const { placeholder, options } of menus) {
      this.print(`${placeholder}:`);
      this.printButtons(options);
    }
    for (const row of rows) this.printButtons(row);
  }

  printPost(reply: Reply): void {
    this.panel = [];
    this.printReply(reply);
  }

  /** Asks only for the first field, because the same entry can hold the rest, as text or as paths. */
  printForm({ fields: [field, ...others], takesFiles }: Form): void {
    if (field?.value) this.print(`You typed:\n${field.value}`);
    const extras = others.map(({ label }) => label.toLowerCase()).join(' ');
    if (extras) this.print(`Send ${extras} in the same entry: below the input, or beside its path.`);
    this.print(`${field?.label}${takesFiles ? ', or give the path of a file' : ''}:`);
  }

  /** Finds a button by its number or label. For a recent one, the first words are enough if they are unique. */
  findButton(typed: string): Button | undefined {
    if (BUTTON_NUMBER.test(typed)) return this.buttons[Number(typed.slice(1)) - 1];
    const words = normalize(typed).replace(SAYS_NONE, 'none');
    if (words === '') return undefined;
    if (this.proposed && SAYS_YES.test(words)) return this.proposed;
    const isNamed = ({ label }: Button): boolean => normalize(label) === words;
    const tunnels = words.replace(/\b([a-z])([a-z])\b/g, '$1 $2');
    for (const offered of [this.latest, this.panel]) {
      const byPrefix = offered.filter(({ label }) => normalize(label).startsWith(`${words} `));
      const found =
        offered.find(isNamed) ??
        offered.find(({ label }) => normalize(label) === tunnels) ??
        (byPrefix.length === 1 ? byPrefix[0] : undefined);
      if (found) return found;
    }
    return ONLY_FOR_LATEST_REPLY.test(words) ? undefined : this.buttons.findLast(isNamed);
  }

  /** "Next" before a lesson is answered must not turn the page of some earlier puzzle. */
  reminderToPick(typed: string): string | undefined {
    if (!this.awaitsPick || !/^(next|back|previous)( lesson| one)?$/.test(normalize(typed))) return undefined;
    return `Pick one first: ${this.latest.map(({ label }) => label).join('; ')}.`;
  }

  private printButtons(row: readonly Button[]): void {
    const width = Math.min(MAX_BUTTON_ROW_WIDTH, this.columns);
    const lines: string[] = [];
    for (const button of row) {
      const shown = `[#${this.buttons.push(button)} ${button.label}]`;
      const joined = `${lines.at(-1)} ${shown}`;
      if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
      else lines.push(shown);
    }
    for (const text of lines) this.print(text);
  }

  /** Uses a new folder each time, so that nobody's own markers.in is overwritten. */
  private save(files: readonly ReplyFile[]): void {
    if (files.length === 0) return;
    mkdirSync(this.filesFolder, { recursive: true });
    const folder = mkdtempSync(join(this.filesFolder, 'reply-'));
    for (const { name, content } of files) {
      writeFileSync(join(folder, name), content);
      this.write(`Saved ${sanitize(join(folder, name))}\n`);
    }
  }
}
