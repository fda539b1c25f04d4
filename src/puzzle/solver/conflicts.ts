/** Ranks in rising order, so the lowest place comes last. */
export type Places = readonly number[];

/** One node of a trie of place sets, which are spelt from their lowest place upward. */
class Node {
  /** The set that ends here cannot be served with this many markers. */
  tooFew = -1;
  /** The largest `tooFew` from here on, which lets a look-up skip whole branches. */
  mostTooFew = -1;
  /** Linked rather than listed: most nodes have one child, and an array would triple their size. */
  firstChild: Node | undefined = undefined;
  nextSibling: Node | undefined = undefined;

  constructor(readonly place: number) {}
}

const BYTES_PER_NODE = 64;

/** Sets of places known to need more than some number of markers. Any set that holds one does too. */
export class Conflicts {
  bytes = 0;
  private readonly roots: (Node | undefined)[];
  private readonly isInFrontier: Uint8Array;

  constructor(places: number) {
    this.roots = new Array(places).fill(undefined);
    this.isInFrontier = new Uint8Array(places);
  }

  learn(conflict: Places, tooFew: number): void {
    const lowest = conflict[conflict.length - 1]!;
    this.roots[lowest] ??= new Node(lowest);
    let node = this.roots[lowest];
    for (let index = conflict.length - 2; ; index--) {
      node.mostTooFew = Math.max(node.mostTooFew, tooFew);
      if (index < 0) break;
      node = this.childOf(node, conflict[index]!);
    }
    node.tooFew = Math.max(node.tooFew, tooFew);
  }

  /** A known conflict for `markers` within the frontier, whose lowest place is the one at `index`. */
  findFrom(frontier: Places, index: number, markers: number): number[] | undefined {
    const root = this.roots[frontier[index]!];
    if (root === undefined || root.mostTooFew < markers) return undefined;
    for (let above = 0; above < index; above++) this.isInFrontier[frontier[above]!] = 1;
    const conflict = this.descend(root, markers);
    for (let above = 0; above < index; above++) this.isInFrontier[frontier[above]!] = 0;
    return conflict;
  }

  private descend(node: Node, markers: number): number[] | undefined {
    if (node.tooFew >= markers) return [node.place];
    for (let child = node.firstChild; child !== undefined; child = child.nextSibling) {
      if (this.isInFrontier[child.place] === 0 || child.mostTooFew < markers) continue;
      const conflict = this.descend(child, markers);
      if (conflict === undefined) continue;
      conflict.push(node.place);
      return conflict;
    }
    return undefined;
  }

  private childOf(node: Node, place: number): Node {
    let last: Node | undefined;
    for (let known = node.firstChild; known !== undefined; known = known.nextSibling) {
      if (known.place === place) return known;
      last = known;
    }
    const child = new Node(place);
    if (last === undefined) node.firstChild = child;
    else last.nextSibling = child;
    this.bytes += BYTES_PER_NODE;
    return child;
  }
}
