import { crc32, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../../../src/base/random.js';
import { parse, solve } from '../../../../../src/index.js';
import { buildSystem } from '../../../../../src/puzzle/generator/build.js';
import { layOutPicture } from '../../../../../src/puzzle/picture/layout/lay-out.js';
import { renderPicture } from '../../../../../src/puzzle/picture/render.js';
import { altText } from '../../../../../src/puzzle/picture/scene.js';
import { PLACE_RADIUS } from '../../../../../src/puzzle/picture/sizes.js';
import { SAMPLE } from '../../../../../src/puzzle/sample.js';
import { fastestRoute, slowestRoute } from '../../../../../src/puzzle/walk.js';
import { withLongTimes } from '../../../../support/picture-faults.js';
import { systems } from '../../../../support/systems.js';

const [system, deepSystem] = parse(SAMPLE).systems;
const markers = [{ from: 'E', to: 'D' }];
const fullSize = withLongTimes(
  buildSystem({ places: 17, tunnels: 35, depth: 7, slowShare: 0.4 }, new Random(1)),
);
const range = (from, to, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);
const isSame = (a, b) => Buffer.compare(renderPicture(a), renderPicture(b)) === 0;

/** Reads the PNG as someone who sees no colour would, at the points of its plan. */
function inGrey(scene) {
  const png = Buffer.from(renderPicture(scene));
  const chunks: Record<string, Buffer> = {};
  for (let start = 8, end: number; start < png.length; start = end + 4) {
    end = start + 8 + png.readUInt32BE(start);
    expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(start + 4, end)));
    chunks[png.toString('latin1', start + 4, start + 8)] = png.subarray(start + 8, end);
  }
  const [width, height] = [chunks.IHDR.readUInt32BE(0), chunks.IHDR.readUInt32BE(4)];
  const rows = inflateSync(chunks.IDAT);
  const { frame, edges, nodes } = layOutPicture(scene.system);
  function darkness(x, y) {
    const colour = rows[Math.floor(y * frame.zoom) * (width + 1) + 1 + Math.floor(x * frame.zoom)];
    const [red, green, blue] = chunks.PLTE.subarray(3 * colour);
    return 1 - (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
  }
  function widthAt(curve, share, least = 0.3) {
    const [{ x, y }, heading] = [curve.pointAt(share), curve.headingAt(share)];
    return range(-15, 15).filter((off) => darkness(x - off * heading.y, y + off * heading.x) > least).length;
  }
  const nameOf = ({ tunnel }) => 'ABCDEF'[tunnel.from] + 'ABCDEF'[tunnel.to];
  return {
    size: [width, height, rows.length],
    frame,
    edges,
    darkness,
    widthAt,
    /** Those whose widths, over a stretch near their start, pass the test. */
    tunnels: (test, least?) =>
      edges
        .filter(({ curve }) =>
          test(range(40, 54).map((along) => widthAt(curve, along / curve.length, least))),
        )
        .map(nameOf),
    filled: nodes.flatMap(({ point }, place) =>
      darkness(point.x + 18, point.y) > 0.5 ? 'ABCDEF'[place] : [],
    ),
    /** In the picture's own pixels. */
    heightOfText: ({ x, y, halfWidth, halfHeight }) =>
      range(y - halfHeight + 2, y + halfHeight - 2, 1 / frame.zoom).filter((row) =>
        range(x - halfWidth + 2, x + halfWidth - 2).some((column) => darkness(column, row) > 0.5),
      ).length,
  };
}

const isBold = (widths) => Math.min(...widths) >= 7;
const isDashed = (widths) => widths.includes(0);

