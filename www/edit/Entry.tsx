import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import type { Field, Value } from "./fields";
import "./edit.css";

interface Props {
  field: Field;
  text: string;
  /** For a box with no label beside it. */
  label?: string;
  placeholder?: string;
  onValue: (value: Value) => void;
}

/** A box for one value. Enter or leaving it applies what was typed; if that is bad, it says why and applies nothing. */
function Box({
  field,
  text,
  label,
  placeholder = field.placeholder,
  onValue,
  id,
}: Props & { id?: string }): JSX.Element {
  const [draft, setDraft] = useState<{ over: string; text: string; fault?: string }>();
  const faultId = useId();
  // An undo or a drag that changes the value drops what was typed over the old one.
  const typed = draft?.over === text ? draft : undefined;
  const apply = (): void => {
    if (!typed) return;
    const reading = field.read(typed.text);
    setDraft("fault" in reading ? { ...typed, fault: `${field.label} ${reading.fault}.` } : undefined);
    if ("value" in reading && typed.text !== text) onValue(reading.value);
  };
  return (
    <>
      <input
        id={id}
        type="text"
        class={`field entry ${field.key === "name" ? "" : "entry-number"}`}
        autocomplete="off"
        spellcheck={false}
        value={typed?.text ?? text}
        placeholder={placeholder}
        aria-label={label}
        aria-invalid={typed?.fault !== undefined}
        aria-describedby={typed?.fault && faultId}
        onInput={({ currentTarget }) => setDraft({ over: text, text: currentTarget.value })}
        onBlur={apply}
        onKeyDown={(event) => {
          if (!typed || (event.key !== "Enter" && event.key !== "Escape")) return;
          event.preventDefault();
          if (event.key === "Enter") apply();
          else setDraft(undefined);
        }}
      />
      {typed?.fault && (
        <span class="entry-fault" id={faultId} role="alert">
          {typed.fault}
        </span>
      )}
    </>
  );
}

export function Cell(props: Props & { label: string }): JSX.Element {
  return (
    <td>
      <Box {...props} />
    </td>
  );
}

export function Ignored(): JSX.Element {
  return <span class="entry-ignored"> (ignored)</span>;
}

/** A box under its label. */
export function Entry({ ignored, ...props }: Props & { ignored?: boolean }): JSX.Element {
  const id = useId();
  return (
    <div class="entry-labelled" data-field={props.field.key}>
      <label for={id}>
        {props.field.label}
        {ignored && <Ignored />}
      </label>
      <Box {...props} id={id} />
    </div>
  );
}

interface ChoiceProps<Option extends string> {
  label: string;
  value: Option;
  titles: Partial<Record<Option, string>>;
  onChoose: (option: Option) => void;
}

export function Choice<Option extends string>({ label, value, titles, onChoose }: ChoiceProps<Option>): JSX.Element {
  const id = useId();
  return (
    <div class="entry-labelled">
      <label for={id}>{label}</label>
      <select
        id={id}
        class="field"
        value={value}
        onChange={({ currentTarget }) => onChoose(currentTarget.value as Option)}
      >
        {(Object.keys(titles) as Option[]).map((option) => (
          <option key={option} value={option}>
            {titles[option]}
          </option>
        ))}
      </select>
    </div>
  );
}
