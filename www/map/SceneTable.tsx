import type { JSX } from "preact";
import type { Anchor, Emphasis, Instance, Point, Scene, Tone } from "#wasm";
import { usePages } from "../edit/paging";
import { allPoints, numbersOf, placeOf } from "../edit/points";
import { nameOf, num } from "../ui/format";
import { stateOf } from "./describe";
import { sceneFor } from "./layout/compose";
import { PLAIN, type Styled } from "./layout/marks";
import "./map.css";

interface Row extends Styled {
  cells: string[];
  note?: string | null;
}

const EMPHASES: Record<Emphasis, string> = {
  focus: "in focus",
  normal: "",
  faded: "faded",
  absent: "not in this instance",
};

/** Of the tones, only a group's says something that the other columns do not. */
const groupOf = (tone: Tone): string => (typeof tone === "string" ? "" : `group ${tone.group + 1}`);

function Section({ title, columns, rows: all }: { title: string; columns: string[]; rows: Row[] }): JSX.Element | null {
  const focusFirst = all.toSorted((a, b) => Number(b.emphasis === "focus") - Number(a.emphasis === "focus"));
  const { rows, pager } = usePages(focusFirst, title.toLowerCase());
  if (all.length === 0) return null;
  return (
    <div>
      <table class="figures">
        <caption class="eyebrow">{title}</caption>
        <thead>
          <tr>
            {[...columns, "Notes"].map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells: [head, ...rest], note, tone, emphasis }, row) => (
            <tr key={row} data-emphasis={emphasis}>
              <th scope="row">{head}</th>
              {rest.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
              <td>{[note, groupOf(tone), EMPHASES[emphasis]].filter(Boolean).join(", ")}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {pager}
    </div>
  );
}

/** All that the map shows at one step, as tables. What the step is about comes first in each. */
export function SceneTable(props: { instance: Instance; scene: Scene | null }): JSX.Element {
  const { instance } = props;
  const scene = sceneFor(props);
  const { tokens = [], links = [], discs = [], regions = [], chain } = scene ?? {};
  const name = (point: Point): string => nameOf(instance, point);
  const tokenNames = new Map(tokens.map(({ key, meaning, at }) => [key, `${meaning} at ${name(at)}`]));
  const end = (anchor: Anchor): string => (typeof anchor === "string" ? (tokenNames.get(anchor) ?? "") : name(anchor));
  const points = (kind: Point["kind"], marks: Styled[] = []): Row[] =>
    allPoints(instance)
      .filter((point) => point.kind === kind)
      .map((point) => ({
        ...(marks[point.index] ?? PLAIN),
        cells: [
          name(point),
          placeOf(instance, point),
          numbersOf(instance, point),
          stateOf(instance, scene, point).join(". "),
        ],
      }));
  const about = ["Name", "Position", "Numbers", "At this step"];
  return (
    <div class="stack scene-table">
      {chain && (
        <p>
          This is <strong>{chain.names[chain.current]}</strong>, in the chain {chain.names.join(", ")}.
        </p>
      )}
      <Section title="Facilities" columns={about} rows={points("facility", scene?.facilities)} />
      <Section title="Clients" columns={about} rows={points("client", scene?.clients)} />
      <Section
        title="Markers"
        columns={["Meaning", "At", "Filled"]}
        rows={tokens.map((token) => ({
          ...token,
          cells: [token.meaning, name(token.at), token.filled ? "yes" : "no"],
        }))}
      />
      <Section
        title="Lines"
        columns={["Meaning", "From", "To", "Amount"]}
        rows={links.map((link) => ({
          ...link,
          cells: [link.meaning, end(link.from), end(link.to), link.amount === null ? "" : num(link.amount)],
        }))}
      />
      <Section
        title="Discs"
        columns={["Meaning", "Centre", "Radius"]}
        rows={discs.map((disc) => ({ ...disc, cells: [disc.meaning, name(disc.at), num(disc.radius)] }))}
      />
      <Section
        title="Regions"
        columns={["Meaning", "Members"]}
        rows={regions.map((region) => ({ ...region, cells: [region.meaning, region.members.map(name).join(", ")] }))}
      />
    </div>
  );
}
