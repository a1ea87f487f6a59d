import { X } from "lucide-preact";
import type { JSX } from "preact";
import { awaited } from "../engine/module";
import { Download } from "../panel/Status";
import { dismiss, type Notice, notices } from "../state/notices";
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

export function Notices(): JSX.Element {
  return (
    <div class="notices" role="status">
      {awaited.value !== null && <Waiting share={awaited.value} />}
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
