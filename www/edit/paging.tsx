import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { num } from "../ui/format";
import { IconButton } from "../ui/IconButton";
import "./edit.css";

const PAGE = 50;

interface Paged<Row> {
  rows: Row[];
  /** The buttons that turn the page, if there is more than one. */
  pager: JSX.Element | null;
  showLast: () => void;
}

/** One page of a long table. `what` names the rows, in the plural. */
export function usePages<Row>(all: Row[], what: string): Paged<Row> {
  const [wanted, turnTo] = useState(0);
  const last = Math.max(Math.ceil(all.length / PAGE) - 1, 0);
  const page = Math.min(wanted, last);
  const rows = all.slice(page * PAGE, (page + 1) * PAGE);
  const pager = (
    <div class="pager">
      <IconButton icon={ChevronFirst} label={`First ${what}`} disabled={page === 0} onClick={() => turnTo(0)} />
      <IconButton
        icon={ChevronLeft}
        label={`Previous ${what}`}
        disabled={page === 0}
        onClick={() => turnTo(page - 1)}
      />
      <span role="status">
        {num(page * PAGE + 1)}–{num(page * PAGE + rows.length)} of {num(all.length)}
      </span>
      <IconButton
        icon={ChevronRight}
        label={`More ${what}`}
        disabled={page === last}
        onClick={() => turnTo(page + 1)}
      />
      <IconButton icon={ChevronLast} label={`Last ${what}`} disabled={page === last} onClick={() => turnTo(last)} />
    </div>
  );
  return { rows, pager: last > 0 ? pager : null, showLast: () => turnTo(Infinity) };
}
