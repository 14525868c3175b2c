import { print, toJson } from '../terminal.js'

/** In a document, this stands for the list whose items are printed as they come. */
export const ITEMS = '\0items'

/** A JSON document that is being printed. */
export interface JsonStream {
  push(item: unknown): void
  /** Prints the rest. Pass the document again, with the keys after the list filled in. */
  end(document: object): void
}

/** Prints a JSON document with one list that may be too long for memory. Everything before `ITEMS` is printed at once. */
export function streamJson(document: object): JsonStream {
  const [head] = aroundItems(document)
  const lastLine = head.slice(head.lastIndexOf('\n') + 1)
  const indent = ' '.repeat(lastLine.length - lastLine.trimStart().length)
  // Whether an item ends with a comma is known only when the next one comes.
  let lastItem: string | undefined
  print(`${head}[`)
  return {
    push(item) {
      if (lastItem) print(`${lastItem},`)
      lastItem = `${indent}  ${toJson(item).replaceAll('\n', `\n${indent}  `)}`
    },
    end(finished) {
      const [, tail] = aroundItems(finished)
      if (lastItem) print(lastItem)
      print(`${indent}]${tail}`)
    },
  }
}

function aroundItems(document: object): [head: string, tail: string] {
  const [head = '', tail = ''] = toJson(document).split(toJson(ITEMS))
  return [head, tail]
}
