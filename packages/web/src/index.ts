/** The folder of static files that make up the page. Any web server can serve it, under any path. */
export const siteUrl: URL = new URL('./site/', import.meta.url);
