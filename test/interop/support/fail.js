/** Ends a script with a message, and no stack trace. */
export function fail(message) {
  console.error(message)
  process.exit(1)
}