describe('a picture', () => {
  it("is twice a preview's size, where every time of the largest contest system is 11 pixels high", () => {
    const { size, edges, heightOfText } = inGrey({ system: fullSize, markers: solve(fullSize).markers });
    expect(size).toEqual([1100, 700, 1101 * 700]);
    expect(edges).toHaveLength(35);
    for (const { time } of edges) expect(heightOfText(time)).toBeGreaterThanOrEqual(22);
  });

  it('needs no colour: a marker is filled, its tunnel bold, and one that none walks dashed', () => {
    const { filled, tunnels } = inGrey({ system, markers });
    expect([filled, tunnels(isBold), tunnels(isDashed)]).toEqual([['E'], ['ED'], ['EC']]);
  });

  it('fades a place that only a marker out of reach leads to', () => {
    const { nodes } = layOutPicture(deepSystem);
    const placement = ['AB', 'BE', 'DF'].map(([from, to]) => ({ from, to }));
    const { darkness } = inGrey({ system: deepSystem, markers: placement });
    const isFaded = ({ point }) => darkness(point.x, point.y - PLACE_RADIUS + 1.5) < 0.55;
    expect(nodes.flatMap((node, place) => (isFaded(node) ? 'ABCDEFG'[place] : []))).toEqual(['C', 'F']);
  });

  it('draws all places and tunnels alike on a bare puzzle', () => {
    const { filled, tunnels } = inGrey({ system });
    expect([filled, tunnels(isBold, 0.1), tunnels(isDashed)]).toEqual([[], [], []]);
  });

  it('lays a stripe under a route, even one that was stored and read back', () => {
    const scene = JSON.parse(JSON.stringify({ system, markers: [], route: slowestRoute(system, []) }));
    expect(inGrey(scene).tunnels((widths) => Math.min(...widths) > 18, 0.1)).toEqual(['AE', 'CF', 'EC']);
  });

  it('has an arrowhead at the end of each tunnel, and none at its start', () => {
    const { edges, widthAt } = inGrey({ system });
    for (const { curve } of edges) {
      const share = curve.fractionWithin(PLACE_RADIUS + 16);
      expect(widthAt(curve, 1 - share)).toBeGreaterThan(2 * widthAt(curve, share));
    }
  });

  it.each([system, deepSystem])('writes a name at each end, the longer at the surface', (system) => {
    const { frame, darkness } = inGrey({ system });
    const [lair, surface] = ([0, 1] as const).map((end) => {
      const { x, y } = frame.bandAt(end);
      const along = range(PLACE_RADIUS + 4, 220);
      return along.findLast((off) => (frame.isUpward ? darkness(x + off, y) : darkness(x, y - off)) > 0.5);
    });
    expect(lair).toBeGreaterThan(90);
    expect(surface).toBeGreaterThan(lair + 50);
  });

  it('is the same however the tunnels were listed, and whatever was painted before', () => {
    const random = new Random(1);
    for (const system of fc.sample(systems(10), { seed: 2, numRuns: 25 })) {
      const shuffled = { ...system, tunnels: random.shuffled(system.tunnels) };
      const { markers } = solve(system);
      const route = fastestRoute(system, markers);
      expect(isSame({ system, markers, route }, { system: shuffled, markers, route })).toBe(true);
      expect(isSame({ system }, { system: shuffled })).toBe(true);
    }
  });

  it('changes with a time, and says so when an answer has no markers', () => {
    const lone = (time) => ({ system: { places: 2, tunnels: [{ from: 0, to: 1, time }] } });
    expect(isSame(lone(1), lone(2))).toBe(false);
    expect(isSame(lone(1), { ...lone(1), markers: [] })).toBe(false);
  });

  it.each([
    ['a dozen parallel tunnels', 2, range(1, 12).map((time) => [0, 1, time])],
    ['a chain of the longest times', 40, range(0, 38).map((place) => [place, place + 1, 1_000_000])],
    ['places with no tunnel', 40, [[0, 39, 1]]],
    [
      'tunnels into the lair and out of the surface',
      4,
      [
        [1, 0, 1],
        [0, 3, 1],
        [3, 2, 1],
      ],
    ],
  ])('has every time in it, with %s', (_, places, rows) => {
    const tunnels = rows.map(([from, to, time]) => ({ from, to, time }));
    const { edges, heightOfText } = inGrey({ system: { places, tunnels } });
    expect(edges.filter(({ time }) => heightOfText(time) >= 8)).toHaveLength(tunnels.length);
  });
});

describe('alt text', () => {
  it.each([
    [system, 'from the lair A at the bottom to the surface F at the top.', { x: 0, y: -1 }],
    [deepSystem, 'from the lair A on the left to the surface G on the right.', { x: 1, y: 0 }],
  ])('says which way the picture runs, and no more of a bare puzzle', (system, words, direction) => {
    const { nodes } = layOutPicture(system);
    const [lair, surface] = [nodes[0].point, nodes.at(-1).point];
    expect({ x: Math.sign(surface.x - lair.x), y: Math.sign(surface.y - lair.y) }).toEqual(direction);
    expect(altText({ system })).toBe(
      `${system.places} places and ${system.tunnels.length} tunnels, ${words}`,
    );
  });

  it('gives the markers and the route', () => {
    expect(altText({ system, markers, route: fastestRoute(system, markers) })).toMatch(
      /top\. Markers: at E, take the tunnel to D\. Highlighted route: A-B-C-F, 3\+1\+4=8\.$/,
    );
  });

  it("stays within Slack's 1,000 characters", () => {
    const tunnels = range(0, 38).flatMap((from) =>
      [999_999, 1_000_000].map((time) => ({ from, to: from + 1, time })),
    );
    const longest = { places: 40, tunnels };
    const scene = { system: longest, markers: solve(longest).markers, route: slowestRoute(longest, []) };
    expect(altText(scene).length).toBeLessThanOrEqual(1000);
  });
});
