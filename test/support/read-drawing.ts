/** Reads an ASCII drawing as a person would, knowing only its legend. */
export function readDrawing(drawing: string) {
  const lines = drawing.split(/\n\n(?=\[\w+\] \^ #|\| {2}wizards|Tunnels go)/)[0].split('\n');
  const labelOn = (line: number) => lines[line].match(/[A-Z]+/)[0];
  const joinsRow = (line: number, column: number) =>
    /^ *\[?[A-Z]+[\] ]-[-+^|#:]*$/.test(lines[line].slice(0, column));
  const tunnels: { from: string; to: string; time: number; strokes: string }[] = [];
  const markers: { from: string; to: string }[] = [];
  for (let line = 1; line < lines.length; line += 2) {
    for (const { 0: time, index: column } of lines[line].matchAll(/\d+/g)) {
      let top = line - 1;
      let strokes = '';
      while ('|#:'.includes(lines[top][column])) strokes += lines[top--][column];
      for (const end of [top, line + 1]) {
        if (!'+^'.includes(lines[end][column]) || !joinsRow(end, column))
          throw new Error(`Loose end:\n${drawing}`);
      }
      const ends = { from: labelOn(line + 1), to: labelOn(top) };
      tunnels.push({ ...ends, time: Number(time), strokes });
      if (lines[line + 1][column] === '^') markers.push(ends);
    }
  }
  const rows = lines.filter((_, line) => line % 2 === 0);
  return {
    tunnels,
    markers,
    places: rows.map((row) => row.match(/[A-Z]+/)[0]),
    bracketed: rows.flatMap((row) => row.match(/\[([A-Z]+)\]/)?.[1] ?? []),
  };
}
