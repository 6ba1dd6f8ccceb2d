// Moves the keyboard's focus among the regions of the window, which are marked with `data-region`.

/** The most useful thing first; the rest are ways out. */
const TARGETS = [
  "[data-autofocus]",
  ".cm-content",
  "[data-key-scope][tabindex]",
  "[role=tabpanel] :is(input, select, textarea, button, [tabindex='0']):not(:disabled)",
  ":is(input, select, button, [tabindex='0']):not(:disabled)",
];

function focusWithin(region: Element): void {
  for (const selector of TARGETS) {
    const target = [...region.querySelectorAll<HTMLElement>(selector)].find((element) => element.checkVisibility());
    if (!target) continue;
    target.focus();
    return;
  }
}

/** Waits a frame, in which a region that has just been asked for appears. */
export function focusRegion(name: string): void {
  requestAnimationFrame(() => {
    const region = document.querySelector(`[data-region="${name}"]`);
    if (region) focusWithin(region);
  });
}

export function focusNextRegion(step: 1 | -1): void {
  const regions = [...document.querySelectorAll("[data-region]")].filter((region) => !region.closest("[inert]"));
  const at = regions.findIndex((region) => region.contains(document.activeElement));
  const next = regions.at(at < 0 ? Math.min(step, 0) : (at + step) % regions.length);
  if (next) focusWithin(next);
}

export function focusedRegion(): string | undefined {
  return document.activeElement?.closest<HTMLElement>("[data-region]")?.dataset.region;
}
