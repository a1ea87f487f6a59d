import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Import } from "#wasm";
import type { Draft } from "./draft";

const DEFAULTS = [
  ["cost", "Opening cost, where missing"],
  ["capacity", "Capacity, where missing"],
  ["demand", "Demand, where missing"],
] as const;

/** The settings that bear on these files. */
export function Adjustments({ outcome, draft }: { outcome: Import; draft: Draft }): JSX.Element {
  const { lacking, tables, format } = outcome.reading;
  const settings = draft.settings.value;
  const [table] = tables;
  const isMatrix = table?.roles.length === 0;
  return (
    <div class="import-adjustments">
      {DEFAULTS.filter(([role]) => lacking.includes(role) || settings[role] != null).map(([role, label]) => (
        <Amount key={role} label={label} value={settings[role]} onInput={(value) => draft.adjust({ [role]: value })} />
      ))}
      {isMatrix && (
        <Choose
          label="The rows are"
          value={table.side ?? "facilities"}
          choices={{ facilities: "Facilities", clients: "Clients", points: "Points, not distances" }}
          onChange={(rows) => {
            draft.adjust({ matrix_rows: rows === "points" ? null : rows });
            // A table with a column in a role is never taken for a matrix.
            if (rows === "points") draft.assign(0, 0, "name");
          }}
        />
      )}
      {table && !isMatrix && (
        <Choose
          label="Distance"
          value={settings.metric ?? "auto"}
          choices={{
            auto: "Automatic",
            euclidean: "Straight line",
            manhattan: "Along the axes",
            haversine: "Great circle",
          }}
          onChange={(metric) => draft.adjust({ metric: metric === "auto" ? null : metric })}
        />
      )}
      {(format === "table" || isMatrix) && (
        <>
          <Choose
            label="Decimal mark"
            value={settings.decimal ?? "auto"}
            choices={{ auto: "Automatic", point: "Point: 1,234.5", comma: "Comma: 1.234,5" }}
            onChange={(decimal) => draft.adjust({ decimal: decimal === "auto" ? null : decimal })}
          />
          <Amount
            label="Header row (0 if none)"
            whole
            value={settings.header_row}
            placeholder={table?.header_row?.toString()}
            onInput={(header_row) => draft.adjust({ header_row })}
          />
        </>
      )}
    </div>
  );
}

interface AmountProps {
  label: string;
  value: number | null | undefined;
  whole?: boolean;
  placeholder?: string | undefined;
  onInput: (value: number | null) => void;
}

function Amount({ label, value, whole, placeholder, onInput }: AmountProps): JSX.Element {
  const element = useRef<HTMLInputElement>(null);
  // Not while it is being typed in, where "1." would be rewritten as "1".
  useLayoutEffect(() => {
    if (element.current && element.current !== document.activeElement) element.current.value = String(value ?? "");
  }, [value]);
  return (
    <label>
      <span class="soft">{label}</span>
      <input
        ref={element}
        class="field"
        type="number"
        min={0}
        step={whole ? 1 : "any"}
        placeholder={placeholder}
        onInput={({ currentTarget: { valueAsNumber: typed } }) =>
          onInput(Number.isNaN(typed) ? null : whole ? Math.max(0, Math.round(typed)) : typed)
        }
      />
    </label>
  );
}

interface ChooseProps<Value extends string> {
  label: string;
  value: string;
  choices: Record<Value, string>;
  onChange: (value: Value) => void;
}

function Choose<Value extends string>({ label, value, choices, onChange }: ChooseProps<Value>): JSX.Element {
  return (
    <label>
      <span class="soft">{label}</span>
      <select class="field" value={value} onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}>
        {Object.entries<string>(choices).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
