import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import type { Button, Form, Part, Picture, Reply } from '../../commands/chat/reply.js';
import { plainSpan } from '../fit.js';

/** Anything that could steer the terminal, bar the line feed. */
const CONTROLS = /[^\P{Cc}\n]|\p{Cf}/gu;

function show(part: Part): string {
  if (part.kind === 'block') return `\n${part.text}\n`;
  return part.spans
    .map((span) =>
      typeof span === 'object' && 'moment' in span
        ? `at ${new Date(span.moment).toLocaleString()}`
        : plainSpan(span),
    )
    .join('');
}

/** Prints replies, numbers their buttons, and saves their files. */
export class Screen {
  private readonly buttons: Button[] = [];

  constructor(
    private readonly output: Writable,
    private readonly filesFolder: string,
  ) {}

  print(text: string): void {
    this.output.write(`${text.replace(/\r\n?/g, '\n').replaceAll('\t', ' ').replace(CONTROLS, '?')}\n`);
  }

  printReply({ parts, files = [], buttons = [] }: Reply): void {
    this.print(parts.map(show).join('\n').replaceAll('\n\n\n', '\n\n'));
    this.save(files.filter(({ isRepeat }) => !isRepeat));
    // Numbers are never reused, so an older reply's buttons keep working.
    const live = buttons.flat().filter(({ isDisabled }) => !isDisabled);
    if (live.length > 0)
      this.print(live.map((button) => `[#${this.buttons.push(button)} ${button.label}]`).join(' '));
  }

  printPicture({ name, png }: Picture): void {
    this.save([{ name, content: png }]);
  }

  /** Asks for the first field alone: a terminal entry can hold the rest, as text or as paths. */
  printForm({ fields: [field], takesFiles }: Form): void {
    if (field?.value) this.print(`You typed:\n${field.value}`);
    this.print(`${field?.label}${takesFiles ? ', or give the path of a file' : ''}:`);
  }

  /** By its number, or by its label in the latest reply that has it. */
  findButton(typed: string): Button | undefined {
    if (/^#\d+$/.test(typed)) return this.buttons[Number(typed.slice(1)) - 1];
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
