// "Why it works", in the place of the step's panel.
import { ArrowLeft } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Reason } from "#wasm";
import { BrokenRule, Solving } from "../panel/Status";
import { type Explained, familyPage, LADDER, type WhyPage } from "../state/explainer";
import { attempt } from "../state/notices";
import { explainer, runner } from "../state/session";
import { presenting } from "../state/view";
import { change, instance, options } from "../state/work";
import { useBeforePaint } from "../ui/before-paint";
import { plain } from "../ui/format";
import { useKeys } from "../ui/keys";
import { RichText } from "../ui/RichText";
import { Moves, Statement } from "./Argument";
import { Defining, SymbolTable } from "./Definitions";
import { Ladder } from "./Ladder";
import { Family, Rules } from "./Limits";
import { Program } from "./Program";
import { Source } from "./Source";
import { Mark } from "./Worked";
import "./why.css";

const TABS: Record<WhyPage["kind"], string> = {
  ladder: "Proof",
  claim: "Proof",
  topic: "Proof",
  program: "Model",
  symbols: "Symbols",
  rules: "Limits",
  family: "Limits",
};

/** The move, the row or the rung that is being read. */
const READ = ":is(.proof-moves, .program) > [aria-current=step], .ladder + #narration";
/** What follows the last move or row, and is read with it. */
const TRAILING =
  ".proof-moves:has(> [aria-current=step]:last-child) + .footnote, .program > [aria-current=step] + :last-child";

const open = (id: string): void => explainer.open(id);
const go = (move: number): void => explainer.go(move);

/** Goes to the top of the panel. On a phone it is the window that scrolls, and the map may cover its top. */
function rewind(panel?: Element | null): void {
  if (!panel) return;
  const covered = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);
  panel.scrollTo(0, 0);
  if (covered >= 0) scrollBy(0, panel.getBoundingClientRect().top - covered);
}

function Contents({ overview: { claims, topics } }: Explained): JSX.Element {
  return (
    <div class="contents">
      <h3 class="eyebrow">The claims, in order</h3>
      {claims.map(({ verdict: { check } }) => (
        <button key={check.id} type="button" data-holds={check.holds} onClick={() => open(check.id)}>
          <Mark holds={check.holds} />
          <span>
            <strong>{check.source}.</strong> {check.meaning}
          </span>
        </button>
      ))}
      {topics.length > 0 && <h3 class="eyebrow">More questions</h3>}
      {topics.map(({ id, title }) => (
        <button key={id} type="button" class="link" onClick={() => open(id)}>
          {title}
        </button>
      ))}
    </div>
  );
}

function Cases({ id, reason: { cases, case: chosen } }: { id: string; reason: Reason }): JSX.Element | null {
  if (cases.length === 0) return null;
  return (
    <label class="chips">
      <span class="soft">Worked for</span>
      <select
        class="field"
        value={chosen}
        onChange={({ currentTarget }) => explainer.open(id, explainer.shown.peek()?.move, Number(currentTarget.value))}
      >
        {cases.map(({ number, label }) => (
          <option key={number} value={number}>
            {plain(label)}
          </option>
        ))}
      </select>
    </label>
  );
}

function Argued({ overview: { claims }, page, reason, move }: Explained): JSX.Element {
  const index = claims.findIndex(({ verdict }) => verdict.check.id === page.id);
  const claim = claims[index];
  return (
    <>
      <div>
        <div class="step-line">
          <p class="eyebrow">{claim ? `Claim ${index + 1} of ${claims.length} · ${page.title}` : "A question"}</p>
          <button type="button" class="link" onClick={() => attempt(explainer.visit(page.id))}>
            Go to its step
          </button>
        </div>
        <h2>{claim?.verdict.check.meaning ?? page.title}</h2>
      </div>
      {claim && <Statement claim={claim} claims={claims} onOpen={open} />}
      {reason && <Cases id={page.id} reason={reason} />}
      {reason && <Moves id={page.id} reason={reason} current={move} onGo={go} />}
    </>
  );
}

function Body(shown: Explained): JSX.Element | null {
  const { overview, listing, page, move, program, symbols } = shown;
  switch (page.kind) {
    case "ladder":
      return (
        <>
          <p class="about" id={overview.ladder.length === 0 ? "narration" : undefined}>
            <RichText text={overview.standing} />
          </p>
          {overview.ladder.length > 0 && <Ladder overview={overview} current={move} onGo={go} onOpen={open} />}
          <Contents {...shown} />
          <Source citation={listing.citation} />
        </>
      );
    case "claim":
    case "topic":
      return <Argued {...shown} />;
    case "program": {
      const onPick = explainer.pick.bind(explainer);
      const choosing = { instance: instance.value, onPick, row: move - 1, onRow: (row: number) => go(row + 1) };
      return program ? <Program key={page.id} program={program} choosing={choosing} /> : null;
    }
    case "symbols":
      return (
        <>
          <p class="about" id="narration">
            Point at a symbol, here or in any formula, to see its meaning and its value, and to light it on the map.
          </p>
          <SymbolTable symbols={symbols ?? []} gradual />
        </>
      );
    case "rules":
      return <Rules algorithm={listing.id} rules={overview.rules} />;
    case "family": {
      const family = listing.families.find(({ id }) => familyPage(id) === page.id);
      return family ? <Family key={`${listing.id} ${family.id}`} algorithm={listing.id} family={family} /> : null;
    }
  }
}

export function WhyPanel({ shown, sights }: { shown: Explained; sights: ComponentChildren }): JSX.Element {
  const { pages, page, move, reason } = shown;
  const root = useRef<HTMLElement>(null);
  const tab = TABS[page.kind];
  const firsts = pages.filter(({ kind }, index) => index === pages.findIndex((it) => TABS[it.kind] === TABS[kind]));
  const siblings = pages.filter(({ kind }) => TABS[kind] === tab && tab !== "Proof" && tab !== "Symbols");
  useKeys({ Escape: () => explainer.close() }, { first: true });
  useBeforePaint(() => rewind(root.current?.closest(".scroller")), [page.id]);
  useBeforePaint(() => {
    // The first move leaves the heading in sight, unless nobody is there to scroll.
    if (move === 0 && !presenting.value) return;
    for (const part of [TRAILING, READ]) root.current?.querySelector(part)?.scrollIntoView({ block: "nearest" });
  }, [page.id, move]);
  return (
    <section
      class="panel why"
      aria-label="Why it works"
      ref={root}
      data-status={runner.status.value}
      data-page={page.id}
      data-kind={page.kind}
      data-move={move + 1}
    >
      <nav class="why-tabs" aria-label="Parts of Why it works">
        <button type="button" class="button" onClick={() => explainer.close()}>
          <ArrowLeft /> Steps
        </button>
        {firsts.map(({ id, kind }) => (
          <button key={id} type="button" class="tab" aria-current={TABS[kind] === tab} onClick={() => open(id)}>
            {TABS[kind]}
          </button>
        ))}
        {sights}
      </nav>
      <Solving runner={runner} />
      <BrokenRule options={options.value} onChange={change} />
      {siblings.length > 0 && (
        <div class="chips">
          {siblings.map(({ id, title }) => (
            <button key={id} type="button" class="chip" aria-current={id === page.id} onClick={() => open(id)}>
              {title}
            </button>
          ))}
        </div>
      )}
      {page.id !== LADDER || <h2 class="visually-hidden">The proof</h2>}
      {siblings.length > 0 && <h2 class="visually-hidden">{page.title}</h2>}
      <Defining runner={runner} bindings={reason?.bindings}>
        <Body {...shown} />
      </Defining>
    </section>
  );
}
