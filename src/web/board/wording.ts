// actions.ts
export const previousColumn = 'Previous column';
export const nextColumn = 'Next column';
export const moveLeft = 'Move left';
export const moveRight = 'Move right';
