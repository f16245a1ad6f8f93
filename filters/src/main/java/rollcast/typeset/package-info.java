/**
 * Sets the blocks of a receipt as outlines. Text stands in columns of equal width, as on a till, in Liberation Mono and
 * then in any font that has the letter. FontBox reads those outlines, so they need no native code. Scripts whose
 * letters join or change places are shaped a word at a time by Java's HarfBuzz, in an installed font, and take the
 * width that the font gives them. Nothing is dropped in silence: a letter or a code that cannot be drawn is a warning.
 */
package rollcast.typeset;
