import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/content.css';
import './styles/frame.css';
import './styles/overlays.css';
import { createRoot } from 'react-dom/client';
import { ApiError } from './api/http.ts';
import { App } from './app.tsx';
import { applyTheme } from './shell/theme.ts';

applyTheme();

createRoot(document.getElementById('root') as HTMLElement, {
  // A refusal by the server is shown on the page, and is no fault of the app.
  onCaughtError: (error) => error instanceof ApiError || console.error(error),
}).render(<App />);
