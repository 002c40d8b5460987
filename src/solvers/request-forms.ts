/** Apart from request.ts, since the flags need them and --help must not load the schemes. */
export const REQUEST_FORMS = ['json', 'text'] as const;
export type RequestForm = (typeof REQUEST_FORMS)[number];
