/** Takes out each link that closes a circle, and says so. It does not recurse: chains may be long. */
export function breakCircles<Node>(
  links: ReadonlyMap<Node, Node[]>,
  onBroken: (from: Node, to: Node) => void,
): void {
  const finished = new Set<Node>();
  const onPath = new Set<Node>();
  for (const start of links.keys()) {
    const path = finished.has(start) ? [] : [{ node: start, next: 0 }];
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      onPath.add(top.node);
      const targets = links.get(top.node) ?? [];
      const target = targets[top.next];
      if (target === undefined) {
        path.pop();
        onPath.delete(top.node);
        finished.add(top.node);
      } else if (onPath.has(target)) {
        targets.splice(top.next, 1);
        onBroken(top.node, target);
      } else {
        top.next++;
        if (!finished.has(target)) path.push({ node: target, next: 0 });
      }
    }
  }
}
