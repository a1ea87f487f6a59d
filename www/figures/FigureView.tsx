import type { JSX } from "preact";
import type { Body, Figure, Options } from "#wasm";
import { plain } from "../ui/format";
import { RichText } from "../ui/RichText";
import { BarsView } from "./BarsView";
import { ChartView } from "./ChartView";
import { TableView } from "./TableView";
import { TreeView } from "./TreeView";
import "./figures.css";

interface Props {
  figure: Figure;
  /** Runs the options of a row that the reader picks. Without it, rows cannot be picked. */
  onPick?: (options: Options) => void;
}

function draw(body: Body, title: string, onPick: Props["onPick"]): JSX.Element {
  switch (body.kind) {
    case "bars":
      return <BarsView bars={body} />;
    case "table":
      return <TableView table={body} title={title} onPick={onPick} />;
    case "tree":
      return <TreeView tree={body} title={title} />;
    case "chart":
      return <ChartView chart={body} title={title} />;
  }
}

export function FigureView({ figure: { title, body }, onPick }: Props): JSX.Element {
  return (
    <figure class="figure" data-kind={body.kind}>
      <figcaption>
        <RichText text={title} />
      </figcaption>
      {draw(body, plain(title), onPick)}
      {"omitted" in body && body.omitted > 0 && <p class="soft">and {body.omitted.toLocaleString("en")} more</p>}
    </figure>
  );
}
