interface DragHandlers {
  move(event: PointerEvent): void;
  /** With no event when it was called off. */
  end(event?: PointerEvent): void;
}

const THRESHOLD = 4;

/** Follows a pointer from where it went down. A press that hardly moves is a click, and calls neither handler. Escape cancels. */
export function trackDrag(
  start: { clientX: number; clientY: number; pointerId: number },
  { move, end }: DragHandlers,
): void {
  const tracking = new AbortController();
  const { signal } = tracking;
  let hasMoved = false;
  const finish = (event?: PointerEvent): void => {
    tracking.abort();
    if (hasMoved) end(event);
  };
  const follow = (event: PointerEvent): void => {
    if (event.pointerId !== start.pointerId) return;
    hasMoved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > THRESHOLD;
    if (hasMoved) move(event);
  };
  addEventListener('pointermove', follow, { signal });
  addEventListener('pointerup', finish, { signal });
  addEventListener('pointercancel', () => finish(), { signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish(), { signal });
}
