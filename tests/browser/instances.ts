/** Three facilities and four clients, with room to spare. */
export const SMALL = {
  name: "Three depots",
  facilities: [
    { x: 10, y: 10, cost: 30, capacity: 5 },
    { x: 90, y: 10, cost: 30, capacity: 5 },
    { x: 50, y: 60, cost: 30, capacity: 5 },
  ],
  clients: [
    { x: 20, y: 25, demand: 2 },
    { x: 80, y: 25, demand: 3 },
    { x: 40, y: 45, demand: 2 },
    { x: 60, y: 40, demand: 1 },
  ],
};

/** A scattered instance of any size, the same every time. */
export function scattered(facilities: number, clients: number) {
  let state = 1;
  const next = (below: number) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const capacity = Math.ceil((60 * clients) / facilities);
  return {
    unit_cost: 0.01,
    facilities: Array.from({ length: facilities }, () => ({
      x: next(1000),
      y: next(1000),
      cost: 500 + next(900),
      capacity: capacity + next(capacity),
    })),
    clients: Array.from({ length: clients }, () => ({ x: next(1000), y: next(1000), demand: 5 + next(30) })),
  };
}
