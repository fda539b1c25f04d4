const STROKE = /[|:#*]/;
/** The foot of a marked tunnel, once it has been told from the other uses of #. */
const FOOT = '^';
const JOINT = /[+^A-Z]/;

/** The lines of the first drawing in a text, without its names and legend. */
export function pictureIn(text: string): string[] {
  const unnamed = text
    .replaceAll('```', '\n\n')
    .replace(/(?<!the )\b(lair|surface)\b/g, (name) => ' '.repeat(name.length));
  const blocks = unnamed.replace(/^.*[^-+|:#*[\] A-Z\d\n].*$/gm, '').split(/\n{2,}/);
  const picture = blocks.find((block) => /[|:#*]\d|\+-/.test(block));
  if (!picture) throw new Error(`No drawing in:\n${text}`);
  return picture.replace(/^\n/, '').trimEnd().split('\n');
}

/** On a marked place's bar, the line of # runs from the label to the foot of its tunnel. */
function findFoot(bar: string) {
  const foot = bar.indexOf('#') < bar.indexOf('[') ? bar.indexOf('#') : bar.lastIndexOf('#');
  return [...bar.replaceAll('#', '-')].map((cell, column) => (column === foot ? FOOT : cell)).join('');
}

/** Reads the drawing in a message as a person would, knowing only its legend. */
export function readDrawing(text: string) {
  const lines = pictureIn(text).map((line) => line.replace(/(?<!\S)\S*\[\S*/g, findFoot));
  const cell = (line: number, column: number) => lines[line]?.[column] ?? ' ';
  const times = lines.flatMap((row, line) => [...row.matchAll(/\d+/g)].map((match) => ({ line, match })));
  const areTimesBeside = times.every(({ line, match }) => STROKE.test(cell(line, match.index - 1)));
  const bars = lines.map((row) => [...row.matchAll(/\S+/g)].filter(([bar]) => /[A-Z]/.test(bar)));

  function placeAt(line: number, column: number) {
    const [bar] = bars[line].find(({ 0: run, index }) => index <= column && column < index + run.length) ?? [
      '',
    ];
    const labels = bar.match(/[A-Z]+/g);
    if (labels?.length !== 1) throw new Error(`Not one place at line ${line}, column ${column}:\n${text}`);
    return labels[0];
  }

  function follow(line: number, column: number) {
    let [head, foot] = [line - 1, line + 1];
    while (STROKE.test(cell(head, column))) head--;
    while (STROKE.test(cell(foot, column))) foot++;
    return JOINT.test(cell(head, column)) && JOINT.test(cell(foot, column)) ? [{ column, head, foot }] : [];
  }

  const bracketed = lines.flatMap((row) => row.match(/(?<=\[)[A-Z]+(?=\])/g) ?? []);
  const found = times.map(({ line, match: { 0: time, index } }) => {
    const columns = areTimesBeside ? [index - 1] : [...time].map((_, digit) => index + digit);
    const [longest] = columns
      .flatMap((column) => follow(line, column))
      .sort((a, b) => b.foot - b.head - (a.foot - a.head));
    if (!longest) throw new Error(`The time at line ${line}, column ${index} has no tunnel:\n${text}`);
    const { column, head, foot } = longest;
    const strokes = lines
      .slice(head + 1, foot)
      .map((row) => row[column])
      .join('')
      .replace(/\d/, '');
    const feet = columns.map((other) => cell(foot, other)).join('');
    return { from: placeAt(foot, column), to: placeAt(head, column), time: Number(time), strokes, feet };
  });
  // A time across a short tunnel hides its only stroke, and a label may hide its foot.
  const markers = bracketed.map((from) => {
    const exits = found.filter((tunnel) => tunnel.from === from);
    const { to } =
      exits.find(({ strokes }) => strokes.includes('#')) ??
      exits.find(({ strokes, feet }) => !strokes && feet.includes(FOOT)) ??
      exits.find(({ strokes, feet }) => !strokes && feet.includes(from));
    return { from, to };
  });
  return {
    tunnels: found.map(({ feet: _, ...tunnel }) => tunnel),
    markers,
    /** From the top down. */
    places: lines.flatMap((row) => row.match(/[A-Z]+/g) ?? []),
    bracketed,
  };
}

export const countCrossings = (text: string) =>
  pictureIn(text)
    .join('\n')
    .match(/[-\]][|:#*](?=[-[])/g)?.length ?? 0;
