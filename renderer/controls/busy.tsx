import { create } from "zustand";

const useBusy = create<{ jobs: readonly { label: string }[] }>(() => ({ jobs: [] }));

/** Says what the window is doing, if `work` takes long enough to be noticed. */
export async function whileBusy<Result>(label: string, work: () => Promise<Result>): Promise<Result> {
  const job = { label };
  useBusy.setState(({ jobs }) => ({ jobs: [...jobs, job] }));
  try {
    return await work();
  } finally {
    useBusy.setState(({ jobs }) => ({ jobs: jobs.filter((other) => other !== job) }));
  }
}

export function BusySign() {
  const label = useBusy(({ jobs }) => jobs.at(-1)?.label);
  return label && <output className="busy-sign truncate">{label}</output>;
}
