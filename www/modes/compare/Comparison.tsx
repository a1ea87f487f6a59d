import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Mode } from "../../state/view";
import { Scroller } from "../../ui/Scroller";
import { Overview } from "./Overview";
import { SideBySide } from "./SideBySide";
import "../modes.css";
import "./compare.css";

function Comparison(): JSX.Element {
  const [all, setAll] = useState(false);
  return (
    <Scroller class="page" label="Comparison">
      <div class="comparison" data-all={all}>
        <div class="buttons views">
          <button type="button" class="button quiet" aria-pressed={!all} onClick={() => setAll(false)}>
            Two side by side
          </button>
          <button type="button" class="button quiet" aria-pressed={all} onClick={() => setAll(true)}>
            All that apply
          </button>
        </div>
        {all ? <Overview /> : <SideBySide />}
      </div>
    </Scroller>
  );
}

export const mode: Mode = { title: "Compare", Body: Comparison };
