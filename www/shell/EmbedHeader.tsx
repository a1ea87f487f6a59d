import { ExternalLink } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { writeLink } from "../share/link";
import { attempt } from "../state/notices";
import { listing, runner } from "../state/session";
import { work } from "../state/work";

/** All that an embedded page has of the header: the algorithm's name, and a way to the whole page. */
export function EmbedHeader(): JSX.Element {
  const [link, setLink] = useState("#");
  useEffect(() => attempt(writeLink(work.value, runner.index.value).then(setLink)), [work.value, runner.index.value]);
  return (
    <header class="embed-header">
      <h1 class="clipped">{listing.value.name}</h1>
      <a href={link} target="_blank" rel="noopener">
        Open in Facility Lab <ExternalLink />
      </a>
    </header>
  );
}
