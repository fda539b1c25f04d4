import { formatUtc } from '../../src/base/clock.js';
import { code, type Line, line, type Paragraph, type Reply, type Span } from '../../src/chat/reply.js';

/** How a platform writes text, and the room that one message has for it. */
export interface Format {
  readonly textAreas: readonly { readonly size: number; readonly takesBlocks: boolean }[];
  line(line: Line): string;
  block(text: string): string;
}

interface Fitted {
  /** One for each slot, empty where it is unused. */
  readonly texts: readonly string[];
  readonly files: NonNullable<Reply['files']>;
}

const OVERFLOW_FILE = 'details.txt';

export function plainSpan(span: Span): string {
  if (typeof span === 'string') return span;
  if ('moment' in span) return `${formatUtc(span.moment)} UTC`;
  if ('link' in span) return `${span.label} (${span.link})`;
  if ('ping' in span) return span.name;
  return 'bold' in span ? span.bold : span.code;
}

export function plainText(paragraph: Paragraph): string {
  return paragraph.kind === 'line' ? paragraph.spans.map(plainSpan).join('') : paragraph.text;
}

/** Neither platform can escape a backtick inside code, so it becomes a look-alike. */
export function withoutBackticks(text: string): string {
  return text.replaceAll('`', 'ˋ');
}

/** Lays a reply out within a platform's limits. Nothing is cut: what has no room becomes a file. */
export function fitReply(reply: Reply, format: Format): Fitted {
  const texts = format.textAreas.map(() => '');
  const files = [...(reply.files ?? [])];
  const overflowNotice = format.line(line('The rest is in ', code(OVERFLOW_FILE), '.'));
  let current = 0;

  function place(text: string, isBlock: boolean, reserved = overflowNotice.length + 1): boolean {
    for (const [index, { size, takesBlocks }] of format.textAreas.entries()) {
      if (index < current || (isBlock && !takesBlocks)) continue;
      const joined = texts[index] ? `${texts[index]}\n${text}` : text;
      if (joined.length > size - (index === texts.length - 1 ? reserved : 0)) continue;
      texts[index] = joined;
      current = index;
      return true;
    }
    return false;
  }

  function placeParagraph(paragraph: Paragraph): boolean {
    if (paragraph.kind === 'line') return place(format.line(paragraph), false);
    if (place(format.block(paragraph.text), true)) return true;
    if (!place(format.line(line('Too long for a message, so see ', code(paragraph.fileName), '.')), false))
      return false;
    files.push({ name: paragraph.fileName, content: `${paragraph.text}\n` });
    return true;
  }

  const firstLeftOut = reply.paragraphs.findIndex((paragraph) => !placeParagraph(paragraph));
  if (firstLeftOut !== -1) {
    place(overflowNotice, false, 0);
    const rest = reply.paragraphs.slice(firstLeftOut).map(plainText);
    files.push({ name: OVERFLOW_FILE, content: `${rest.join('\n')}\n` });
  }
  return { texts, files };
}
