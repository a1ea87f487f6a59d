import { Printer } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Instance, Step } from "#wasm";
import { FigureView } from "../../figures/FigureView";
import { sceneToSvg } from "../../map/export";
import { CheckView } from "../../panel/Proof";
import { Pseudocode } from "../../panel/Pseudocode";
import { titleOf } from "../../share/saving";
import { attempt } from "../../state/notices";
import { listing, runner } from "../../state/session";
import type { Mode } from "../../state/view";
import { plain } from "../../ui/format";
import { RichText } from "../../ui/RichText";
import { Scroller } from "../../ui/Scroller";
import "../modes.css";
import "./handout.css";

const PICTURE = { width: 640, height: 480 };

interface Sheet {
  index: number;
  step: Step;
  /** The address of the step's map. */
  picture: string;
}

async function sheetFor(instance: Instance, index: number): Promise<Sheet | null> {
  const step = await runner.stepAt(index);
  if (!step) return null;
  const svg = await sceneToSvg({ instance, scene: step.scene, overlay: null, theme: "light", ...PICTURE });
  return { index, step, picture: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) };
}

function StepSheet({ index, step, picture }: Sheet): JSX.Element {
  return (
    <article class="handout-step">
      <h3>
        {index + 1}. <RichText text={step.title} />
      </h3>
      <img src={picture} alt={`The map at step ${index + 1}: ${plain(step.title)}`} {...PICTURE} />
      <div class="stack">
        <p>
          <RichText text={step.narration} />
        </p>
        {step.figures.map((figure, at) => (
          <FigureView key={at} figure={figure} />
        ))}
        {step.checks.length > 0 && (
          <ul class="checks">
            {step.checks.map((check, at) => (
              <CheckView key={at} check={check} />
            ))}
          </ul>
        )}
      </div>
    </article>
  );
}

function Handout(): JSX.Element {
  const [sheets, setSheets] = useState<Sheet[] | null>(null);
  const [searches, setSearches] = useState(false);
  const outline = runner.status.value === "ready" ? runner.outline.value : null;
  const instance = runner.shown.value?.setup.instance;

  useEffect(() => {
    setSheets(null);
    if (!outline || !instance) return;
    const made: Sheet[] = [];
    let wanted = true;
    const make = async (): Promise<void> => {
      for (const [index, { inner }] of outline.steps.entries()) {
        const sheet = wanted && (searches || !inner) ? await sheetFor(instance, index) : null;
        if (sheet) made.push(sheet);
      }
      if (wanted) setSheets(made);
    };
    attempt(make());
    return () => {
      wanted = false;
      for (const { picture } of made) URL.revokeObjectURL(picture);
    };
  }, [outline, searches]);

  return (
    <Scroller class="page" label="Handout">
      <div class="handout" data-theme="light">
        <div class="mode-strip">
          <div>
            <h2>{listing.value.name}</h2>
            <p class="soft">{instance && titleOf({ instance })}</p>
          </div>
          <div class="buttons handout-tools">
            {outline?.steps.some(({ inner }) => inner) && (
              <label>
                <input type="checkbox" checked={searches} onChange={() => setSearches(!searches)} /> Inner searches
              </label>
            )}
            <button type="button" class="button primary" disabled={!sheets} onClick={() => print()}>
              <Printer /> {sheets ? "Print, or save as PDF" : "Drawing the steps…"}
            </button>
          </div>
        </div>
        <Pseudocode listing={listing.value} lit={null} whole />
        {sheets?.map((sheet) => (
          <StepSheet key={sheet.index} {...sheet} />
        ))}
      </div>
    </Scroller>
  );
}

export const mode: Mode = { title: "Handout", Body: Handout };
