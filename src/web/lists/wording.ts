import { quoted } from '../widgets/words.ts';

// colors.ts
export const noColor = 'No color';
export const red = 'Red';
export const orange = 'Orange';
export const yellow = 'Yellow';
export const green = 'Green';
export const teal = 'Teal';
export const blue = 'Blue';
export const violet = 'Violet';
export const pink = 'Pink';

// discarded-lists.tsx
export const discardedLists = 'Discarded lists';
export const list = 'List';
export const restoreListName = (name: string): string => `Restore the list ${name}`;
export const restoredListName = (name: string): string => `Restored the list ${quoted(name)}`;
export const restore = 'Restore';
export const eraseListName = (name: string): string => `Erase the list ${name}`;
export const eraseDots = 'Erase…';

// filter-editor.tsx
export const thereIsAlreadyFilterNamed = (name: string): string =>
  `There is already a filter named ${quoted(name)}`;
export const savedFilterName = (name: string): string => `Saved the filter ${quoted(name)}`;
export const editFilter = 'Edit filter';
export const saveFilter = 'Save filter';
export const save = 'Save';
export const name = 'Name';
export const filter = 'Filter';

// list-editor.tsx
export const currentColor = 'Current color';
export const changedListName = (name: string): string => `Changed the list ${quoted(name)}`;
export const madeListName = (name: string): string => `Made the list ${quoted(name)}`;
export const editList = 'Edit list';
export const newList = 'New list';
export const create = 'Create';
export const color = 'Color';

// page-actions.tsx
export const movedListName = (name: string): string => `Moved the list ${name}`;
export const duplicatedListName = (name: string): string => `Duplicated the list ${name}`;
export const discardedListName = (name: string): string => `Discarded the list ${name}`;
export const discardName = (name: string): string => `Discard ${name}?`;
export const discard = 'Discard';
export const itGoesForEveryone =
  'It goes for everyone that you share it with. You can restore it from Discarded.';
export const editListDots = 'Edit list…';
export const changeColorDots = 'Change color…';
export const sharingDots = 'Sharing…';
export const activityDots = 'Activity…';
export const showCompleted = 'Show completed';
export const duplicateList = 'Duplicate list';
export const moveListUp = 'Move list up';
export const moveListDown = 'Move list down';
export const discardList = 'Discard list';
export const leaveListDots = 'Leave list…';
export const discardedFilterName = (name: string): string => `Discarded the filter ${quoted(name)}`;
export const editFilterDots = 'Edit filter…';
export const discardFilter = 'Discard filter';
export const todayLeavesOutWhat = 'Today leaves out what is assigned to others';
export const todayShowsWhatIsAssigned = 'Today shows what is assigned to others';
export const hideWhatIsAssigned = 'Hide what is assigned to others';
export const showWhatIsAssigned = 'Show what is assigned to others';
export const eraseAllForGoodDots = 'Erase all for good…';
export const saveFilterDots = 'Save filter…';

// section-actions.tsx
export const renamedSectionName = (name: string): string => `Renamed the section ${quoted(name)}`;
export const addedSectionName = (name: string): string => `Added the section ${quoted(name)}`;
export const renameSection = 'Rename section';
export const newSection = 'New section';
export const add = 'Add';
export const showAsBoard = 'Show as a board';
export const showAsList = 'Show as a list';
export const shownAsBoard = 'Shown as a board';
export const shownAsList = 'Shown as a list';
export const addSectionDots = 'Add a section…';
export const movedSectionName = (name: string): string => `Moved the section ${quoted(name)}`;
export const renameDots = 'Rename…';
export const moveLeft = 'Move left';
export const moveUp = 'Move up';
export const moveRight = 'Move right';
export const moveDown = 'Move down';
export const discardSection = 'Discard section';
export const discardedSectionAndKept = (name: string): string =>
  `Discarded the section ${quoted(name)} and kept its todos`;
export const actionsForName = (name: string): string => `Actions for ${name}`;

// tag-actions.tsx
export const removedTagName = (name: string): string => `Removed the tag @${name}`;
export const renameTagDots = 'Rename tag…';
export const mergeIntoAnotherTagDots = 'Merge into another tag…';
export const removeTag = 'Remove tag';
