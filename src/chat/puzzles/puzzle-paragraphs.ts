import { describeMarker } from '../../puzzle/format.js';
import { TOO_LARGE_FOR_A_PICTURE } from '../../puzzle/picture/scene.js';
import type { Marker } from '../../puzzle/system.js';
import type { View } from '../../puzzle/view.js';
import { block, code, line, type Paragraph } from '../reply.js';

const MARKERS_IN_A_SENTENCE = 7;

export function markerParagraphs(markers: readonly Marker[]): Paragraph[] {
  if (markers.length === 0) return [line('No marker is needed: every route is a fastest one.')];
  const words = markers.map(describeMarker);
  if (markers.length > MARKERS_IN_A_SENTENCE) return [block(words.join('\n'), 'markers.txt')];
  return [line(`${markers.length === 1 ? 'Marker' : 'Markers'}: ${words.join('; ')}.`)];
}

export function drawingParagraphs({ drawing, scene }: View): Paragraph[] {
  return [
    drawing
      ? block(drawing, 'drawing.txt')
      : line('The drawing is too large even to upload; ', code('markers solve --draw'), ' prints it.'),
    ...(scene ? [] : [line(TOO_LARGE_FOR_A_PICTURE)]),
  ];
}

/** The lines after a note's first are a puzzle, which goes in a block so that it can be copied. */
export function noteParagraphs(notes: readonly string[]): Paragraph[] {
  return notes.flatMap((note) => {
    const [first, ...puzzle] = note.split('\n');
    return [line(`Note: ${first}`), ...(puzzle.length > 0 ? [block(puzzle.join('\n'), 'markers.in')] : [])];
  });
}
