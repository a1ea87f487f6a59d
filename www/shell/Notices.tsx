import { X } from "lucide-preact";
import type { JSX } from "preact";
import { dismiss, type Notice, notices } from "../state/notices";
import { IconButton } from "../ui/IconButton";

function act(notice: Notice): void {
  dismiss(notice);
  notice.action?.run();
}

export function Notices(): JSX.Element {
  return (
    <div class="notices" role="status">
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
