export const HEADER = 'flex min-h-10 shrink-0 items-center gap-2 border-b pr-2 pl-3 short:min-h-8';
export const BODY =
  'contain-strict min-h-24 flex-1 space-y-2 overflow-y-auto px-3 py-2 -outline-offset-2 short:min-h-12 wide:space-y-3.5 wide:py-3';
export const FOOTER = '@container shrink-0 border-t';
export const BUTTONS =
  'grid grid-cols-2 gap-1.5 p-2 *:px-1 short:py-1 max-wide:flex max-wide:flex-wrap max-wide:*:grow max-wide:@max-[30rem]:[&_kbd]:hidden';
export const HEADLINE = 'text-[0.9375rem]/6 font-semibold';
