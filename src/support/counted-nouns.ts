/** "1 table", "2 tables" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Only the letters a to z, so that spellings can be compared whatever their case, accents and punctuation. */
export function letters(text = ''): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
}
