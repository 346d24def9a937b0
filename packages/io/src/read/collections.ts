export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(to - from, 0) }, (_, index) => from + index);
}

export const distinct = <Member>(members: Iterable<Member>): Member[] => [...new Set(members)];

export function groupBy<Key, Member>(members: Iterable<Member>, keyOf: (member: Member) => Key): Map<Key, Member[]> {
  const groups = new Map<Key, Member[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return groups;
}

/** `find`, asked only once about each key. */
export function remembering<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => (known.has(key) ? known : known.set(key, find(key))).get(key) as Value;
}

/** The first of these lists that has a member. */
export const firstFilled = <Member>(...lists: Member[][]): Member[] => lists.find(({ length }) => length > 0) ?? [];

/** Without the noise that adding decimal fractions leaves. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(14)));
