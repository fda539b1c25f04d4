import { describe, expect, it } from 'vitest';
import { FORMAT } from '../../../adapters/discord/render.js';
import { withButtonForDrawing, withDeleteButton } from '../../../adapters/shared/buttons.js';
import { withoutFiles } from '../../../adapters/shared/fallback.js';
import { plainText } from '../../../adapters/shared/fit.js';
import { say, textDrawing } from '../../../src/chat/reply.js';

const textOf = ({ paragraphs }) => paragraphs.map(plainText).join('\n');
const rowsOf = (sizes: number[]) =>
  sizes.map((length) => Array(length).fill({ label: 'Other', action: 'other' }));

describe('an added button', () => {
  it.each([
    [[], 0, [1]],
    [[2, 4], 0, [2, 5]],
    [[2, 5], 0, [2, 5, 1]],
    [[2, 5], 3, [3, 5]],
    [[5, 5, 3, 5, 5], 0, [5, 5, 4, 5, 5]],
    [[5, 5, 5, 5, 5], 0, [5, 5, 5, 5, 5]],
  ])('turns rows of %j under %i menus into %j', (sizes, menus, expected) => {
    const reply = {
      ...say('Hello'),
      buttons: rowsOf(sizes),
      menus: Array(menus).fill({}),
      deleteAction: 'x',
    };
    expect(withDeleteButton(withDeleteButton(reply)).buttons.map(({ length }) => length)).toEqual(expected);
  });

  it('does not take the place of a drawing if it has no room', () => {
    const reply = { paragraphs: [textDrawing('A--B', 'draw')], buttons: rowsOf([5, 5, 5, 5, 5]) };
    expect(withButtonForDrawing(reply)).toEqual(reply);
  });
});

describe('a fallback', () => {
  it('without files has a text file in its words, and names a binary one as left out', () => {
    const files = [
      { name: 'a.txt', content: '8 1' },
      { name: 'b.zip', content: Uint8Array.of(80, 75, 255) },
    ];
    expect(textOf(withoutFiles({ ...say('Hello'), files }, FORMAT, 'Allow them.'))).toBe(
      'Hello\na.txt:\n8 1\nI could not attach files. Left out: b.zip. Allow them.',
    );
  });
});
