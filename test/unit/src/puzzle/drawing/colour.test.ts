import { stripVTControlCharacters } from 'node:util';
import { describe, expect, it } from 'vitest';
import { parse } from '../../../../../src/index.js';
import { drawAscii } from '../../../../../src/puzzle/drawing/ascii.js';
import { colourDrawing, hasColour } from '../../../../../src/puzzle/drawing/colour.js';
import { slowestRoute } from '../../../../../src/puzzle/walk.js';
import { FIRST } from '../../../../support/systems.js';

describe('colour', () => {
  it('styles markers, routes and places, and changes no character', () => {
    const [system] = parse(FIRST).systems;
    const markers = [{ from: 'A', to: 'E' }];
    const drawing = drawAscii(system, markers, slowestRoute(system, markers));
    const coloured = colourDrawing(drawing);
    for (const part of ['1;33m[==A==]', '1;33m#', '1;31m*', '1;36m(==F==)', '1;36msurface'])
      expect(coloured).toContain(`\x1b[${part}\x1b[0m`);
    expect(stripVTControlCharacters(coloured)).toBe(drawing);
  });

  it('keeps the colour of a tunnel that passes over a place', () => {
    const styled = (style, text) => `\x1b[${style}m${text}\x1b[0m`;
    expect(colourDrawing('[=A= * = | =]')).toBe(
      `${styled('1;33', '[=A=')} ${styled('1;31', '*')} ${styled('1;33', '=')} | ${styled('1;33', '=]')}`,
    );
  });

  it.each([
    [true, { TERM: 'xterm' }, true],
    [true, { NO_COLOR: '' }, true],
    [true, { NO_COLOR: '1' }, false],
    [true, { TERM: 'dumb' }, false],
    [undefined, { TERM: 'xterm', FORCE_COLOR: '1' }, false],
  ])('with isTTY %s and %j is %s', (isTTY, environment, expected) => {
    expect(hasColour({ isTTY }, environment)).toBe(expected);
  });
});
