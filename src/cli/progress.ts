// One line on a terminal's standard error. Anything else that is printed clears it first.

const FIRST_DELAY_MS = 500
const INTERVAL_MS = 100
const CLEAR_LINE = '\r\x1b[K'

let isShown = false

/** Gives a function to call with each step's text. A short run shows nothing. */
export function startProgress(): (text: string) => void {
  const canRedraw = process.stderr.isTTY && process.env.TERM !== 'dumb'
  let dueAt = performance.now() + FIRST_DELAY_MS
  return (text) => {
    if (!canRedraw || performance.now() < dueAt) return
    dueAt = performance.now() + INTERVAL_MS
    process.stderr.write(`${CLEAR_LINE}${text}…`)
    isShown = true
  }
}

/** The result of `work`, with `text` kept up to date meanwhile, also while nothing happens. */
export async function withProgress<T>(work: Promise<T>, text: () => string): Promise<T> {
  const show = startProgress()
  const timer = setInterval(() => show(text()), INTERVAL_MS)
  try {
    return await work
  } finally {
    clearInterval(timer)
    clearProgress()
  }
}

export function clearProgress(): void {
  if (isShown) process.stderr.write(CLEAR_LINE)
  isShown = false
}
