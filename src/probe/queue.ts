/** Runs tasks in the order of their arrival, and at most `free` at once. */
export class Queue {
  readonly #waiting: (() => void)[] = []

  constructor(private free: number) {}

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--
    else await new Promise<void>((start) => this.#waiting.push(start))
    try {
      return await task()
    } finally {
      const startNext = this.#waiting.shift()
      if (startNext) startNext()
      else this.free++
    }
  }
}

/** The value for `key`, which `make` creates on first use. */
export function remember<T>(map: Map<string, T>, key: string, make: () => T): T {
  const value = map.get(key) ?? make()
  map.set(key, value)
  return value
}
