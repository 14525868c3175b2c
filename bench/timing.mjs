export function nanoseconds(work) {
  const start = process.hrtime.bigint()
  work()
  return Number(process.hrtime.bigint() - start)
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

export const ratio = (a, b) => Number((a / b).toFixed(1))
