import { print, toJson } from '../terminal.js'

/** Marks the place in a document of the list whose items are printed as they come. */
export const ITEMS = '\0items'

export interface JsonStream {
  push(item: unknown): void
  /** Takes the document again, with what comes after the list filled in. */
  end(document: object): void
}

/** Prints a JSON document that has one list too long to hold. All that comes before `ITEMS` is printed at once. */
export function streamJson(document: object): JsonStream {
  const [head] = aroundItems(document)
  const indent = /^ */.exec(head.slice(head.lastIndexOf('\n') + 1))?.[0] ?? ''
  // Whether an item ends with a comma is known only when the next one comes.
  let lastItem: string | undefined
  print(`${head}[`)
  return {
    push(item) {
      if (lastItem) print(`${lastItem},`)
      lastItem = toJson(item).replace(/^/gm, `${indent}  `)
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
