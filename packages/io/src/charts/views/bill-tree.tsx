import { useMemo, useState } from 'preact/hooks';
import type { BillNode } from '../bill-model.js';
import { format } from '../format.js';
import { Card } from '../parts/card.js';
import { PagedTable } from '../parts/paged-table.js';
import { headings } from './list-parts.js';

interface Branch {
  node: BillNode;
  /** The names from the end item down. A part that several assemblies use is opened in each by itself. */
  path: string;
  depth: number;
  quantity?: number;
  route?: string;
}

const PAGE = 40;
const INDENT = 18;

function visible(nodes: readonly BillNode[], isOpen: (path: string) => boolean): Branch[] {
  const byIndex = new Map(nodes.map((node) => [node.index, node]));
  function* below(branch: Branch): Generator<Branch> {
    yield branch;
    if (!isOpen(branch.path)) return;
    for (const { index, name, quantity, route } of branch.node.components) {
      const node = byIndex.get(index);
      if (node)
        yield* below({ node, path: `${branch.path}\n${name}\t${route}`, depth: branch.depth + 1, quantity, route });
    }
  }
  return nodes.filter(({ isEndItem }) => isEndItem).flatMap((node) => [...below({ node, path: node.name, depth: 0 })]);
}

/** The bill of each end item, to open level by level. The first is open to begin with. */
export function BillTree({ nodes }: { nodes: readonly BillNode[] }) {
  const [opened, setOpened] = useState(() =>
    nodes
      .filter(({ isEndItem }) => isEndItem)
      .slice(0, 1)
      .map(({ name }) => name),
  );
  const branches = useMemo(() => visible(nodes, (path) => opened.includes(path)), [nodes, opened]);
  if (nodes.length === 0) return null;
  const row = (at: number) => {
    const { node, path, depth, quantity, route } = branches[at];
    const isOpen = opened.includes(path);
    const toggle = () => setOpened(isOpen ? opened.filter((other) => other !== path) : [...opened, path]);
    return (
      <tr key={path}>
        <th scope="row">
          <span class="branch" style={{ paddingLeft: `${INDENT * depth}px` }}>
            {node.components.length > 0 ? (
              <button type="button" aria-expanded={isOpen} aria-label={`Components of ${node.name}`} onClick={toggle} />
            ) : (
              <span />
            )}
            <a class="clipped" href={`#item/${node.index + 1}`}>
              {node.name}
            </a>
          </span>
        </th>
        <td class="text sentence">{node.description}</td>
        <td class="text sentence">{node.sources.join(', ')}</td>
        <td>{quantity === undefined ? '' : format.ratio(quantity) + (route ? ` on ${route}` : '')}</td>
        <td>{node.leadTime}</td>
      </tr>
    );
  };
  return (
    <Card
      title="Bill of materials"
      caption="Open an item to see its components. Choose its name for its MRP record and pegging."
    >
      <PagedTable
        label="Items and their components"
        head={headings(['Item', 'Description', 'Machines or suppliers'], ['In each parent', 'Lead time'])}
        count={branches.length}
        pageSize={PAGE}
        row={row}
      />
    </Card>
  );
}
