import { describe, expect, it } from 'vitest';
import { printable, shownName, withoutControls } from '../../../../src/base/words.js';

describe.each([shownName, printable, withoutControls])('$name', (clean) => {
  it.each([
    ['an emoji with a joiner', 'Mia 👩\u200d💻'],
    ['one with a joiner after a style', '🏳\ufe0f\u200d🌈'],
    ['a Persian name', 'علی\u200cرضا'],
    ['a Sinhala name', 'ශ්\u200dරී'],
    ['the flag of Wales', '🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}'],
  ])('keeps %s', (_name, text) => expect(clean(text)).toBe(text));

  it('shows a joiner that only makes one name look like another', () => {
    expect(clean('M\u200dia')).toBe('M?ia');
  });

  it.each([...'\u202a\u202b\u202d\u202e\u2066\u2067\u2068\u200e\u200f\u061c\x1b'])('takes out %j', (mark) => {
    expect(clean(`علی${mark}x`)).not.toContain(mark);
  });
});

it('leaves no trace of a mark of direction in a name', () => expect(shownName('\u200fשרה')).toBe('שרה'));
it('leaves no name empty', () => expect(shownName('\u202e')).toBe('?'));
