// What scripts/bundle-viewer.mjs makes of viewer.tsx and report.css.
export const script: string;
export const styles: string;
