import {
  ClipboardCheck,
  Columns2,
  Download,
  Ellipsis,
  GraduationCap,
  Hand,
  Keyboard,
  ListTree,
  type LucideIcon,
  Moon,
  MousePointerClick,
  NotebookPen,
  Presentation,
  Redo2,
  Share2,
  SlidersHorizontal,
  Sun,
  Table2,
  TrendingUp,
  Undo2,
  X,
} from "lucide-preact";
import type { JSX } from "preact";
import lessons from "../../lessons/index.json";
import icon from "../icon.svg";
import {
  enterComparison,
  enterFreePlay,
  enterLesson,
  enterMarking,
  enterWorsening,
  enterYourTurn,
  showLessons,
} from "../modes/enter";
import { SINGLE_FILE, saveSingleFile } from "../offline/parts";
import { attempt } from "../state/notices";
import { chooseAlgorithm } from "../state/session";
import { mode, presenting, showSceneTable, theme } from "../state/view";
import { canRedo, canUndo, change, options, redo, undo, work } from "../state/work";
import { IconButton } from "../ui/IconButton";
import { Menu, MenuGroup, MenuItem } from "../ui/Menu";
import { AlgorithmMenu } from "./AlgorithmMenu";
import { Controls } from "./Controls";
import { showShare, showTable } from "./dialogs";
import { ExampleMenu } from "./ExampleMenu";
import { showHelp } from "./Help";
import { togglePresenting } from "./presenting";
import { switchTheme } from "./theme";
import "./header.css";

function toggleSceneTable(): void {
  showSceneTable.value = !showSceneTable.value;
}

function leaveMode(): void {
  mode.value = null;
}

function downloadLab(event: Event): void {
  event.preventDefault();
  attempt(saveSingleFile());
}

interface ToolProps {
  icon: LucideIcon;
  label: string;
  pressed?: boolean;
  onClick: () => void;
}

/** A button whose word gives way to its icon on a narrow screen. */
function Tool({ icon: Icon, label, pressed, onClick }: ToolProps): JSX.Element {
  return (
    <button type="button" class="button quiet" aria-label={label} aria-pressed={pressed} onClick={onClick}>
      <Icon />
      <span class="wordy">{label}</span>
    </button>
  );
}

/** Apart from the menus, so that a drag does not draw those again. */
function WorkControls(): JSX.Element {
  return <Controls setup={work.value} onChange={change} />;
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
          <WorkControls />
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
        <span class={presenting.value ? "visually-hidden" : ""}>Facility Lab</span>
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
        <Menu
          label="Learn"
          class="learn"
          face={
            <>
              <GraduationCap />
              <span class="wordy">Learn</span>
            </>
          }
        >
          <div class="columns">
            <MenuGroup title="Lessons, a few minutes each">
              {lessons.map(({ id, title, about }, index) => (
                <MenuItem
                  key={id}
                  title={`${index + 1}. ${title}`}
                  detail={about}
                  onChoose={() => attempt(enterLesson({ id }))}
                />
              ))}
            </MenuGroup>
            <MenuGroup title="On this instance">
              <MenuItem
                icon={MousePointerClick}
                title="Your turn"
                detail="Predict each key step, and say why it works"
                onChoose={enterYourTurn}
              />
              <MenuItem
                icon={Hand}
                title="Free play"
                detail="Open facilities yourself, and try to beat the algorithm"
                onChoose={enterFreePlay}
              />
              <MenuItem
                icon={TrendingUp}
                title="Make it worse"
                detail="Search for an instance that fools the algorithm"
                onChoose={enterWorsening}
              />
            </MenuGroup>
            <MenuGroup title="For lecturers">
              <MenuItem
                icon={NotebookPen}
                title="Your own lessons"
                detail="Write a talk or homework, or open a lesson's file"
                onChoose={() => attempt(showLessons())}
              />
              <MenuItem
                icon={ClipboardCheck}
                title="Mark homework"
                detail="From hand-ins to a table of marks"
                onChoose={() => attempt(enterMarking())}
              />
            </MenuGroup>
          </div>
        </Menu>
        <Tool icon={Columns2} label="Compare" onClick={enterComparison} />
        <Tool icon={Share2} label="Share" onClick={showShare} />
        <Tool icon={Presentation} label="Present" pressed={presenting.value} onClick={togglePresenting} />
        <Menu label="More" face={<Ellipsis />}>
          {!mode.value && <MenuItem icon={Table2} title="Edit the numbers…" onChoose={showTable} />}
          <MenuItem
            icon={ListTree}
            title={showSceneTable.value ? "Show the map" : "Show the map as a table"}
            onChoose={toggleSceneTable}
          />
          <MenuItem icon={dark ? Sun : Moon} title={dark ? "Light theme" : "Dark theme"} onChoose={switchTheme} />
          {import.meta.env.MODE === "production" && (
            <a class="menu-item" href={SINGLE_FILE} download onClick={downloadLab}>
              <Download /> <span class="menu-title">Download the lab as one file</span>
            </a>
          )}
          <MenuItem icon={Keyboard} title="Keys and help" onChoose={showHelp} />
        </Menu>
      </nav>
    </header>
  );
}
