// The build has every lazy part import start.tsx, so the style sheet must stay out of that.
import './styles/index.css';
import './start.tsx';
