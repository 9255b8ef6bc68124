import { createRoot } from 'react-dom/client';
import { followPageLife } from '../store/page-life.ts';
import { App } from './app.tsx';
import './theme.css';

followPageLife();
createRoot(document.getElementById('root')!).render(<App />);
