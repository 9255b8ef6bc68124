import { createRoot } from 'react-dom/client';
import { followPageEvents } from '../store/project/page-events.ts';
import { App } from './app.tsx';
import { store } from './store.ts';
import './theme.css';

followPageEvents(store, window);
createRoot(document.getElementById('root')!).render(<App />);
