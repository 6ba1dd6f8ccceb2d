import { useRef } from "react";

/** The same list for as long as it has the same items. zustand's `useShallow` copies both lists to compare them. */
export function useStableList<Item>(items: readonly Item[]): readonly Item[] {
  const last = useRef(items);
  const known = last.current;
  if (known.length !== items.length || known.some((item, index) => item !== items[index])) last.current = items;
  return last.current;
}
