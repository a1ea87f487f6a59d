import { computed } from "@preact/signals";
import { ArchiveRestore, Dices, Download, FilePlus2, FolderOpen, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { saveBackup } from "../share/backup";
import { openDrawing } from "../share/saving";
import { drafts, drawings as shelf } from "../share/shelf";
import { watchOtherTabs } from "../share/storage";
import { attempt, notify } from "../state/notices";
import { listing, openExample } from "../state/session";
import { openBlank, work } from "../state/work";
import { IconButton } from "../ui/IconButton";
import { Menu, MenuGroup, MenuItem } from "../ui/Menu";
import { showGenerator } from "./dialogs";
import { chooseFiles } from "./intake";

const source = computed(() => work.value.origin);
const name = computed(() => work.value.instance.name);

function Drawings(): JSX.Element {
  const [drawings, setDrawings] = useState(() => shelf.list());
  useEffect(() => watchOtherTabs(() => setDrawings(shelf.list())), []);
  const { origin } = work.value;
  const remove = (id: string): void => {
    const restore = shelf.delete(id);
    setDrawings(shelf.list());
    notify({ text: "The drawing was deleted.", action: { label: "Undo", run: restore } });
  };
  return (
    <MenuGroup title="Your drawings, kept in this browser">
      {drawings.map(({ id, title, saved }) => {
        const current = origin.kind === "drawing" && shelf.storedAs(origin.id) === id;
        // Two versions of one drawing may differ in nothing else that the list shows.
        const timeStyle = drawings.some((other) => other.id !== id && other.title === title) ? "medium" : "short";
        const when = saved ? new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle }) : undefined;
        return (
          <div class="drawing" key={id}>
            <MenuItem title={title} detail={when} current={current} onChoose={() => attempt(openDrawing(id))} />
            {!current && <IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => remove(id)} />}
          </div>
        );
      })}
      {(drawings.length > 0 || origin.kind === "drawing" || drafts.list().length > 0) && (
        <MenuItem
          icon={Download}
          title="Save all drawings as one file"
          detail="With your lessons. A browser may clear them; Safari does after a week away"
          onChoose={saveBackup}
        />
      )}
      <MenuItem icon={ArchiveRestore} title="Restore drawings from a file…" onChoose={chooseFiles} />
    </MenuGroup>
  );
}

/** Where instances come from: the gallery, the user's drawings, a blank map, a generator or a file. */
export function ExampleMenu(): JSX.Element {
  const origin = source.value;
  const { id: algorithm, examples } = listing.value;
  const example = origin.kind === "example" ? examples.find(({ id }) => id === origin.id) : undefined;
  const title = example?.title ?? name.value ?? (origin.kind === "link" ? "From a link" : "Your drawing");
  return (
    <Menu label={`Instance: ${title}`} class="examples" chevron face={<span class="clipped">{title}</span>}>
      <MenuGroup title="Examples">
        {examples.map(({ id, title, shows }) => (
          <MenuItem
            key={id}
            title={title}
            detail={shows}
            current={id === example?.id}
            onChoose={() => attempt(openExample(algorithm, id))}
          />
        ))}
      </MenuGroup>
      <hr />
      <MenuItem icon={FilePlus2} title="Start from a blank map" onChoose={openBlank} />
      <MenuItem icon={Dices} title="Generate an instance…" onChoose={showGenerator} />
      <MenuItem
        icon={FolderOpen}
        title="Open a file…"
        detail="Or drop or paste one: CSV, JSON, GeoJSON, TSPLIB and more"
        onChoose={chooseFiles}
      />
      <Drawings />
    </Menu>
  );
}
