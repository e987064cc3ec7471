import { type Block, directTarget, isConditional, makesCall, runsOn } from './block.ts';

export interface FlowNode {
  block: Block;
  /** Its place in the order. Only a jump to the head of a loop around it goes backward. */
  index: number;
  /** Where its branch, jump, inlined call or return leads, and the block at its end, as far as those are in this function. */
  taken: FlowNode | undefined;
  next: FlowNode | undefined;
  /** Those of the two that control can get to from here. */
  successors: FlowNode[];
  /** It is of an inlined callee. */
  isCopy: boolean;
  /** For the head of a loop, the index of the loop's last block. */
  loopEnd: number | undefined;
}

/** Those of inlined callees come last. For such a callee's blocks, `back` is where they return to. */
function nodesOf(blocks: readonly Block[], back?: FlowNode): FlowNode[] {
  const isCopy = back !== undefined;
  const nodes = blocks.map(
    (block): FlowNode => ({
      block,
      index: 0,
      taken: undefined,
      next: undefined,
      successors: [],
      isCopy,
      loopEnd: undefined,
    }),
  );
  const nodeAt = new Map(nodes.map((node) => [node.block.address, node]));
  const copies: FlowNode[] = [];
  for (const node of nodes) {
    const { block } = node;
    const { transfer, callee } = block;
    node.next = nodeAt.get(block.end);
    if (callee) {
      const inlined = nodesOf(callee, node.next);
      copies.push(...inlined);
      node.taken = inlined[0];
    } else if (transfer && !makesCall(block)) {
      const target = directTarget(transfer);
      node.taken = target === undefined ? back : nodeAt.get(target);
    }
    const isNextReached = !transfer || (callee ? isConditional(transfer) : runsOn(transfer));
    node.successors = [node.taken, isNextReached ? node.next : undefined].filter((one) => one !== undefined);
  }
  return [...nodes, ...copies];
}

/** Tarjan's strongly connected components, the last in the flow first. Each begins with the node at which it was entered. */
function componentsOf(roots: readonly FlowNode[], members: ReadonlySet<FlowNode>): FlowNode[][] {
  const numbers = new Map<FlowNode, number>();
  const stack: FlowNode[] = [];
  const components: FlowNode[][] = [];
  function visit(node: FlowNode): number {
    const [number, depth] = [numbers.size, stack.length];
    numbers.set(node, number);
    stack.push(node);
    let lowest = number;
    for (const next of node.successors)
      if (members.has(next)) lowest = Math.min(lowest, numbers.get(next) ?? visit(next));
    if (lowest < number) return lowest;
    const component = stack.splice(depth);
    for (const member of component) numbers.set(member, Number.POSITIVE_INFINITY);
    components.push(component);
    return number;
  }
  for (const root of roots) if (members.has(root) && !numbers.has(root)) visit(root);
  return components;
}

/** Bourdoncle's weak topological order: a loop is its head, followed by the same order of the rest. */
function appendInOrder(order: FlowNode[], roots: readonly FlowNode[], members: ReadonlySet<FlowNode>): void {
  for (const [head, ...rest] of componentsOf(roots, members).reverse()) {
    head.index = order.push(head) - 1;
    if (rest.length > 0) appendInOrder(order, head.successors, new Set(rest));
    if (rest.length > 0 || head.successors.includes(head)) head.loopEnd = order.length - 1;
  }
}

export function flowOf(blocks: readonly Block[]): FlowNode[] {
  const nodes = nodesOf(blocks);
  const order: FlowNode[] = [];
  appendInOrder(order, nodes, new Set(nodes));
  return order;
}
