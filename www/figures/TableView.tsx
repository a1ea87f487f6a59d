import type { CSSProperties, JSX } from "preact";
import type { Cell, Options, Table } from "#wasm";
import { colour, plain } from "../ui/format";
import { RichText } from "../ui/RichText";
import { Scroller } from "../ui/Scroller";

interface Props {
  table: Table;
  title: string;
  onPick?: (options: Options) => void;
}

function shade({ tone }: Cell): CSSProperties | undefined {
  return tone === "neutral" ? undefined : { background: `color-mix(in srgb, ${colour(tone)} 20%, transparent)` };
}

export function TableView({ table: { columns, rows }, title, onPick }: Props): JSX.Element {
  const pickable = onPick && rows.some(({ pick }) => pick);
  const isNumber = (cell: Cell | undefined): boolean => /^[−+]?[\d∞]|^[–—·]?$/.test(plain(cell?.text ?? []));
  const align = columns.map((_, column) =>
    column > 0 && rows.every(({ cells }) => isNumber(cells[column])) ? "number" : "",
  );
  return (
    <Scroller label={title}>
      <table class="figures">
        <thead>
          <tr>
            {columns.map((column, index) =>
              column.length === 0 ? (
                <td key={index} />
              ) : (
                <th key={index} scope="col" class={align[index]}>
                  {column.every(({ kind }) => kind === "math") && <span class="visually-hidden">Value of </span>}
                  <RichText text={column} />
                </th>
              ),
            )}
            {pickable && <td />}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells, emphasis, pick }, row) => (
            <tr key={row} data-emphasis={emphasis}>
              {cells.map((cell, index) => (
                <td key={index} class={align[index]} style={shade(cell)}>
                  <RichText text={cell.text} />
                </td>
              ))}
              {pickable && (
                <td class="number">
                  {pick && emphasis !== "focus" && (
                    <button
                      type="button"
                      class="link"
                      aria-label={`Follow ${plain(cells[0]?.text ?? [])}`}
                      onClick={() => onPick(pick)}
                    >
                      Follow
                    </button>
                  )}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
