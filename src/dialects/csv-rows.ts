import { MultiaddrError } from '../errors.js'

export interface CsvRow {
  readonly fields: string[]
  readonly line: number
  readonly offset: number
}

export function rowError({ line, offset }: CsvRow, reason: string): MultiaddrError {
  return new MultiaddrError('invalid-protocol', `line ${line}: ${reason}`, { offset })
}

/** Parses RFC 4180 rows. It accepts any line ending and spaces around fields, and skips empty rows. */
export function* rowsOf(text: string): Generator<CsvRow> {
  const field = /[ \t]*(?:"((?:[^"]|"")*)"[ \t]*|([^",\r\n \t][^,\r\n]*))?(,|\r\n?|\n|$)/y
  field.lastIndex = text.startsWith('\ufeff') ? 1 : 0
  for (let line = 1; field.lastIndex < text.length; ) {
    const row: CsvRow = { fields: [], line, offset: field.lastIndex }
    for (let separator = ','; separator === ','; ) {
      const match = field.exec(text)
      if (!match) throw rowError(row, 'expected a closing quote, then a comma or the end of the line')
      row.fields.push((match[1] ?? match[2] ?? '').trim())
      line += match[0].match(/\r\n?|\n/g)?.length ?? 0
      separator = match[3] as string
    }
    if (row.fields.some(Boolean)) yield row
  }
}
