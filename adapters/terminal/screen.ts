import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Button, Form, Paragraph, Picture, Reply } from '../../src/chat/reply.js';
import { describeDuration } from '../../src/words.js';
import { plainSpan } from '../fit.js';
import { BUTTON_NUMBER } from './entries.js';

/** Anything that could steer the terminal, bar the line feed. */
const CONTROLS = /[^\P{Cc}\n]|\p{Cf}/gu;

function showMoment(moment: number): string {
  const clock = new Date(moment).toLocaleString(undefined, { timeZoneName: 'short' });
  // Half a second more, so that a round of 10 s is not shown as one of 9.
  return `in ${describeDuration(Math.max(0, moment - Date.now() + 500))} (${clock})`;
}

function show(paragraph: Paragraph): string {
  if (paragraph.kind === 'block') return `\n${paragraph.text}\n`;
  return paragraph.spans
    .map((span) => (typeof span === 'object' && 'moment' in span ? showMoment(span.moment) : plainSpan(span)))
    .join('');
}

/** Prints replies, numbers their buttons, and saves their files. */
export class Screen {
  /** Of the latest button that has one, until that button is turned off. */
  shortcut: Button['shortcut'];
  private readonly buttons: Button[] = [];

  constructor(
    private readonly write: (text: string) => void,
    private readonly filesFolder: string,
  ) {}

  print(text: string): void {
    this.write(`${text.replace(/\r\n?/g, '\n').replaceAll('\t', ' ').replace(CONTROLS, '?')}\n`);
  }

  printReply({ paragraphs, files = [], buttons = [] }: Reply): void {
    this.print(paragraphs.map(show).join('\n').replaceAll('\n\n\n', '\n\n'));
    this.save(files.filter(({ isRepeat }) => !isRepeat));
    // Numbers are never reused, so an older reply's buttons keep working.
    for (const row of buttons) {
      const live = row.filter(({ isDisabled }) => !isDisabled);
      if (live.length > 0)
        this.print(live.map((button) => `[#${this.buttons.push(button)} ${button.label}]`).join(' '));
    }
    for (const { shortcut, isDisabled } of buttons.flat()) {
      if (shortcut && !isDisabled) this.shortcut = shortcut;
      else if (shortcut?.action === this.shortcut?.action) this.shortcut = undefined;
    }
  }

  printPicture({ name, png }: Picture): void {
    this.save([{ name, content: png }]);
  }

  /** Asks for the first field alone: a terminal entry can hold the rest, as text or as paths. */
  printForm({ fields: [field, ...others], takesFiles }: Form): void {
    if (field?.value) this.print(`You typed:\n${field.value}`);
    const extras = others.map(({ label }) => label.toLowerCase()).join(' ');
    if (extras) this.print(`Send ${extras} in the same entry: below the input, or beside its path.`);
    this.print(`${field?.label}${takesFiles ? ', or give the path of a file' : ''}:`);
  }

  /** By its number, or by its label in the latest reply that has it. */
  findButton(typed: string): Button | undefined {
    if (BUTTON_NUMBER.test(typed)) return this.buttons[Number(typed.slice(1)) - 1];
    return this.buttons.findLast(({ label }) => label.toLowerCase() === typed.toLowerCase());
  }

  /** In a new folder each time, so that nobody's own markers.in is overwritten. */
  private save(files: readonly { name: string; content: string | Uint8Array }[]): void {
    if (files.length === 0) return;
    mkdirSync(this.filesFolder, { recursive: true });
    const folder = mkdtempSync(join(this.filesFolder, 'reply-'));
    for (const { name, content } of files) {
      writeFileSync(join(folder, name), content);
      this.print(`Saved ${join(folder, name)}`);
    }
  }
}
