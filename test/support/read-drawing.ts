const STROKE = /[|#*]/;
const CAPSULE = /[([][^)\]]*[)\]]/g;

/** A capsule that is cut into pieces may repeat its label. */
const labelsIn = (capsule: string) => [...new Set(capsule.match(/[A-Z]+/g))];

/** The lines of the first drawing in a text, without its names and legend. */
export function pictureIn(text: string): string[] {
  const unnamed = text
    .replaceAll('```', '\n\n')
    .replace(/(?<!the )\b(lair|surface)\b/g, (name) => ' '.repeat(name.length));
  const blocks = unnamed.replace(/^.*[^=^|#*()[\] A-Z\d\n].*$/gm, '').split(/\n{2,}/);
  const picture = blocks.find((block) => block.includes('^'));
  if (!picture) throw new Error(`No drawing in:\n${text}`);
  return picture.replace(/^\n/, '').trimEnd().split('\n');
}

/** Reads the drawing in a message as a person would, knowing only its legend. Throws if it is unclear. */
export function readDrawing(text: string) {
  const lines = pictureIn(text);
  const cell = (line: number, column: number) => lines[line]?.[column] ?? ' ';
  const unclear = (problem: string, line: number, column: number) =>
    new Error(`${problem} at line ${line}, column ${column}:\n${text}`);
  const capsules = lines.map((row) => [...row.matchAll(CAPSULE)]);

  const capsuleAt = (line: number, column: number) =>
    capsules[line]?.find(({ 0: { length }, index }) => index < column && column < index + length - 1);

  function placeAt(line: number, column: number) {
    const labels = labelsIn(capsuleAt(line, column)?.[0] ?? '');
    if (labels.length !== 1 || !/[=A-Z]/.test(cell(line, column)))
      throw unclear('Not one place', line, column);
    return labels[0];
  }

  /** Follows a tunnel down from its arrowhead. */
  function tunnelAt(head: number, column: number) {
    let end = head + 1;
    while (STROKE.test(cell(end, column))) end++;
    const rows = lines.slice(head, end);
    if (rows.some((row) => /\S/.test(row[column - 1] ?? '') || /[^\d ]/.test(row[column + 1] ?? '')))
      throw unclear('Something touches the tunnel', head, column);
    const times = rows.flatMap((row) => row.slice(column + 1).match(/^\d+/) ?? []);
    if (times.length !== 1) throw unclear('Not one time for the tunnel', head, column);
    const timeLine = head + rows.findIndex((row) => /\d/.test(row[column + 1] ?? ''));
    for (let line = timeLine; line < end; line++)
      if (capsuleAt(line, column)) throw unclear('The time stands above another place', head, column);
    const strokes = rows.slice(1).map((row) => row[column]);
    return {
      from: placeAt(end, column),
      to: placeAt(head - 1, column),
      time: Number(times[0]),
      strokes: strokes.join(''),
      isTimeAtStart: timeLine === end - 1,
    };
  }

  const tunnels = lines.flatMap((row, line) =>
    [...row.matchAll(/\^/g)].map(({ index }) => tunnelAt(line, index)),
  );
  const labelsOf = (found: RegExpExecArray[]) => found.flatMap(([capsule]) => labelsIn(capsule));
  const bracketed = labelsOf(capsules.flat().filter(([capsule]) => capsule.startsWith('[')));
  const marked = tunnels.filter(({ strokes }) => strokes.includes('#'));
  return {
    tunnels,
    markers: marked
      .map(({ from, to }) => ({ from, to }))
      .sort((a, b) => bracketed.indexOf(a.from) - bracketed.indexOf(b.from)),
    /** From the top down. */
    places: labelsOf(capsules.flat()),
    bracketed,
  };
}

export const countCrossings = (text: string) =>
  pictureIn(text)
    .flatMap((row) => row.match(CAPSULE) ?? [])
    .join('')
    .match(/[|#*]/g)?.length ?? 0;
