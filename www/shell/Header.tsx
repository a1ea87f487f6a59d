import {
  Ellipsis,
  Keyboard,
  ListTree,
  Moon,
  Presentation,
  Redo2,
  SlidersHorizontal,
  Sun,
  Table2,
  Undo2,
  X,
} from "lucide-preact";
import type { JSX } from "preact";
import icon from "../icon.svg";
import { attempt } from "../state/notices";
import { chooseAlgorithm } from "../state/session";
import { dialog, mode, presenting, showSceneTable, theme } from "../state/view";
import { canRedo, canUndo, change, options, redo, undo, work } from "../state/work";
import { IconButton } from "../ui/IconButton";
import { Menu, MenuItem } from "../ui/Menu";
import { AlgorithmMenu } from "./AlgorithmMenu";
import { Controls } from "./Controls";
import { TableDialog } from "./EditDialogs";
import { ExampleMenu } from "./ExampleMenu";
import { showHelp } from "./Help";
import { togglePresenting } from "./presenting";
import { switchTheme } from "./theme";
import "./header.css";

function showTable(): void {
  dialog.value = TableDialog;
}

function toggleSceneTable(): void {
  showSceneTable.value = !showSceneTable.value;
}

function leaveMode(): void {
  mode.value = null;
}

function WorkMenus(): JSX.Element {
  return (
    <>
      <div class="choices">
        <AlgorithmMenu algorithm={options.value.algorithm} onChoose={(id) => attempt(chooseAlgorithm(id))} />
        <ExampleMenu />
        <Menu
          label="Settings"
          class="settings"
          face={
            <>
              <SlidersHorizontal />
              <span class="wordy">Settings</span>
            </>
          }
        >
          <Controls setup={work.value} onChange={change} />
        </Menu>
      </div>
      <div class="history">
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" disabled={!canRedo.value} onClick={redo} />
      </div>
    </>
  );
}

export function Header(): JSX.Element {
  const dark = theme.value === "dark";
  return (
    <header class="header">
      <h1>
        <img src={icon} alt="" />
        <span>Facility Lab</span>
      </h1>
      {mode.value ? (
        <div class="choices">
          <strong class="mode-title clipped">{mode.value.title}</strong>
          <button type="button" class="button" onClick={leaveMode}>
            <X /> Leave
          </button>
        </div>
      ) : (
        <WorkMenus />
      )}
      <nav aria-label="Modes and tools">
        <button
          type="button"
          class="button quiet"
          aria-label="Present"
          aria-pressed={presenting.value}
          onClick={togglePresenting}
        >
          <Presentation />
          <span class="wordy">Present</span>
        </button>
        <Menu label="More" face={<Ellipsis />}>
          {!mode.value && <MenuItem icon={Table2} title="Edit the numbers…" onChoose={showTable} />}
          <MenuItem
            icon={ListTree}
            title={showSceneTable.value ? "Show the map" : "Show the map as a table"}
            onChoose={toggleSceneTable}
          />
          <MenuItem icon={dark ? Sun : Moon} title={dark ? "Light theme" : "Dark theme"} onChoose={switchTheme} />
          <MenuItem icon={Keyboard} title="Keys and help" onChoose={showHelp} />
        </Menu>
      </nav>
    </header>
  );
}
