import { X } from "lucide-preact";
import type { JSX } from "preact";
import { awaited } from "../engine/module";
import { Download } from "../panel/Status";
import { dismiss, type Notice, notices } from "../state/notices";
import { explainer, runner } from "../state/session";
import { IconButton } from "../ui/IconButton";
import { useSlow } from "../ui/slow";

function act(notice: Notice): void {
  dismiss(notice);
  notice.action?.run();
}

function Waiting({ share }: { share: number }): JSX.Element | null {
  if (!useSlow()) return null;
  return (
    <div class="notice card waiting">
      <Download share={share} />
    </div>
  );
}

/** How long a step or a page of a proof may take before the reader is told, in milliseconds. */
const SLOW_TURN = 1000;

function Turning(): JSX.Element | null {
  if (!useSlow(explainer.shown.value ?? runner.shown.value, SLOW_TURN)) return null;
  return (
    <div class="notice card">
      <p>
        Working out what to show…
        <progress aria-label="Working out what to show" />
      </p>
    </div>
  );
}

/** A run that is under way shows its own progress. */
function Wait(): JSX.Element | null {
  if (awaited.value !== null) return <Waiting share={awaited.value} />;
  return (runner.fetching.value || explainer.fetching.value) && runner.status.value === "ready" ? <Turning /> : null;
}

export function Notices(): JSX.Element {
  return (
    <div class="notices" role="status">
      <Wait />
      {notices.value.map((notice) => (
        <div key={notice.text} class="notice card" data-problem={notice.problem}>
          <p>{notice.text}</p>
          {notice.action && (
            <button type="button" class="button" onClick={() => act(notice)}>
              {notice.action.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
