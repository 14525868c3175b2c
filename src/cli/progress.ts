// Progress is one line on standard error, shown only on a terminal. All other output clears that line first.

const FIRST_DELAY_MS = 500
const INTERVAL_MS = 100
const CLEAR_LINE = '\r\x1b[K'

let isShown = false

/** Returns a function to call with the text of each step. A short run shows nothing. */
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

/** Waits for `work`, and meanwhile redraws `text` on a timer. */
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

/** Removes the progress line, if one is shown. */
export function clearProgress(): void {
  if (isShown) process.stderr.write(CLEAR_LINE)
  isShown = false
}
