/** The top-level keys of this section. Each is optional, and its default lives with the code that reads it. */
export const sitesKeys = {};
