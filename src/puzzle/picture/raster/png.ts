import { constants, crc32, deflateSync } from 'node:zlib';
import { PALETTE } from './palette.js';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** Eight bits a pixel, from a palette, with the usual compression and filters, not interlaced. */
const FORMAT = Buffer.from([8, 3, 0, 0, 0]);
const COLOURS = Buffer.from(PALETTE.flat());

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(name: string, ...parts: Uint8Array[]): Buffer[] {
  const body = Buffer.concat([Buffer.from(name), ...parts]);
  return [uint32(body.length - name.length), body, uint32(crc32(body))];
}

/** Each of the `rows` is a zero, which means unfiltered, and then its pixels. */
export function encodePng(width: number, height: number, rows: Uint8Array): Uint8Array {
  return Buffer.concat([
    SIGNATURE,
    ...chunk('IHDR', uint32(width), uint32(height), FORMAT),
    ...chunk('PLTE', COLOURS),
    ...chunk('IDAT', deflateSync(rows, { strategy: constants.Z_RLE })),
    ...chunk('IEND'),
  ]);
}
