import { Trash2, X } from "lucide-preact";
import type { JSX } from "preact";
import type { Instance, Point } from "#wasm";
import { count, nameOf } from "../ui/format";
import { IconButton } from "../ui/IconButton";
import { Entry } from "./Entry";
import { pointFields, pointText } from "./fields";
import { type OnEdit, removePoints, updatePoints } from "./operations";
import { keyOf, recordOf } from "./points";

interface Props {
  instance: Instance;
  selection: Point[];
  /** The fields that the problem does not read. */
  ignored: string[];
  onEdit: OnEdit;
  onSelect: (points: Point[]) => void;
}

/** The numbers of the selected points. A value typed for several is given to all of them. */
export function Inspector({ instance, selection, ignored, onEdit, onSelect }: Props): JSX.Element | null {
  const points = selection.filter((point) => recordOf(instance, point));
  const [first] = points;
  if (!first) return null;
  const facilities = points.filter(({ kind }) => kind === "facility");
  const clients = points.filter(({ kind }) => kind === "client");
  const counts = [
    facilities.length > 0 && count(facilities.length, "facility", "facilities"),
    clients.length > 0 && count(clients.length, "client", "clients"),
  ];
  const title = points.length === 1 ? nameOf(instance, first) : counts.filter(Boolean).join(", ");
  const entries = [facilities, clients].flatMap((group) => {
    const fields = group[0] ? pointFields(instance, group[0].kind) : [];
    const shown = fields.filter(({ key }) => points.length === 1 || !["name", "x", "y"].includes(key));
    return shown.map((field) => {
      const [text = "", other] = new Set(group.map((point) => pointText(instance, point, field)));
      return (
        <Entry
          key={`${keyOf(first)} ${points.length} ${field.key}`}
          field={field}
          text={other === undefined ? text : ""}
          placeholder={other !== undefined ? "mixed" : field.key === "name" ? keyOf(first) : undefined}
          ignored={ignored.includes(field.key)}
          onValue={(value) => onEdit(updatePoints(instance, group, () => ({ [field.key]: value })))}
        />
      );
    });
  });
  const remove = (): void => {
    onSelect([]);
    onEdit(removePoints(instance, points));
  };
  return (
    <section class="inspector card" aria-label="Selection">
      <div class="inspector-head">
        <strong class="clipped">{title}</strong>
        <IconButton icon={Trash2} label="Delete the selection" onClick={remove} />
        <IconButton icon={X} label="Select nothing" onClick={() => onSelect([])} />
      </div>
      <div class="inspector-fields">{entries}</div>
      {instance.metric === "matrix" && points.length === 1 && <p class="soft">x and y change only the drawing.</p>}
    </section>
  );
}
