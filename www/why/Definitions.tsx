// The meanings of symbols: as a tip, and as a table.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Binding, Definition, Mention } from "#wasm";
import type { Runner } from "../state/runner";
import { meant } from "../state/view";
import { Symbols, Typeset } from "../ui/Formula";
import { useGradual } from "../ui/gradual";
import { RichText } from "../ui/RichText";

function Meaning({ meaning, values, printed }: Definition): JSX.Element {
  return (
    <>
      <span>
        <RichText text={meaning} />
      </span>
      {values.map((value, index) => (
        <span key={index} class="value">
          <RichText text={value} />
        </span>
      ))}
      {printed && (
        <span class="aside">
          The paper writes <Typeset tex={printed} />.
        </span>
      )}
    </>
  );
}

const describe = (definition: Definition): JSX.Element => <Meaning {...definition} />;

interface Props {
  runner: Runner;
  /** The points that indices stand for. */
  bindings?: Binding[];
  children: ComponentChildren;
}

/** Defines the symbols in the formulas below from a run. */
export function Defining({ runner, bindings, children }: Props): JSX.Element {
  const dictionary = useMemo(
    () => ({ define: (mention: Mention) => runner.read("define", mention, bindings ?? []), describe }),
    [runner, bindings],
  );
  return <Symbols.Provider value={dictionary}>{children}</Symbols.Provider>;
}

function light(definition: Definition | null): void {
  meant.value = definition;
}

/** The rows that join a `gradual` table at once. */
const BATCH = 4;

export function SymbolTable({ symbols, gradual }: { symbols: Definition[]; gradual?: boolean }): JSX.Element {
  useEffect(() => () => light(null), []);
  const shown = useGradual("symbols", symbols.length, gradual ? BATCH : Infinity, BATCH);
  return (
    <dl class="symbols" aria-busy={shown < symbols.length} onPointerLeave={() => light(null)}>
      {symbols.slice(0, shown).map((symbol) => (
        <div key={symbol.tex} onPointerEnter={() => light(symbol)}>
          <dt>
            <Typeset tex={symbol.tex} />
          </dt>
          <dd>
            <Symbols.Provider value={null}>
              <Meaning {...symbol} />
            </Symbols.Provider>
          </dd>
        </div>
      ))}
    </dl>
  );
}
