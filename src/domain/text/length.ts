export function isLongerThan(text: string, characters: number): boolean {
  if (text.length <= characters) return false;
  return text.length > characters * 2 || Array.from(text).length > characters;
}

export function cut(text: string, characters: number): string {
  if (!isLongerThan(text, characters)) return text;
  return Array.from(text.slice(0, characters * 2))
    .slice(0, characters)
    .join('');
}
