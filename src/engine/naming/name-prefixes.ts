/** Sequences of distinct colours laid end to end, cut into segments by their end markers. */
export interface MarkedSequences {
  colors: Int32Array;
  /** Where each segment ends in `colors`. */
  segmentEnds: Int32Array;
  /** 1 for a segment that begins a sequence. */
  startsSequence: Uint8Array;
}

/**
 * The paper's deterministic naming. A set is a row of bits with a binary tree over it, and a node's name stands for
 * the pair of names below it. Level by level, each segment lists the nodes that it changes, and radix sorts give
 * equal pairs equal names. Returns, for each segment, a name from 1 up for the set of its sequence up to its end.
 * The colours and segment ends are overwritten.
 */
export function namePrefixes(sequences: MarkedSequences, colorCount: number): Int32Array {
  const { colors: nodes, segmentEnds, startsSequence } = sequences;
  const names = new Int32Array(nodes.length).fill(1);
  const parents = new Int32Array(nodes.length);
  const leftNames = new Int32Array(nodes.length);
  const rightNames = new Int32Array(nodes.length);
  // The current level of the tree, in which the name 0 is an empty subtree.
  const level = new Int32Array(colorCount + 1);
  const listedIn = new Int32Array((colorCount >> 1) + 1);
  let nameCount = 1;

  for (let nodeCount = colorCount; nodeCount > 1; nodeCount = (nodeCount + 1) >> 1) {
    listedIn.fill(-1);
    let pairCount = 0;
    let sequenceStart = 0;
    let start = 0;
    for (let segment = 0; segment < segmentEnds.length; segment++) {
      if (startsSequence[segment]) while (sequenceStart < start) level[nodes[sequenceStart++]] = 0;
      const end = segmentEnds[segment];
      for (let at = start; at < end; at++) level[nodes[at]] = names[at];
      for (; start < end; start++) {
        const parent = nodes[start] >> 1;
        if (listedIn[parent] === segment) continue;
        listedIn[parent] = segment;
        parents[pairCount] = parent;
        leftNames[pairCount] = level[2 * parent];
        rightNames[pairCount++] = level[2 * parent + 1];
      }
      segmentEnds[segment] = pairCount;
    }
    while (sequenceStart < start) level[nodes[sequenceStart++]] = 0;
    nodes.set(parents.subarray(0, pairCount));
    nameCount = namePairs(leftNames, rightNames, nameCount, parents.subarray(0, pairCount), names);
  }
  return names.subarray(0, segmentEnds.length);
}

/** Writes a name for each pair, and returns how many names there are. `order` is room to sort in. */
function namePairs(left: Int32Array, right: Int32Array, maxName: number, order: Int32Array, names: Int32Array): number {
  const byRight = names.subarray(0, order.length);
  for (let pair = 0; pair < order.length; pair++) order[pair] = pair;
  countingSort(order, byRight, right, maxName);
  countingSort(byRight, order, left, maxName);
  let name = 0;
  for (let i = 0, previous = -1; i < order.length; previous = order[i++]) {
    const pair = order[i];
    if (previous < 0 || left[pair] !== left[previous] || right[pair] !== right[previous]) name++;
    names[pair] = name;
  }
  return name;
}

function countingSort(from: Int32Array, to: Int32Array, keys: Int32Array, maxKey: number): void {
  const starts = new Int32Array(maxKey + 2);
  for (let i = 0; i < from.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key <= maxKey; key++) starts[key + 1] += starts[key];
  for (let i = 0; i < from.length; i++) to[starts[keys[from[i]]]++] = from[i];
}
