import { Circle, type LucideIcon } from 'lucide-react';
import { Fragment, memo, type ComponentProps, type ReactNode } from 'react';
import * as say from './wording.ts';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_NAMES: Record<string, string> = {
  mod: IS_APPLE ? '⌘' : say.ctrl,
  alt: IS_APPLE ? '⌥' : 'Alt',
  shift: 'Shift',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: say.esc,
  Delete: say.del,
};

export function IconButton({
  icon,
  label,
  ...rest
}: { icon: LucideIcon; label: string } & ComponentProps<'button'>): ReactNode {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...rest}>
      <Glyph icon={icon} />
    </button>
  );
}

/** A list has no picture, only its color. Remembered, because every change redraws dozens. */
export const Glyph = memo(function Glyph(props: {
  icon: LucideIcon;
  color?: string | null | undefined;
}): ReactNode {
  const { icon: Icon, color } = props;
  const style = color ? { color } : undefined;
  return Icon === Circle ? <span className="lucide dot" style={style} /> : <Icon style={style} />;
});

/** As a hint beside a name, it is left out of what a screen reader says. */
export function Keys({ keys, isRead = false }: { keys: string; isRead?: boolean }): ReactNode {
  return (
    <span className="keys" data-or={isRead ? say.or : undefined} aria-hidden={!isRead}>
      {keys.split(' ').map((stroke, index) => (
        <Fragment key={stroke}>
          {index > 0 && isRead && say.then}
          {stroke.split('+').map((key) => (
            <kbd key={key}>{KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key)}</kbd>
          ))}
        </Fragment>
      ))}
    </span>
  );
}
