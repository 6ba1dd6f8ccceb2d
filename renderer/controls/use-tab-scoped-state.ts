import { createContext, type Dispatch, type SetStateAction, useContext, useEffect, useState } from "react";

/** What the kept state belongs to, and goes away with: the tab. */
export const StateOwner = createContext<object | undefined>(undefined);

const kept = new WeakMap<object, Map<string, unknown>>();

/** State that is still there when its component comes back, such as a plot's zoom after a look at another tab. */
export function useTabScopedState<Value>(key: string, initial: Value): [Value, Dispatch<SetStateAction<Value>>] {
  const owner = useContext(StateOwner);
  const values = owner && kept.get(owner);
  const [value, setValue] = useState(values?.has(key) ? (values.get(key) as Value) : initial);
  useEffect(() => {
    if (owner) kept.set(owner, (kept.get(owner) ?? new Map()).set(key, value));
  }, [owner, key, value]);
  return [value, setValue];
}
