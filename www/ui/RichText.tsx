import katex from "katex";
import "katex/dist/katex.min.css";
import type { CSSProperties, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Point, Span, Text } from "#wasm";
import { hovered, samePoint } from "../state/view";
import "./text.css";

export function Formula({ tex }: { tex: string }): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(tex, element.current, { throwOnError: false, strict: "ignore" });
  }, [tex]);
  return <span ref={element} />;
}

/** The handlers that light a point on the map while the pointer is over an element. */
export function lights(point: Point | null): { onPointerEnter: () => void; onPointerLeave: () => void } {
  return {
    onPointerEnter: () => {
      hovered.value = point;
    },
    onPointerLeave: () => {
      hovered.value = null;
    },
  };
}

function Name({ text, point }: { text: string; point: Point }): JSX.Element {
  return (
    <span class={`name ${point.kind}`} data-lit={samePoint(point, hovered.value)} {...lights(point)}>
      {text}
    </span>
  );
}

const TIP_WIDTH = 300;
/** A formula of fewer characters than this never needs to wrap. */
const SHORT_FORMULA = 40;

function Term({ text, definition }: { text: string; definition: string }): JSX.Element {
  const id = useId();
  const [place, setPlace] = useState<CSSProperties | null>(null);
  const hide = (): void => setPlace(null);
  const show = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    const { left, top, bottom } = currentTarget.getBoundingClientRect();
    const side = bottom + 140 > innerHeight ? { bottom: `${innerHeight - top + 6}px` } : { top: `${bottom + 6}px` };
    setPlace({
      left: `${Math.max(8, Math.min(left, innerWidth - TIP_WIDTH - 8))}px`,
      width: `${TIP_WIDTH}px`,
      ...side,
    });
  };
  const dismiss = (event: KeyboardEvent): void => {
    if (event.key !== "Escape" || !place) return;
    event.preventDefault();
    hide();
  };
  return (
    <>
      <button
        type="button"
        class="term"
        aria-describedby={place ? id : undefined}
        {...{ onPointerEnter: show, onFocus: show, onClick: show, onPointerLeave: hide, onBlur: hide }}
        onKeyDown={dismiss}
      >
        {text}
      </button>
      {place && (
        <span id={id} role="tooltip" class="definition" style={place}>
          {definition}
        </span>
      )}
    </>
  );
}

function render(span: Span): JSX.Element | string {
  switch (span.kind) {
    case "plain":
      return span.text;
    case "strong":
      return <strong>{span.text}</strong>;
    case "math":
      return <Formula tex={span.tex} />;
    case "name":
      return <Name {...span} />;
    case "term":
      return <Term {...span} />;
  }
}

/** A line may break after a term or a formula, which would strand the punctuation that follows it. */
function stop(span: Span | undefined, next: Span | undefined): string {
  const isBox = span?.kind === "term" || (span?.kind === "math" && span.tex.length < SHORT_FORMULA);
  return isBox && next?.kind === "plain" ? (next.text.match(/^[.,:;)]+/)?.[0] ?? "") : "";
}

export function RichText({ text }: { text: Text }): JSX.Element {
  const parts = text.map((span, index) => {
    if (span.kind === "plain") return span.text.slice(stop(text[index - 1], span).length);
    const after = stop(span, text[index + 1]);
    return after ? (
      <span key={index} class="unbroken">
        {render(span)}
        {after}
      </span>
    ) : (
      render(span)
    );
  });
  return <>{parts}</>;
}
