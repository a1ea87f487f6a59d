import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Instance, Metric, Point } from "#wasm";
import { count, nameOf } from "../ui/format";
import { IconButton } from "../ui/IconButton";
import { Scroller } from "../ui/Scroller";
import { Cell, Choice, Entry, Ignored } from "./Entry";
import { DISTANCE, INSTANCE_FIELDS, pointFields, pointText, textOf, withMetric } from "./fields";
import { addPoint, type OnEdit, removePoints, updatePoints, whyNotAdd, withDistance, withFields } from "./operations";
import { usePages } from "./paging";
import { allPoints, keyOf, positionOf } from "./points";

interface Props {
  instance: Instance;
  /** The fields that the problem does not read. */
  ignored: string[];
  onEdit: OnEdit;
}

const METRICS = { euclidean: "Straight line", manhattan: "Manhattan", haversine: "Great circle (km)" };

function Settings({ instance, ignored, onEdit }: Props): JSX.Element {
  const [refusal, setRefusal] = useState<{ fault: string }>();
  const metric = instance.metric ?? "euclidean";
  const measure = (chosen: Metric): void => {
    const result = withMetric(instance, chosen);
    setRefusal("fault" in result ? result : undefined);
    if ("instance" in result) onEdit(result.instance);
  };
  return (
    <>
      <div class="entries">
        {INSTANCE_FIELDS.map((field) => (
          <Entry
            key={field.key}
            field={field}
            text={textOf(instance[field.key], field)}
            ignored={ignored.includes(field.key)}
            onValue={(value) => onEdit(withFields(instance, { [field.key]: value }))}
          />
        ))}
        <Choice
          label="Metric"
          value={metric}
          titles={metric === "matrix" ? { matrix: "Table", ...METRICS } : METRICS}
          onChoose={measure}
        />
      </div>
      {refusal && (
        <p class="entry-fault" role="alert">
          {refusal.fault}
        </p>
      )}
      <p class="soft">
        Fields marked “ignored” are kept, but this algorithm’s problem does not read them.
        {metric === "matrix" &&
          " Distances come from the table, and x and y change only the drawing. Another metric discards the table."}
      </p>
    </>
  );
}

function Points({ instance, ignored, onEdit, kind }: Props & { kind: Point["kind"] }): JSX.Element {
  const plural = kind === "facility" ? "facilities" : "clients";
  const points = allPoints(instance).filter((point) => point.kind === kind);
  const { rows, pager, showLast } = usePages(points, plural);
  const fields = pointFields(instance, kind);
  const [source, setSource] = useState(0);
  const facility = Math.min(source, instance.facilities.length - 1);
  const distances = kind === "client" ? instance.distances?.[facility] : undefined;
  const facilityNames = instance.facilities.map((_, index) => nameOf(instance, { kind: "facility", index }));
  const add = (): void => {
    const last = points.at(-1);
    onEdit(addPoint(instance, kind, last ? positionOf(instance, last) : [0, 0]).instance);
    showLast();
  };
  return (
    <section class="data-points">
      <div class="data-head">
        <h3>{count(points.length, kind, plural)}</h3>
        {distances && (
          <Choice
            label="Distances from"
            value={String(facility)}
            titles={Object.fromEntries(facilityNames.entries())}
            onChoose={(index) => setSource(Number(index))}
          />
        )}
        {pager}
        {!whyNotAdd(instance) && (
          <button type="button" class="button" onClick={add}>
            <Plus /> Add a {kind}
          </button>
        )}
      </div>
      <Scroller label={`The ${plural}`}>
        <table class="figures">
          <thead>
            <tr>
              {[...fields, ...(distances ? [DISTANCE] : [])].map(({ key, label }) => (
                <th key={key} scope="col" class={key === "name" ? undefined : "number"}>
                  {label}
                  {ignored.includes(key) && <Ignored />}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.map((point) => (
              <tr key={point.index}>
                {fields.map((field) => (
                  <Cell
                    key={field.key}
                    field={field}
                    label={`${field.label} of ${keyOf(point)}`}
                    text={pointText(instance, point, field)}
                    placeholder={field.key === "name" ? keyOf(point) : undefined}
                    onValue={(value) => onEdit(updatePoints(instance, [point], () => ({ [field.key]: value })))}
                  />
                ))}
                {distances && (
                  <Cell
                    key={facility}
                    field={DISTANCE}
                    label={`Distance of ${keyOf(point)}`}
                    text={textOf(distances[point.index], DISTANCE)}
                    onValue={(value) => onEdit(withDistance(instance, facility, point.index, Number(value)))}
                  />
                )}
                <td>
                  <IconButton
                    icon={Trash2}
                    label={`Delete ${keyOf(point)}`}
                    onClick={() => onEdit(removePoints(instance, [point]))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </section>
  );
}

/** Every number of the instance, to read or to change. */
export function DataTable(props: Props): JSX.Element {
  return (
    <div class="stack">
      <Settings {...props} />
      <Points {...props} kind="facility" />
      <Points {...props} kind="client" />
    </div>
  );
}
