import { type Dispatch, type SetStateAction, useContext, useEffect, useState } from "react";
import { type Tab, TabContext } from "./tab.ts";

const kept = new WeakMap<Tab, Map<string, unknown>>();

/** State that is still there when its component comes back, such as a plot's zoom after a look at another tab. */
export function useKept<Value>(key: string, initial: Value): [Value, Dispatch<SetStateAction<Value>>] {
  const tab = useContext(TabContext);
  const values = tab && kept.get(tab);
  const [value, setValue] = useState(values?.has(key) ? (values.get(key) as Value) : initial);
  useEffect(() => {
    if (tab) kept.set(tab, (kept.get(tab) ?? new Map()).set(key, value));
  }, [tab, key, value]);
  return [value, setValue];
}
