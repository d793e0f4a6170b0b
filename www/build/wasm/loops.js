// Orders a control-flow graph so that every jump goes forward, or back to the head of a loop around it.

/**
 * Returns the items of a region in order, starting with the last of `roots`. An item is a segment, or a loop:
 * {head, items, members}. `inside` tells the segments that an edge of the region may lead to.
 */
export function nestLoops(roots, inside = () => true) {
  return components(roots, inside).map((component) => {
    const [head] = component;
    if (component.length === 1 && !(inside(head) && head.successors.includes(head))) return head;
    const members = new Set(component);
    return { head, members, items: nestLoops([head], (segment) => segment !== head && members.has(segment)) };
  });
}

/** Tarjan's strongly connected components, in topological order. Each starts with the segment that was reached first. */
function components(roots, inside) {
  const [found, stack, positions] = [[], [], new Map()];
  const visit = (segment) => {
    if (positions.has(segment)) return positions.get(segment);
    const position = stack.push(segment) - 1;
    positions.set(segment, position);
    // What is visited last is placed first, so this keeps Go's order, which has the unlikely code at the end.
    const successors = segment.successors.filter(inside).sort((a, b) => b.index - a.index);
    let lowest = position;
    for (const successor of successors) lowest = Math.min(lowest, visit(successor));
    if (lowest < position) return lowest;
    const component = stack.splice(position);
    for (const member of component) positions.set(member, Infinity);
    found.push(component);
    return Infinity;
  };
  roots.forEach(visit);
  return found.reverse();
}
