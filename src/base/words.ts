/** Groups thousands by hand: the first use of Intl would slow every command-line start. */
export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

export function listSome(items: readonly (string | number)[], max: number, separator = ', '): string {
  const shown = items.slice(0, max).join(separator);
  return items.length > max ? `${shown} and ${formatNumber(items.length - max)} more` : shown;
}

/** Joiners are part of many emoji and of Persian and Indian words, and tags are part of flags. Both follow such a character. */
const PART_OF_A_WORD = '(?<=\\P{ASCII})[\\u200c\\u200d\\u{e0020}-\\u{e007f}]';
const CONTROLS = new RegExp(`(?!\\n|${PART_OF_A_WORD})[\\p{Cc}\\p{Cf}\\p{Cs}]`, 'gu');

/** Puts a `?` for each character that could steer a terminal, reorder a line or hide in it. Line feeds stay. */
export const withoutControls = (text: string): string => text.replace(CONTROLS, '?');

/** Someone's text, cut short, on one line and without control characters. */
export function printable(text: string, max = 40): string {
  const oneLine = text.slice(0, max * 2 + 1).replace(/\r\n|[\t-\r\x85\u2028\u2029]/g, ' ');
  const characters = [...withoutControls(oneLine)];
  return characters.length > max ? `${characters.slice(0, max - 3).join('')}...` : characters.join('');
}

export const printablePath = (path: string): string => printable(path, 200);

/** In its two largest units, as in "45 s" or "2 h 5 min". */
export function describeDuration(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const amounts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ] as const;
  const largest = amounts.findIndex(([amount]) => amount > 0);
  if (largest === -1) return 'under 1 s';
  return amounts
    .slice(largest, largest + 2)
    .flatMap(([amount, unit]) => (amount > 0 ? `${amount} ${unit}` : []))
    .join(' ');
}

const MAX_NAME_LENGTH = 32;
/** Keyboards for Arabic and Hebrew add marks of direction to ordinary names, so those go without leaving a `?`. */
export const shownName = (name: string): string =>
  printable(name.replace(/\p{Bidi_Control}/gu, '') || name, MAX_NAME_LENGTH);
