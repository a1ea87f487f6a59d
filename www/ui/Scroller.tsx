import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  label: string;
  class?: string;
  children: ComponentChildren;
}

/** A box that scrolls if its content is too large, and then can be reached and scrolled by keyboard. */
export function Scroller({ label, class: extra = "", children }: Props): JSX.Element {
  const element = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => {
    const box = element.current;
    if (!box) return;
    const observer = new ResizeObserver(() => {
      if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    });
    for (const part of [box, ...box.children]) observer.observe(part);
    return () => observer.disconnect();
  });
  return (
    <fieldset class={`scroller ${extra}`} ref={element} aria-label={label}>
      {children}
    </fieldset>
  );
}
