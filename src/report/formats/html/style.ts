import { AUDIT_STYLE } from './style/audit.js';
import { BASE_STYLE } from './style/base.js';
import { CHART_STYLE } from './style/charts.js';
import { PRINT_STYLE } from './style/print.js';

export const STYLE = BASE_STYLE + AUDIT_STYLE + CHART_STYLE + PRINT_STYLE;
