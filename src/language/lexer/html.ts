const IS_HTML = /<(?:br|pre|p|div|td)\b[^<>]{0,200}>/i;
const HIDDEN = /<(script|style)\b.*?(?:<\/\1>|$)|<!--.*?(?:-->|$)/gis;
const LINE_BREAK = /<\/?(?:br|pre|p|div|tr|li|h\d)\b[^<>]{0,500}>/gi;
const TAG = /<[/!]?[a-z]+\d?(?:[\s/][^<>]{0,500})?>/gi;
/** The entities for spaces and line ends. */
const SPACE = /&(?:nbsp|ensp|emsp|#(?:9|10|13|32|160|xa0));/gi;

/** The text that a browser would show. Its lines keep their numbers, unless a tag breaks one in two. */
export function withoutHtml(text: string): string {
  if (!IS_HTML.test(text)) return text;
  return text
    .replace(HIDDEN, (hidden) => hidden.replace(/[^\n]+/g, ''))
    .replace(LINE_BREAK, (tag, index: number, all: string) =>
      (all[index - 1] ?? '\n') === '\n' || all[index + tag.length] === '\n' ? ' ' : '\n',
    )
    .replace(TAG, ' ')
    .replace(SPACE, ' ');
}
