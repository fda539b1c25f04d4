import { block, line, type Paragraph, type Reply, withNote } from '../../src/chat/reply.js';
import { type Format, fitReply } from './fit.js';

export const withoutPicture = (reply: Reply, fix: string): Reply =>
  withNote({ ...reply, scene: undefined, picture: undefined }, `The picture is left out. ${fix}`);

/** Returns a reply with no uploads. Its files go into the text where they fit, and a note names the rest. */
export function withoutFiles(reply: Reply, format: Format, fix: string): Reply {
  const groups: Paragraph[][] = reply.paragraphs.map((paragraph) => [paragraph]);
  const leftOut = new Set(reply.scene ? ['the picture'] : []);
  for (const { name, content } of reply.files ?? []) {
    if (typeof content === 'string') groups.push([line(`${name}:`), block(content, name)]);
    else leftOut.add(name);
  }
  const sizeOf = (group: Paragraph[]): number => {
    const last = group.at(-1);
    return last?.kind === 'block' ? last.text.length : 0;
  };
  for (;;) {
    const omissions = leftOut.size > 0 ? ` Left out: ${[...leftOut].join(', ')}.` : '';
    const paragraphs = [...groups.flat(), line(`I could not attach files.${omissions} ${fix}`)];
    const plain = { ...reply, paragraphs, files: [], picture: undefined };
    if (fitReply(plain, format).files.length === 0) return plain;
    // Drop the largest block. If no block is left, drop the last line.
    const largest = groups.reduce((best, group) => (sizeOf(group) >= sizeOf(best) ? group : best));
    const dropped = groups.splice(groups.indexOf(largest), 1).flat().at(-1);
    leftOut.add(dropped?.kind === 'block' ? dropped.fileName : 'the rest of the text');
  }
}

/** For a later edit of a message whose uploads were refused. */
export function withoutUploads(reply: Reply, format: Format, fix: string): Reply {
  return fitReply(reply, format).files.length > 0
    ? withoutFiles(reply, format, fix)
    : withoutPicture(reply, fix);
}
