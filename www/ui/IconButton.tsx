import type { LucideIcon } from "lucide-preact";
import type { JSX } from "preact";

interface Props {
  icon: LucideIcon;
  label: string;
  class?: string;
  /** The button stays focusable, so that focus is not lost when a last step or undo is reached. */
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ icon: Icon, label, class: extra = "", disabled, onClick }: Props): JSX.Element {
  return (
    <button
      type="button"
      class={`icon-button ${extra}`}
      aria-label={label}
      title={label}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <Icon />
    </button>
  );
}
