import { X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { dialog } from "../state/view";
import { IconButton } from "./IconButton";
import "./dialog.css";

export function closeDialog(): void {
  dialog.value = null;
}

interface Props {
  title: string;
  wide?: boolean;
  children: ComponentChildren;
}

/** The frame of whatever `dialog` holds. */
export function Dialog({ title, wide, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const frame = element.current;
    const opener = document.activeElement;
    frame?.showModal();
    return () => {
      frame?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={element} class={`card ${wide ? "wide" : ""}`} aria-labelledby={id} onCancel={closeDialog}>
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={closeDialog} />
      </div>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}
