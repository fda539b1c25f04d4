const STYLES = { marker: '1;33', route: '1;31', place: '1;36' };

/** A capsule or a name, or a stroke outside them. Times keep the terminal's own colour, to stay readable. */
const PARTS = /[([][^)\]\n]*[)\]]|\b(?:lair|surface)\b|#+|\*+/g;
/** Within a capsule: its own characters, or the stroke of a tunnel that passes over it. */
const PARTS_OF_A_CAPSULE = /[^ |#*]+|[#*]/g;

/** A pipe or a file never has colour, and NO_COLOR turns it off in a terminal. */
export function hasColour(stream: { readonly isTTY?: boolean }, environment = process.env): boolean {
  return stream.isTTY === true && !environment.NO_COLOR && environment.TERM !== 'dumb';
}

/** Works on the text alone, so it also colours a drawing that was stored with its round. */
export function colourDrawing(drawing: string): string {
  return drawing.replace(PARTS, (part) =>
    part.replace(PARTS_OF_A_CAPSULE, (text) => {
      const isMarker = text.startsWith('#') || part.startsWith('[');
      const style = text.startsWith('*') ? STYLES.route : isMarker ? STYLES.marker : STYLES.place;
      return `\x1b[${style}m${text}\x1b[0m`;
    }),
  );
}
