/**
 * Makes one job's documents into a printout. {@link rollcast.render.Pipeline} takes each page through layout, halftone
 * and the printer's language, and {@code Collator} adds the copies, gaps, cuts and drawer pulse. Markup is typeset for
 * the head and needs no layout. A raw job's bytes pass unchanged, unless the printer cannot take them; the virtual
 * printer then draws them. Length and copies are checked as the job grows, so one that is too long is refused before
 * it is drawn whole.
 */
package rollcast.render;
